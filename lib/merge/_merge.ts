// MERGE and ADD: the patch says what to set and what to append, and the rest stays.

import { getOrCreate, warning } from "../common/mod.ts";
import type { ContentEditor, XmlElement } from "../xml/mod.ts";
import { findCandidates } from "./_candidates.ts";
import { dataOf, sameContent } from "./_identity.ts";
import type { PatchContext } from "./_context.ts";
import { visitLinedUp } from "./_lined_up.ts";
import { findMatches, type Match } from "./_match.ts";
import { removeMatches } from "./_remove.ts";
import { reportLikelyMistakes } from "./_likely_mistakes.ts";

/** A match, or the original's element that an earlier mod removed. */
type Outcome = Match | { gone: XmlElement };

export function merge(context: PatchContext, target: XmlElement, sources: readonly XmlElement[]): void {
  if (sources.length === 1 && changesNothing(context, target, sources[0])) return;
  if (target.parent || !context.patch.records) mergeAttributes(context, target, sources);
  const editor = context.editorOf(target);
  if (sources.length > 1 || !mergeLinedUp(context, target, sources[0])) {
    mergeChildren(context, target, sources, editor);
  }
  const withText = sources.findLast((source) => source.runs.length > 0);
  if (withText && (target.parent || !context.patch.records) && context.takeText(target, withText)) {
    editor.setText(withText.runs);
  }
  editor.finish();
}

/** Whether repeating the game's bytes is sure to leave them as they are. */
function repeatIsIdle({ rules, params }: PatchContext, source: XmlElement): boolean {
  return rules.defaultAction !== "add" && rules.lists.size === 0 && !params.anyWithin(source);
}

function changesNothing(context: PatchContext, target: XmlElement, source: XmlElement): boolean {
  const { log, provenance } = context.state;
  if (!source.sameBytes(target) || !repeatIsIdle(context, source)) return false;
  // Agreeing with an earlier mod is worth a line in the log.
  if (!provenance.isPristine && log.isTouched(target)) return false;
  context.coverage.repeated += weightOf(source);
  return true;
}

function mergeAttributes(context: PatchContext, target: XmlElement, sources: readonly XmlElement[]): void {
  if (sources.length === 1 && context.state.provenance.isPristine && sources[0].sameTagBytes(target)) return;
  const wanted = new Map<string, XmlElement>();
  for (const source of sources) {
    for (const { name } of dataOf(source)) wanted.set(name, source);
    reportLikelyMistakes(context, target, source);
  }
  context.setAttributes(target, wanted);
}

/** Returns whether the children line up, and so are dealt with. */
function mergeLinedUp(context: PatchContext, target: XmlElement, source: XmlElement): boolean {
  const { rules, state, patch, coverage } = context;
  if (!state.provenance.isPristine || patch.records || !repeatIsIdle(context, source)) return false;
  if (target.size > source.size * 2) return false;
  const repeats = visitLinedUp(
    target,
    source,
    rules.keys,
    (child, edited) => context.apply(context, child, [edited]),
  );
  for (const repeat of repeats ?? []) coverage.repeated += weightOf(repeat);
  return repeats !== undefined;
}

/** About how many values an element holds. */
function weightOf({ size }: XmlElement): number {
  return Math.ceil(size / 32);
}

function childrenOf({ patch }: PatchContext, source: XmlElement): readonly XmlElement[] {
  return patch.records && !source.parent ? [...patch.records.keys()] : source.children;
}

