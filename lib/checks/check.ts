import type { Place, Report } from "../diagnostics/mod.ts";
import type { Catalog } from "../game/mod.ts";
import type { Applied, FileMerge, Patch } from "../merge/mod.ts";
import type { Mod } from "../mods/mod.ts";
import { Precedents, type Schema } from "../schema/mod.ts";
import type { XmlDocument, XmlElement } from "../xml/mod.ts";

/** One file, with every mod merged in. */
export interface MergedFile {
  path: string;
  merge: FileMerge;
  /** The unmodded game's, even for a story. */
  schema: Schema;
  isDatabase: boolean;
  /** For one of the game's stories. It only saves time. */
  precedents?: Precedents;
  /** What each patch did, in load order. */
  patches: readonly (Applied & { document: XmlDocument; patch: Patch })[];
  /** The records that were made by MOD_COPY. */
  copies: ReadonlySet<string>;
}

/** The faults that the game's own data has, which are not held against a mod. Plain JSON. */
export interface KnownGaps {
  /** Required properties that some record lacks, as `CLASS.Property`. */
  omitted: string[];
  /** Records, keys and adventures that it names and lacks. */
  missing: string[];
}

/** What the checks across files may look at. */
export interface CheckedGame {
  /** In load order. */
  mods: readonly Mod[];
  schema: Schema;
  /** Whether every prototype could be read. */
  isSchemaWhole: boolean;
  catalog: Catalog;
  knownGaps(): KnownGaps;
  /** Whether only the game's ids are at hand, so that all in a mod's copy looks like the mod's own work. */
  isOutline: boolean;
}

/** An element of a record or a story that a mod has touched. */
export interface Visited {
  element: XmlElement;
  /** Whether a mod added it. */
  isNew: boolean;
  /** The record or adventure that it is, or lies in. */
  record: { id: string; isNew: boolean; isCopy: boolean };
  /** The line of the mod that set the attribute, or added the element. None if it is the game's. */
  blame(attribute?: string): Place | undefined;
}

/** Where a check's findings go. */
export interface Sink<Found> {
  file: MergedFile;
  report: Report;
  /** Keeps something for `conclude`. It must be plain JSON, to stand in for a file that is not merged again. */
  keep(found: Found): void;
}

/** One kind of mistake. */
export interface Check<Found = never> {
  name: string;
  /** Looks at one merged file. */
  file?(sink: Sink<Found>): void;
  /** Looks at one element, where the file has more than new wording and layout. */
  element?(visited: Visited, sink: Sink<Found>): void;
  /** Looks across files, once all are merged. */
  conclude?(found: Found[], game: CheckedGame, report: Report): void;
  /** Looks at one file of a mod as it is written. It needs no game. */
  patch?(document: XmlDocument, about: { isNative: boolean; isDatabase: boolean }, report: Report): void;
}
