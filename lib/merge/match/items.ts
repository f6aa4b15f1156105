// Finds list items by what they are about. A quantity only breaks ties.

import { getOrCreate, Pool } from "../../common/mod.ts";
import { describeItem, identityText, type ItemFacts, type Schema, VALUE } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { signer } from "./identity.ts";
import type { Found, Match, MatchOptions, Rule } from "./matching.ts";

/** Past this many comparisons, items that nothing identifies are not ranked. */
const MOST_COMPARISONS = 250_000;

interface Item {
  element: XmlElement;
  facts: ItemFacts;
}

/** The match of each of `mod` among `game`, which are all items of one list. */
export function matchItems(
  schema: Schema,
  game: readonly XmlElement[],
  mod: readonly XmlElement[],
  options: MatchOptions,
): Match[] {
  const index = new ItemIndex(game.map((element) => ({ element, facts: describeItem(schema, element) })));
  const counts = (child: XmlElement): boolean => !options.isAddition(child);
  const items = mod.map((element) => ({ element, facts: describeItem(schema, element, counts) }));
  const matches = new Map<Item, Match>();
  for (const group of Map.groupBy(items, ({ facts }) => identityText(facts)).values()) {
    const candidates = index.agreeingWith(group[0].facts);
    if (candidates.length > 0) matchGroup(candidates, group, options, matches);
    else for (const item of group) matches.set(item, matchNearMiss(index, item, options));
  }
  if (options.allowsLone && game.length === 1 && mod.length === 1) {
    if (typeof matches.get(items[0]) === "string") {
      return [{ target: game[0], rule: "only one on each side", doubt: "lone" }];
    }
  }
  return items.map((item) => matches.get(item) ?? "ambiguous");
}

/** Every item of `game` that agrees with all that `source` says of its identity. */
export function matchEveryItem(
  schema: Schema,
  game: readonly XmlElement[],
  source: XmlElement,
): XmlElement[] {
  const wanted = describeItem(schema, source);
  return game.filter((element) => agrees(describeItem(schema, element), wanted.identity));
}

function agrees(facts: ItemFacts, identity: Iterable<[string, string]>): boolean {
  return [...identity].every(([path, value]) => facts.identity.get(path) === value);
}

class ItemIndex {
  readonly #exact: Map<string, Item[]>;
  readonly #byFact = new Map<string, Item[]>();

