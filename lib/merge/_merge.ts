// MERGE and ADD: the patch says what to set and what to append, and the rest stays.

import { obtain, warning } from "../common/mod.ts";
import type { ContentEditor, XmlElement } from "../xml/mod.ts";
import { survey } from "./_candidates.ts";
import { dataOf, sameContent } from "./_identity.ts";
import type { Job } from "./_job.ts";
import { visitLinedUp } from "./_lined_up.ts";
import { findMatches, type Match } from "./_match.ts";
import { removeMatches } from "./_remove.ts";
import { reportLikelySlips } from "./_slips.ts";

/** A match, or the original's element that an earlier mod removed. */
type Outcome = Match | { gone: XmlElement };

export function merge(job: Job, target: XmlElement, sources: readonly XmlElement[]): void {
  if (sources.length === 1 && changesNothing(job, target, sources[0])) return;
  if (target.parent || !job.patch.records) mergeAttributes(job, target, sources);
  const editor = job.editorOf(target);
  if (sources.length > 1 || !mergeLinedUp(job, target, sources[0])) {
    mergeChildren(job, target, sources, editor);
  }
  const teller = sources.findLast((source) => source.runs.length > 0);
  if (teller && (target.parent || !job.patch.records) && job.takeText(target, teller)) {
    editor.setText(teller.runs);
  }
  editor.finish();
}

/** Whether repeating the game's bytes is sure to leave them as they are. */
function repeatIsIdle({ rules, params }: Job, source: XmlElement): boolean {
  return rules.defaultAction !== "add" && rules.lists.size === 0 && !params.anyWithin(source);
}

function changesNothing(job: Job, target: XmlElement, source: XmlElement): boolean {
  const { ledger, lineage } = job.books;
  if (!source.sameBytes(target) || !repeatIsIdle(job, source)) return false;
  // Agreeing with an earlier mod is worth a line in the ledger.
  if (!lineage.isPristine && ledger.isTouched(target)) return false;
  job.coverage.repeated += weightOf(source);
  return true;
}

function mergeAttributes(job: Job, target: XmlElement, sources: readonly XmlElement[]): void {
  if (sources.length === 1 && job.books.lineage.isPristine && sources[0].sameTagBytes(target)) return;
  const wanted = new Map<string, XmlElement>();
  for (const source of sources) {
    for (const { name } of dataOf(source)) wanted.set(name, source);
    reportLikelySlips(job, target, source);
  }
  job.setAttributes(target, wanted);
}

/** Returns whether the children line up, and so are dealt with. */
function mergeLinedUp(job: Job, target: XmlElement, source: XmlElement): boolean {
  const { rules, books, patch, coverage } = job;
  if (!books.lineage.isPristine || patch.records || !repeatIsIdle(job, source)) return false;
  if (target.size > source.size * 2) return false;
  const repeats = visitLinedUp(
    target,
    source,
    rules.keys,
    (child, edited) => job.apply(job, child, [edited]),
  );
  for (const repeat of repeats ?? []) coverage.repeated += weightOf(repeat);
  return repeats !== undefined;
}

/** About how many values an element holds. */
function weightOf({ size }: XmlElement): number {
  return Math.ceil(size / 32);
}

function childrenOf({ patch }: Job, source: XmlElement): readonly XmlElement[] {
  return patch.records && !source.parent ? [...patch.records.keys()] : source.children;
}

