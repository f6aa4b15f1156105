import { diagnose, type Diagnostic, Problem } from "./diagnostic.ts";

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
    return diagnose("io", `${advice} The system said: ${detail}`);
  }
  return diagnose(
    "internal",
    `thea2mc ran into a fault of its own (${detail}). Please report it, with your mods.`,
  );
}
