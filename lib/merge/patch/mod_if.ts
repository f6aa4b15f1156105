// MOD_IF="@Other, !ITEM-AXE": only if that mod is loaded, and that record does not exist.

import {
  dropAttribute,
  type Edit,
  removeElements,
  rewrite,
  type XmlDocument,
  type XmlElement,
} from "../../xml/mod.ts";
import {
  type DefaultAction,
  flaggedElements,
  isWithinCopy,
  paramOf,
  type PatchAttribute,
  splitList,
} from "./patch.ts";

export const MOD_IF: PatchAttribute = {
  name: "MOD_IF",
  faultIn: (value) =>
    splitList(value).every((term) => /^!?\s*(@.*\S|[^\s@!|&*()]+)$/.test(term))
      ? undefined
      : 'must list mods and records with commas between, as in "@Other, !ITEM-AXE". A mod starts with "@"',
};

/** What a condition can ask. */
export interface Surroundings {
  /** Takes the name less its `@`. */
  isLoaded(mod: string): boolean;
  exists(record: string): boolean;
}

function isMet(condition: string, world: Surroundings): boolean {
  return splitList(condition).every((term) => {
    const name = term.replace(/^!\s*/, "");
    return (name.startsWith("@") ? world.isLoaded(name.slice(1)) : world.exists(name)) === (name === term);
  });
}

/**
 * The patch with its conditions settled, or none if the root's fails. Within a whole copy, leaving an
 * element out would delete it, so there it stays and keeps its `MOD_IF`, by which the merge skips it.
 */
export function applyConditions(
  document: XmlDocument,
  defaultAction: DefaultAction,
  world: Surroundings,
): XmlDocument | undefined {
  const edits: Edit[] = [];
  const skipped: XmlElement[] = [];
  for (const element of flaggedElements(document)) {
    const condition = paramOf(element, MOD_IF.name);
    if (!condition || element.start < (skipped.at(-1)?.end ?? 0)) continue;
    if (isMet(condition.value, world)) edits.push(dropAttribute(element, condition));
    else if (!element.parent) return undefined;
    else if (!isWithinCopy(element.parent, defaultAction)) skipped.push(element);
  }
  return rewrite(document, edits.concat(removeElements(skipped)));
}
