// DIFF and OVERWRITE. Both apply what differs between a base and the mod's element. For DIFF the base
// is the original; for OVERWRITE it is the element as it stands, so that nothing else survives.

import type { XmlElement } from "../xml/mod.ts";
import { diffChildren, type Versions } from "./_diff_children.ts";
import { dataOf } from "./_identity.ts";
import type { PatchContext } from "./_context.ts";

export function overwrite(context: PatchContext, current: XmlElement, source: XmlElement): void {
  compare(context, { base: current, current, source, followsTags: false });
}

export function diff(context: PatchContext, current: XmlElement, source: XmlElement): void {
  const { provenance, log } = context.state;
  const base = provenance.baseOf(current, context.rules.keys);
  if (base) compare(context, { base, current, source, followsTags: true });
  else {log.supersede(current, source, () =>
      compare(context, { base: current, current, source, followsTags: true }));}
}

function compare(context: PatchContext, versions: Versions): void {
  const { base, current, source } = versions;
  if (base?.sameBytes(source) && !context.params.anyWithin(source)) return;
  if (!base?.sameTagBytes(source)) {
    const names = new Set([...dataOf(source), ...base ? dataOf(base) : []].map(({ name }) => name));
    const edited = [...names].filter((name) => base?.get(name) !== source.get(name));
    context.setAttributes(current, edited.map((name) => [name, source]));
  }
  const textChanges = (base?.text ?? "") !== source.text && context.takeText(current, source);
  // Text among the children is rare, and needs placing run by run.
  const placesText = (hasInnerText(source) || hasInnerText(current)) &&
    (textChanges || current.text === source.text);
  const editor = context.editorOf(current);
  if (placesText) editor.placeText();
  else if (textChanges) editor.setText(source.runs);
  diffChildren(context, versions, editor, placesText, compare);
  editor.finish(source.selfClosing);
}

function hasInnerText({ runs, children }: XmlElement): boolean {
  return runs.length > 0 && runs[0].slot < children.length;
}
