// Finds the game's element for each element of a patch, by whichever rule fits its kind.

import { once } from "../../common/mod.ts";
import { DISTINGUISHING, keyOfEntry, NODE, Profile, VALUE } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { queryIn } from "../patch/mod_find.ts";
import { meetsWhere } from "../patch/mod_where.ts";
import type { Query } from "../patch/node.ts";
import { nodeOf } from "../patch/parse.ts";
import { isCopyAction } from "../patch/patch.ts";
import { findByQuery, namesakesIn } from "./query.ts";
import { MOST_CHOICES } from "./align_choices.ts";
import { matchByAttributes } from "./by_attributes.ts";
import { matchChoices } from "./choices.ts";
import { identityOf, ordinalOf, pick, sameContent } from "./identity.ts";
import { matchItems } from "./items.ts";
import type { Match, MatchContext, MatchOptions } from "./matching.ts";
import { checkRemoval, matchEvery } from "./selection.ts";
import { matchSteps } from "./steps.ts";

/** A match, or the element that an earlier mod removed. */
export type Outcome = Match | { gone: XmlElement };

/** One search among the children of `parent`. */
export interface Search {
  parent: XmlElement;
  candidates: readonly XmlElement[];
  sources: readonly XmlElement[];
  /** Names that are known to repeat, so that one element on each side is no proof of a match. */
  lists: ReadonlySet<string>;
  removing?: boolean;
  /** The candidates are the original's, from which nothing has been removed. */
  isOriginal?: boolean;
}

/** The outcome for each of the sources. */
export function findMatches(context: MatchContext, search: Search): Outcome[] {
  const { params, profile, state: { log, provenance } } = context;
  const { parent, candidates, sources } = search;
  const removed = search.isOriginal ? [] : log.removedFrom(parent);
  const outcomes = new Map<XmlElement, Outcome>();
  const byName = Map.groupBy(candidates, ({ name }) => name);
  const goneByName = Map.groupBy(removed, ({ name }) => name);
  // A list that removals have cut to one item is still a list, so that item does not match by being alone.
  const shortened = removed.filter((gone) =>
    !profile.isSingle(gone) && (ordinalOf(gone) > 0 || profile.isItem(gone))
  );
  // So is a list in an element that one mod has removed, and another has brought back in part.
  const before = !search.isOriginal && provenance.isFromMod(parent) ? provenance.baseOf(parent) : undefined;
  for (const child of before?.children ?? []) if (ordinalOf(child) > 0) shortened.push(child);
  const lists = shortened.length > 0
    ? new Set([...search.lists, ...shortened.map(({ name }) => name)])
    : search.lists;
  const settle = (
    group: readonly XmlElement[],
    game: readonly XmlElement[],
    gone: readonly XmlElement[],
  ): void =>
    matchNamesakes(context, { ...search, lists, candidates: game, sources: group }, gone)
      .forEach((outcome, index) => outcomes.set(group[index], outcome));
  const lookUp = once(() => queryFinder(context, search));
  const known = sources.filter(({ name }) => byName.has(name) || goneByName.has(name));
  for (const [name, group] of Map.groupBy(known, ({ name }) => name)) {
    const game = byName.get(name) ?? [];
    const plain = group.filter((source) => !params.isRelative(source));
    if (plain.length > 0) settle(plain, game, goneByName.get(name) ?? []);
    for (const source of plain.length < group.length ? group.filter((one) => params.isRelative(one)) : []) {
      const query = queryIn(nodeOf(source));
      if (query) {
        // A query goes by the original as it is, so the search among today's children has the answer.
        if (!search.isOriginal) outcomes.set(source, lookUp()(query, source));
        continue;
      }
      const fitting = game.filter((candidate) => meetsWhere(candidate, nodeOf(source)));
      if (params.matchesEach(source)) outcomes.set(source, matchEvery(profile, fitting, source));
      else settle([source], fitting, goneByName.get(name) ?? []);
      // A WHERE that narrows the list to one element makes the match certain.
      const outcome = outcomes.get(source);
      if (fitting.length === 1 && game.length > 1 && typeof outcome === "object" && "target" in outcome) {
        outcomes.set(source, { ...outcome, doubt: undefined });
      }
    }
  }
  return sources.map((source) => outcomes.get(source) ?? "new");
}

/** Finds the game's element that a query means, and gives what mods have made of it. */
function queryFinder(
  { profile, state: { provenance } }: MatchContext,
  { parent }: Search,
): (query: Query, source: XmlElement) => Outcome {
  const baseOf = (element: XmlElement): XmlElement | undefined => provenance.baseOf(element);
  const namesakes = namesakesIn(parent, baseOf);
  const present = new Map(parent.children.map((child) => [baseOf(child)?.start, child]));
  return (query, source) => {
    const all = namesakes(source.name);
    const found = findByQuery(query, source, all, profile);
    if (typeof found === "string") return found;
    // A mod may have removed the game's element, and added its own version.
    const target = all.added.includes(found)
      ? found
      : present.get(found.start) ?? findByQuery(query, source, { ...all, originals: [] }, profile);
    if (typeof target === "string") return { gone: found };
    return meetsWhere(target, nodeOf(source)) ? { target, rule: "address" } : "new";
  };
}