  constructor(private readonly items: Item[]) {
    this.#exact = Map.groupBy(items, ({ facts }) => identityText(facts));
    for (const item of items) {
      for (const fact of item.facts.identity) {
        getOrCreate(this.#byFact, fact.join("\x02"), () => []).push(item);
      }
    }
  }

  /** Those with just this identity; or else those that have it and more. */
  agreeingWith(facts: ItemFacts): Item[] {
    if (facts.identity.size === 0) return this.items;
    return this.#exact.get(identityText(facts)) ?? this.having([...facts.identity]);
  }

  having(identity: [string, string][]): Item[] {
    const [fewest = []] = identity.map((fact) => this.#byFact.get(fact.join("\x02")) ?? [])
      .sort((a, b) => a.length - b.length);
    return fewest.filter(({ facts }) => agrees(facts, identity));
  }
}

/** An item that differs from one of the game's only in its qualifiers may be meant as a change to it. */
function matchNearMiss(index: ItemIndex, { element, facts }: Item, options: MatchOptions): Match {
  const subject = [...facts.identity].filter(([path]) => !facts.qualifiers.has(path));
  const near = subject.length < facts.identity.size ? index.having(subject) : [];
  if (near.length !== 1 || options.removing) return "new";
  return options.mustMatch(element) ? { target: near[0].element, rule: "subject" } : "similar";
}

/** `game` and `mod` are alike in identity. */
function matchGroup(game: Item[], mod: Item[], options: MatchOptions, matches: Map<Item, Match>): void {
  const isIdentified = mod[0].facts.identity.size > 0;
  if (
    isIdentified && game.length === 1 &&
    mod.every(({ element }) => mod.length === 1 || options.mustMatch(element))
  ) {
    for (const item of mod) matches.set(item, { target: game[0].element, rule: "subject" });
    return;
  }
  const left = new Set(game);
  const take = (item: Item, candidate: Item | undefined, rule: Rule = "same content"): void => {
    if (candidate && left.delete(candidate)) matches.set(item, { target: candidate.element, rule });
  };
  const unmatched = (): Item[] => mod.filter((item) => !matches.has(item));
  if (mod.length >= game.length) {
    // The mod may hold a copy of the list, in which what it repeats is no change.
    const signature = signer();
    const repeats = ({ element }: Item, one: Item): boolean =>
      [one.element, options.originalOf(one.element)].some((version) =>
        version && signature(version) === signature(element)
      );
    game.forEach((one, i) => repeats(mod[i], one) && take(mod[i], one));
    const isCopy = mod.length === game.length && (isIdentified || left.size < game.length) &&
      !options.removing;
    if (!isCopy || isIdentified || mod[0].facts.members.size > 0) {
      for (const versionOf of [(element: XmlElement) => element, options.originalOf]) {
        const pool = new Pool([...left], ({ element }) => signature(versionOf(element) ?? element));
        for (const item of unmatched()) take(item, pool.take(signature(item.element)));
      }
    }
    const rest = [...left];
    if (isCopy && [...game, ...mod].every(({ facts }) => isIdentified || facts.members.size === 0)) {
      unmatched().forEach((item, i) => take(item, rest[i], "order"));
    }
  }
  const holdsAll = left.size === 0;
  if (left.size * unmatched().length > MOST_COMPARISONS) return;
  for (const item of unmatched()) {
    const match = left.size > 0 ? rank([...left], item, options) : holdsAll ? "new" : "ambiguous";
    matches.set(item, match);
    if (typeof match === "string" || options.mustMatch(item.element)) continue;
    left.delete(game.find(({ element }) => element === match.target) as Item);
  }
}

function lacking(wanted: ReadonlySet<string>, present: ReadonlySet<string>): number {
  let amount = 0;
  for (const fact of wanted) if (!present.has(fact)) amount++;
  return amount;
}

/** How far the wanted numbers are from those in the same places. */
function gapBetween(wanted: ReadonlySet<string>, present: ReadonlySet<string>): number {
  const split = (fact: string): [string, number] => {
    const at = fact.lastIndexOf("\x02");
    return [fact.slice(0, at), Number(fact.slice(at + 1))];
  };
  const [own, numbers] = [wanted, present].map((facts) => new Map([...facts].map(split)));
  return [...own].reduce((sum, [path, value]) => sum + (Math.abs(value - (numbers.get(path) ?? 0)) || 0), 0);
}

/** The likeliest of several candidates, with a doubt where another is nearly as likely. */
function rank(candidates: readonly Item[], { element, facts }: Item, options: MatchOptions): Match {
  const [best, ...rest] = candidates.map((candidate) => {
    const { members, details, quantities } = candidate.facts;
    const missingMembers = lacking(facts.members, members);
    return {
      target: candidate.element,
      missingMembers,
      missing: missingMembers + lacking(facts.details, details),
      hasMore: Number(lacking(members, facts.members) + lacking(details, facts.details) > 0),
      distance: lacking(facts.quantities, quantities),
      // A second item with the same members is seldom meant, so among those the nearest numbers decide.
      gap: facts.identity.size === 0 && facts.members.size > 0 ? gapBetween(facts.quantities, quantities) : 0,
    };
  }).sort((a, b) =>
    a.missing - b.missing || a.hasMore - b.hasMore || a.distance - b.distance || a.gap - b.gap
  );
  const found: Found = { target: best.target, rule: "likeness" };
  const isIdentified = facts.identity.size > 0;
  if (!isIdentified && facts.members.size > 0 && best.missingMembers === facts.members.size) return "new";
  const rivals = rest.filter(({ missing }) => missing === best.missing);
  const isTied = rivals.some(({ hasMore, distance, gap }) =>
    hasMore === best.hasMore && distance === best.distance && gap === best.gap
  );
  if (options.removing) {
    const isSure = best.missing === 0 &&
      (best.distance === 0 || (rivals.length === 0 && facts.members.size > 0));
    if (!isSure) return isIdentified ? "ambiguous" : "new";
    return isTied || (best.hasMore && rivals.some(({ distance }) => distance === 0)) ? "ambiguous" : found;
  }
  if (isTied || (!isIdentified && best.distance > 0 && element.get(VALUE) !== undefined)) return "ambiguous";
  // A patch that only repeats an item may mean to change a similar one to those values.
  const changesNothing = best.missing + best.distance === 0 && !options.hasTags(element);
  const reach = best.distance > 1 ? Infinity : Math.max(best.distance, Number(changesNothing));
  const isGuess = rivals.some(({ distance }) => distance <= reach) ||
    (!isIdentified && best.missingMembers > 0);
  return isGuess ? { ...found, doubt: "guess" } : found;
}
