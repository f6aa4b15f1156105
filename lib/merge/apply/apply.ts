import type { XmlElement } from "../../xml/mod.ts";
import { isCopyAction } from "../patch/patch.ts";
import type { PatchContext } from "./context.ts";
import { diff, overwrite, reword } from "./diff.ts";
import { reportSuperseded } from "./doubts.ts";
import { merge } from "./merge.ts";

/** Applies to `target` the action of each patch element that matched it. */
export function applyAction(context: PatchContext, target: XmlElement, sources: readonly XmlElement[]): void {
  const { params, ledger } = context;
  if (!context.patch.fromPattern && context.state.log.hasLost(target, sources[0])) {
    for (const source of sources) {
      params.markUsedWithin(source);
      ledger.unused(source, context.overruled);
    }
    return;
  }
  let whole: XmlElement | undefined;
  for (const source of sources) {
    ledger.begin(source);
    params.markUsed(source);
    if (params.isRelative(source)) context.met.push({ source });
    const action = params.actionOf(source);
    if (isCopyAction(action)) whole = source;
    context.decide(source, action, target);
  }
  if (whole) return applyWhole(context, target, whole, sources);
  merge(context, target, sources);
  for (const source of sources) ledger.end(source, source.parent ? undefined : context.patch.records?.keys());
}

function applyWhole(
  context: PatchContext,
  target: XmlElement,
  whole: XmlElement,
  sources: readonly XmlElement[],
): void {
  const { params } = context;
  for (const source of sources) if (source !== whole) reportSuperseded(context, source, whole);
  if (params.actionOf(whole) === "overwrite") overwrite(context, target, whole);
  else if (params.actionOf(whole) === "text") reword(context, target, whole);
  else diff(context, target, whole);
}
