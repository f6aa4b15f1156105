// What a MERGE repeats of the game changes nothing, and is a sign that its file is a whole copy.

import type { XmlElement } from "../../xml/mod.ts";
import { WHOLE_COPY } from "../match/thresholds.ts";
import { PatchContext } from "./context.ts";

/** Does what a shortcut would skip. The signs of a whole copy must not depend on whether it is taken. */
export function uncounted({ coverage }: PatchContext, work: () => void): void {
  const counts = { ...coverage };
  work();
  Object.assign(coverage, counts);
}

/** Whether a patch that repeats the game's bytes is sure to change nothing. */
export function repeatChangesNothing(
  { rules, params, profile: { schema } }: PatchContext,
  source: XmlElement,
): boolean {
  const infersByName = rules.infers && schema.listNames.size > 0 && !schema.classOf(source);
  return rules.defaultAction !== "add" && !infersByName && !params.anyWithin(source);
}

/** Whether `source` is the game's element, byte for byte. To repeat an earlier mod's value is a claim, which the log must see. */
export function isRepeat(context: PatchContext, target: XmlElement, source: XmlElement): boolean {
  const { log, provenance } = context.state;
  return source.sameBytes(target) && repeatChangesNothing(context, source) &&
    (provenance.isPristine || !log.isTouched(target));
}

export function countRepeat({ coverage }: PatchContext, { size }: XmlElement): void {
  const values = Math.ceil(size / WHOLE_COPY.bytesPerValue);
  coverage.repeated += values;
  coverage.unchanged += values;
}