function mergeChildren(
  context: PatchContext,
  target: XmlElement,
  sources: readonly XmlElement[],
  editor: ContentEditor,
): void {
  const { params, rules } = context;
  const all = sources.flatMap((source) => childrenOf(context, source));
  if (all.length === 0) {
    context.coverage.leftOut += sources.some((source) => source.selfClosing)
      ? target.closeStart - target.tagEnd
      : 0;
    return;
  }
  const { candidates, last, bytes } = findCandidates(target, all, rules.keys);
  const removed = removeMatches(
    context,
    target,
    editor,
    candidates,
    all.filter((child) => params.tagOf(child) === "remove"),
  );
  const left = removed.size > 0 ? candidates.filter((candidate) => !removed.has(candidate)) : candidates;
  // By offset, as a large element hands out a new view of a child each time.
  const pairs = new Map<number, { target: XmlElement; sources: XmlElement[] }>();

  for (const source of sources) {
    const outcomes = matchChildren(context, target, left, source);
    for (const child of childrenOf(context, source)) {
      const outcome = outcomes.get(child);
      if (params.tagOf(child) === "remove") continue;
      if (outcome === undefined) {
        if (params.tagOf(child) === "add") params.markUsed(child);
        editor.insert(last, context.add(target, child, "its action or its parent's is ADD"));
      } else if (typeof outcome === "string") {
        reportUnmatched(context, source, child, outcome);
        const why = outcome === "new" ? "no match" : "several look-alikes";
        editor.insert(last, context.add(target, child, why, outcome === "new" || undefined));
      } else if ("gone" in outcome) {
        params.markUsed(child);
        if (sameContent(outcome.gone, child)) continue;
        editor.insert(last, context.add(target, child, "an earlier mod removed it", outcome.gone));
      } else {
        const pair = getOrCreate(
          pairs,
          outcome.target.start,
          () => ({ target: outcome.target, sources: [] }),
        );
        if (!outcome.exact || params.anyWithin(child) || params.actionOf(child) === "diff") {
          pair.sources.push(child);
        }
      }
    }
  }

  context.coverage.leftOut += bytes;
  for (const pair of pairs.values()) {
    context.coverage.leftOut -= pair.target.size;
    if (pair.sources.length > 0) context.apply(context, pair.target, pair.sources);
  }
}

/** The outcome for each child of `source` that looks for a match. */
function matchChildren(
  context: PatchContext,
  target: XmlElement,
  candidates: readonly XmlElement[],
  source: XmlElement,
): Map<XmlElement, Outcome> {
  const { params, rules: { keys } } = context;
  const outcomes = new Map<XmlElement, Outcome>();
  if (params.actionOf(source) === "add") return outcomes;
  const seeking: XmlElement[] = [];
  // The one that is left of a list is no more a match for anything than it was before.
  const lists = new Set(context.state.log.removedNames(target));
  for (const child of childrenOf(context, source)) {
    const action = params.actionOf(child);
    if (action === "remove" || (action === "add" && child.children.length === 0)) lists.add(child.name);
    else seeking.push(child);
  }
  const matches = findMatches(candidates, seeking, keys, lists);
  seeking.forEach((child, index) => outcomes.set(child, matches[index]));
  if (!context.state.provenance.isPristine) matchCopies(context, target, seeking, lists, outcomes);
  return outcomes;
}

/** A DIFF child is a copy of the original's, so it is looked for there, whatever mods have made of it. */
function matchCopies(
  { params, rules: { keys }, state: { provenance } }: PatchContext,
  target: XmlElement,
  seeking: readonly XmlElement[],
  lists: ReadonlySet<string>,
  outcomes: Map<XmlElement, Outcome>,
): void {
  const base = seeking.some((child) => params.actionOf(child) === "diff") && provenance.baseOf(target, keys);
  if (!base) return;
  const counterparts = provenance.counterparts(base, target, keys);
  findMatches(base.children, seeking, keys, lists).forEach((match, index) => {
    const child = seeking[index];
    if (params.actionOf(child) !== "diff" || typeof match === "string") return;
    const counterpart = counterparts.get(match.target);
    outcomes.set(child, counterpart ? { target: counterpart } : { gone: match.target });
  });
}

function reportUnmatched(
  context: PatchContext,
  parent: XmlElement,
  child: XmlElement,
  outcome: "new" | "ambiguous",
): void {
  const { params } = context;
  const tag = params.tagOf(child);
  params.markUsed(child);
  if (tag === "add") return;
  if (tag === "merge" || params.tagOf(parent) === "merge") {
    const found = outcome === "new" ? "nothing" : "more than one element";
    const tagged = tag === "merge" ? "is tagged MERGE" : "is under a MERGE and not tagged ADD";
    params.reportNoMatch(child, `${tagged}, but matches ${found}`, "it was added");
  } else if (outcome === "ambiguous") {
    const message =
      `<${child.name}> cannot be told apart from others of its name, so it was added to them. ` +
      'If that is meant, tag it or its parent MOD_PARAM="ADD". To change one, copy the list and tag its parent DIFF.';
    context.state.report(warning("ambiguous", message, child.place));
  }
}
