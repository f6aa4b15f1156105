import { Bases } from "../../backup/mod.ts";
import { fileName, foldName, getOrCreate, isTypo, once } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import { Catalog, type Entry, GameFile, placeOfEntry, spellingsOf } from "../../game/mod.ts";
import { answersTo, type Mod, refusePath } from "../../mods/mod.ts";
import { isStory, moduleNameOf, Schema } from "../../schema/mod.ts";
import { tryReadXml, XmlElement } from "../../xml/mod.ts";
import { type MergeSetup, ModdedFile } from "./modded_file.ts";
import type { OpenPin } from "./pins.ts";
import type { ModInput } from "./step.ts";

/** The unmodded game, as far as merging needs it. It may be real, an outline, or a single file. */
export interface GameView {
  /** In load order. Some may have no file. */
  entries: readonly Entry[];
  catalog: Catalog;
  schema: Schema;
  isSchemaWhole: boolean;
  /** Gives a new path the letter case that the game's folders have. */
  spell(path: string): string;
  /** Only a real game has earlier originals. */
  bases?: Bases;
  /** The bases that a shared set prescribes for its mods' files. */
  pins?: readonly OpenPin[];
  /** An outline has the game's ids and none of its values. A file stands outside any game. */
  kind: "game" | "outline" | "file";
}

/**
 * The game as it stands at one point of the load order: the planner adds each mod's steps to its files, and
 * whatever needs a record asks here. After the last mod, the same merges are what is written.
 */
export class ModdedGame {
  /** In load order. */
  readonly files: ModdedFile[] = [];
  /** The records that mods have named and the game lacks, each with its file and the first such mod. */
  readonly added = new Map<string, { home: ModdedFile; mod: string }>();
  readonly #byPath = new Map<string, ModdedFile>();
  readonly #loaded = new Map<string, boolean>();
  readonly #gameIds = once(() => {
    const set = new Set(this.game.catalog.ids());
    return { set, list: [...set] };
  });

  constructor(
    private readonly game: GameView,
    private readonly mods: readonly Mod[],
    private readonly setup: MergeSetup,
    private readonly report: Report,
  ) {
    const originals = new Map(game.catalog.files.map((file) => [file.entry, file]));
    for (const entry of game.entries) {
      if (!this.find(entry.path)) this.#add(entry, true, originals.get(entry));
    }
  }

  /** Whether a mod is loaded anywhere in the order, by any name that a condition may call it. */
  isLoaded(name: string): boolean {
    return getOrCreate(this.#loaded, name, () => this.mods.some((mod) => answersTo(mod, name)));
  }

  exists(id: string): boolean {
    return this.record(id) !== undefined;
  }

  record(id: string): XmlElement | undefined {
    return this.homesOf([id]).get(id)?.record(id);
  }

  /** Every id that has been given so far, and `more`. Some may have been removed since. */
  ids(more: Iterable<string> = []): readonly string[] {
    const { list, set } = this.#gameIds();
    return list.concat([...new Set([...this.added.keys(), ...more]).difference(set)]);
  }

  /** The file of each of these records that has one. `named` is looked in first. */
  homesOf(ids: readonly string[], named?: ModdedFile): Map<string, ModdedFile> {
    const inGame = this.game.catalog.locate(ids.filter((id) => !this.added.has(id)), named?.original);
    return new Map(ids.flatMap((id) => {
      const file = inGame.get(id);
      const home = file ? this.find(file.entry.path) : this.added.get(id)?.home;
      return home ? [[id, home]] : [];
    }));
  }

  /** By any spelling of its path. */
  find(path: string): ModdedFile | undefined {
    return spellingsOf(path).map((spelling) => this.#byPath.get(foldName(spelling))).find(Boolean);
  }

  #add(entry: Entry, inGame: boolean, original?: GameFile): ModdedFile {
    const target = new ModdedFile(entry, inGame, original, this.setup);
    this.files.push(target);
    this.#byPath.set(foldName(entry.path), target);
    return target;
  }

  /** The file that a native mod's file is named after. The game goes by the name alone. */
  namesakeOf({ index, name }: Entry): ModdedFile | undefined {
    return this.files.find(({ entry }) =>
      entry.index === index && !entry.isPrototype && foldName(fileName(entry.path)) === foldName(name)
    );
  }

  /** The file that a mod names, which is added if it is new. Throws a `Problem` if it may not be. */
  namedBy({ mod, entry, file }: ModInput): ModdedFile {
    if (mod.format === "native") return this.namesakeOf(entry) ?? this.#add(entry, false);
    const known = this.find(entry.path);
    if (known) return known;
    // Otherwise a module's path could name a library or a setting of the game.
    if (!/\.xml$/i.test(entry.path)) refusePath(entry.name, 'does not end in ".xml"', placeOfEntry(entry));
    const meant = this.files.find((other) => other.inGame && isTypo(entry.path, other.entry.path))?.entry
      .path;
    const message =
      `${entry.path} is a new file, but the game has ${meant}. If you meant that one, fix the name.`;
    // A module that names itself is no patch. If that name is taken, a check says so.
    const root = meant ? tryReadXml(file.read())?.root : undefined;
    if (meant && !(root && isStory(root) && moduleNameOf(root))) {
      this.report(diagnose("similar-file", message, placeOfEntry(entry)));
    }
    return this.#add({ ...entry, path: this.game.spell(entry.path) }, false);
  }

  /** For a native mod's new records: the game's file of that name, or else one of their own, which keeps their place in the load order. */
  forNewRecords(entry: Entry): ModdedFile {
    const namesake = this.namesakeOf(entry);
    if (namesake?.inGame) return namesake;
    let { name } = entry;
    for (let n = 2; this.namesakeOf({ ...entry, name }); n++) {
      name = entry.name.replace(/(\.xml)?$/i, `_${n}$1`);
    }
    return this.#add({ ...entry, name, path: entry.index.folder + name }, false);
  }
}
