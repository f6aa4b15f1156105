import { resolve } from "@std/path";
import { replaceFile, writeAll } from "../backup/mod.ts";
import { count, encoder, memorySource, statOf, wrap } from "../common/mod.ts";
import {
  type Code,
  diagnose,
  type Diagnostic,
  explain,
  fail,
  hasTrait,
  isError,
  orUndefined,
  summaryOf,
} from "../diagnostics/mod.ts";
import type { MergeSettings, Result } from "../pipeline/mod.ts";
import {
  countClashes,
  renderAnnotations,
  renderChanges,
  renderDiagnostics,
  renderHtml,
  renderOutputs,
  renderReview,
  renderStepSummary,
  renderSummary,
  safeJson,
  safeLine,
  type TerminalStyle,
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
  // The first `setTimeout` loads Node's timers, which is a tenth of a compile that has nothing to do.
  const timer = AbortSignal.timeout(PROGRESS_AFTER_MS);
  timer.onabort = () => width || show("Reading the game's files…");
  try {
    return await work((done, total, file) => {
      if (performance.now() - start > PROGRESS_AFTER_MS) {
        show(`Merging ${done + 1} of ${total}: ${safeLine(file)}`.slice(0, 70));
      }
    });
  } finally {
    timer.onabort = null;
    if (width > 0) show("");
  }
}

export function screenSize(): { columns: number; rows: number } {
  const size = orUndefined(Deno.consoleSize);
  return size?.columns && size.rows ? size : { columns: 80, rows: 24 };
}

function styleOf(stream: Stream): TerminalStyle {
  return isCapable(stream)
    ? { colour: !Deno.env.get("NO_COLOR"), columns: Math.max(30, screenSize().columns) }
    : {};
}

function wrapped(lines: string[], columns: number | undefined): string[] {
  return columns
    ? lines.flatMap((line) => line.length < columns ? line : wrap(line, columns - 1).map(safeLine))
    : lines;
}

/** For the menu, which offers the fixes itself. Conflicts are summed up. */
export function printProblems(diagnostics: readonly Diagnostic[]): void {
  const clashes = [...countClashes(diagnostics.flatMap(({ conflict }) => conflict ?? []))];
  const summaries = clashes.flatMap(([mod, others], index) =>
    clashes.slice(index + 1).filter(([other]) => others.has(other)).map(([other]) => {
      const values = count(others.get(other) ?? 0, "value");
      return diagnose(
        "conflict",
        `${mod} and ${other} disagree on ${values}. The later one wins, unless you choose.`,
      );
    })
  );
  const rest = diagnostics.flatMap((one) => one.conflict ? [] : { ...one, message: summaryOf(one) });
  const style = { ...styleOf(Deno.stdout), seeAll: "The report has them all." };
  writeLines(Deno.stdout, renderDiagnostics([...summaries, ...rest], 6, style));
}

export function printForPlayer(result: Result): void {
  printProblems(result.diagnostics);
  const nextSteps = result.advice?.filter((step) => typeof step === "string");
  const summary = renderSummary({ ...result, root: undefined, sidecar: undefined, nextSteps });
  writeLines(Deno.stdout, wrapped(summary, styleOf(Deno.stdout).columns));
}

/** After a compile at the command line. */
const HINTS: Partial<Record<Code, string>> = {
  "conflict": 'To choose who wins a conflict, use the menu or the manager, or run "thea2mc prefer MOD".',
  "whole-copy": 'For a mod of whole copies, choose "Apply only the edits" in the menu.',
};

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
    if (command === "diff" && result.fingerprint) {
      writeLines(Deno.stdout, renderChanges(changes ?? [], verbose ? Infinity : 100));
      writeLines(Deno.stdout, renderReview(result.review ?? [], verbose ? Infinity : 100));
    }
    const most = verbose ? Infinity : command === "check" ? 200 : 20;
    writeLines(Deno.stderr, renderDiagnostics(shown, most, styleOf(Deno.stderr)));
    const hasSummary = command === "merge" ? verbose || result.sidecar : !isWrongCall(result);
    if ((!quiet || command === "show") && hasSummary) {
      const lines = renderSummary(result);
      const hints = command === "compile" && result.ok
        ? new Set(diagnostics.flatMap(({ code }) => HINTS[code] ?? []))
        : [];
      lines.splice(result.report ? -2 : -1, 0, ...hints);
      writeLines(aside, wrapped(lines, command === "show" ? undefined : styleOf(aside).columns));
    }
  }
  if (onGitHub()) tellGitHub(result, aside);
}

function tellGitHub(result: Result, stream: Stream): void {
  writeLines(stream, renderAnnotations(result, Deno.env.get("GITHUB_WORKSPACE") ?? Deno.cwd()));
  const renderers = { GITHUB_STEP_SUMMARY: renderStepSummary, GITHUB_OUTPUT: renderOutputs };
  for (const [variable, render] of Object.entries(renderers)) {
    const file = Deno.env.get(variable);
    try {
      if (file) Deno.writeTextFileSync(file, render(result), { append: true });
    } catch (cause) {
      const fault: Diagnostic = { ...explain(cause), severity: "warning", file };
      writeLines(Deno.stderr, renderDiagnostics([fault], 1, {}));
    }
  }
}

export function isWrongCall({ diagnostics }: Result): boolean {
  return diagnostics.some((one) => isError(one) && hasTrait(one, "wrong-call"));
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
