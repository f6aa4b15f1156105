/** An error stops the run. A warning may be a mistake. A note is for information. */
export type Severity = "error" | "warning" | "note";

/** Where something stands. Lines and columns count from 1. */
export interface Place {
  mod?: string;
  file?: string;
  line?: number;
  column?: number;
}

/** One mod's word on one value. `null` means that the mod removes it. */
export interface Claim {
  mod: string;
  file: string;
  line: number;
  value: string | null;
  /** Tells apart two values that are too long to show whole. */
  digest?: string;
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
  code: string;
  message: string;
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

function withSeverity(severity: Severity): (code: string, message: string, place?: Place) => Diagnostic {
  return (code, message, place) => ({ severity, code, message, ...place });
}

export const error = withSeverity("error");
export const warning = withSeverity("warning");
export const note = withSeverity("note");

/** Thrown when work cannot go on. */
export class Problem extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** Stops the work in hand with an error. */
export function fail(code: string, message: string, place?: Place): never {
  throw new Problem(error(code, message, place));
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

/** For a look at something whose failure, of whatever kind, only means that there is nothing to see. */
export function orUndefined<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

const NO_ACCESS =
  "A file or folder is read-only or in use. Close the game, make sure that you may write there, and try again.";
const IN_THE_WAY =
  "A file stands where a folder should be, or the other way round. Move it away and try again.";
const ADVICE: Record<string, string> = {
  ENOSPC: "The disk is full. Free some space and try again.",
  EDQUOT: "The disk is full. Free some space and try again.",
  EACCES: NO_ACCESS,
  EPERM: NO_ACCESS,
  EROFS: NO_ACCESS,
  EBUSY: "Another program has a file open. Close the game and try again.",
  ENOENT: "A file or folder is missing. Check the path and try again.",
  EISDIR: IN_THE_WAY,
  ENOTDIR: IN_THE_WAY,
  EEXIST: IN_THE_WAY,
};

/** Puts anything that was thrown into words for a player. */
export function explain(cause: unknown): Diagnostic {
  if (cause instanceof Problem) return cause.diagnostic;
  const detail = cause instanceof Error ? cause.message : String(cause);
  const code = cause instanceof Error && "code" in cause ? String(cause.code) : "";
  if (code in ADVICE || detail.includes("os error")) {
    const advice = ADVICE[code] ?? "A file could not be read or written. Close the game and try again.";
    return error("io", `${advice} The system said: ${detail}`);
  }
  return error(
    "internal",
    `thea2mc ran into a fault of its own (${detail}). Please report it, with your mods.`,
  );
}
