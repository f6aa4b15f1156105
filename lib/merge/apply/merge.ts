// MERGE and ADD: the patch says what to set and what to append, and the rest stays.

import { CHOICE, keyOfEntry } from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { ALREADY_SO } from "../account/statement.ts";
import { TEXT } from "../match/address.ts";
import { sameContent } from "../match/identity.ts";
import { visitLinedUp } from "../match/lined_up.ts";
import { WHOLE_COPY } from "../match/thresholds.ts";
import { PatchContext } from "./context.ts";
import { checkNode, checkText } from "./likely_mistakes.ts";
import { mergeChildren } from "./merge_children.ts";
import { countRepeat, isRepeat, repeatChangesNothing, uncounted } from "./repeats.ts";
import { mergeValues } from "./values.ts";

export function merge(context: PatchContext, target: XmlElement, sources: readonly XmlElement[]): void {
  const { patch, ledger, state: { shortcuts } } = context;
  const only = sources.length === 1 ? sources[0] : undefined;
  if (only && patch.hasCopiedTexts && isUneditedEntry(context, target, only)) return ledger.same(only);
  if (only && isRepeat(context, target, only)) {
    if (shortcuts) ledger.same(only, target);
    else uncounted(context, () => mergeAll(context, target, sources));
    countRepeat(context, only);
  } else if (!only || !takesWords(context, target, only)) mergeAll(context, target, sources);
}

function mergeAll(context: PatchContext, target: XmlElement, sources: readonly XmlElement[]): void {
  for (const source of sources) checkNode(context, target, source);
  const { patch, ledger, state: { provenance, shortcuts } } = context;
  const hasOwnValues = target.parent !== undefined || !patch.records;
  const editor = context.editorOf(target);
  const isSameTag = sources.length === 1 && provenance.isPristine && sources[0].sameTagBytes(target) &&
    !context.profile.schema.classOf(target);
  let taken: ReadonlySet<XmlElement> | undefined;
  if (!hasOwnValues || (isSameTag && shortcuts && !ledger.ticks)) ledger.sameValues(sources[0]);
  else if (isSameTag) uncounted(context, () => mergeValues(context, target, sources, editor));
  else taken = mergeValues(context, target, sources, editor);
  if (sources.length > 1 || taken || !mergeLinedUp(context, target, sources[0])) {
    mergeChildren(context, target, sources, editor, taken);
  }
  const withText = sources.findLast((source) => source.runs.length > 0 && checkText(context, source));
  if (withText && hasOwnValues && context.takeText(target, withText)) editor.setText(withText.runs);
  for (const source of withText && sources.length > 1 ? sources.slice(0, sources.indexOf(withText)) : []) {
    if (source.text) {
      ledger.value(
        { source, slot: TEXT, value: source.text },
        source.text === withText?.text ? ALREADY_SO : context.changedByOwnMod,
      );
    }
  }
  editor.finish();
}

function isUneditedEntry({ params, state }: PatchContext, target: XmlElement, source: XmlElement): boolean {
  const isUntagged = keyOfEntry(source) !== undefined && !params.anyWithin(source) &&
    !params.tagOf(source.parent as XmlElement);
  const base = isUntagged ? state.provenance.baseOf(target) : undefined;
  return base !== undefined && sameContent(base, source);
}

/** `takeWords` counts no repeats, so it waits until more of those could not change what the patch is taken for. */
function takesWords(context: PatchContext, target: XmlElement, source: XmlElement): boolean {
  const { coverage: { repeated, unchanged }, rules } = context;
  return repeated >= WHOLE_COPY.leastRepeats && (source.selfClosing || unchanged >= WHOLE_COPY.surelyWhole) &&
    !rules.infers && repeatChangesNothing(context, source) && context.takeWords(target, source);
}

/** Returns whether the children line up, and so are dealt with. */
function mergeLinedUp(context: PatchContext, target: XmlElement, source: XmlElement): boolean {
  const { profile, state, patch, ledger } = context;
  if (
    !state.shortcuts || !state.provenance.isPristine || patch.records ||
    !repeatChangesNothing(context, source)
  ) return false;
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
  for (const at of repeats ?? []) {
    ledger.same(source.children[at], target.children[at]);
    countRepeat(context, source.children[at]);
  }
  return repeats !== undefined;
}
