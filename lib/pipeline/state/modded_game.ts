// Where each record and each text is kept, and how a record stands, at one point of the load order.

import { getOrCreate } from "../../common/mod.ts";
import { quiet } from "../../diagnostics/mod.ts";
import { type Applied, FileMerge, type Patch } from "../../merge/mod.ts";
import type { XmlDocument, XmlElement } from "../../xml/mod.ts";
import type { Planning } from "../plan/planning.ts";
import type { Target } from "./modded_file.ts";

/** A library, whoever made it. */
export interface LibraryHome {
  id: string;
  language?: string;
}

/** One file with the steps so far, merged on the side. */
interface Preview {
  merge: FileMerge;
  applied: number;
  isEmpty: boolean;
  records?: Map<string, XmlElement>;
}

export class RecordIndex {
  /** The records that mods have named and the game lacks. */
  readonly added = new Map<string, Target>();
  readonly #addedKeys = new Map<string, LibraryHome[]>();
  readonly #previews = new Map<Target, Preview>();

  constructor(private readonly planning: Planning) {}

  /** The file of each of these records that has one. `named` is looked in first. */
  homesOf(ids: readonly string[], named?: Target): Map<string, Target> {
    const { game, targets } = this.planning;
    const inGame = game.catalog.locate(ids.filter((id) => !this.added.has(id)), named?.original);
    return new Map(ids.flatMap((id) => {
      const file = inGame.get(id);
      const home = file ? targets.find(file.entry.path) : this.added.get(id);
      return home ? [[id, home]] : [];
    }));
  }

  /** Every id that has been given so far. Some may have been removed since. */
  ids(): string[] {
    return [...new Set([...this.planning.game.catalog.ids(), ...this.added.keys()])];
  }

  /** The record as the steps so far leave it, if it is there. */
  current(id: string, home: Target | undefined = this.homesOf([id]).get(id)): XmlElement | undefined {
    if (!home) return undefined;
    const preview = this.#preview(home);
    preview.records ??= new Map(
      preview.isEmpty ? [] : preview.merge.document.root.children.map((one) => [one.name, one]),
    );
    return preview.records.get(id);
  }

  /** What a patch would do to a file as it stands. */
  tryOut(target: Target, patch: Patch): Applied {
    return this.#open(this.#preview(target).merge.document).apply(patch);
  }

  /** For each of a library's keys that some other library has, that library. The new keys become those of `own`. */
  keysElsewhere(
    own: LibraryHome,
    home: Target | undefined,
    keys: readonly string[],
  ): Map<string, LibraryHome> {
    const { catalog } = this.planning.game;
    const found = new Map<string, LibraryHome>();
    const isSameLanguage = ({ language }: Pick<LibraryHome, "language">): boolean =>
      !language || !own.language || language === own.language;
    let wanted = new Set(keys);
    for (const key of this.#addedKeys.size > 0 ? keys : []) {
      const holder = this.#addedKeys.get(key)?.find(isSameLanguage);
      if (holder) wanted.delete(key);
      if (holder && holder.id !== own.id) found.set(key, holder);
    }
    const games = home?.original && catalog.librariesIn(home.original).find(({ id }) => id === own.id);
    // A large library is read last, and only if another has one of the keys.
    if (games && !catalog.isLarge(games)) wanted = wanted.difference(catalog.keysIn(games, wanted));
    const others = wanted.size > 0
      ? catalog.libraries.filter((one) => one.id !== own.id && isSameLanguage(one))
      : [];
    for (const library of others) {
      const held = catalog.keysIn(library, wanted);
      for (const key of games ? held.difference(catalog.keysIn(games, held)) : held) found.set(key, library);
    }
    const alone = [own];
    for (const key of wanted) {
      if (!found.has(key)) this.#addedKeys.set(key, this.#addedKeys.get(key)?.concat(own) ?? alone);
    }
    return found;
  }

  #open(original: XmlDocument | undefined): FileMerge {
    const { game: { schema }, keys } = this.planning;
    return new FileMerge(original, { file: "", schema, keys, report: quiet, detailed: false });
  }

  #preview(target: Target): Preview {
    const first = target.original?.read() ?? target.seed;
    const preview = getOrCreate(
      this.#previews,
      target,
      (): Preview => ({ merge: this.#open(first), applied: 0, isEmpty: !first }),
    );
    for (const step of target.steps.slice(preview.applied)) {
      const loaded = step.load(quiet);
      if (loaded) preview.merge.apply(loaded.patch);
      Object.assign(preview, {
        applied: preview.applied + 1,
        isEmpty: preview.isEmpty && !loaded,
        records: undefined,
      });
    }
    return preview;
  }
}