function mergeChildren(
  job: Job,
  target: XmlElement,
  sources: readonly XmlElement[],
  editor: ContentEditor,
): void {
  const { params, rules } = job;
  const all = sources.flatMap((source) => childrenOf(job, source));
  if (all.length === 0) {
    job.coverage.leftOut += sources.some((source) => source.selfClosing)
      ? target.closeStart - target.tagEnd
      : 0;
    return;
  }
  const { candidates, last, bytes } = survey(target, all, rules.keys);
  const removed = removeMatches(
    job,
    target,
    editor,
    candidates,
    all.filter((child) => params.tagOf(child) === "remove"),
  );
  const left = removed.size > 0 ? candidates.filter((candidate) => !removed.has(candidate)) : candidates;
  // By offset, as a large element hands out a new view of a child each time.
  const pairs = new Map<number, { target: XmlElement; sources: XmlElement[] }>();

  for (const source of sources) {
    const outcomes = matchChildren(job, target, left, source);
    for (const child of childrenOf(job, source)) {
      const outcome = outcomes.get(child);
      if (params.tagOf(child) === "remove") continue;
      if (outcome === undefined) {
        if (params.tagOf(child) === "add") params.heed(child);
        editor.insert(last, job.add(target, child, "its action or its parent's is ADD"));
      } else if (typeof outcome === "string") {
        reportUnmatched(job, source, child, outcome);
        const why = outcome === "new" ? "no match" : "several look-alikes";
        editor.insert(last, job.add(target, child, why, outcome === "new" || undefined));
      } else if ("gone" in outcome) {
        params.heed(child);
        if (sameContent(outcome.gone, child)) continue;
        editor.insert(last, job.add(target, child, "an earlier mod removed it", outcome.gone));
      } else {
        const pair = obtain(pairs, outcome.target.start, () => ({ target: outcome.target, sources: [] }));
        if (!outcome.exact || params.anyWithin(child) || params.actionOf(child) === "diff") {
          pair.sources.push(child);
        }
      }
    }
  }

  job.coverage.leftOut += bytes;
  for (const pair of pairs.values()) {
    job.coverage.leftOut -= pair.target.size;
    if (pair.sources.length > 0) job.apply(job, pair.target, pair.sources);
  }
}

/** The outcome for each child of `source` that looks for a match. */
function matchChildren(
  job: Job,
  target: XmlElement,
  candidates: readonly XmlElement[],
  source: XmlElement,
): Map<XmlElement, Outcome> {
  const { params, rules: { keys } } = job;
  const outcomes = new Map<XmlElement, Outcome>();
  if (params.actionOf(source) === "add") return outcomes;
  const seeking: XmlElement[] = [];
  // The one that is left of a list is no more a match for anything than it was before.
  const lists = new Set(job.books.ledger.removedNames(target));
  for (const child of childrenOf(job, source)) {
    const action = params.actionOf(child);
    if (action === "remove" || (action === "add" && child.children.length === 0)) lists.add(child.name);
    else seeking.push(child);
  }
  const matches = findMatches(candidates, seeking, keys, lists);
  seeking.forEach((child, index) => outcomes.set(child, matches[index]));
  if (!job.books.lineage.isPristine) matchCopies(job, target, seeking, lists, outcomes);
  return outcomes;
}

/** A DIFF child is a copy of the original's, so it is looked for there, whatever mods have made of it. */
function matchCopies(
  { params, rules: { keys }, books: { lineage } }: Job,
  target: XmlElement,
  seeking: readonly XmlElement[],
  lists: ReadonlySet<string>,
  outcomes: Map<XmlElement, Outcome>,
): void {
  const base = seeking.some((child) => params.actionOf(child) === "diff") && lineage.baseOf(target, keys);
  if (!base) return;
  const heirs = lineage.heirs(base, target, keys);
  findMatches(base.children, seeking, keys, lists).forEach((match, index) => {
    const child = seeking[index];
    if (params.actionOf(child) !== "diff" || typeof match === "string") return;
    const heir = heirs.get(match.target);
    outcomes.set(child, heir ? { target: heir } : { gone: match.target });
  });
}

function reportUnmatched(
  job: Job,
  parent: XmlElement,
  child: XmlElement,
  outcome: "new" | "ambiguous",
): void {
  const { params } = job;
  const tag = params.tagOf(child);
  params.heed(child);
  if (tag === "add") return;
  if (tag === "merge" || params.tagOf(parent) === "merge") {
    const found = outcome === "new" ? "nothing" : "more than one element";
    const tagged = tag === "merge" ? "is tagged MERGE" : "is under a MERGE and not tagged ADD";
    params.reportNoMatch(child, `${tagged}, but matches ${found}`, "it was added");
  } else if (outcome === "ambiguous") {
    const message =
      `<${child.name}> cannot be told apart from others of its name, so it was added to them. ` +
      'If that is meant, tag it or its parent MOD_PARAM="ADD". To change one, copy the list and tag its parent DIFF.';
    job.books.report(warning("ambiguous", message, child.place));
  }
}
