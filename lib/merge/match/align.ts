// Works out which element of an edited copy is which of the original. Unlike a patch, a copy holds
// the whole list, so position is evidence too.

import { getOrCreate, Pool } from "../../common/mod.ts";
import { DISTINGUISHING, type Profile } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { alignChoices, type Alignment, MOST_CHOICES } from "../story/align_choices.ts";
import { dataOf, identityOf, keyOf, ordinalOf, pairText, sameContent, sameKey, signer } from "./identity.ts";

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
    return { origins: alignElements(before, after, profile), unclear: [] };
  }
  const [oldRest, newRest] = [split(before, false), split(after, false)];
  const choices = alignChoices(oldChoices.map((i) => before[i]), newChoices.map((j) => after[j]));
  const rest = alignElements(oldRest.map((i) => before[i]), newRest.map((j) => after[j]), profile);
  const origins = after.map(() => -1);
  newChoices.forEach((j, index) => origins[j] = oldChoices[choices.origins[index]] ?? -1);
  newRest.forEach((j, index) => origins[j] = oldRest[rest[index]] ?? -1);
  return { origins, unclear: choices.unclear.map((indices) => indices.map((index) => oldChoices[index])) };
}

function alignElements(
  before: readonly XmlElement[],
  after: readonly XmlElement[],
  profile: Profile,
): number[] {
  const signature = signer();
  const pairs = new Pairs(before, after, sameContent);
  const identities = new Map<XmlElement, string>();
  const key: KeyOf = (element) =>
    getOrCreate(identities, element, () => identityOf(element, profile) ?? "") || undefined;
  const unkeyed = (groupBy: KeyOf): KeyOf => (element) =>
    key(element) === undefined ? groupBy(element) : undefined;
  const lone = unkeyed((element) => ordinalOf(element) === 0 ? element.name : undefined);
  // Never by the bytes alone, or two copies that are only written differently would be read differently.
  const isPlainlySame = (a: XmlElement, b: XmlElement): boolean =>
    a.sameBytes(b) || sameKey(a, b, profile.keys) ||
    (a.name === b.name && ((lone(a) && lone(b)) !== undefined || sameContent(a, b)));
  const passes = [
    () => pairs.fromBothEnds(isPlainlySame),
    () => pairs.whereUnique(key),
    () => pairs.whereUnique(lone),
    () => pairs.inPlace(),
    () => pairs.whereUnique(signature),
    () => pairs.besidePairs(),
    () => pairs.inOrder(signature),
    () => pairs.byLikeness((element) => profile.isItem(element) ? key(element) : undefined),
    () => pairs.inOrder(key),
    () => pairs.whereUnique(unkeyed((element) => keyOf(element, DISTINGUISHING))),
    () =>
      pairs.byLikeness((element) =>
        key(element) === undefined || profile.isTextItem(element) ? element.name : undefined
      ),
  ];
  for (const pass of passes) if (!pairs.done) pass();
  return pairs.origins;
}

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
  readonly #taken: boolean[];
  #count = 0;

  constructor(
    private readonly before: readonly XmlElement[],
    private readonly after: readonly XmlElement[],
    private readonly same: (a: XmlElement, b: XmlElement) => boolean,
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
    this.#taken[i] = true;
    this.#count++;
  }

  #pairIf(i: number, j: number, same: (a: XmlElement, b: XmlElement) => boolean): boolean {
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

  fromBothEnds(same: (a: XmlElement, b: XmlElement) => boolean): void {
    for (let i = 0; this.#pairIf(i, i, same); i++);
    for (let back = 1; this.#pairIf(this.before.length - back, this.after.length - back, same); back++);
  }

  inPlace(): void {
    if (this.before.length === this.after.length) {
      this.after.forEach((_, i) => this.#pairIf(i, i, this.same));
    } else this.fromBothEnds(this.same);
  }

  whereUnique(groupBy: KeyOf): void {
    for (const [a, b] of this.#unpairedBy(groupBy)) {
      if (a.length === 1 && b.length === 1) this.#pair(a[0].index, b[0].index);
    }
  }

  /** Of several equal elements, the right one is next to what is already paired. */
  besidePairs(): void {
    const { origins } = this;
    for (let j = 0; j < origins.length; j++) {
      if (origins[j] >= 0) this.#pairIf(origins[j] + 1, j + 1, this.same);
    }
    for (let j = origins.length - 1; j > 0; j--) {
      if (origins[j] > 0) this.#pairIf(origins[j] - 1, j - 1, this.same);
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

  byLikeness(groupBy: KeyOf): void {
    for (const group of this.#unpairedBy(groupBy)) {
      const small = group.every((side) => side.length <= BATCH);
      for (const [a, b] of small ? [group] : zipGroups(...group, ({ gap }) => gap)) {
        for (let from = 0; from < Math.min(a.length, b.length); from += BATCH) {
          for (const [i, j] of likelyPairs(a.slice(from, from + BATCH), b.slice(from, from + BATCH))) {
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

/** The plausible pairs of indices, best first. One that changed its place must be more alike than not. */
function likelyPairs(before: Unpaired[], after: Unpaired[]): [number, number][] {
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
  return describe(before).flatMap((a) =>
    edited.flatMap((b) => {
      const likeness = a.values.intersection(b.values).size / Math.max(a.values.size, b.values.size, 1);
      const stayed = a.gap === b.gap;
      if (stayed ? likeness === 0 && a.among !== b.among : likeness <= 0.5) return [];
      const score = likeness + (stayed ? 0.25 - Math.abs(a.rank - b.rank) / 1000 : 0);
      return [{ score, pair: [a.index, b.index] as [number, number] }];
    })
  ).sort((x, y) => y.score - x.score).map(({ pair }) => pair);
}
