import type { ManifestFile } from "./manifest.ts";

/** What to do with files that something else has changed, where that is not plainly an update. */
export type OutsidePolicy = "adopt" | "discard";

/** How a file on disk stands to the manifest. */
export type Verdict =
  /** The game holds the original, or what was written. */
  | "known"
  /** It was never modded and has changed: a game update, or a hand edit. */
  | "updated"
  | "adopted"
  | "discarded"
  /** It was taken as an update earlier, and that is taken back. */
  | "undone"
  /** It has changed, that may be no update, and the player has not said what to do. */
  | "undecided"
  | "backup-damaged"
  /** `Backup/` is gone, and the game still holds what was written. */
  | "backup-lost"
  /** `Backup/` is gone, and the game holds the original again. */
  | "verified";

/** What is on disk for one file of the manifest. A hash is `null` where the file is missing. */
export interface FileStatus {
  entry: ManifestFile;
  live: string | null;
  backup: string | null;
  /** Why a changed file cannot be an update, if it cannot. */
  damage?: string;
}

/** Whether the game holds neither the original nor what was written. */
export function isChanged({ entry: { original, written }, live }: FileStatus): boolean {
  return live !== original && (written === null || live !== written);
}

/** `isLost` says that the manifest is only the copy that stands outside `Backup/`. */
export function reconcile(status: FileStatus, policy: OutsidePolicy | undefined, isLost: boolean): Verdict {
  const { entry: { original, written }, live, backup, damage } = status;
  const isModded = written !== null && live === written;
  if (original !== null && backup !== original) {
    if (isLost && live === original) return "verified";
    if (policy === "adopt" && live !== null && (isLost || !isModded)) return "adopted";
    return isLost ? "backup-lost" : "backup-damaged";
  }
  if (!isChanged(status)) return "known";
  if (written === null && !damage) return "updated";
  return policy === "adopt" ? "adopted" : policy === "discard" ? "discarded" : "undecided";
}
