// The game as the mods leave it, kept in memory to be looked through by id or by the words that a player sees.

import { Store } from "../../backup/mod.ts";
import { getOrCreate, once } from "../../common/mod.ts";
import { type Diagnostic, isError, type Place, Problem } from "../../diagnostics/mod.ts";
import { holdsRecords, MODULES } from "../../game/mod.ts";
import { type Change, FileMerge } from "../../merge/mod.ts";
import { stemOf } from "../../mods/mod.ts";
import { type Built, type GameOptions, perform, planAndBuild, type Result, Run } from "../../pipeline/mod.ts";
import {
  ADVENTURE,
  ADVENTURE_NAME,
  choicesOf,
  descriptionOf,
  ENTRY,
  eventLinkOf,
  isKeyShaped,
  isLibrary,
  isStory,
  keyOfEntry,
  moduleNameOf,
  numberOf,
  plainText,
  Profile,
  Schema,
} from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { NO_MODS } from "../capture/captured_mod.ts";

/** A record, a text or an adventure, where it stands. */
export interface Indexed {
  kind: "record" | "text" | "story";
  /** A record's id, a key, or `Generic/3`. */
  id: string;
  file: string;
  element: XmlElement;
  /** None for a file that no mod changes. */
  merge?: FileMerge;
  /** The place in a mod that removes it. */
  removedBy?: Place;
}

export interface Use {
  user: Indexed;
  element: XmlElement;
  attribute: string;
}

/** One line of a search. */
export interface Hit extends Pick<Indexed, "kind" | "id"> {
  name: string;
  /** The words that were found, where those are not its name. */
  excerpt?: string;
}

export class GameIndex {
  /** By id. Of two with one id, the later. */
  readonly items = new Map<string, Indexed>();
  readonly #all: Indexed[] = [];

  private constructor(readonly schema: Schema, readonly changes: readonly Change[]) {}

  /** `run` must ask for changes, or nothing can be blamed on a mod. `undefined` if it fails. */
  static async build(run: Run, store: Store): Promise<GameIndex | undefined> {
    const merges = new Map<string, FileMerge>();
    const take = ({ path, data }: Built): void => void (data && merges.set(path, data.merge));
    const { plan } = await planAndBuild(run, store, { take, keepsMerges: true });
    if (run.failed) return undefined;
    const index = new GameIndex(plan.game.schema, run.result.changes ?? []);
    for (
      const { entry, original } of plan.targets.filter(({ entry }) =>
        holdsRecords(entry) || entry.index === MODULES
      )
    ) {
      const merge = merges.get(entry.path);
      const root = (merge?.document ?? original?.read())?.root;
      if (root) index.#addFile(root, entry.path, merge);
    }
    return index;
  }

