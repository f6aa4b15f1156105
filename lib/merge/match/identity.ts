// What makes one element the same as another, and what to call it.

import { getOrCreate, shorten } from "../../common/mod.ts";
import {
  CHOICE,
  describeItem,
  DISTINGUISHING,
  identityText,
  LABELS,
  type Profile,
} from "../../schema/mod.ts";
import type { Attribute, TextRun, XmlElement } from "../../xml/mod.ts";
import { dataOf } from "../patch/patch.ts";

/** An attribute's name and value. */
export type Pair = Pick<Attribute, "name" | "value">;

/** Those of `names` that the element has, in that order. */
export function pick(element: XmlElement, names: readonly string[]): Pair[] {
  const picked: Pair[] = [];
  for (const name of names) {
    const value = element.get(name);
    if (value !== undefined) picked.push({ name, value });
  }
  return picked;
}

// These strings are joined with control characters, which XML cannot hold.
export function pairText({ name, value }: Pair): string {
  return `\x01${name}\x02${value}`;
}

/** The element's name with its values for `names`, if it has any of them. */
export function keyOf(element: XmlElement, names: readonly string[]): string | undefined {
  const picked = pick(element, names);
  return picked.length === 0 ? undefined : element.name + picked.map(pairText).join("");
}

/** Whether both have one name and the same values for `names`, of which they have at least one. */
export function sameKey(a: XmlElement, b: XmlElement, names: readonly string[]): boolean {
  const sameTag = a.sameTagBytes(b);
  let hasOne = false;
  for (const name of names) {
    const value = b.get(name);
    if (sameTag && value !== undefined) return true;
    if (!sameTag && value !== a.get(name)) return false;
    hasOne ||= value !== undefined;
  }
  return hasOne && a.name === b.name;
}

/** Says which attributes do not count in a comparison. */
type Ignores = (name: string, element: XmlElement) => boolean;

/** Equal for elements with the same attributes in any order. */
export function attributeSet(element: XmlElement, ignores?: Ignores): string {
  const data = ignores ? dataOf(element).filter(({ name }) => !ignores(name, element)) : dataOf(element);
  return data.map(pairText).sort().join("");
}

/** Equal for elements that mean the same, however they are written. With a `profile`, however they are drawn too. */
export function signature(element: XmlElement, profile?: Profile): string {
  const parts: string[] = [];
  const write = (one: XmlElement): void => {
    parts.push(one.name, attributeSet(one, profile?.isLayout));
    for (const { slot, value } of one.runs) parts.push(`\x03${slot}\x03`, value);
    parts.push("\x04");
    one.children.forEach(write);
    parts.push("\x05");
  };
  write(element);
  return parts.join("");
}

/** Equal for two versions of one element, where its key, its class or its kind says what that is. */
export function identityOf(element: XmlElement, profile: Profile): string | undefined {
  if (profile.isSingle(element)) return element.name;
  if (profile.isChoice(element)) return keyOf(element, [CHOICE.text, CHOICE.target]);
  if (!profile.isItem(element)) return keyOf(element, profile.keys);
  const text = identityText(describeItem(profile.schema, element));
  return text ? `${element.name}\x01${text}` : undefined;
}

/** Equal where two sides have each added a version of one element. */
export function identityAsAddition(element: XmlElement, profile: Profile): string {
  const goesByName = !element.parent?.parent || profile.isContainer(element);
  return identityOf(element, profile) ??
    (goesByName && ordinalOf(element) === 0 ? element.name : signature(element, profile));
}

/** `signature`, worked out once for each element of a list. */
export function signer(): (element: XmlElement) => string {
  const known = new Map<XmlElement, string>();
  return (element) => getOrCreate(known, element, () => signature(element));
}

/** Whether two elements mean the same, however they are written. */
export function sameContent(a: XmlElement, b: XmlElement, ignores?: Ignores): boolean {
  if (a.sameBytes(b)) return true;
  if (a.name !== b.name || a.children.length !== b.children.length) return false;
  const sameRun = ({ slot, value }: TextRun, index: number): boolean =>
    slot === b.runs[index].slot && value === b.runs[index].value;
  return (a.sameTagBytes(b) || attributeSet(a, ignores) === attributeSet(b, ignores)) &&
    a.runs.length === b.runs.length && a.runs.every(sameRun) &&
    a.children.every((child, index) => sameContent(child, b.children[index], ignores));
}

const ordinals = new WeakMap<XmlElement, Map<number, number>>();

/** Numbers some of a large parent's children, so that `ordinalOf` need not list the rest. Of a name that repeats, give several. */
export function numberSiblings(parent: XmlElement, siblings: readonly XmlElement[]): Map<number, number> {
  const numbers = new Map<number, number>();
  for (const group of Map.groupBy(siblings, ({ name }) => name).values()) {
    group.forEach(({ start }, index) => numbers.set(start, group.length > 1 ? index + 1 : 0));
  }
  ordinals.set(parent, numbers);
  return numbers;
}

/** Its number among the siblings of its name, from 1; 0 if it is the only one. */
export function ordinalOf({ parent, start }: XmlElement): number {
  return parent
    ? ordinals.get(parent)?.get(start) ?? numberSiblings(parent, parent.children).get(start) ?? 0
    : 0;
}

/** `Entry[Key=A]`, by the attribute that best tells the element from its siblings, if it has one. */
export function distinguishingLabel(element: XmlElement, keys: readonly string[]): string | undefined {
  const [best] = pick(element, [...keys, ...DISTINGUISHING, ...LABELS]);
  return best && `${element.name}[${best.name}=${shorten(best.value, 80)}]`;
}

/** One step of a path, as players see it. */
export function labelOf(element: XmlElement, keys: readonly string[]): string {
  const isRecord = !element.parent?.parent;
  const identified = pick(element, isRecord ? keys : [...keys, ...DISTINGUISHING]).length > 0;
  const ordinal = identified ? 0 : ordinalOf(element);
  if (!identified && ordinal === 0) return element.name;
  return distinguishingLabel(element, keys) ?? `${element.name}[${ordinal}]`;
}
