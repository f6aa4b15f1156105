import { quoteValue } from "../../common/mod.ts";
import { diagnose } from "../../diagnostics/mod.ts";
import { CHOICE, isNumber, NAMING, NODE, typeOfNode } from "../../schema/mod.ts";
import type { Attribute, XmlElement } from "../../xml/mod.ts";
import { presentValue } from "../match/property_forms.ts";
import { queryIn } from "../patch/mod_find.ts";
import { nodeOf } from "../patch/parse.ts";
import { isWrittenBeside } from "../story/namesakes.ts";
import type { PatchContext } from "./context.ts";

/**
 * Points out what the rules allow a patch to do to its match, but a modder seldom means. Returns
 * whether the value should be set.
 */
export function checkValue(
  context: PatchContext,
  target: XmlElement,
  source: XmlElement,
  { name, value }: Attribute,
): boolean {
  const { profile, state: { report } } = context;
  const old = presentValue(profile, target, name);
  if (old === value) return true;
  if (old === undefined) {
    const meant = target.attributes.find((own) => own.name.toLowerCase() === name.toLowerCase());
    const message =
      `${name} is a new attribute beside ${meant?.name}. If you meant that one, fix its letter case.`;
    if (meant) context.warn("similar-attribute", message, source);
  } else if (/^\s*[*/+]=?\s*[\d.]+\s*$/.test(value) && isNumber(old) && !profile.isWording(target, name)) {
    const outcome = isNumber(value) ? `sets it to ${Number(value)}` : "is no number, so it was left out";
    const sum = `${name} ${value.trim()[0]} ${value.replace(/[^\d.]/g, "")}`;
    const message = `${name}="${value}" ${outcome}. To calculate, write MOD_MATH="${sum}".`;
    context.warn("likely-sum", message, source);
    return isNumber(value);
  } else if (
    NAMING.includes(name) && !profile.schema.propertyOfValue(target, name) && !source.get(CHOICE.text) &&
    !queryIn(nodeOf(source))
  ) {
    const message = `<${source.name}> changes the game's one with ${name}=${quoteValue(old, "")} to ` +
      `${quoteValue(value, "")}. To add it beside that one instead, use MOD_PARAM="ADD".`;
    report(diagnose("replaced-item", message, source.place, "note"));
  }
  return true;
}

/** Returns whether the text of `source` should replace that of its match. */
export function checkText(context: PatchContext, source: XmlElement): boolean {
  const isSlip = context.profile.isStory && source.runs.every(({ raw }) => raw.trim() === ">");
  if (isSlip) {
    context.warn(
      "stray-text",
      `<${source.name}> holds a ">" too many, which was left out. Remove it.`,
      source,
    );
  }
  return !isSlip;
}

/** Warns of a node that is tagged as new and goes into the game's, because it could not be given another id. */
export function checkNode(context: PatchContext, target: XmlElement, source: XmlElement): void {
  const { params, state: { provenance } } = context;
  if (params.tagOf(source) !== "add" || source.name !== NODE.element || provenance.isFromMod(target)) return;
  const isDoubtful = params.isUnderPattern(source) || typeOfNode(source) !== typeOfNode(target);
  if (!isDoubtful || !isWrittenBeside(source, target)) return;
  const message = `The game has a different node ${target.get(NODE.id)} here, and this was merged into it. ` +
    'If that is right, tag this MOD_PARAM="MERGE". To keep both, give this one a free id.';
  context.warn("ambiguous", message, source);
}