  #addFile(root: XmlElement, file: string, merge: FileMerge | undefined): void {
    const isStoryFile = isStory(root);
    for (const holder of isStoryFile ? [root] : [root, ...root.children.filter(isLibrary)]) {
      const removed =
        merge?.removedFrom(holder).map(({ element, place }) => ({ element, removedBy: place })) ?? [];
      for (const { element, ...rest } of [...removed, ...holder.children.map((element) => ({ element }))]) {
        const key = keyOfEntry(element);
        const kind = isStoryFile ? "story" : key === undefined ? "record" : "text";
        const item: Indexed = {
          kind,
          id: isStoryFile ? `${stemOf(file)}/${numberOf(element)}` : key ?? element.name,
          file,
          element,
          merge,
          ...rest,
        };
        this.#all.push(item);
        this.items.set(item.id, item);
      }
    }
  }

  profileOf({ element }: Indexed): Profile {
    return new Profile(this.schema, element.name === ADVENTURE.element);
  }

  /** A key's words, less the marks that the game draws. With `asInGame`, before any mod. */
  textOf(key: string | undefined, asInGame = false): string | undefined {
    const item = this.items.get(key ?? "");
    if (item?.kind !== "text") return undefined;
    return plainText(
      ((asInGame && item.merge?.baseOf(item.element)) || item.element).get(ENTRY.text) ?? "",
    ) || undefined;
  }

  /** What a player sees it called, if it has a name. */
  nameOf(id: string, asInGame = false): string | undefined {
    const item = this.items.get(id);
    if (item?.kind !== "record") {
      return item?.kind === "story" ? item.element.get(ADVENTURE_NAME) : this.textOf(id, asInGame);
    }
    const { name } = descriptionOf(item.element);
    return name && !/PLACEHOLDER/.test(name)
      ? this.textOf(name, asInGame) ?? (isKeyShaped(name) ? undefined : name)
      : undefined;
  }

  /** By a value: each attribute that holds it, in load order. */
  readonly uses = once(() => {
    const uses = new Map<string, Use[]>();
    for (
      const user of this.#all.filter(({ kind, element, removedBy }) =>
        kind !== "text" && !isLibrary(element) && !removedBy
      )
    ) {
      const visit = (element: XmlElement): void => {
        for (const { name, value } of element.attributes) {
          if (this.items.has(value)) {
            getOrCreate(uses, value, () => []).push({ user, element, attribute: name });
          }
        }
        const story = user.kind === "record" ? this.storyLinkedBy(element) : undefined;
        if (story) {
          getOrCreate(uses, story, () => []).push({
            user,
            element,
            attribute: eventLinkOf(element)?.moduleAttribute ?? "",
          });
        }
        element.children.forEach(visit);
      };
      visit(user.element);
    }
    return uses;
  });

  readonly #modules = once(() =>
    new Map(
      this.#all.flatMap(({ kind, element: { parent }, file }) =>
        kind === "story" && parent ? [[moduleNameOf(parent), stemOf(file)]] : []
      ),
    )
  );

  /** The id of the adventure that an element of a record starts, if any. */
  storyLinkedBy(element: XmlElement): string | undefined {
    const link = eventLinkOf(element);
    const id = link?.id && `${this.#modules().get(link.module)}/${link.id.value}`;
    return id && this.items.has(id) ? id : undefined;
  }

  /** A translated game is also searched by its original words, which guides and wikis use. */
  readonly #searchable = once(() =>
    [...this.items.values()].filter(({ removedBy, element }) => !removedBy && !isLibrary(element)).map(
      (item) => {
        const { id, kind, element, merge } = item;
        const names = [this.nameOf(id) ?? "", this.nameOf(id, true) ?? ""];
        const versions = kind === "story" ? new Set([element, merge?.baseOf(element) ?? element]) : [];
        const body = [...versions].flatMap(({ children }) => children).flatMap((
          node,
        ) => [node.text, ...choicesOf(node).map(({ text }) => text)]).join("\n");
        return { item, name: names[0], names: [id, ...names].map(searchKey), body, key: searchKey(body) };
      },
    )
  );

  /** Does the slow part of the first search beforehand. */
  prepareSearch(): void {
    this.#searchable();
  }

  /** The best first: a whole name, then all the words in a name or an id, then a story that has the phrase. */
  search(query: string): Hit[] {
    const phrase = searchKey(query.trim());
    const words = phrase.split(/\s+/);
    const hits: (Hit & { rank: number })[] = [];
    for (const { item: { kind, id }, name, names, body, key } of phrase ? this.#searchable() : []) {
      const isNamed = names.some((one) => words.every((word) => one.includes(word)));
      const at = isNamed ? -1 : key.indexOf(phrase);
      if (!isNamed && at < 0) continue;
      const rank = (names.includes(phrase) ? 0 : isNamed ? 3 : 6) + ["record", "story", "text"].indexOf(kind);
      const excerpt = at < 0
        ? undefined
        : `…${body.slice(Math.max(0, at - 50), at + 110).replace(/\s+/g, " ").toWellFormed()}…`;
      hits.push({ kind, id, name, excerpt, rank });
    }
    return hits.sort((a, b) => a.rank - b.rank || (a.name || a.id).length - (b.name || b.id).length).map((
      { rank: _, ...hit },
    ) => hit);
  }
}

function searchKey(text: string): string {
  return text.toLowerCase().replaceAll("_", " ");
}

/** For a front end: the index of the game with its mods, or where those cannot be merged, without them. */
export async function loadIndex(options: GameOptions): Promise<{ index: GameIndex; isModded: boolean }> {
  let result: Result | undefined;
  for (const more of [{}, NO_MODS]) {
    let index: GameIndex | undefined;
    result = await perform(
      "show",
      { ...options, ...more, changes: true, outside: "discard" },
      (run) => run.withGame("read", async (store) => index = await GameIndex.build(run, store)),
    );
    if (index) return { index, isModded: more !== NO_MODS };
  }
  throw new Problem(result?.diagnostics.find(isError) as Diagnostic);
}
