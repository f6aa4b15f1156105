// A mod's files load by name, so a later one can undo an earlier one without its author seeing it.

import { diagnose, type Diagnostic, type Place, type Report } from "../../diagnostics/mod.ts";
import { Profile, unitOf } from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { ChangeLog } from "../conflicts/change_log.ts";
import { Provenance } from "../conflicts/provenance.ts";
import { Address, slotOf } from "../match/address.ts";
import { isWithinCopy } from "../patch/parse.ts";
import { dataOf, type Patch } from "../patch/patch.ts";

/** What these warnings need of the patch at hand. `PatchContext` says what each means. */
interface OwnPatch {
  patch: Patch;
  profile: Profile;
  isReplacing: boolean;
  state: { log: ChangeLog; provenance: Provenance; report: Report };
}

/** Before `source` gives an attribute of `target` anew: warns at the earlier line of the same mod that this undoes. */
export function warnIfUndoesOwnValue(
  context: OwnPatch,
  target: XmlElement,
  name: string,
  source: XmlElement,
): void {
  const { log } = context.state;
  if (isPartOfWhole(context, target, source, name)) {
    return warnIfUndoneByWhole(context, log.blame(target, name), source);
  }
  const earlier = log.standingClaim(target, slotOf(name));
  const { mod, file } = source.document.place;
  if (!earlier?.way || earlier.mod !== mod || isConditional(context, source)) return;
  const { isSum, isPattern } = earlier.way;
  // A line may make an exception to a pattern's value, and in one file the author sees the order of plain values.
  const isMistake = earlier.file === file ? isSum && !isPattern : isSum || !isPattern;
  if (!isMistake) return;
  const { label } = Address.of(target, context.profile).at(slotOf(name));
  context.state.report(
    describeLost(isSum ? "sum" : "value", { mod, file: earlier.file, line: earlier.line }, label, source),
  );
}

/** For a sum that the same patch replaces with the plain value in `later`. */
export function warnOfLostSum(
  { state, profile }: OwnPatch,
  sum: XmlElement,
  name: string,
  later: XmlElement,
): void {
  state.report(describeLost("sum", sum.place, Address.of(later, profile).at(slotOf(name)).label, later));
}

function describeLost(noun: string, place: Place, label: string, later: XmlElement): Diagnostic {
  const { file, line } = later.place;
  const [cause, advice] = place.file === file ? [`line ${line}`, "Move this below that line."] : [
    `${file} loads later and`,
    "Move this below that value, or rename this file so that it comes after that one.",
  ];
  const message = `This ${noun} is lost, as ${cause} changes ${label} too. ${advice}`;
  return diagnose("superseded", message, place);
}

/** `undone` is the place that added, removed or set what a whole record, of which `source` is a part, now replaces. */
export function warnIfUndoneByWhole(context: OwnPatch, undone: Place | undefined, source: XmlElement): void {
  const { mod, file } = source.document.place;
  if (!undone || undone.mod !== mod || undone.file === file || isConditional(context, source)) return;
  const message = `This is lost, as ${file} loads later and gives ${unitOf(source, false)} whole. ` +
    "Move this below that record, or rename this file so that it comes after that one.";
  context.state.report(diagnose("superseded", message, undone));
}

/** A line under a condition may replace the mod's own value on purpose. */
function isConditional({ patch }: OwnPatch, source: XmlElement): boolean {
  return patch.conditional?.has(unitOf(source, false)) === true;
}

/** Whether `source` gives a value only because it is in a whole record, and so may not mean to change it. */
function isPartOfWhole(context: OwnPatch, target: XmlElement, source: XmlElement, name: string): boolean {
  const { patch, state: { provenance } } = context;
  const recordOf = (one: XmlElement): XmlElement => one.parent?.parent ? recordOf(one.parent) : one;
  const [ours, theirs] = [target, source].map(recordOf);
  const size = (record: XmlElement): number => dataOf(record).length + record.children.length;
  const isCopy = isWithinCopy(source, patch.rules.defaultAction) || patch.records?.get(theirs) === "diff";
  const base = provenance.baseOf(target);
  return context.isReplacing || isCopy ||
    (base ? base.get(name) === source.get(name) : !patch.fromPattern && size(theirs) > size(ours));
}
