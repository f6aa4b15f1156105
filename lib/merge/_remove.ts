// REMOVE.

import type { ContentEditor, XmlElement } from "../xml/mod.ts";
import { ordinalOf } from "./_identity.ts";
import type { PatchContext } from "./_context.ts";
import { findMatches } from "./_match.ts";

/** Removes the one match of each source, and returns what went. */
export function removeMatches(
  context: PatchContext,
  parent: XmlElement,
  editor: ContentEditor,
  candidates: readonly XmlElement[],
  sources: readonly XmlElement[],
): Set<XmlElement> {
  const removed = new Set<XmlElement>();
  if (sources.length === 0) return removed;
  // Being the last of its name is not enough, or removing one list item twice would take another.
  const isRecord = (source: XmlElement): boolean =>
    !source.parent?.parent && source.name.includes("-") && ordinalOf(source) === 0;
  const lists = new Set(sources.filter((source) => !isRecord(source)).map(({ name }) => name));
  findMatches(candidates, sources, context.rules.keys, lists).forEach((match, index) => {
    const source = sources[index];
    context.params.markUsed(source);
    if (typeof match === "string") {
      if (match === "new" && context.state.log.agreeOnRemoval(parent, source)) return;
      const found = match === "new" ? "nothing" : "more than one element";
      context.params.reportNoMatch(source, `is tagged REMOVE, but matches ${found}`, "nothing was removed");
    } else if (!removed.has(match.target)) {
      removed.add(match.target);
      context.remove(editor, match.target, source);
    }
  });
  return removed;
}
