// What is known of each of the game's files during a run, and what follows from that.

import { type ByteSource, compareNames, foldName, sha256 } from "../common/mod.ts";
import type { ManifestFile } from "./manifest.ts";

/** `null` where there is no such file. */
export type Hash = string | null;

export interface Tracked {
  /** From the root, and from `Backup/`. */
  path: string;
  original: Hash;
  readOriginal: () => ByteSource;
  live: Hash;
  /** To notice a change to the live file during the run. */
  stamp: string;
  /** The live file is neither the original nor ours, so it must be kept when it is replaced. */
  foreign: boolean;
  /** The game loads it, whether or not mods change it. */
  listed: boolean;
  /** What the mods make of it, if they change it. */
  wanted?: string;
  /** Its original has been read. */
  wasRead?: boolean;
}

/** The files that a commit writes into the game, and takes out of it. */
export interface Pending {
  written: string[];
  removed: string[];
}

export function goalOf({ wanted, original }: Tracked): Hash {
  return wanted ?? original;
}

export function pendingOf(files: readonly Tracked[]): Pending {
  const changing = files.filter((file) => goalOf(file) !== file.live);
  const paths = (gone: boolean): string[] =>
    changing.filter((file) => (goalOf(file) === null) === gone).map(({ path }) => path).sort(compareNames);
  return { written: paths(false), removed: paths(true) };
}

export async function fingerprintOf(
  files: readonly Tracked[],
  of: "installed" | "result",
): Promise<string> {
  const lines = files.flatMap((file) => {
    const hash = of === "result" ? goalOf(file) : file.live;
    return hash !== null && (hash !== file.original || file.listed) ? `${foldName(file.path)} ${hash}` : [];
  });
  return (await sha256(lines.sort().join("\n"))).slice(0, 12);
}

/** The manifest's files, for after the commit. */
export function manifestFilesOf(tracked: readonly Tracked[]): ManifestFile[] {
  return tracked.filter((file) => goalOf(file) !== null)
    .map(({ path, original, wanted = original }) => ({
      path,
      original,
      written: wanted === original ? null : wanted,
    }));
}
