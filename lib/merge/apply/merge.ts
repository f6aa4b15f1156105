// MERGE and ADD: the patch says what to set and what to append, and the rest stays.

import { CHOICE, keyOfEntry } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { TEXT } from "../match/address.ts";
import { sameContent } from "../match/identity.ts";
import { visitLinedUp } from "../match/lined_up.ts";
import { WHOLE_COPY } from "../match/thresholds.ts";
import type { PatchContext } from "./context.ts";
import { checkNode, checkText } from "./likely_mistakes.ts";
import { mergeChildren } from "./merge_children.ts";
import { mergeValues } from "./values.ts";

export function merge(context: PatchContext, target: XmlElement, sources: readonly XmlElement[]): void {
  if (sources.length === 1 && changesNothing(context, target, sources[0])) return;
  for (const source of sources) checkNode(context, target, source);
  const { patch, ledger, state: { provenance } } = context;
  const hasOwnValues = target.parent !== undefined || !patch.records;
  const editor = context.editorOf(target);
  const isSameTag = sources.length === 1 && provenance.isPristine && !ledger.ticks &&
    sources[0].sameTagBytes(target) &&
    !context.profile.schema.classOf(target);
  if (isSameTag || !hasOwnValues) ledger.sameValues(sources[0]);
  const taken = hasOwnValues && !isSameTag ? mergeValues(context, target, sources, editor) : undefined;
  if (sources.length > 1 || taken || !mergeLinedUp(context, target, sources[0])) {
    mergeChildren(context, target, sources, editor, taken);
  }
  const withText = sources.findLast((source) => source.runs.length > 0 && checkText(context, source));
  if (withText && hasOwnValues && context.takeText(target, withText)) editor.setText(withText.runs);
  for (const source of withText && sources.length > 1 ? sources.slice(0, sources.indexOf(withText)) : []) {
    if (source.text) ledger.value({ source, slot: TEXT, value: source.text }, context.changedByOwnMod);
  }
  editor.finish();
}

/** Whether a patch that repeats the game's bytes is sure to change nothing. */
function repeatChangesNothing(
  { rules, params, profile: { schema } }: PatchContext,
  source: XmlElement,
): boolean {
  const infersByName = rules.infers && schema.listNames.size > 0 && !schema.classOf(source);
  return rules.defaultAction !== "add" && !infersByName && !params.anyWithin(source);
}

function changesNothing(context: PatchContext, target: XmlElement, source: XmlElement): boolean {
  const { log, provenance } = context.state;
  if (context.patch.hasCopiedTexts && isUneditedEntry(context, target, source)) {
    context.ledger.same(source);
    return true;
  }
  if (!source.sameBytes(target) || !repeatChangesNothing(context, source)) return false;
  // Repeating an earlier mod's value is a claim, which the log must see.
  if (!provenance.isPristine && log.isTouched(target)) return false;
  countRepeat(context, target, source);
  return true;
}

function isUneditedEntry({ params, state }: PatchContext, target: XmlElement, source: XmlElement): boolean {
  const isUntagged = keyOfEntry(source) !== undefined && !params.anyWithin(source) &&
    !params.tagOf(source.parent as XmlElement);
  const base = isUntagged ? state.provenance.baseOf(target) : undefined;
  return base !== undefined && sameContent(base, source);
}

/** Returns whether the children line up, and so are dealt with. */
function mergeLinedUp(context: PatchContext, target: XmlElement, source: XmlElement): boolean {
  const { profile, state, patch } = context;
  if (!state.provenance.isPristine || patch.records || !repeatChangesNothing(context, source)) return false;
  // Choices that do not say where they are drawn may be new ones, which only the full match points out.
  const mayBeNew = (child: XmlElement): boolean =>
    profile.isChoice(child) && child.get(CHOICE.row) === undefined;
  if (context.rules.infers && source.children.some(mayBeNew)) return false;
  // A small patch cannot line up, and listing the children of a large target is slow.
  if (target.size > source.size * 2) return false;
  const repeats = visitLinedUp(
    target,
    source,
    profile,
    (child, edited) => {
      context.notePairing(edited, "place");
      context.apply(context, child, [edited]);
    },
  );
  for (const at of repeats ?? []) countRepeat(context, target.children[at], source.children[at]);
  return repeats !== undefined;
}

function countRepeat({ coverage, ledger }: PatchContext, target: XmlElement, source: XmlElement): void {
  ledger.same(source, target);
  const values = Math.ceil(source.size / WHOLE_COPY.bytesPerValue);
  coverage.repeated += values;
  coverage.unchanged += values;
}
