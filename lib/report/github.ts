// The limits are GitHub's: 10 annotations of each kind in a step, and 1 MiB of summary.

import { resolve } from "@std/path";
import { describeProblems, totalsOf } from "../commands/mod.ts";
import { count, pathWithin, realPath, shorten } from "../common/mod.ts";
import type { Code, Diagnostic } from "../diagnostics/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { formatPlace, SEVERITIES, worstFirst } from "./diagnostics.ts";
import { safeHtml, safeLine } from "./safe_text.ts";
import { describeMod } from "./totals.ts";

const ANNOTATIONS_PER_KIND = 10;
/** With rows cut to the lengths below, two full tables stay under the limit even if every character is escaped. */
const SUMMARY_ROWS = 100;

function escapeData(text: string): string {
  return safeLine(text).replaceAll("%", "%25");
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
}

type Annotation = Omit<Diagnostic, "code"> & { code: Code | "more" };

function annotate(diagnostic: Annotation, base: string, workspace: string): string {
  const { severity, code, message, line, column } = diagnostic;
  const file = diagnostic.file && pathWithin(realPath(workspace), realPath(resolve(base, diagnostic.file)));
  const properties = Object.entries({ ...file ? { file, line, col: column } : {}, title: `thea2mc ${code}` })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  const text = file || !diagnostic.file ? message : `${formatPlace(diagnostic)}: ${message}`;
  const kind = severity === "note" ? "notice" : severity;
  return `::${kind} ${properties.join(",")}::${escapeData(shorten(text, 2000))}`;
}

/** Workflow commands, with paths from `workspace`. Where there are too many, the last says so. */
export function renderAnnotations({ diagnostics, root = "." }: Result, workspace: string): string[] {
  return SEVERITIES.flatMap((severity) => {
    const all = diagnostics.filter((one) => one.severity === severity);
    const shown: Annotation[] = all.slice(
      0,
      all.length > ANNOTATIONS_PER_KIND ? ANNOTATIONS_PER_KIND - 1 : undefined,
    );
    const message = `And ${count(all.length - shown.length, `more ${severity}`)}. See the job's summary.`;
    if (shown.length < all.length) shown.push({ severity, code: "more", message });
    return shown.map((diagnostic) => annotate(diagnostic, root, workspace));
  });
}

/** An HTML block with no blank line in it, so that Markdown leaves its text alone. */
function table(heads: string[], rows: string[][]): string {
  if (rows.length === 0) return "";
  const line = (cells: string[], tag: string): string => {
    const texts = cells.map((cell, index) => safeHtml(shorten(cell, index === cells.length - 1 ? 500 : 150)));
    return `<tr>${texts.map((text) => `<${tag}>${text}</${tag}>`).join("")}</tr>\n`;
  };
  const more = rows.length - SUMMARY_ROWS;
  const body = rows.slice(0, SUMMARY_ROWS).map((row) => line(row, "td")).join("");
  return `<table>\n${line(heads, "th")}${body}</table>\n\n` +
    (more > 0 ? `And ${more} more. The HTML report has them all.\n\n` : "");
}

/** Markdown for `GITHUB_STEP_SUMMARY`. */
export function renderStepSummary(result: Result): string {
  const diagnostics = worstFirst(result.diagnostics);
  return `## thea2mc ${result.command}: ${result.ok ? "passed" : "failed"}\n\n` +
    `${describeProblems(result)}.\n\n` +
    table(["Mod", "Content"], result.mods.map((mod) => [mod.name, describeMod(mod)])) +
    table(
      ["Kind", "Where", "What"],
      diagnostics.map((one) => [`${one.severity}: ${one.code}`, formatPlace(one), one.message]),
    );
}

/** Lines for `GITHUB_OUTPUT`. No value can hold a line end, so none can set another. */
export function renderOutputs(result: Result): string {
  const { ok, fingerprint = "", report = "" } = result;
  return Object.entries({ ok, ...totalsOf(result), fingerprint, report })
    .map(([name, value]) => `${name}=${safeLine(String(value))}\n`).join("");
}
