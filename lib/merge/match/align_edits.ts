import type { Profile } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { dataOf } from "../patch/patch.ts";
import { goesByName } from "./query.ts";
import { align } from "./align.ts";
import { pairText } from "./identity.ts";

function valuesIn(element: XmlElement): string[] {
  return [...dataOf(element).map(pairText), ...element.children.flatMap(valuesIn)];
}

/**
 * For each of `after`, the index in `before` of what it was before a hand edit, or -1. Beyond `align`, an
 * element that stands in a lost one's place and keeps a value of it is that one, even if it is now about
 * something else. Otherwise the values that it keeps would count as the edit's own.
 */
export function alignEdits(
  before: readonly XmlElement[],
  after: readonly XmlElement[],
  profile: Profile,
): number[] {
  const { origins } = align(before, after, profile);
  const taken = new Set(origins);
  after.forEach((child, index) => {
    if (origins[index] >= 0 || goesByName(child, profile)) return;
    const values = new Set(valuesIn(child));
    let [best, most] = [-1, 0];
    const from = (origins.findLast((origin, at) => at < index && origin >= 0) ?? -1) + 1;
    for (let at = from; at < before.length && !taken.has(at); at++) {
      const isAlike = before[at].name === child.name && !goesByName(before[at], profile);
      const shared = isAlike ? valuesIn(before[at]).filter((value) => values.has(value)).length : 0;
      if (shared > most) [best, most] = [at, shared];
    }
    taken.add(origins[index] = best);
  });
  return origins;
}
