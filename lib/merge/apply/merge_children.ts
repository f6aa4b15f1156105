// Pairs a patch's children with the game's, and appends those that have no match.

import { getOrCreate } from "../../common/mod.ts";
import { keyOfEntry } from "../../schema/mod.ts";
import type { ContentEditor, Edit, NewChild, XmlElement } from "../../xml/mod.ts";
import { leftOut } from "../account/statement.ts";
import { findCandidates } from "../match/candidates.ts";
import { sameContent } from "../match/identity.ts";
import { findMatches, type Outcome, type Search } from "../match/match.ts";
import { type Found, targetsOf } from "../match/matching.ts";
import { WHOLE_COPY } from "../match/thresholds.ts";
import type { PatchContext } from "./context.ts";
import { replaceAddition } from "./diff.ts";
import { reportDoubt, reportPassedOver, reportSuperseded, reportUnmatched } from "./doubts.ts";
import { moveAfter } from "./move.ts";
import { removeMatches } from "./remove.ts";
import { countRepeat, isRepeat } from "./repeats.ts";
import { Restorer } from "./restore.ts";
import { Twins } from "./twins.ts";
import { warnOfDouble } from "./values.ts";

/** One of the game's children, and the patch's elements that go into it. */
interface Pairing {
  target: XmlElement;
  sources: XmlElement[];
  /** The patch's own version of it, where both this mod and an earlier one add it. */
  replacement?: XmlElement;
  /** Where the patch moves it: takes the edits within it. */
  carry?: (edits: readonly Edit[]) => void;
}

export function mergeChildren(
  context: PatchContext,
  target: XmlElement,
  sources: readonly XmlElement[],
  editor: ContentEditor,
  taken: ReadonlySet<XmlElement> | undefined,
): void {
  const { params, profile, patch, coverage, ledger } = context;
  const childrenOf = (source: XmlElement): readonly XmlElement[] => {
    if (patch.records && !source.parent) return [...patch.records.keys()];
    return taken || params.anyWithin(source)
      ? source.children.filter((child) => !taken?.has(child) && !params.isInert(child))
      : source.children;
  };
  const groups = sources.map(childrenOf);
  const all = groups.flat();
  if (all.length === 0) {
    coverage.leftOut += sources.some((source) => source.selfClosing) ? target.closeStart - target.tagEnd : 0;
    return;
  }
  const { candidates, last, bytes } = findCandidates(target, all, context);
  const isRemoval = (child: XmlElement): boolean => params.tagOf(child) === "remove";
  const removed = removeMatches(context, target, editor, candidates, all.filter(isRemoval));
  const left = removed.size > 0 ? candidates.filter((candidate) => !removed.has(candidate)) : candidates;
  // By offset, as a large element hands out a new view of a child each time.
  const pairings = new Map<number, Pairing>();
  const pairingOf = (match: XmlElement): Pairing =>
    getOrCreate(pairings, match.start, () => ({ target: match, sources: [] }));
  const replaced = replacedSteps(context, removed);
  const twins = new Twins(context, left);
  const restorer = new Restorer(context, target, editor);
  const placeOfNew = placer(context, target, last);

  sources.forEach((source, index) => {
    const children = withoutDoubles(context, groups[index].filter((child) => !isRemoval(child)), left);
    const outcomes = matchChildren(context, target, left, source, children, groups[index].filter(isRemoval));
    /** What an INSERT follows. */
    let previous: XmlElement | undefined;
    for (const child of children) {
      previous = replaced.get(child) ?? previous;
      const outcome = outcomes.get(child);
      if (typeof outcome === "object" && "target" in outcome) {
        reportDoubt(context, child, outcome);
        context.notePairing(child, outcome.rule);
        if (outcome.rule === "address" && params.tagOf(child) === "insert") {
          const pairing = pairingOf(outcome.target);
          pairing.sources.push(child);
          pairing.carry ??= moveAfter(context, editor, outcome.target, child, previous);
          continue;
        }
        for (const match of targetsOf(outcome)) {
          const pairing = pairingOf(match);
          if (!outcome.exact || params.anyWithin(child) || params.actionOf(child) === "diff") {
            pairing.sources.push(child);
            continue;
          }
          ledger.same(child, match);
          // It is a sign of a whole copy here too, as it is where the children line up.
          if (coverage.unchanged < WHOLE_COPY.surelyWhole && isRepeat(context, match, child)) {
            countRepeat(context, child);
          }
        }
        previous = outcome.target;
        continue;
      }
      const toRestore = typeof outcome === "object" ? restorer.patchedBy(child, outcome.gone) : undefined;
      if (toRestore) {
        previous = restorer.restore(toRestore, child);
        continue;
      }
      const isAddition = outcome === undefined ||
        (outcome === "new" && params.actionOf(child) === "add" && !params.needsMatch(child));
      const rival = isAddition ? twins.rivalOf(child) : undefined;
      if (rival) {
        params.markUsed(child);
        pairingOf(rival).replacement = child;
        previous = rival;
        continue;
      }
      if (isAddition) twins.warnIfDoubled(child);
      const added = addChild(context, target, child, outcome);
      const isInserted = params.tagOf(child) === "insert";
      if (!isInserted) previous = placeOfNew(child);
      if (added) editor.insert(previous, added);
      if (!profile.isStory && !params.anyWithin(child)) child.forget();
    }
  });

  coverage.leftOut += bytes;
  for (const pairing of pairings.values()) {
    coverage.leftOut -= pairing.target.size;
    applyPairing(context, pairing);
    if (context.state.provenance.isPristine) {
      [pairing.target, ...pairing.sources].forEach((one) => one.forget());
    }
  }
}

