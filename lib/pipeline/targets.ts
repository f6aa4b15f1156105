import { foldName } from "../common/mod.ts";
import { type Entry, spellingsOf } from "../game/mod.ts";
import type { Patch, Rules } from "../merge/mod.ts";
import type { ModFile } from "../mods/mod.ts";
import type { XmlDocument } from "../xml/mod.ts";

/** One mod's file, or some records of it, on its way into one game file. */
export interface Step extends Partial<Patch> {
  file: ModFile;
  rules: Rules;
}

/** One data file of the result. */
export interface Target {
  entry: Entry;
  /** Whether the game lists it. Otherwise a mod adds it. */
  inGame: boolean;
  steps: Step[];
  /** The empty file that a native mod's new records go into. */
  seed?: XmlDocument;
}

/** The result's data files in load order, by any spelling of their path. */
export class Targets {
  readonly all: Target[] = [];
  readonly #byPath = new Map<string, Target>();

  find(path: string): Target | undefined {
    return spellingsOf(path).map((spelling) => this.#byPath.get(foldName(spelling))).find(Boolean);
  }

  add(entry: Entry, inGame: boolean, seed?: XmlDocument): Target {
    const target = { entry, inGame, steps: [], seed };
    this.all.push(target);
    this.#byPath.set(foldName(entry.path), target);
    return target;
  }
}
