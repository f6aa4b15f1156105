import type { Place } from "../../diagnostics/mod.ts";
import { dropAttribute, type Edit, removeElements, rewrite, XmlDocument, XmlElement } from "../../xml/mod.ts";
import type { Surroundings } from "./node.ts";
import { isWithinCopy, nodesOf } from "./parse.ts";
import type { DefaultAction } from "./patch.ts";

/** What one condition asks for, and where it stands. */
export interface Condition {
  names: readonly string[];
  /** The mods among them that it wants to be loaded, less their `@`. */
  mods: readonly string[];
  place: Place;
}

/** Every condition in a patch, even under one that fails. */
export function conditionsIn(document: XmlDocument): IteratorObject<Condition> {
  return nodesOf(document).flatMap(({ element, directives }) =>
    directives.flatMap(({ names, mods = [] }) => names ? { names, mods, place: element.place } : [])
  );
}

/**
 * The patch with its conditions settled, or none if the root's fails. Within a whole copy, leaving an
 * element out would delete it, so there it keeps its condition, and the merge skips it.
 */
export function applyConditions(
  document: XmlDocument,
  defaultAction: DefaultAction,
  world: Surroundings,
  onSkip?: (element: XmlElement) => void,
): XmlDocument | undefined {
  const edits: Edit[] = [];
  const skipped: XmlElement[] = [];
  for (const { element, directives } of nodesOf(document)) {
    const conditions = directives.filter(({ holds }) => holds);
    if (conditions.length === 0 || element.start < (skipped.at(-1)?.end ?? 0)) continue;
    if (conditions.every(({ holds }) => holds?.(world))) {
      edits.push(...conditions.map(({ attribute }) => dropAttribute(element, attribute)));
    } else if (!element.parent) return void onSkip?.(element);
    else if (!isWithinCopy(element.parent, defaultAction)) skipped.push(element);
  }
  for (const element of skipped) onSkip?.(element);
  return rewrite(document, edits.concat(removeElements(skipped)));
}
