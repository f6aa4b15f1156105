// What makes one element the same as another, and what to call it.

import { obtain, shorten } from "../common/mod.ts";
import type { Attribute, XmlElement } from "../xml/mod.ts";
import { isParam } from "./params.ts";

/** Not keys, but what tells siblings apart in the game's files. The order counts. */
export const TELLING: readonly string[] = [
  "targetID",
  "fromY",
  "Tag",
  "Level",
  "Identifier",
  "EssenceQuality",
];

/** The element's attributes, less `MOD_PARAM`. */
export function dataOf(element: XmlElement): readonly Attribute[] {
  const { attributes } = element;
  return attributes.some(isParam) ? attributes.filter((attribute) => !isParam(attribute)) : attributes;
}

/** Those of `names` that the element has, in that order. */
export function pick(element: XmlElement, names: readonly string[]): Attribute[] {
  const picked: Attribute[] = [];
  for (const name of names) {
    const attribute = element.attribute(name);
    if (attribute) picked.push(attribute);
  }
  return picked;
}

// These strings are joined with control characters, which XML cannot hold.
export function pairText({ name, value }: Attribute): string {
  return `\x01${name}\x02${value}`;
}

/** The element's name with its values for `names`, if it has any of them. */
export function keyOf(element: XmlElement, names: readonly string[]): string | undefined {
  const picked = pick(element, names);
  return picked.length === 0 ? undefined : element.name + picked.map(pairText).join("");
}

/** Whether both have a key, and the same. */
export function sameKey(a: XmlElement, b: XmlElement, keys: readonly string[]): boolean {
  if (a.sameTagBytes(b)) return keys.some((key) => b.attribute(key));
  const key = keyOf(a, keys);
  return key !== undefined && key === keyOf(b, keys);
}

/** Equal for elements with the same attributes in any order. */
export function attributeSet(element: XmlElement): string {
  return dataOf(element).map(pairText).sort().join("");
}

const signatures = new WeakMap<XmlElement, string>();

/** Equal for elements that mean the same, however they are written. */
export function signature(element: XmlElement): string {
  return obtain(signatures, element, () => {
    const text = element.runs.map((run) => `\x03${run.slot}\x03${run.value}`).join("");
    return `${element.name}${attributeSet(element)}${text}\x04${
      element.children.map(signature).join("")
    }\x05`;
  });
}

/** Whether two elements mean the same, however they are written. */
export function sameContent(a: XmlElement, b: XmlElement): boolean {
  return a.sameBytes(b) || (a.name === b.name && signature(a) === signature(b));
}

const ordinals = new WeakMap<XmlElement, Map<XmlElement, number>>();

/** Its number among the siblings of its name, from 1; 0 if it is the only one, or its parent is too large to count. */
export function ordinalOf(element: XmlElement): number {
  const { parent } = element;
  if (!parent || parent.isLarge) return 0;
  return obtain(ordinals, parent, () => {
    const groups = [...Map.groupBy(parent.children, (child) => child.name).values()];
    return new Map(
      groups.flatMap((group) => group.length > 1 ? group.map((child, i) => [child, i + 1]) : []),
    );
  }).get(element) ?? 0;
}

/** `Entry[Key=A]`, by the attribute that best tells the element from its siblings, if it has one. */
export function tellingLabel(element: XmlElement, keys: readonly string[]): string | undefined {
  const [best] = pick(element, [...keys, ...TELLING, "Value", "name"]);
  return best && `${element.name}[${best.name}=${shorten(best.value, 80)}]`;
}

/** One step of a path, as players see it. */
export function labelOf(element: XmlElement, keys: readonly string[]): string {
  const isRecord = !element.parent?.parent;
  const identified = pick(element, isRecord ? keys : [...keys, ...TELLING]).length > 0;
  const ordinal = identified ? 0 : ordinalOf(element);
  if (!identified && ordinal === 0) return element.name;
  return tellingLabel(element, keys) ?? `${element.name}[${ordinal}]`;
}
