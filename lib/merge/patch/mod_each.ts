// MOD_EACH="SUBRACE-ORC_*": on a record, every record whose id fits. On a list item, "*": every match.

import { wildcard } from "../../common/mod.ts";
import { type Part, renamed, type XmlElement } from "../../xml/mod.ts";
import { paramOf, type PatchAttribute, splitList } from "./patch.ts";

export const MOD_EACH: PatchAttribute = {
  name: "MOD_EACH",
  faultIn(value, { parent }) {
    if (!parent) return "cannot stand on the root. Put it on a record";
    if (parent.parent) return value.trim() === "*" ? undefined : 'must be "*" on a list item';
    return splitList(value).every((pattern) => /^\S+$/.test(pattern))
      ? undefined
      : 'must be a pattern of ids, as in "SUBRACE-ORC_*", or several with commas between';
  },
};

/** The ids that fit any of the patterns, each once. */
export function idsFitting(patterns: string, ids: Iterable<string>): string[] {
  const tests = splitList(patterns).map(wildcard);
  return [...ids].filter((id) => tests.some((fits) => fits(id)));
}

/** `template` as a plain patch of one record. */
export function repeatFor(template: XmlElement, id: string): Part[] {
  return renamed(template, id, new Map([[paramOf(template, MOD_EACH.name)?.name ?? "", undefined]]));
}
