import { Catalog } from "../../game/mod.ts";
import { GAMES_LANGUAGE } from "../../schema/mod.ts";
import { ModdedFile } from "../state/modded_file.ts";

/** A library, whoever made it. */
export interface LibraryHome {
  id: string;
  language?: string;
}

/** Which library has each localization key, at one point of the load order. */
export class KeyIndex {
  readonly #addedKeys = new Map<string, LibraryHome[]>();

  constructor(private readonly catalog: Catalog) {}

  /** For each of a library's keys that some other library has, that library. The new keys become those of `own`. */
  keysElsewhere(
    own: LibraryHome,
    home: ModdedFile | undefined,
    keys: readonly string[],
  ): Map<string, LibraryHome> {
    const { catalog } = this;
    const found = new Map<string, LibraryHome>();
    const isSameLanguage = ({ language }: Pick<LibraryHome, "language">): boolean =>
      (language ?? GAMES_LANGUAGE) === (own.language ?? GAMES_LANGUAGE);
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
}