/** All that a patch does to one child happens here, as edits that were made apart would overlap. */
function applyPairing(context: PatchContext, { target, sources, replacement, carry }: Pairing): void {
  const firstEdit = context.edits.length;
  if (replacement) {
    for (const source of sources) {
      context.params.markUsedWithin(source);
      if (context.params.matchesEach(source)) context.ledger.unused(source, context.changedByOwnMod);
      else reportSuperseded(context, source, replacement);
    }
    replaceAddition(context, target, replacement, false);
  } else if (sources.length > 0) context.apply(context, target, sources);
  carry?.(context.edits.splice(firstEdit));
}

/** By the element after each REMOVE of a step, that step. `capture` lists its removals first, and gives them no children. */
function replacedSteps(
  { params, profile }: PatchContext,
  removed: ReadonlyMap<XmlElement, XmlElement>,
): Map<XmlElement, XmlElement> {
  const replaced = new Map<XmlElement, XmlElement>();
  for (const [step, removal] of profile.isStory ? removed : []) {
    if (removal.children.length === 0 || params.isRelative(removal)) continue;
    const { children } = removal.parent as XmlElement;
    replaced.set(children[children.indexOf(removal) + 1], step);
  }
  return replaced;
}

/** For a child with no match, or that looks for none. */
function addChild(
  context: PatchContext,
  parent: XmlElement,
  child: XmlElement,
  outcome: Exclude<Outcome, Found> | undefined,
): NewChild | undefined {
  const { params, profile, ledger } = context;
  if (params.actionOf(child) === "text") {
    params.markUsedWithin(child);
    return void ledger.unused(child, leftOut("text"));
  }
  if (params.needsMatch(child)) {
    return void reportPassedOver(
      context,
      child,
      typeof outcome === "object" ? "removed" : outcome === "ambiguous" ? outcome : "absent",
    );
  }
  if (outcome === undefined) {
    const tag = params.tagOf(child);
    if (tag === "add" || tag === "insert") params.markUsed(child);
    return context.add(
      parent,
      child,
      tag === "insert" ? "its action is INSERT" : "its action or its parent's is ADD",
    );
  }
  if (typeof outcome === "string") {
    reportUnmatched(context, parent, child, outcome);
    return context.add(parent, child, outcome === "ambiguous" ? "several look-alikes" : "no match");
  }
  params.markUsed(child);
  const isUneditedCopy = params.actionOf(child) === "diff" &&
    sameContent(outcome.gone, child, profile.isLayout);
  return isUneditedCopy
    ? void ledger.same(child)
    : context.add(parent, child, "an earlier mod removed it", outcome.gone);
}

