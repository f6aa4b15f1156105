import { fileName, foldName, isTypo } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import { type Entry, type GameFile, placeOfEntry, spellingsOf } from "../../game/mod.ts";
import type { Patch, ReviewItem, Rules } from "../../merge/mod.ts";
import { type Mod, type ModFile, refusePath } from "../../mods/mod.ts";
import type { XmlDocument } from "../../xml/mod.ts";

/** One file of one mod. */
export interface ModInput {
  mod: Mod;
  entry: Entry;
  file: ModFile;
  rules: Rules;
  /** Of the file's bytes. */
  hash: string;
  /** Whether it may hold a patch attribute. */
  mayHaveParams: boolean;
}

/** A step's patch, read. */
export interface LoadedStep {
  patch: Patch;
  review?: readonly ReviewItem[];
  /** What nothing needs once the file is merged. */
  disposable?: readonly XmlDocument[];
}

/** One mod's file, or some records of it, on its way into one game file. */
export interface Step {
  mod: Mod;
  /** Changes with anything that bears on what the step does, or says. */
  key: string;
  /** `undefined` if the file is faulty, or its condition fails. */
  load(report: Report): LoadedStep | undefined;
}

/** One data file of the result. */
export interface Target {
  entry: Entry;
  /** Whether the game lists it. Otherwise a mod adds it. */
  inGame: boolean;
  /** None for a new file, or one that the game lists and lacks. */
  original?: GameFile;
  steps: Step[];
  /** The empty file that new records go into, where no mod's file becomes the file itself. */
  seed?: XmlDocument;
}

/** The start of the key of each step that comes from `input`. */
export function keyOfInput({ mod, file, rules, hash }: ModInput): string {
  return JSON.stringify([mod.name, mod.format, mod.isPlaced, file.place.file, rules, hash]);
}

/** The result's data files in load order, by any spelling of their path. */
export class Targets {
  readonly all: Target[] = [];
  readonly #byPath = new Map<string, Target>();

  /** `spell` gives a new path the letter case that the game's folders have. */
  constructor(private readonly spell: (path: string) => string, private readonly report: Report) {}

  find(path: string): Target | undefined {
    return spellingsOf(path).map((spelling) => this.#byPath.get(foldName(spelling))).find(Boolean);
  }

  add(entry: Entry, inGame: boolean, original?: GameFile): Target {
    const target = { entry, inGame, original, steps: [] };
    this.all.push(target);
    this.#byPath.set(foldName(entry.path), target);
    return target;
  }

  /** The file that a native mod's file is named after. The game goes by the name alone. */
  namesakeOf({ index, name }: Entry): Target | undefined {
    return this.all.find(({ entry }) =>
      entry.index === index && !entry.isPrototype && foldName(fileName(entry.path)) === foldName(name)
    );
  }

  /** The file that a mod names, which is added if it is new. Throws a `Problem` if it may not be. */
  namedBy({ mod, entry }: ModInput): Target {
    if (mod.format === "native") return this.namesakeOf(entry) ?? this.add(entry, false);
    const known = this.find(entry.path);
    if (known) return known;
    // Otherwise a module's path could name a library or a setting of the game.
    if (!/\.xml$/i.test(entry.path)) refusePath(entry.name, 'does not end in ".xml"', placeOfEntry(entry));
    const meant = this.all.find((other) => other.inGame && isTypo(entry.path, other.entry.path))?.entry.path;
    const message =
      `${entry.path} is a new file, but the game has ${meant}. If you meant that one, fix the name.`;
    if (meant) this.report(diagnose("similar-file", message, placeOfEntry(entry)));
    return this.add({ ...entry, path: this.spell(entry.path) }, false);
  }

  /** For a native mod's new records: the game's file of that name, or else one of their own, which keeps their place in the load order. */
  forNewRecords(entry: Entry): Target {
    const namesake = this.namesakeOf(entry);
    if (namesake?.inGame) return namesake;
    let { name } = entry;
    for (let n = 2; this.namesakeOf({ ...entry, name }); n++) {
      name = entry.name.replace(/(\.xml)?$/i, `_${n}$1`);
    }
    return this.add({ ...entry, name, path: entry.index.folder + name }, false);
  }
}
