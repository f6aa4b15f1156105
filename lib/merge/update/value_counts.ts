// A file as a bag of values, to tell roughly how alike two files are.

import { isLibrary, type Profile } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { keyOf, pairText } from "../match/identity.ts";
import { dataOf } from "../patch/patch.ts";

/** Each value, under the records and keys that hold it, with how often it stands there. */
export type Values = Map<string, number>;

/** Between what holds a value and the value. XML cannot hold this character. */
const HELD = "\x03";

/** The values in some elements. `counts` says which attributes to take; it gets no name for a text, and an empty one for the element itself. */
export function valuesIn(
  elements: Iterable<XmlElement>,
  keys: readonly string[],
  counts: (element: XmlElement, attribute?: string) => boolean = () => true,
): Values {
  const values: Values = new Map();
  const add = (value: string): void => void values.set(value, (values.get(value) ?? 0) + 1);
  const walk = (element: XmlElement, above: string): void => {
    const own = keyOf(element, keys);
    // A library's id changes between builds, and its keys do not.
    const holder = own ? above + own : element.parent?.parent || isLibrary(element) ? above : element.name;
    if (counts(element, "")) add(`${holder}${HELD}${isLibrary(element) ? "" : element.name}`);
    for (const attribute of dataOf(element)) {
      if (counts(element, attribute.name)) add(`${holder}${HELD}${element.name}${pairText(attribute)}`);
    }
    if (element.text && counts(element)) add(`${holder}${HELD}${element.text}`);
    for (const child of element.children) walk(child, holder);
  };
  for (const element of elements) walk(element, "");
  return values;
}

/** The values of `a` that `b` does not have as often. */
export function valuesBeyond(a: Values, b: Values): Values {
  return new Map(
    [...a].flatMap(([value, times]) =>
      times > (b.get(value) ?? 0) ? [[value, times - (b.get(value) ?? 0)]] : []
    ),
  );
}

/** The attributes among the values, each without its value, so that a changed one is not taken for a removed one. */
export function placesOf(values: Values): Values {
  const places: Values = new Map();
  for (const [value, times] of values) {
    // `pairText` puts this mark before an attribute's value.
    const at = value.lastIndexOf("\x02");
    if (at > value.lastIndexOf(HELD)) {
      places.set(value.slice(0, at), (places.get(value.slice(0, at)) ?? 0) + times);
    }
  }
  return places;
}

/** How many of the values each record, text or node holds. */
export function countByHolder(bags: readonly Values[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [value, times] of bags.flatMap((values) => [...values])) {
    const holder = value.slice(0, value.indexOf(HELD));
    counts.set(holder, (counts.get(holder) ?? 0) + times);
  }
  return counts;
}

export function countValues(values: Values): number {
  return values.values().reduce((sum, times) => sum + times, 0);
}

/**
 * How likely it is that `copy` was made from `original`: higher for each value that they share, and lower
 * for each that the copy lacks. Wording that differs says nothing, since the copy may be a translation.
 */
export function likenessOf(copy: Values, original: readonly XmlElement[], profile: Profile): number {
  const facts = valuesIn(
    original,
    profile.keys,
    (element, attribute) => !profile.isWording(element, attribute),
  );
  return -countValues(valuesBeyond(copy, valuesIn(original, profile.keys))) -
    countValues(valuesBeyond(facts, copy));
}
