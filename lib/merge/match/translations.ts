// Which of a translation's entries belongs to each text. Compiling and `translate` both ask here.

import { isMost } from "../../common/mod.ts";
import { groupsOf, withoutVariant } from "../../schema/mod.ts";

/** What matching needs of an entry, or of a text. */
export interface Placed {
  context: string;
  text: string;
}

/** Entries by context and original. Originals are long and slow to hash, so that is done only where they share a context. */
export class EntryIndex<E extends Placed> {
  readonly #firsts = new Map<string, E>();
  readonly #others = new Map<string, E>();

  /** `contextOf` gives the context that an entry is found under. */
  constructor(private readonly contextOf: (context: string) => string = String) {}

  /** Returns the entry that is there already, if one is. That one stays. */
  add(entry: E): E | undefined {
    const context = this.contextOf(entry.context);
    const known = this.find(context, entry.text);
    if (known) return known;
    if (this.#firsts.has(context)) this.#others.set(`${context}\n${entry.text}`, entry);
    else this.#firsts.set(context, entry);
  }

  has(context: string): boolean {
    return this.#firsts.has(context);
  }

  find(context: string, text: string): E | undefined {
    const first = this.#firsts.get(context);
    return !first || first.text === text ? first : this.#others.get(`${context}\n${text}`);
  }
}

/** "same": the text is the entry's original. "changed": it is not, but this is surely its place. "doubtful": it may be. */
export interface EntryMatch<E> {
  entry: E;
  kind: "same" | "changed" | "doubtful";
}

/** The entries are all that bear on these texts, translated or not. */
export function matchEntries<T extends Placed, E extends Placed>(
  texts: readonly T[],
  entries: readonly E[],
): Map<T, EntryMatch<E>> {
  const matches = new Map<T, EntryMatch<E>>();
  const byContext = new EntryIndex<E>(withoutVariant);
  for (const entry of entries) byContext.add(entry);
  const used = new Set<E>();
  const take = (text: T, entry: E, kind: EntryMatch<E>["kind"]): void => {
    matches.set(text, { entry, kind });
    used.add(entry);
  };
  for (const text of texts) {
    const entry = byContext.find(text.context, text.text);
    if (entry) take(text, entry, "same");
  }
  if (matches.size === texts.length || used.size === entries.length) return matches;

  /** Pairs what is left by a key: in order, or only where each side has one. */
  const pair = (
    keyOf: (one: Placed) => string | undefined,
    isAnyNumber: boolean,
    found: (text: T, entry: E) => void,
  ): void => {
    const left = Map.groupBy(entries.filter((one) => !used.has(one)), keyOf);
    for (const [key, group] of Map.groupBy(texts.filter((one) => !matches.has(one)), keyOf)) {
      const own = key === undefined ? [] : left.get(key) ?? [];
      const isClear = isAnyNumber ||
        (own.length === 1 &&
          group.every(({ text, context }) => text === group[0].text && context === group[0].context));
      if (isClear && own.length > 0) {
        group.forEach((text, index) => found(text, own[Math.min(index, own.length - 1)]));
      }
    }
  };
  const same = (text: T, entry: E): void => take(text, entry, "same");
  const inStory =
    (keyOf: (groups: ReturnType<typeof groupsOf>, isChoice: boolean) => string | undefined) =>
    ({ context, text }: Placed) => {
      const key = context.startsWith("story:")
        ? keyOf(groupsOf(withoutVariant(context)), context.includes(">"))
        : undefined;
      return key === undefined ? undefined : `${key}\n${text}`;
    };
  // A choice that leads elsewhere now; then a text in another node of its adventure, or of the module.
  pair(inStory(({ node }) => node), true, same);
  pair(inStory(({ adventure }, isChoice) => isChoice ? undefined : adventure), false, same);
  pair(inStory((_, isChoice) => isChoice ? undefined : ""), false, same);
  // A node's choices go where its text went.
  const moved = new Map(
    [...matches].flatMap(([{ context }, { entry }]) =>
      context.includes(">") ? [] : [[`${entry.context}>`, `${context}>`]]
    ),
  );
  const entrySet = new Set<Placed>(entries);
  const nodeNow = (one: Placed): string | undefined => {
    const { node } = groupsOf(one.context);
    return one.context.includes(">")
      ? `${entrySet.has(one) ? moved.get(node) ?? node : node}\n${one.text}`
      : undefined;
  };
  pair(nodeNow, true, same);
  pair(inStory(({ adventure }, isChoice) => isChoice ? adventure : undefined), false, same);

  // Only its punctuation or letter case has changed.
  pair(
    ({ context, text }) =>
      context.includes(">") ? `${groupsOf(context).node}\n${wordsOf(text).join()}` : undefined,
    false,
    (text, entry) => take(text, entry, "changed"),
  );

  const balance = new Map<string, number>();
  for (const text of texts) {
    const { adventure } = groupsOf(text.context);
    const isInPlace = matches.get(text)?.entry.context === text.context;
    balance.set(
      adventure,
      (balance.get(adventure) ?? 0) + (isInPlace ? 1 : byContext.has(text.context) ? -1 : 0),
    );
  }
  const known = new Set(entries.map(({ text }) => text));
  const choices = Map.groupBy(
    entries.filter(({ context }) => context.includes(">")),
    ({ context }) => groupsOf(context).node,
  );
  pair(({ context }) => context, false, (text, entry) => {
    const isLikeAnother = choices.get(groupsOf(text.context).node)?.some((other) =>
      other !== entry && areAlike(text.text, other.text)
    );
    // Where most of an adventure has changed, or this text stood elsewhere, its ids may mean other nodes now.
    const isSettled = (balance.get(groupsOf(text.context).adventure) ?? 0) >= 0 && !known.has(text.text) &&
      !isLikeAnother;
    const isSure = text.context.startsWith("key:") || (text.context.startsWith("story:") && isSettled) ||
      areAlike(text.text, entry.text);
    take(text, entry, isSure ? "changed" : "doubtful");
  });
  // Several in one place have changed, and nothing tells which is which.
  pair(
    ({ context }) => context.startsWith("name:") ? undefined : context,
    true,
    (text, entry) => take(text, entry, "doubtful"),
  );
  return matches;
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** Whether they share most of their words. */
function areAlike(a: string, b: string): boolean {
  const [x, y] = [a, b].map((text) => new Set(wordsOf(text)));
  return isMost(x.intersection(y).size, x.union(y).size);
}
