// DIFF and OVERWRITE. Both apply what differs between a base and the mod's element. For DIFF the base
// is the original; for OVERWRITE it is the element as it stands, so that nothing else survives.

import { isName, VALUE } from "../../schema/mod.ts";
import type { ContentEditor, XmlElement } from "../../xml/mod.ts";
import { leftOut, statedBy } from "../account/statement.ts";
import { ELEMENT, slotOf, TEXT, valueAt } from "../match/address.ts";
import { holderOf, isAttributeOf } from "../match/property_forms.ts";
import { dataOf, isParam } from "../patch/patch.ts";
import { isNewBeside } from "../story/namesakes.ts";
import type { Assignment, PatchContext } from "./context.ts";
import { diffChildren } from "./diff_children.ts";
import { assignValues } from "./values.ts";
import { repeatedBy, type Versions } from "./versions.ts";

export function overwrite(
  context: PatchContext,
  ours: XmlElement,
  theirs: XmlElement,
  followsTags = false,
): void {
  const { isReplacing } = context;
  context.isReplacing = true;
  compare(context, { base: ours, ours, theirs, followsTags });
  context.isReplacing = isReplacing;
}

export function diff(context: PatchContext, ours: XmlElement, theirs: XmlElement): void {
  const base = context.state.provenance.baseOf(ours);
  if (base) compare(context, { base, ours, theirs, followsTags: true });
  else replaceAddition(context, ours, theirs, true);
}

export function reword(context: PatchContext, ours: XmlElement, theirs: XmlElement): void {
  const base = context.state.provenance.baseOf(ours) ?? ours;
  compare(context, { base, ours, theirs, followsTags: true, onlyWording: true });
}

/** For two mods' versions of one new element: the later replaces the earlier whole. */
export function replaceAddition(
  context: PatchContext,
  ours: XmlElement,
  theirs: XmlElement,
  followsTags: boolean,
): void {
  context.supersede(
    ours,
    theirs,
    () => overwrite(context, ours, theirs, followsTags),
  );
}

function compare(context: PatchContext, versions: Versions): void {
  const { base, theirs, onlyWording } = versions;
  const { ledger } = context;
  const repeated = repeatedBy(context, versions);
  if (context.state.shortcuts && base?.sameBytes(theirs) && !context.params.anyWithin(theirs)) {
    return ledger.same(theirs, repeated);
  }
  ledger.sameValues(theirs, repeated);
  if (onlyWording) compareWording(context, versions);
  else compareAll(context, versions);
  ledger.end(theirs);
}

function compareAll(context: PatchContext, versions: Versions): void {
  const { base, ours, theirs } = versions;
  if (base === ours && context.takeWords(ours, theirs)) return;
  const editor = context.editorOf(ours);
  const taken = compareValues(context, versions, editor);
  if (base === ours && ours.selfClosing && theirs.selfClosing) return;
  const textChanges = (base?.text ?? "") !== theirs.text && context.takeText(ours, theirs);
  // Text among the children is rare, and needs placing run by run.
  const placesText = (hasInnerText(theirs) || hasInnerText(ours)) &&
    (textChanges || ours.text === theirs.text);
  if (placesText) editor.placeText();
  else if (textChanges) editor.setText(theirs.runs);
  diffChildren(context, versions, { editor, placesText, taken, compare });
  editor.finish(theirs.selfClosing);
}

function compareWording(context: PatchContext, versions: Versions): void {
  const { base, ours, theirs } = versions;
  const { profile } = context;
  if (profile.isNumbered(theirs) && isNewBeside(theirs, base ?? ours)) {
    const message =
      `<${theirs.name}> has only its id in common with the game's, so its words were not used. ` +
      'If it is the same one, tag it MOD_PARAM="TEXT".';
    context.warn("ambiguous", message, theirs);
    return context.ledger.unused(theirs, { outcome: "reported", code: "ambiguous" });
  }
  const reworded = dataOf(theirs).filter(({ name, value }) =>
    value !== "" && (profile.isWording(theirs, name) || isName(theirs)) && base?.get(name) !== value
  );
  context.setAttributes(ours, reworded.map((value) => [value.name, { value, source: theirs }]));
  const editor = context.editorOf(ours);
  const isReworded = profile.isWording(theirs) && theirs.text !== "" && theirs.text !== base?.text;
  if (isReworded && context.takeText(ours, theirs)) editor.setText(theirs.runs);
  for (const stated of context.ledger.ticks ? statedBy(theirs) : []) {
    const isTaken = stated.slot === TEXT
      ? isReworded
      : reworded.some(({ name }) => slotOf(name) === stated.slot);
    const differs = stated.slot !== ELEMENT && valueAt(base ?? ours, stated.slot) !== stated.value;
    if (differs && !isTaken) context.ledger.value(stated, leftOut("text"));
  }
  diffChildren(context, versions, { editor, placesText: false, taken: [], compare });
  editor.finish();
}

/** Applies the attributes that differ. Returns the mod's children that went into attributes. */
function compareValues(
  context: PatchContext,
  { base, ours, theirs }: Versions,
  editor: ContentEditor,
): readonly XmlElement[] {
  const { profile } = context;
  // An earlier mod may have added a property in the other of its two forms.
  const mayDiffer = base !== ours && profile.schema.classOf(ours) !== undefined;
  const goesByBytes = !mayDiffer && context.state.shortcuts;
  if (goesByBytes && base?.sameTagBytes(theirs)) return [];
  const sole = base && goesByBytes ? theirs.soleChangeFrom(base) : undefined;
  if (sole && !isParam(sole)) {
    if (sole.value !== base?.get(sole.name)) {
      context.setAttributes(ours, [[sole.name, { value: sole, source: theirs }]]);
    }
    return [];
  }
  const assignments = new Map<string, Assignment>();
  for (const value of dataOf(theirs)) {
    if (base?.attribute(value.name)?.value !== value.value) {
      assignments.set(value.name, { value, source: theirs });
    }
  }
  for (const { name } of base ? dataOf(base) : []) {
    if (!theirs.attribute(name)) assignments.set(name, { source: theirs });
  }
  if (!mayDiffer) {
    context.setAttributes(ours, assignments);
    return [];
  }
  const isNew = (name: string): boolean =>
    base?.get(name) === undefined && !base?.children.some((child) => child.name === name);
  const taken = theirs.children.filter((child) =>
    isAttributeOf(profile, ours, child) && isNew(child.name) && !context.params.anyWithin(child)
  );
  for (const source of taken) {
    assignments.set(source.name, { value: source.attribute(VALUE), source, slot: slotOf(VALUE) });
  }
  const added = new Map(
    [...assignments].filter(([name]) => isNew(name) && holderOf(profile, ours, name)),
  );
  if (added.size > 0) assignValues(context, ours, editor, new Map(added));
  context.setAttributes(
    ours,
    added.size > 0 ? [...assignments].filter(([name]) => !added.has(name)) : assignments,
  );
  for (const child of taken) context.ledger.end(child);
  return taken;
}

function hasInnerText({ runs, children }: XmlElement): boolean {
  return runs.length > 0 && runs[0].slot < children.length;
}
