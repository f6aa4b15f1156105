import type { Diagnostic } from "../common/mod.ts";
import type { Change, Decision, Tally } from "../merge/mod.ts";
import type { ModFolder } from "../mods/mod.ts";

export type CommandName = "compile" | "restore" | "status" | "check" | "diff" | "merge" | "new" | "export";

export type GameState = "original" | "up-to-date" | "stale" | "changed-outside" | "interrupted";

/** One mod, and what it did. */
export interface ModSummary extends Tally {
  name: string;
  folder: string;
  format: ModFolder["format"];
  /** A native mod's `Name`. */
  title?: string;
  /** The data files that it changes or adds, from the root. */
  files: string[];
  scripts: string[];
}

/** What any command gives back, and what `--json` prints. Paths are from `root` where they lie in it. */
export interface Result {
  ok: boolean;
  command: CommandName;
  diagnostics: Diagnostic[];
  /** In load order. */
  mods: ModSummary[];
  root?: string;
  /** The sidecar that was used. */
  sidecar?: string;
  /** Of the merged result. */
  fingerprint?: string;
  /** The files written and removed; in a dry run, those that would be. */
  written?: string[];
  removed?: string[];
  dryRun?: boolean;
  /** The folder that was written in place of the game. */
  out?: string;
  /** Whether nothing had changed since the last compile, so that nothing was merged. */
  skipped?: boolean;
  /** From `status`. */
  state?: GameState;
  installedFingerprint?: string;
  /** From `status`: the `@` mods that are not loaded, and the mods in the game's own format. */
  otherMods?: ModSummary[];
  changes?: Change[];
  decisions?: Decision[];
  /** From `merge`. */
  output?: string;
  /** What the player should do now. */
  nextSteps?: string[];
  /** The HTML report that was written. */
  report?: string;
}

/** A mod that has done nothing yet. */
export function summarize({ name, shownAs, format, title }: Omit<ModFolder, "path">): ModSummary {
  return {
    name,
    folder: shownAs,
    format,
    title,
    files: [],
    scripts: [],
    changed: 0,
    added: 0,
    removed: 0,
    moved: 0,
  };
}
