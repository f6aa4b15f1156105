// Sets the values of a matched element. A single property keeps the form that the game gives it.

import { didYouMeanIfNear } from "../../common/mod.ts";
import { attempt } from "../../diagnostics/mod.ts";
import { storyAttributeOf, unitOf, VALUE } from "../../schema/mod.ts";
import type { ContentEditor, XmlElement } from "../../xml/mod.ts";
import { leftOut } from "../account/statement.ts";
import { ELEMENT, slotOf, TEXT } from "../match/address.ts";
import { holderOf, isAttributeOf, presentValue } from "../match/property_forms.ts";
import { editsOf, type ValueEdit } from "../patch/node.ts";
import { nodeOf } from "../patch/parse.ts";
import { dataOf } from "../patch/patch.ts";
import type { Assignment, PatchContext } from "./context.ts";
import { checkValue } from "./likely_mistakes.ts";
import { warnOfLostSum } from "./own_work.ts";

/** Makes the assignments to `target`, each where that keeps the property. */
export function assignValues(
  context: PatchContext,
  target: XmlElement,
  editor: ContentEditor,
  assignments: Map<string, Assignment>,
): void {
  for (const [name, assignment] of assignments) {
    const holder = holderOf(context.profile, target, name);
    if (!holder) continue;
    assignments.delete(name);
    const { source, value, slot = slotOf(name) } = assignment;
    if (source.children.some((child) => child.name === name && !context.params.isInert(child))) {
      warnOfDouble(context, source, name);
    } else if (value) context.setAttributes(holder, [[VALUE, { ...assignment, slot }]]);
    else context.remove(editor, holder, source, slot);
  }
  context.setAttributes(target, assignments);
}

/** In the words of the check, so that facts can tell a double that the game has itself. */
export function warnOfDouble(context: PatchContext, source: XmlElement, name: string): void {
  const message = `${unitOf(source, false)} has ${name} twice, but there can be only one. Remove the other.`;
  context.warn("doubled-property", message, source);
}

/** Applies the attributes, drops and sums of `sources`. Returns those of their children that this dealt with. */
export function mergeValues(
  context: PatchContext,
  target: XmlElement,
  sources: readonly XmlElement[],
  editor: ContentEditor,
): ReadonlySet<XmlElement> | undefined {
  const { params, profile, ledger } = context;
  const assignments = new Map<string, Assignment>();
  /** Of a patch's lines that give one value, the last counts. */
  const assign = (name: string, assignment: Assignment, isSum = false): void => {
    const earlier = assignments.get(name);
    assignments.set(name, assignment);
    if (!earlier) return;
    const { source, slot = slotOf(name), value, sum, repeats = [] } = earlier;
    const stated = [...repeats, { source, slot, value: value?.value ?? null }];
    if (value && value.value === assignment.value?.value) return void (assignment.repeats = stated);
    for (const one of stated) ledger.value(one, context.changedByOwnMod);
    if (sum && !isSum && !params.isInPattern(source)) warnOfLostSum(context, source, name, assignment.source);
  };
  const applyEdit = (source: XmlElement, edit: ValueEdit, name: string): void => {
    const earlier = assignments.get(name);
    const present = earlier ? earlier.value?.value : presentValue(profile, target, name);
    if (present === undefined && (edit.calculate || !(earlier || holderOf(profile, target, name)))) {
      return reportAbsent(context, target, source, edit, name);
    }
    context.met.push({ source, edit });
    const { calculate } = edit;
    const slot = slotOf(edit.name);
    if (!calculate) return assign(name, { source, slot });
    const { schema, isStory } = profile;
    const property = isStory
      ? storyAttributeOf(schema.stories(), target, name)
      : schema.propertyOfValue(target, name);
    const isInt = schema.kindOf(property?.type ?? "") === "int";
    const value = attempt(context.state.report, () => calculate(present ?? "", isInt, params.options));
    const soFar = earlier ? earlier.sum : (first: string) => first;
    const sum = soFar && ((first: string) => calculate(soFar(first), isInt, params.options));
    if (value !== undefined) assign(name, { value: { value, raw: value }, source, slot, sum }, true);
  };
  let taken: Set<XmlElement> | undefined;
  for (const source of sources) {
    for (const value of dataOf(source)) {
      if (checkValue(context, target, source, value)) assign(value.name, { value, source });
    }
    const edits = editsOf(nodeOf(source));
    for (const edit of edits) if (!edit.calculate) applyEdit(source, edit, edit.name);
    for (const child of target.parent && profile.schema.classOf(target) ? source.children : []) {
      if (params.isInert(child) || !isAttributeOf(profile, target, child)) continue;
      (taken ??= new Set()).add(child);
      params.markUsed(child);
      if (params.tagOf(child)) context.met.push({ source: child });
      const value = child.attribute(VALUE);
      if (source.attribute(child.name)) warnOfDouble(context, child, child.name);
      if (params.tagOf(child) === "remove") {
        assign(child.name, { source: child, slot: ELEMENT });
        ledger.finds(child);
      } else if (value) assign(child.name, { value, source: child, slot: slotOf(VALUE) });
      for (const edit of editsOf(nodeOf(child))) applyEdit(child, edit, child.name);
    }
    // A sum works on the value that its element gives, in either form.
    for (const edit of edits) if (edit.calculate) applyEdit(source, edit, edit.name);
  }
  assignValues(context, target, editor, assignments);
  for (const child of taken ?? []) {
    // Text in a record has had its warning when the file was read.
    if (child.text) {
      ledger.value({ source: child, slot: TEXT, value: child.text }, {
        outcome: "reported",
        code: "stray-text",
      });
    }
    ledger.end(child);
  }
  return taken;
}

function reportAbsent(
  { params, ledger }: PatchContext,
  target: XmlElement,
  source: XmlElement,
  edit: ValueEdit,
  name: string,
): void {
  if (params.isInPattern(source)) {
    return ledger.value({ source, slot: slotOf(edit.name), value: null }, leftOut("pattern"));
  }
  const meant = didYouMeanIfNear(name, target.attributes.map((attribute) => attribute.name));
  const what = `its ${edit.noun} works on ${name}${meant && `.${meant}`}`;
  params.reportNoMatch(source, `has no such value in the game (${what})`, "that was left out");
}
