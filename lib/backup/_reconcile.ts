import type { ManifestFile } from "./manifest.ts";

/** What to do with files that thea2mc wrote and something else has changed since. */
export type OutsidePolicy = "adopt" | "discard";

/** How a file on disk stands to the manifest. */
export type Verdict =
  /** The game holds the original, or what was written. */
  | "known"
  /** It was never modded and has changed: a game update. */
  | "updated"
  | "adopted"
  | "discarded"
  /** It was modded and has changed, and the player has not said what to do. */
  | "undecided"
  | "backup-damaged";

/** Takes the hashes of the game's file and of its backup, `null` where one is missing. */
export function reconcile(
  { original, written }: ManifestFile,
  live: string | null,
  backup: string | null,
  policy: OutsidePolicy | undefined,
): Verdict {
  const isModded = written !== null && live === written;
  if (original !== null && backup !== original) {
    return policy === "adopt" && !isModded && live !== null ? "adopted" : "backup-damaged";
  }
  if (isModded || live === original) return "known";
  if (written === null) return "updated";
  return policy === "adopt" ? "adopted" : policy === "discard" ? "discarded" : "undecided";
}
