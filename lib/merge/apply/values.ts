// Sets the values of a matched element. A single property keeps the form that the game gives it.

import { didYouMeanIfNear } from "../../common/mod.ts";
import { attempt } from "../../diagnostics/mod.ts";
import { storyAttributeOf, unitOf, VALUE } from "../../schema/mod.ts";
import type { ContentEditor, XmlElement } from "../../xml/mod.ts";
import { holderOf, isAttributeOf, presentValue } from "../match/property_forms.ts";
import { editsOf, type ValueEdit } from "../patch/node.ts";
import { nodeOf } from "../patch/parse.ts";
import { dataOf } from "../patch/patch.ts";
import type { Assignment, PatchContext } from "./context.ts";
import { checkValue } from "./likely_mistakes.ts";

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
    const { source, value } = assignment;
    if (source.children.some((child) => child.name === name && !context.params.isInert(child))) {
      warnOfDouble(context, source, name);
    } else if (value) context.setAttributes(holder, [[VALUE, assignment]]);
    else context.remove(editor, holder, source);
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
  const { params, profile } = context;
  const assignments = new Map<string, Assignment>();
  const applyEdit = (source: XmlElement, edit: ValueEdit, name: string): void => {
    const earlier = assignments.get(name);
    const present = earlier ? earlier.value?.value : presentValue(profile, target, name);
    if (present === undefined && (edit.calculate || !(earlier || holderOf(profile, target, name)))) {
      return reportAbsent(context, target, source, edit.noun, name);
    }
    context.met.push({ source, edit });
    const { calculate } = edit;
    if (!calculate) return void assignments.set(name, { source });
    const { schema, isStory } = profile;
    const property = isStory
      ? storyAttributeOf(schema.stories(), target, name)
      : schema.propertyOfValue(target, name);
    const isInt = schema.kindOf(property?.type ?? "") === "int";
    const value = attempt(context.state.report, () => calculate(present ?? "", isInt, params.options));
    const soFar = earlier ? earlier.sum : (first: string) => first;
    const sum = soFar && ((first: string) => calculate(soFar(first), isInt, params.options));
    if (value !== undefined) assignments.set(name, { value: { value, raw: value }, source, sum });
  };
  let taken: Set<XmlElement> | undefined;
  for (const source of sources) {
    for (const value of dataOf(source)) {
      if (checkValue(context, target, source, value)) assignments.set(value.name, { value, source });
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
      if (value || params.tagOf(child) === "remove") {
        assignments.set(child.name, {
          value: params.tagOf(child) === "remove" ? undefined : value,
          source: child,
        });
      }
      for (const edit of editsOf(nodeOf(child))) applyEdit(child, edit, child.name);
    }
    // A sum works on the value that its element gives, in either form.
    for (const edit of edits) if (edit.calculate) applyEdit(source, edit, edit.name);
  }
  assignValues(context, target, editor, assignments);
  return taken;
}

function reportAbsent(
  { params }: PatchContext,
  target: XmlElement,
  source: XmlElement,
  noun: string,
  name: string,
): void {
  if (params.isInPattern(source)) return;
  const meant = didYouMeanIfNear(name, target.attributes.map((attribute) => attribute.name));
  const what = `its ${noun} works on ${name}${meant && `.${meant}`}`;
  params.reportNoMatch(source, `has no such value in the game (${what})`, "that was left out");
}
