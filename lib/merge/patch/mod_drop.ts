// MOD_DROP="Weight, Sound": removes those attributes.

import type { XmlElement } from "../../xml/mod.ts";
import { paramOf, type PatchAttribute, splitList } from "./patch.ts";

export const MOD_DROP: PatchAttribute = {
  name: "MOD_DROP",
  faultIn(value, element) {
    const names = splitList(value);
    if (!names.every((name) => /^[^\s=;*]+$/.test(name))) {
      return 'must list attributes, as in "Weight, Sound"';
    }
    const set = names.find((name) => element.attribute(name));
    return set && `removes ${set}, which the same element sets. Take out one of the two`;
  },
};

/** The attributes that a patch's element removes. */
export function droppedBy(element: XmlElement): string[] {
  const value = paramOf(element, MOD_DROP.name)?.value;
  return value === undefined || MOD_DROP.faultIn(value, element) ? [] : splitList(value);
}
