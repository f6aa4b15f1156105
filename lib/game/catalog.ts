import { decoder, fileName, foldName, getOrCreate, release } from "../common/mod.ts";
import { orUndefined } from "../diagnostics/mod.ts";
import {
  ADVENTURE,
  childrenNamed,
  isLibrary,
  keyOfEntry,
  keysOfLibrary,
  languageOf,
  LIBRARY,
  moduleNameOf,
} from "../schema/mod.ts";
import { sniffUtf16, XmlDocument, type XmlElement } from "../xml/mod.ts";
import type { GameFile } from "./game_file.ts";
import { holdsRecords, MODULES } from "./indices.ts";

/** Gives what `compute` gave for the same key in an earlier run, or else calls it. Values are plain JSON. */
export type Remember = <T>(key: string, compute: () => T) => T;

/** A library of texts, and the file that holds it. */
export interface Library {
  id: string;
  language?: string;
  file: GameFile;
}

/** A story module, by the name that the database calls it. */
export interface StoryModule {
  name: string;
  path: string;
  adventures: string[];
}

/** `ids` is `null` for a file too large to list, which is searched each time. */
interface Contents {
  ids: string[] | null;
  libraries: Omit<Library, "file">[];
}

/** Over ten times the largest real file. A larger one is searched anew for each record, which saves memory and costs time. */
const MOST_HELD = 16 * 1024 * 1024;

/** What the unmodded game defines, and where. Each file is read only when a question needs it. */
export class Catalog {
  readonly recordFiles: readonly GameFile[];
  readonly storyFiles: readonly GameFile[];
  readonly #contents = new Map<GameFile, { ids?: Set<string>; libraries: Library[] }>();
  readonly #records = new Map<XmlElement, Map<string, XmlElement>>();
  readonly #mentions = new Map<GameFile, boolean>();
  readonly #keys = new Map<Library, Set<string> | undefined>();

  constructor(readonly files: readonly GameFile[], readonly remember: Remember = (_, compute) => compute()) {
    this.recordFiles = files.filter(({ entry }) => holdsRecords(entry));
    this.storyFiles = files.filter(({ entry }) => entry.index === MODULES);
  }

  /** The file of each of these records that the game has: `first` if that has it, or else the last to load. */
  locate(ids: Iterable<string>, first?: GameFile): Map<string, GameFile> {
    const wanted = new Set(ids);
    const homes = new Map<string, GameFile>();
    for (const file of [first ?? [], this.recordFiles.toReversed().filter((file) => file !== first)].flat()) {
      if (wanted.size === 0) break;
      const listed = this.#contentsOf(file).ids;
      for (const id of listed ? wanted.intersection(listed) : this.#idsIn(file)) {
        if (wanted.delete(id)) homes.set(id, file);
      }
    }
    return homes;
  }

  /** Every record's id, in load order. */
  *ids(): Generator<string> {
    for (const file of this.recordFiles) yield* this.#idsIn(file);
  }

  /** The game's own record. */
  record(id: string, file: GameFile | undefined = this.locate([id]).get(id)): XmlElement | undefined {
    const root = file?.read()?.root;
    if (!root || root.size <= MOST_HELD) {
      return root &&
        getOrCreate(this.#records, root, () => new Map(root.children.map((one) => [one.name, one]))).get(id);
    }
    return Iterator.from(root.eachChild()).reduce<XmlElement | undefined>(
      (last, one) => one.name === id ? one : last,
      undefined,
    );
  }

  librariesIn(file: GameFile): Library[] {
    return this.#contentsOf(file).libraries;
  }

  get libraries(): Library[] {
    return this.recordFiles.flatMap((file) => this.#mayHaveLibraries(file) ? this.librariesIn(file) : []);
  }

  /** Few files have one, and searching their bytes is far quicker than parsing them. */
  #mayHaveLibraries(file: GameFile): boolean {
    return this.#contents.has(file) ||
      getOrCreate(this.#mentions, file, () =>
        this.remember(`libraries ${file.hash}`, () => {
          const source = orUndefined(() => file.open());
          if (!source || source instanceof XmlDocument || !source.bytes) return true;
          const mentions = sniffUtf16(source.bytes) !== undefined ||
            decoder.decode(source.bytes).includes(LIBRARY);
          release(source);
          return mentions;
        }));
  }

  /** Those of `keys` that a library has. */
  keysIn(library: Library, keys: ReadonlySet<string>): Set<string> {
    const listed = keys.size > 0 ? this.#keysOf(library) : new Set<string>();
    if (listed) return listed.intersection(keys);
    const found = new Set<string>();
    for (const entry of this.record(library.id, library.file)?.eachChild() ?? []) {
      const key = keyOfEntry(entry);
      if (key !== undefined && keys.has(key)) found.add(key);
    }
    return found;
  }

  /** Whether asking for its keys means reading all of it again. */
  isLarge(library: Library): boolean {
    return this.#keysOf(library) === undefined;
  }

  /** Every key of every library that is small enough to list. */
  keys(): string[] {
    return this.libraries.flatMap((library) => [...this.#keysOf(library) ?? []]);
  }

  /** The module of this name. Its file mostly has that name too, so that is tried first. */
  module(name: string): StoryModule | undefined {
    const isNamesake = ({ entry }: GameFile): number =>
      Number(foldName(fileName(entry.path)) === foldName(`${name}.xml`));
    return this.storyFiles.toSorted((a, b) => isNamesake(b) - isNamesake(a)).values()
      .map((file) => this.moduleIn(file)).find((module) => module.name === name);
  }

  moduleIn(file: GameFile): StoryModule {
    const contents = this.remember(`module ${file.hash}`, () => {
      const root = file.read()?.root;
      const adventures = root
        ? childrenNamed(root, ADVENTURE.element).flatMap((one) => one.get(ADVENTURE.id) ?? [])
        : [];
      return { name: (root && moduleNameOf(root)) ?? "", adventures };
    });
    return { ...contents, path: file.entry.path };
  }

  *#idsIn(file: GameFile): Generator<string> {
    const listed = this.#contentsOf(file).ids;
    if (listed) yield* listed;
    else for (const { name } of file.read()?.root.eachChild() ?? []) yield name;
  }

  #contentsOf(file: GameFile): { ids?: Set<string>; libraries: Library[] } {
    return getOrCreate(this.#contents, file, () => {
      const { ids, libraries } = this.remember(`records ${file.hash}`, (): Contents => {
        const contents: Contents = { ids: [], libraries: [] };
        for (const record of file.read()?.root.eachChildOnce() ?? []) {
          if (contents.ids && contents.ids.push(record.name) > MOST_LISTED) contents.ids = null;
          if (isLibrary(record)) contents.libraries.push({ id: record.name, language: languageOf(record) });
        }
        return contents;
      });
      return {
        ids: ids ? new Set(ids) : undefined,
        libraries: libraries.map((library) => ({ ...library, file })),
      };
    });
  }

  #keysOf(library: Library): Set<string> | undefined {
    if (this.#keys.has(library)) return this.#keys.get(library);
    const keys = this.remember(`keys ${library.file.hash} ${library.id}`, () => {
      const element = this.record(library.id, library.file);
      return element?.isLarge ? null : element ? keysOfLibrary(element) : [];
    });
    this.#keys.set(library, keys ? new Set(keys) : undefined);
    return this.#keys.get(library);
  }
}

/** The real game has 4,522 records in all. */
const MOST_LISTED = 50_000;