/** All of the search's elements, and `gone`, have one name. */
function matchNamesakes(context: MatchContext, search: Search, gone: readonly XmlElement[]): Outcome[] {
  const { profile, state: { log, provenance } } = context;
  const { parent, candidates: game, sources } = search;
  const [first] = sources;
  const options = optionsFor(context, search);
  const orGone = (match: Match, source: XmlElement): Outcome => {
    const like = match === "new" && gone.length > 0 &&
      (profile.isSingle(source) ? gone[0] : log.removedLike(parent, source));
    return like ? { gone: like } : match;
  };
  if (profile.isSingle(first) && (game.length < 2 || sources.length === 1)) {
    // Where the game has two, it is not known which it uses, so both are set.
    const match: Match = game.length > 0 ? { target: game[0], others: game.slice(1), rule: "name" } : "new";
    const isOther = (source: XmlElement): boolean =>
      options.removing && ![undefined, game[0]?.get(VALUE)].includes(source.get(VALUE));
    return sources.map((source) => isOther(source) ? "new" : orGone(match, source));
  }
  const isChoice = profile.isChoice(first) && game.length + sources.length <= MOST_CHOICES;
  if (!isChoice && !sources.every((source) => profile.isItem(source))) {
    const matches = profile.isStep(first)
      ? matchSteps(game, gone, sources, context, options)
      : matchByAttributes(game, sources, profile.keys, !options.allowsLone);
    return matches.map((match, index) => {
      const source = sources[index];
      if (typeof match !== "string" && gone.includes(match.target)) return { gone: match.target };
      const checked = options.removing
        ? checkRemoval(profile, match, source, options)
        : orContainer(profile, match, game, source);
      return orGone(orEveryEntry(checked, game, source), source);
    });
  }
  // Removed items stay candidates, or a patch of one would change a similar item.
  const present = new Set(
    gone.length > 0
      ? game.filter((one) => provenance.isFromMod(one)).map((one) => identityOf(one, profile))
      : [],
  );
  const absent = gone.filter((one) => !present.has(identityOf(one, profile) ?? ""));
  const all = [...game, ...absent];
  const matches = !isChoice ? matchItems(profile.schema, all, sources, options) : matchChoices(all, sources, {
    ...options,
    expectsAdditions: context.rules.infers,
    isAnotherMods: (choice) =>
      !absent.includes(choice) && provenance.isFromMod(choice) && !provenance.isFromMod(parent),
    hasNode: (id) => parent.parent?.children.some((node) => node.get(NODE.id) === id) === true,
  });
  return matches.map((match) =>
    typeof match !== "string" && absent.includes(match.target) ? { gone: match.target } : match
  );
}

/** A story's container is never doubled. Where a damaged node has several, the patch means one that it repeats, or else the first. */
function orContainer(profile: Profile, match: Match, game: readonly XmlElement[], source: XmlElement): Match {
  if (typeof match !== "string" || game.length === 0 || !profile.isOnlyContainer(source)) return match;
  const repeated = game.find((one) => sameContent(one, source));
  return repeated
    ? { target: repeated, rule: "same content" }
    : { target: game[0], rule: "name", doubt: game.length > 1 ? "doubled" : undefined };
}

/** The game has some localization keys twice, and it is not known which counts. So a patch sets both. */
function orEveryEntry(match: Match, game: readonly XmlElement[], source: XmlElement): Match {
  const key = match === "ambiguous" ? keyOfEntry(source) : undefined;
  const [target, ...others] = key === undefined ? [] : game.filter((entry) => keyOfEntry(entry) === key);
  return target ? { target, others, rule: "key" } : match;
}

function optionsFor(
  context: MatchContext,
  { parent, candidates, sources, lists, removing = false }: Search,
): MatchOptions {
  const { params, profile, rules, state: { provenance } } = context;
  const [first] = sources;
  const mustMatch = (source: XmlElement): boolean => {
    const tag = params.tagOf(source);
    return params.needsMatch(source) || tag === "merge" || isCopyAction(tag);
  };
  const isKnown = profile.isItem(first) || profile.isChoice(first);
  /** One item on each side is the 2019 rule's match, unless something says that the mod's is another item. */
  const isAnotherItem = (): boolean => {
    if (params.needsMatch(first) && (isKnown || params.isRelative(first))) return !profile.isRecord(first);
    if (params.isUnderPattern(first)) return pick(first, DISTINGUISHING).length > 0 || isKnown;
    if (!isKnown || mustMatch(first)) return false;
    const isAnotherMods = candidates.length === 1 && provenance.isFromMod(candidates[0]) &&
      !provenance.isFromMod(parent);
    return isAnotherMods || (rules.infers && profile.isItem(first)) || params.actionOf(first) === "add";
  };
  return {
    allowsLone: !lists.has(first.name) && !isAnotherItem(),
    mustMatch,
    removing,
    originalOf: (element) => provenance.earlierVersionOf(element),
    hasTags: (source) => params.anyWithin(source),
    isAddition: (child) =>
      params.isSkipped(child) ||
      (!profile.isSingle(child) &&
        (params.tagOf(child) === "add" || params.tagOf(child) === "insert" ||
          params.tagOf(child.parent as XmlElement) === "add" && child.parent?.children.length === 1 &&
            candidates.length === 1)),
  };
}
