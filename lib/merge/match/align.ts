// Works out which element of an edited copy is which of the original. Unlike a patch, a copy holds
// the whole list, so position is evidence too.

import { getOrCreate, isMost, Pool } from "../../common/mod.ts";
import { DISTINGUISHING, isNumber, type Profile, VALUE } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { dataOf } from "../patch/patch.ts";
import { alignChoices, MOST_CHOICES } from "./align_choices.ts";
import { identityOf, keyOf, ordinalOf, pairText, sameContent, sameKey, signer } from "./identity.ts";
import type { Alignment, Rule } from "./matching.ts";
import { ALIGNMENT } from "./thresholds.ts";

/** The most elements a side that are each compared with each. */
const BATCH = 50;

/** Which of `before` each of `after` is a version of. */
export function align(
  before: readonly XmlElement[],
  after: readonly XmlElement[],
  profile: Profile,
): Alignment {
  const split = (side: readonly XmlElement[], choices: boolean): number[] =>
    [...side.keys()].filter((index) => profile.isChoice(side[index]) === choices);
  const [oldChoices, newChoices] = profile.isStory ? [split(before, true), split(after, true)] : [[], []];
  if (oldChoices.length === 0 || oldChoices.length + newChoices.length > MOST_CHOICES) {
    return alignElements(before, after, profile);
  }
  const [oldRest, newRest] = [split(before, false), split(after, false)];
  const choices = alignChoices(oldChoices.map((i) => before[i]), newChoices.map((j) => after[j]));
  const rest = alignElements(oldRest.map((i) => before[i]), newRest.map((j) => after[j]), profile);
  const origins = after.map(() => -1);
  newChoices.forEach((j, index) => origins[j] = oldChoices[choices.origins[index]] ?? -1);
  newRest.forEach((j, index) => origins[j] = oldRest[rest.origins[index]] ?? -1);
  const rules = after.map((child) => (profile.isChoice(child) ? choices : rest).rules.shift());
  return {
    origins,
    rules,
    unclear: choices.unclear.map((indices) => indices.map((index) => oldChoices[index])),
  };
}

function alignElements(
  before: readonly XmlElement[],
  after: readonly XmlElement[],
  profile: Profile,
): Alignment {
  if (isRescaled(before, after, profile)) {
    return { origins: [...before.keys()], rules: after.map(() => "place"), unclear: [] };
  }
  const signature = signer();
  const pairs = new Pairs(before, after);
  const identities = new Map<XmlElement, string>();
  const key: KeyOf = (element) =>
    getOrCreate(identities, element, () => identityOf(element, profile) ?? "") || undefined;
  const unkeyed = (groupBy: KeyOf): KeyOf => (element) =>
    key(element) === undefined ? groupBy(element) : undefined;
  const lone = unkeyed((element) => ordinalOf(element) === 0 ? element.name : undefined);
  // Equal bytes are only a shortcut: how a copy is spaced or quoted must not change how it is read.
  const isPlainlySame = (a: XmlElement, b: XmlElement): boolean =>
    a.sameBytes(b) || sameKey(a, b, profile.keys) ||
    (a.name === b.name && ((lone(a) && lone(b)) !== undefined || sameContent(a, b)));
  const isItem = (element: XmlElement): boolean => profile.isItem(element);
  const itemKey: KeyOf = (element) => isItem(element) ? key(element) : undefined;
  const name: KeyOf = (element) =>
    key(element) === undefined || profile.isTextItem(element) ? element.name : undefined;
  const passes: [Rule, () => void][] = [
    ["place", () => pairs.fromBothEnds(isPlainlySame)],
    ["name", () => pairs.whereUnique((element) => profile.isSingle(element) ? element.name : undefined)],
    ["subject", () => pairs.whereUnique(itemKey)],
    ["key", () => pairs.whereUnique(key)],
    ["only one on each side", () => pairs.whereUnique(lone)],
    ["same content", () => pairs.inPlace(sameContent)],
    ["same content", () => pairs.whereUnique(signature)],
    ["neighbour", () => pairs.besidePairs(sameContent)],
    ["same content", () => pairs.inOrder(signature)],
    ["likeness", () => pairs.byLikeness(itemKey, isItem)],
    ["neighbour", () => pairs.besidePairs((a, b) => sameKey(a, b, profile.keys))],
    ["order", () => pairs.inOrder(key)],
    ["attributes", () => pairs.whereUnique(unkeyed((element) => keyOf(element, DISTINGUISHING)))],
    ["likeness", () => pairs.byLikeness(name, isItem)],
  ];
  for (const [rule, pass] of passes) {
    pairs.rule = rule;
    if (!pairs.done) pass();
  }
  return { origins: pairs.origins, rules: pairs.rules, unclear: [] };
}

