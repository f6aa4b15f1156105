import { count, formatNumber, listSome, shorten, wrap } from "../common/mod.ts";
import { type Diagnostic, hasTrait, type Place, type Severity } from "../diagnostics/mod.ts";
import { safeLine } from "./safe_text.ts";

export const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

const COLOURS: Record<Severity, number> = { error: 31, warning: 33, note: 36 };
/** How many of one kind are shown once a list is summed up. */
const SHOWN: Record<Severity, number> = { error: 50, warning: 3, note: 1 };

/** How a stream shows text. */
export interface TerminalStyle {
  colour?: boolean;
  /** For a person to read: the width to wrap at. Otherwise each diagnostic is one line, for a program to read. */
  columns?: number;
  /** How to see what is left out of a long list. */
  seeAll?: string;
}

/** Errors first, and otherwise in their order. */
export function worstFirst(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return SEVERITIES.flatMap((severity) => diagnostics.filter((one) => one.severity === severity));
}

/** `file:line:column`, as far as they are known. */
export function formatPlace({ file, line, column }: Place): string {
  return [file, file && line, file && line && column].filter(Boolean).join(":");
}

function label(severity: Severity, { colour }: TerminalStyle): string {
  return colour ? `\x1b[1;${COLOURS[severity]}m${severity}\x1b[0m` : severity;
}

function forPerson(severity: Severity, text: string, style: TerminalStyle): string[] {
  const [first, ...rest] = wrap(`${severity}: ${safeLine(text)}`, (style.columns ?? 80) - 3);
  return [
    label(severity, style) + first.slice(severity.length),
    ...rest.map((line) => safeLine(`  ${line}`)),
  ];
}

function render(diagnostic: Diagnostic, style: TerminalStyle): string[] {
  const { severity, code, excerpt, mod } = diagnostic;
  const message = shorten(diagnostic.message, 3000);
  const place = formatPlace(diagnostic);
  const head = style.columns
    ? [
      ...forPerson(severity, mod && !message.includes(mod) ? `${mod}: ${message}` : message, style),
      safeLine(`  ${place && `in ${place} `}[${code}]`),
    ]
    : [`${safeLine(`${place || "thea2mc"}: `)}${label(severity, style)}: ${safeLine(message)} [${code}]`];
  if (!excerpt) return head;
  const lead = [...safeLine(`  | ${excerpt.text.slice(0, excerpt.caret)}`)].length;
  return [...head, safeLine(`  | ${excerpt.text}`), "  |".padEnd(lead) + "^"];
}

function sumUp(rest: Diagnostic[], style: TerminalStyle): string[] {
  const [{ severity, code }] = rest;
  const files = [...Map.groupBy(rest, ({ conflict, file }) => conflict?.file ?? file ?? "no file")]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([file, group]) => `${file} (${formatNumber(group.length)})`);
  const where = rest.some(({ file }) => file) ? `, in ${listSome(files, severity === "note" ? 2 : 6)}` : "";
  const text = `${count(rest.length, `more "${code}" ${severity}`)}${where}. ` +
    (style.seeAll ?? "See all with --verbose or --report FILE.");
  return style.columns
    ? forPerson(severity, text, style)
    : [`thea2mc: ${label(severity, style)}: ${safeLine(text)}`];
}

/** Errors come last, where they are seen. Past `most` diagnostics, each kind is cut short and summed up by file. */
export function renderDiagnostics(
  diagnostics: readonly Diagnostic[],
  most: number,
  style: TerminalStyle,
): string[] {
  return SEVERITIES.toReversed().flatMap((severity) => {
    const kinds = Map.groupBy(diagnostics.filter((one) => one.severity === severity), ({ code }) => code);
    return [...kinds.values()].flatMap((group) => {
      const isCut = diagnostics.length > most && group.length > SHOWN[severity] + 1 &&
        !hasTrait(group[0], "always-listed");
      const shown = isCut ? group.slice(0, SHOWN[severity]) : group;
      return shown.flatMap((one) => render(one, style)).concat(
        isCut ? sumUp(group.slice(shown.length), style) : [],
      );
    });
  });
}
