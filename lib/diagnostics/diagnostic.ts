import { CATALOGUE, type Code, type Severity, type SeverityOf } from "./catalogue.ts";
import { adviceFor, type Fix } from "./fixes.ts";

/** Where something stands. Lines and columns count from 1. */
export interface Place {
  mod?: string;
  file?: string;
  line?: number;
  column?: number;
}

/** What one mod makes of one value. `null` means that the mod removes it. */
export interface Claim {
  mod: string;
  file: string;
  line: number;
  value: string | null;
  /** Tells apart two values that are too long to show whole. */
  digest?: string;
  /** The mod calculates it from the value before. */
  sum?: boolean;
}

/** A value that mods disagree on. */
export interface Conflict {
  /** The game file, from the root. */
  file: string;
  path: string;
  /** The same place by names and the start of texts, where that says more. */
  label?: string;
  original: string | null;
  claims: Claim[];
  winner: string;
}

/** Something to tell the player: what happened, where, and what to do. */
export interface Diagnostic extends Place {
  severity: Severity;
  /** Stable across releases, unlike the message. */
  code: Code;
  /** With the command line's advice for each of `fixes`. */
  message: string;
  fixes?: Fix[];
  /** Where there are `fixes`: the message without that advice. */
  summary?: string;
  /** The line at fault, cut to fit a screen, and the index in it to point at. */
  excerpt?: { text: string; caret: number };
  conflict?: Conflict;
  /** For a file that was changed from outside: that was no game update. */
  damaged?: boolean;
  /** Every mod that it is about, where that is more than one. */
  mods?: string[];
}

/** Receives diagnostics as they are found. */
export type Report = (diagnostic: Diagnostic) => void;

/** For a second look at a file whose faults are reported elsewhere, or are nobody's concern. */
export const quiet: Report = () => {};

type Details = Omit<Diagnostic, "severity" | "code" | "message" | "summary">;

export function diagnose<C extends Code>(
  code: C,
  message: string,
  details: Details = {},
  severity: SeverityOf<C> = CATALOGUE[code].severities[0],
): Diagnostic {
  const diagnostic = { severity, code, message, ...details };
  if (!details.fixes) return diagnostic;
  return { ...diagnostic, message: [message, ...details.fixes.map(adviceFor)].join(" "), summary: message };
}

/** For a front end that words the fixes itself. */
export function summaryOf({ summary, message }: Diagnostic): string {
  return summary ?? message;
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

/** Thrown when work cannot go on. */
export class Problem extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** Stops the work in hand with an error. */
export function fail(code: Code, message: string, details?: Details): never {
  throw new Problem(diagnose(code, message, details, "error"));
}

/** Runs `work`, reporting a `Problem` in place of throwing it, so that one run finds every faulty file. */
export function attempt<T>(report: Report, work: () => T): T | undefined {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof Problem)) throw cause;
    report(cause.diagnostic);
  }
}

/** `undefined` if `look` throws, whatever it throws. */
export function orUndefined<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