/** In a list of bare numbers most of which are new, one that equals another's old value does so by chance. */
function isRescaled(before: readonly XmlElement[], after: readonly XmlElement[], profile: Profile): boolean {
  const isBare = (one: XmlElement): boolean =>
    one.name === before[0].name && profile.isItem(one) && isNumber(profile.schema.plainValueOf(one) ?? "");
  if (before.length !== after.length || !before.every(isBare) || !after.every(isBare)) return false;
  const old = new Set(before.map((one) => one.get(VALUE)));
  return isMost(after.filter((one) => !old.has(one.get(VALUE))).length, after.length);
}

type Same = (a: XmlElement, b: XmlElement) => boolean;
type KeyOf = (element: XmlElement) => string | undefined;

/** An element that is not paired yet. */
interface Unpaired {
  index: number;
  element: XmlElement;
  /** The index in `before` of the nearest paired element ahead of it. */
  gap: number;
}

class Pairs {
  readonly origins: number[];
  readonly rules: Alignment["rules"] = [];
  /** That of the pass at hand. */
  rule?: Rule;
  readonly #taken: boolean[];
  #count = 0;

  constructor(
    private readonly before: readonly XmlElement[],
    private readonly after: readonly XmlElement[],
  ) {
    this.origins = after.map(() => -1);
    this.#taken = before.map(() => false);
  }

  get done(): boolean {
    return this.#count === Math.min(this.before.length, this.after.length);
  }

