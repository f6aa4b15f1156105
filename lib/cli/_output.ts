import { resolve } from "@std/path";
import { replaceFile, writeAll } from "../backup/mod.ts";
import { encoder, explain, fail, memorySource, statOf } from "../common/mod.ts";
import type { MergeSettings, Result } from "../pipeline/mod.ts";
import {
  renderAnnotations,
  renderChanges,
  renderDiagnostics,
  renderHtml,
  renderOutputs,
  renderStepSummary,
  renderSummary,
  safeJson,
  safeLine,
} from "../report/mod.ts";

type Stream = typeof Deno.stdout;

/** How much to print. */
export interface PrintOptions {
  json?: boolean;
  quiet?: boolean;
  verbose?: boolean;
}

/** Work that ends sooner than this shows no progress. */
const PROGRESS_AFTER_MS = 250;

export function onGitHub(): boolean {
  return Deno.env.get("GITHUB_ACTIONS") === "true";
}

function isCapable(stream: Stream): boolean {
  return stream.isTerminal() && Deno.env.get("TERM") !== "dumb";
}

export function writeBytes(stream: Stream, bytes: Uint8Array): void {
  try {
    writeAll(stream, bytes);
  } catch (cause) {
    // The reader has seen enough, as with `| head`.
    if (!(cause instanceof Deno.errors.BrokenPipe)) throw cause;
  }
}

export function writeLines(stream: Stream, lines: readonly string[]): void {
  if (lines.length > 0) writeBytes(stream, encoder.encode(lines.join("\n") + "\n"));
}

/** Shows on a terminal how far `work` is, on one line that is wiped afterwards. */
export async function withProgress<T>(
  work: (onProgress: MergeSettings["onProgress"]) => Promise<T>,
): Promise<T> {
  if (!isCapable(Deno.stderr)) return await work(undefined);
  let width = 0;
  const show = (text: string): void => {
    writeBytes(Deno.stderr, encoder.encode(`\r${text.padEnd(width)}\r`));
    width = text.length;
  };
  const start = performance.now();
  const timer = setTimeout(() => width || show("Reading the game's files…"), PROGRESS_AFTER_MS);
  try {
    return await work((done, total, file) => {
      if (performance.now() - start > PROGRESS_AFTER_MS) {
        show(`Merging ${done + 1} of ${total}: ${safeLine(file)}`.slice(0, 70));
      }
    });
  } finally {
    clearTimeout(timer);
    if (width > 0) show("");
  }
}

export function printResult(result: Result, { json, quiet, verbose }: PrintOptions = {}): void {
  const { command, diagnostics, changes } = result;
  // Standard output is the merged file's, or the JSON's, alone.
  const aside = json || command === "merge" ? Deno.stderr : Deno.stdout;
  if (json) {
    writeLines(Deno.stdout, [safeJson(command === "diff" ? result : { ...result, changes: undefined })]);
  } else {
    const warningsMatter = diagnostics.some(({ code }) => code === "warnings");
    const shown = diagnostics.filter(({ severity }) =>
      !quiet || severity === "error" || (warningsMatter && severity === "warning")
    );
    const colour = isCapable(Deno.stderr) && !Deno.env.get("NO_COLOR");
    if (command === "diff" && result.fingerprint) {
      writeLines(Deno.stdout, renderChanges(changes ?? [], verbose ? Infinity : 100));
    }
    writeLines(
      Deno.stderr,
      renderDiagnostics(shown, verbose ? Infinity : command === "check" ? 200 : 20, colour),
    );
    const hasSummary = command === "merge" ? verbose || result.sidecar : !isWrongCall(result);
    if (!quiet && hasSummary) writeLines(aside, renderSummary(result));
  }
  if (onGitHub()) tellGitHub(result, aside);
}

function tellGitHub(result: Result, stream: Stream): void {
  writeLines(stream, renderAnnotations(result, Deno.env.get("GITHUB_WORKSPACE") ?? Deno.cwd()));
  for (
    const [variable, render] of [["GITHUB_STEP_SUMMARY", renderStepSummary], [
      "GITHUB_OUTPUT",
      renderOutputs,
    ]] as const
  ) {
    const file = Deno.env.get(variable);
    try {
      if (file) Deno.writeTextFileSync(file, render(result), { append: true });
    } catch (cause) {
      writeLines(
        Deno.stderr,
        renderDiagnostics([{ ...explain(cause), severity: "warning", file }], 1, false),
      );
    }
  }
}

const WRONG_CALLS = ["usage", "sidecar", "unknown-mod", "native-mod", "bad-output", "exists"];

export function isWrongCall({ diagnostics }: Result): boolean {
  return diagnostics.some(({ severity, code }) => severity === "error" && WRONG_CALLS.includes(code));
}

/** Refuses, before any work, a report that would replace something else. */
export function checkReportPath(file: string): void {
  const info = statOf(file);
  if (!info || (info.isFile && /\.html?$/i.test(file))) return;
  fail("bad-output", 'The report would replace this. Give it a name that ends in ".html".', { file });
}

/** Writes the page and names it in the result, or adds to the result why it could not. */
export async function writeReport(result: Result, file: string): Promise<void> {
  try {
    await replaceFile(resolve(file), memorySource(await renderHtml(result)));
    result.report = resolve(file);
  } catch (cause) {
    result.diagnostics.push({ ...explain(cause), file });
    result.ok = false;
  }
}