/** What a new child follows: the last child, or for a record, what stands before the first that refers to it. */
function placer(
  { patch: { usedBy } }: PatchContext,
  parent: XmlElement,
  last: XmlElement | undefined,
): (child: XmlElement) => XmlElement | undefined {
  if (parent.parent || !usedBy?.size) return () => last;
  const { children } = parent;
  const positions = new Map(children.map(({ name }, index) => [name, index]));
  return ({ name }) => {
    const first = usedBy.get(name)?.reduce(
      (least, user) => Math.min(least, positions.get(user) ?? least),
      Infinity,
    );
    return first === undefined || first === Infinity ? last : children[first - 1];
  };
}

/** Of a single property that the patch gives twice, the last counts; unless the game has it twice too. */
function withoutDoubles(
  context: PatchContext,
  children: XmlElement[],
  candidates: readonly XmlElement[],
): XmlElement[] {
  const { profile, params } = context;
  if (!children[0]?.parent?.parent || !profile.schema.classOf(children[0].parent)) return children;
  return children.filter((child, index) => {
    if (!profile.isSingle(child) || params.isRelative(child)) return true;
    const isDoubled = children.findLastIndex((other) =>
          other.name === child.name && !params.isRelative(other)
        ) > index &&
      candidates.filter(({ name }) => name === child.name).length < 2;
    if (isDoubled) warnOfDouble(context, child, child.name);
    return !isDoubled;
  });
}

/** The outcome for each of `children` that looks for a match. */
function matchChildren(
  context: PatchContext,
  parent: XmlElement,
  candidates: readonly XmlElement[],
  source: XmlElement,
  children: readonly XmlElement[],
  removals: readonly XmlElement[],
): Map<XmlElement, Outcome> {
  const { params, profile } = context;
  const addsAll = params.actionOf(source) === "add";
  const lists = new Set(removals.map(({ name }) => name));
  const sources = children.filter((child) => {
    const action = params.actionOf(child);
    const isAdded = addsAll || action === "insert" ||
      (action === "add" && hasNothingToAppend(context, child));
    // A key, a container or a single property is never doubled, even by ADD.
    const isUnique = (): boolean =>
      keyOfEntry(child) !== undefined || profile.isOnlyContainer(child) ||
      (parent.parent !== undefined && profile.isSingle(child));
    if (isAdded && !profile.isOnlyContainer(child)) lists.add(child.name);
    return !isAdded || params.needsMatch(child) || isUnique();
  });
  const outcomes = new Map<XmlElement, Outcome>();
  const search = { parent, candidates, sources, lists };
  findMatches(context, search).forEach((outcome, index) => {
    const child = sources[index];
    const isAdded = params.tagOf(child) === "insert" ||
      (addsAll && profile.isOnlyContainer(child) && !params.needsMatch(child));
    if (outcome !== "new" || !isAdded) outcomes.set(child, outcome);
  });
  if (!context.state.provenance.isPristine) matchCopies(context, search, outcomes);
  return outcomes;
}

/** ADD then adds the element itself. A list item's single properties cannot be appended to another item. */
function hasNothingToAppend({ params, profile }: PatchContext, element: XmlElement): boolean {
  const { children } = element;
  return children.length === 0 ||
    (params.tagOf(element) === "add" && profile.isItem(element) &&
      children.every((child) => profile.isSingle(child) && !params.anyWithin(child)));
}

/** A DIFF child is a copy of the original's, so it is looked for there, whatever mods have made of it. */
function matchCopies(context: PatchContext, search: Search, outcomes: Map<XmlElement, Outcome>): void {
  const { params, state: { provenance } } = context;
  const { parent, sources } = search;
  const base = sources.some((child) => params.actionOf(child) === "diff") && provenance.baseOf(parent);
  if (!base) return;
  const counterparts = provenance.counterparts(base, parent);
  findMatches(context, { ...search, candidates: base.children, isOriginal: true }).forEach((match, index) => {
    if (params.actionOf(sources[index]) !== "diff" || typeof match === "string" || "gone" in match) return;
    const target = counterparts.get(match.target);
    outcomes.set(
      sources[index],
      target ? { target, rule: match.rule, doubt: match.doubt } : { gone: match.target },
    );
  });
}
