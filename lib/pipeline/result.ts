import { fileName } from "../common/mod.ts";
import type { Conflict, Diagnostic, Fix, Place } from "../diagnostics/mod.ts";
import type {
  Change,
  Decision,
  OptionStates,
  OptionValue,
  ReviewItem,
  Statement,
  Tally,
} from "../merge/mod.ts";
import { idOf, type ModFolder, optionsOf, versionOf } from "../mods/mod.ts";
import type { Property } from "../schema/mod.ts";

export type GameState = "original" | "up-to-date" | "stale" | "changed-outside" | "interrupted";

/** One mod, and what it did. */
export interface ModSummary extends Tally {
  name: string;
  folder: string;
  format: ModFolder["format"];
  /** The name that it gives itself. */
  title?: string;
  /** What other mods call it, where its `mod.json` says so or that is not just its folder's name. */
  id?: string;
  version?: string;
  /** Its options, each with its present value. */
  options?: OptionStates;
  /** How many `images` its `mod.json` lists. */
  images?: number;
  /** Why it is not where the player's order has it. */
  movedBecause?: string;
  /** The data files that it changes or adds, from the root. */
  files: string[];
  scripts: string[];
}

/** A mod that came, went, or replaced another. */
export interface Install {
  title: string;
  /** Where it is now. None if it was removed. */
  folder?: string;
  version?: string;
  /** What was there before, and where in the backup that is now. */
  old: { title: string; folder: string; version?: string; keptIn: string }[];
}

/** A set of mods that friends share. */
export interface Shared {
  /** Of the game that it was made in. */
  fingerprint: string;
  /** The mods in the game's own format that were installed there. */
  workshop: string[];
  /** From `add`: whether this game comes to the same. */
  isSame?: boolean;
  /** From `add`: the game's own files that differ. */
  differing?: string[];
}

/** One value of what `show` shows, and the mod that set it. */
export interface ShownValue {
  label: string;
  value: string | null;
  /** The game's value, where a mod has changed it. */
  original?: string | null;
  /** None for the game's own. */
  setBy?: Place;
}

/** A record or a text, as the mods leave it. */
export interface Shown {
  id: string;
  /** What a player sees a record called. */
  name?: string;
  /** The game file that holds it, from the root, and the library if it is a text. */
  file: string;
  library?: string;
  addedBy?: string;
  /** As it is written in the result. `null` if a mod removes it. */
  xml: string | null;
  values: ShownValue[];
  usedBy: { file: string; label: string }[];
}

export interface ShownClass {
  name: string;
  /** What its records' ids start with. */
  prefix: string;
  /** An enum's has its `values`. */
  properties: (Property & { values?: readonly string[] })[];
  records: string[];
}

export interface ShownStory {
  id: string;
  name: string;
  file: string;
  /** In reading order. `next` is the adventure that one starts. */
  nodes: {
    id: string;
    type: string;
    text: string;
    choices: { text: string; target: string }[];
    next?: string;
    setBy?: string;
  }[];
}

/** What any command gives back, and what `--json` prints. Paths are from `root` where they lie in it. */
export interface Result {
  ok: boolean;
  command: string;
  diagnostics: Diagnostic[];
  /** In load order. */
  mods: ModSummary[];
  root?: string;
  /** The sidecar that was used. */
  sidecar?: string;
  /** The profile that was used, and all that there are. */
  profile?: string;
  profiles?: string[];
  /** From `set`: the option, with its new value. */
  option?: { mod: string; name: string; value: OptionValue };
  /** From `translate`: how many texts there are, by their state. */
  translation?: {
    language: string;
    total: number;
    translated: number;
    fuzzy: number;
    untranslated: number;
    obsolete: number;
  };
  /** From `share`, and `add` of what that wrote. */
  shared?: Shared;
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
  /** How many changes of layout alone `diff` has left out. */
  layoutChanges?: number;
  /** The conflicts that the player has settled. */
  settled?: Conflict[];
  /** From `add`: the settled conflicts that are open again. */
  lapsed?: Conflict[];
  /** From `add` and `remove`. */
  installs?: Install[];
  /** Where a game update meets a mod that was made before it. */
  review?: ReviewItem[];
  /** From `show`: the record or the text, or the ids that fit a pattern. */
  shown?: Shown;
  matches?: string[];
  story?: ShownStory;
  class?: ShownClass;
  /** For a search by words: the same as `matches`, each with what it is. */
  found?: { kind: "record" | "text" | "story"; id: string; name: string; excerpt?: string }[];
  decisions?: Decision[];
  /** With `verbose`: what became of each value that a mod states. */
  account?: Statement[];
  /** From `merge`. */
  output?: string;
  /** What the player should do now: as sentences and fixes, and in the command line's words. */
  advice?: (string | Fix)[];
  nextSteps?: string[];
  /** From `ui`: the address of the manager page. */
  url?: string;
  /** The HTML report that was written. */
  report?: string;
}

/** A mod that has done nothing yet. */
export function summarize(mod: ModFolder): ModSummary {
  const { name, shownAs, format, title, info, movedBecause } = mod;
  const [id, version, options] = [idOf(mod), versionOf(mod), optionsOf(mod)];
  return {
    name,
    folder: shownAs,
    format,
    title,
    ...(info?.id || (format === "patch" && `@${id}` !== fileName(name))) && { id },
    ...version && { version },
    ...options && { options },
    ...info?.images?.length && { images: info.images.length },
    ...movedBecause && { movedBecause },
    files: [],
    scripts: [],
    changed: 0,
    added: 0,
    removed: 0,
    moved: 0,
  };
}

export function changesOf({ changed, added, removed, moved, scripts }: ModSummary): number {
  return changed + added + removed + moved + scripts.length;
}
