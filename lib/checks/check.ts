import type { Place, Report } from "../common/mod.ts";
import type { Entry } from "../game/mod.ts";
import type { FileMerge } from "../merge/mod.ts";
import type { Mod } from "../mods/mod.ts";
import type { XmlDocument } from "../xml/mod.ts";

/** A child that a mod gave to a file's root. */
export interface NewRecord {
  name: string;
  file: string;
  place: Place;
}

/** One file, with every mod merged in. */
export interface MergedFile {
  path: string;
  /** None for a file that is merged outside a game. */
  entry?: Entry;
  merge: FileMerge;
  /** Empty unless the file holds records. */
  newRecords: readonly NewRecord[];
  /** The last mod's file, to blame where no line is known. */
  lastPatch: Place;
}

/** A data file of the unmodded game. */
export interface GameFile {
  entry: Entry;
  /** `undefined` if it is faulty, which is the game's affair. */
  read(): XmlDocument | undefined;
}

/** What the checks across files may look at. */
export interface CheckedGame {
  /** In load order. */
  mods: readonly Mod[];
  files: readonly GameFile[];
}

/** One kind of mistake. `Found` is plain JSON, so that it can stand in for a file that is not merged again. */
export interface Check<Found = unknown> {
  name: string;
  /** Looks at one file, and returns what `conclude` needs of it. */
  inspect?(file: MergedFile, report: Report): Found | void;
  /** Looks across files, once all are merged. */
  conclude?(found: Found[], game: CheckedGame, report: Report): void;
}
