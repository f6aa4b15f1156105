// The general rule for a match, where no schema says more: by key, then by narrowing on attributes.

import { getOrCreate, Pool } from "../../common/mod.ts";
import { DISTINGUISHING } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { dataOf } from "../patch/patch.ts";
import { attributeSet, type Pair, pairText, pick, signer } from "./identity.ts";
import type { Match } from "./matching.ts";

/** Past this many attribute names, one split by all of them is cheaper than one by each. */
const FEW_SPLITS = 8;

/** The elements of one name, on both sides, that nothing has told apart so far. */
class Group {
  #byName?: Map<string, Map<string, Group>>;
  #byAnyAttribute?: Map<string, Group>;
  #byAttributeSet?: Map<string, Group>;
  #attributeNames?: Set<string>;
  #inOrder?: Map<XmlElement, XmlElement>;
  #lookAlikes?: Map<XmlElement, Match>;

  constructor(readonly game: XmlElement[] = [], readonly mod: XmlElement[] = []) {}

  get isPair(): boolean {
    return this.game.length === 1 && this.mod.length === 1;
  }

  /** The part that has the attribute's value. Each split is made once, which keeps long lists linear. */
  narrow(attribute: Pair): Group {
    const splits = this.#byName ??= new Map<string, Map<string, Group>>();
    const { name, value } = attribute;
    if (splits.size < FEW_SPLITS || splits.has(name)) {
      return getOrCreate(splits, name, () => split(this, (element) => element.get(name))).get(value) ??
        new Group();
    }
    this.#byAnyAttribute ??= split(this, (element) => element.attributes.map(pairText));
    return this.#byAnyAttribute.get(pairText(attribute)) ?? new Group();
  }

  withSameAttributes(element: XmlElement): Group {
    this.#byAttributeSet ??= split(this, (member) => attributeSet(member));
    const same = this.#byAttributeSet.get(attributeSet(element));
    return same?.game.length ? same : this;
  }

  gameHas(name: string): boolean {
    this.#attributeNames ??= new Set(
      this.game.flatMap((element) => element.attributes.map(({ name }) => name)),
    );
    return this.#attributeNames.has(name);
  }

  pairInOrder(element: XmlElement): XmlElement {
    this.#inOrder ??= new Map(this.mod.map((member, index) => [member, this.game[index]]));
    return this.#inOrder.get(element) as XmlElement;
  }

  lookAlike(element: XmlElement): Match {
    return (this.#lookAlikes ??= pairLookAlikes(this)).get(element) ?? "ambiguous";
  }
}

function split(
  { game, mod }: { game: readonly XmlElement[]; mod: readonly XmlElement[] },
  keysOf: (element: XmlElement) => string | string[] | undefined,
): Map<string, Group> {
  const groups = new Map<string, Group>();
  const sort = (side: readonly XmlElement[], put: (key: string, element: XmlElement) => void): void => {
    for (const element of side) {
      const keys = keysOf(element);
      if (typeof keys === "string") put(keys, element);
      else keys?.forEach((key) => put(key, element));
    }
  };
  sort(mod, (key, element) => getOrCreate(groups, key, () => new Group()).mod.push(element));
  sort(game, (key, element) => groups.get(key)?.game.push(element));
  return groups;
}

/** Pairs look-alikes only where the mod plainly holds a copy of the game's list. */
function pairLookAlikes({ game, mod }: Group): Map<XmlElement, Match> {
  const matches = new Map<XmlElement, Match>();
  if (mod.length < game.length) return matches;
  const signature = signer();
  const taken = new Set<XmlElement>();
  const pairExact = (element: XmlElement, target: XmlElement | undefined): void => {
    if (!target) return;
    matches.set(element, { target, rule: "same content", exact: true });
    taken.add(target);
  };
  // Repeats in the same place go first, so that editing one of two equal steps keeps the order.
  game.forEach((target, index) =>
    (target.sameBytes(mod[index]) || signature(target) === signature(mod[index])) &&
    pairExact(mod[index], target)
  );
  const pool = new Pool(game.filter((target) => !taken.has(target)), signature);
  for (const element of mod) if (!matches.has(element)) pairExact(element, pool.take(signature(element)));
  if (matches.size === 0 || mod.length > game.length) return matches;
  const left = game.filter((target) => !taken.has(target));
  mod.filter((element) => !matches.has(element)).forEach((element, i) =>
    matches.set(element, { target: left[i], rule: "order" })
  );
  return matches;
}

/** The attributes that narrow the candidates once the keys have, in the order they are tried. */
export function* narrowingOrder(element: XmlElement, keys: readonly string[]): Generator<Pair> {
  for (const name of DISTINGUISHING) {
    const value = keys.includes(name) ? undefined : element.get(name);
    if (value !== undefined) yield { name, value };
  }
  for (const attribute of dataOf(element)) {
    if (!keys.includes(attribute.name) && !DISTINGUISHING.includes(attribute.name)) yield attribute;
  }
}

function matchOne(element: XmlElement, group: Group, keys: readonly string[], isList: boolean): Match {
  const ownKeys = pick(element, keys);
  if (group.isPair && !isList) {
    const [target] = group.game;
    return ownKeys.every(({ name, value }) => (target.get(name) ?? value) === value)
      ? { target, rule: ownKeys.length > 0 ? "key" : "only one on each side" }
      : "new";
  }
  if (ownKeys.length > 0) {
    const [first, ...others] = ownKeys;
    group = group.narrow(first);
    for (const key of others) if (group.gameHas(key.name)) group = group.narrow(key);
    if (group.game.length === 1) return { target: group.game[0], rule: "key" };
    if (group.game.length > 0 && group.game.length === group.mod.length) {
      return { target: group.pairInOrder(element), rule: "order" };
    }
  }
  const keyIsShared = ownKeys.length > 0 && group.game.length > 1;
  for (const attribute of narrowingOrder(element, keys)) {
    if (group.game.length === 0) break;
    group = group.narrow(attribute);
    if (group.isPair) break;
  }
  if (group.game.length === 0) return keyIsShared ? "ambiguous" : "new";
  if (!group.isPair) group = group.withSameAttributes(element);
  return group.isPair ? { target: group.game[0], rule: "attributes" } : group.lookAlike(element);
}

/** The match of each of `mod` among `game`, which all have one name. In a list, one on each side is no proof. */
export function matchByAttributes(
  game: readonly XmlElement[],
  mod: readonly XmlElement[],
  keys: readonly string[],
  isList: boolean,
): Match[] {
  const group = new Group(game.slice(), mod.slice());
  return mod.map((element) => matchOne(element, group, keys, isList));
}
