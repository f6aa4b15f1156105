import { Catalog, type Library } from "../../game/mod.ts";
import { GAMES_LANGUAGE, keysOfLibrary } from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { ModdedFile } from "../state/modded_file.ts";

/** A library, whoever made it. */
export interface LibraryHome {
  id: string;
  language?: string;
}

/** Which library has each localization key, at one point of the load order. */
export class KeyIndex {
  /** How many keys it has been asked about that the game's library of that name lacks. */
  unknownKeys = 0;
  readonly #addedKeys = new Map<string, LibraryHome[]>();

  constructor(private readonly catalog: Catalog) {}

  /**
   * For each of a library's keys that some other library has, that library. The new keys become those of `own`.
   * `contentKey` changes with anything in the library's file.
   */
  keysElsewhere(
    own: LibraryHome,
    home: ModdedFile | undefined,
    library: XmlElement,
    contentKey: string,
  ): Map<string, LibraryHome> {
    const { catalog } = this;
    const found = new Map<string, LibraryHome>();
    const isSameLanguage = ({ language }: Pick<LibraryHome, "language">): boolean =>
      (language ?? GAMES_LANGUAGE) === (own.language ?? GAMES_LANGUAGE);
    const games = home?.original && catalog.librariesIn(home.original).find(({ id }) => id === own.id);
    const lackedBy = (games: Library): string[] => {
      const all = new Set(keysOfLibrary(library));
      // A large library is read last, and only if another has one of the keys.
      return [...catalog.isLarge(games) ? all : all.difference(catalog.keysIn(games, all))];
    };
    // A translation has thousands of keys, and few or none that the game lacks.
    const keys = games && isSameLanguage(games)
      ? catalog.remember(`new keys ${contentKey} ${library.start} ${games.file.hash}`, () => lackedBy(games))
      : keysOfLibrary(library);
    this.unknownKeys += keys.length;
    let wanted = new Set(keys);
    for (const key of this.#addedKeys.size > 0 ? keys : []) {
      const holder = this.#addedKeys.get(key)?.find(isSameLanguage);
      if (holder) wanted.delete(key);
      if (holder && holder.id !== own.id) found.set(key, holder);
    }
    if (games && !isSameLanguage(games) && !catalog.isLarge(games)) {
      wanted = wanted.difference(catalog.keysIn(games, wanted));
    }
    const others = wanted.size > 0
      ? catalog.libraries.filter((one) => one.id !== own.id && isSameLanguage(one))
      : [];
    for (const other of others) {
      const held = catalog.keysIn(other, wanted);
      for (const key of games ? held.difference(catalog.keysIn(games, held)) : held) found.set(key, other);
    }
    const alone = [own];
    for (const key of wanted) {
      if (!found.has(key)) this.#addedKeys.set(key, this.#addedKeys.get(key)?.concat(own) ?? alone);
    }
    return found;
  }
}
