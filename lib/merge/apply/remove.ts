// REMOVE.

import type { ContentEditor, XmlElement } from "../../xml/mod.ts";
import { ALREADY_SO, leftOut } from "../account/statement.ts";
import { ELEMENT } from "../match/address.ts";
import { ordinalOf } from "../match/identity.ts";
import { findMatches } from "../match/match.ts";
import { targetsOf } from "../match/matching.ts";
import type { PatchContext } from "./context.ts";

/** Removes the match of each source, and returns what went, each with its source. */
export function removeMatches(
  context: PatchContext,
  parent: XmlElement,
  editor: ContentEditor,
  candidates: readonly XmlElement[],
  sources: readonly XmlElement[],
): Map<XmlElement, XmlElement> {
  const removed = new Map<XmlElement, XmlElement>();
  if (sources.length === 0) return removed;
  const { params, profile, ledger } = context;
  // A list's only item does not match by being alone, or removing an item twice would take the next.
  const isRecord = (source: XmlElement): boolean => profile.isRecord(source) && ordinalOf(source) === 0;
  const lists = new Set(sources.filter((source) => !isRecord(source)).map(({ name }) => name));
  findMatches(context, { parent, candidates, sources, lists, removing: true }).forEach((match, index) => {
    const source = sources[index];
    params.markUsed(source);
    if (match !== "new") context.met.push({ source });
    if (typeof match === "string") {
      if (match === "new" && params.isUnderPattern(source)) return ledger.unused(source, leftOut("pattern"));
      const found = match === "ambiguous" ? "more than one element" : "nothing";
      params.reportNoMatch(source, `is tagged REMOVE, but matches ${found}`, "nothing was removed");
      return;
    }
    ledger.finds(source);
    if ("gone" in match) {
      context.state.log.agreeOnRemoval(parent, match.gone, source);
      ledger.alreadyGone(source, match.gone);
    } else {
      context.notePairing(source, match.rule);
      for (const target of targetsOf(match)) {
        if (removed.has(target)) ledger.value({ source, slot: ELEMENT, value: null }, ALREADY_SO);
        else if (context.remove(editor, target, source)) removed.set(target, source);
      }
    }
  });
  return removed;
}