  #isFree(i: number, j: number): boolean {
    return this.#taken[i] === false && this.origins[j] === -1;
  }

  #pair(i: number, j: number): void {
    if (!this.#isFree(i, j)) return;
    this.origins[j] = i;
    this.rules[j] = this.rule;
    this.#taken[i] = true;
    this.#count++;
  }

  #pairIf(i: number, j: number, same: Same): boolean {
    if (!this.#isFree(i, j) || !same(this.before[i], this.after[j])) return false;
    this.#pair(i, j);
    return true;
  }

  /** The unpaired elements of both sides, grouped by a key that both sides have. */
  #unpairedBy(groupBy: KeyOf): [Unpaired[], Unpaired[]][] {
    const unpaired = (side: readonly XmlElement[], originOf: (index: number) => number): Unpaired[] => {
      let gap = -1;
      return side.flatMap((element, index) => {
        if (originOf(index) < 0) return [{ index, element, gap }];
        gap = originOf(index);
        return [];
      });
    };
    return zipGroups(
      unpaired(this.before, (index) => this.#taken[index] ? index : -1),
      unpaired(this.after, (index) => this.origins[index]),
      ({ element }) => groupBy(element),
    );
  }

  fromBothEnds(same: Same): void {
    for (let i = 0; this.#pairIf(i, i, same); i++);
    for (let back = 1; this.#pairIf(this.before.length - back, this.after.length - back, same); back++);
  }

  inPlace(same: Same): void {
    if (this.before.length === this.after.length) {
      this.after.forEach((_, i) => this.#pairIf(i, i, same));
    } else this.fromBothEnds(same);
  }

  whereUnique(groupBy: KeyOf): void {
    for (const [a, b] of this.#unpairedBy(groupBy)) {
      if (a.length === 1 && b.length === 1) this.#pair(a[0].index, b[0].index);
    }
  }

  /** Of several equal elements, the right one is next to what is already paired. */
  besidePairs(same: Same): void {
    const { origins } = this;
    for (let j = 0; j < origins.length; j++) {
      if (origins[j] >= 0) this.#pairIf(origins[j] + 1, j + 1, same);
    }
    for (let j = origins.length - 1; j > 0; j--) {
      if (origins[j] > 0) this.#pairIf(origins[j] - 1, j - 1, same);
    }
  }

  inOrder(groupBy: KeyOf): void {
    const pool = new Pool(
      [...this.before.keys()].filter((i) => !this.#taken[i]),
      (i) => groupBy(this.before[i]),
    );
    this.after.forEach((element, j) =>
      this.origins[j] < 0 && this.#pair(pool.take(groupBy(element)) ?? -1, j)
    );
  }

  byLikeness(groupBy: KeyOf, isItem: (element: XmlElement) => boolean): void {
    for (const group of this.#unpairedBy(groupBy)) {
      const small = group.every((side) => side.length <= BATCH);
      for (const [a, b] of small ? [group] : zipGroups(...group, ({ gap }) => gap)) {
        for (let from = 0; from < Math.min(a.length, b.length); from += BATCH) {
          for (
            const [i, j] of likelyPairs(a.slice(from, from + BATCH), b.slice(from, from + BATCH), isItem)
          ) {
            this.#pair(i, j);
          }
        }
      }
    }
  }
}

function zipGroups(
  a: Unpaired[],
  b: Unpaired[],
  groupBy: (unpaired: Unpaired) => unknown,
): [Unpaired[], Unpaired[]][] {
  const others = Map.groupBy(b, groupBy);
  return [...Map.groupBy(a, groupBy)].flatMap(([key, group]): [Unpaired[], Unpaired[]][] => {
    const other = key === undefined ? undefined : others.get(key);
    return other ? [[group, other]] : [];
  });
}

/** Every value in an element, at any depth. */
function valuesOf(element: XmlElement, values = new Set<string>()): Set<string> {
  for (const attribute of dataOf(element)) values.add(element.name + pairText(attribute));
  if (element.text) values.add(element.text);
  for (const child of element.children) valuesOf(child, values);
  return values;
}

/** The plausible pairs of indices, best first.  */
function likelyPairs(
  before: Unpaired[],
  after: Unpaired[],
  isItem: (element: XmlElement) => boolean,
): [number, number][] {
  const describe = (side: Unpaired[]): (Unpaired & { values: Set<string>; rank: number; among: number })[] =>
    [...Map.groupBy(side, ({ gap }) => gap).values()].flatMap((group) =>
      group.map((unpaired, rank) => ({
        ...unpaired,
        values: valuesOf(unpaired.element),
        rank,
        among: group.length,
      }))
    );
  const edited = describe(after);
  const { leastLikenessIfMoved, bonusInPlace, costPerPlace } = ALIGNMENT;
  return describe(before).flatMap((a) =>
    edited.flatMap((b) => {
      const shared = a.values.intersection(b.values);
      const likeness = shared.size / Math.max(a.values.size, b.values.size, 1);
      const stayed = a.gap === b.gap;
      if (stayed ? likeness === 0 && a.among !== b.among : likeness <= leastLikenessIfMoved) return [];
      // An item is known by what it names, and its numbers only break ties.
      const names = isItem(a.element)
        ? [...shared].filter((value) => !isNumber(value.split("\x02")[1] ?? "")).length
        : 0;
      const score = names + likeness + (stayed ? bonusInPlace - Math.abs(a.rank - b.rank) * costPerPlace : 0);
      return [{ score, pair: [a.index, b.index] as [number, number] }];
    })
  ).sort((x, y) => y.score - x.score).map(({ pair }) => pair);
}
