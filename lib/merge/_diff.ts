// DIFF and OVERWRITE. Both apply what differs between a base and the mod's element. For DIFF the base
// is the original; for OVERWRITE it is the element as it stands, so that nothing else survives.

import type { XmlElement } from "../xml/mod.ts";
import { diffChildren, type Versions } from "./_diff_children.ts";
import { dataOf } from "./_identity.ts";
import type { Job } from "./_job.ts";

export function overwrite(job: Job, current: XmlElement, source: XmlElement): void {
  compare(job, { base: current, current, source, heedsTags: false });
}

export function diff(job: Job, current: XmlElement, source: XmlElement): void {
  const { lineage, ledger } = job.books;
  const base = lineage.baseOf(current, job.rules.keys);
  if (base) compare(job, { base, current, source, heedsTags: true });
  else {ledger.supersede(current, source, () =>
      compare(job, { base: current, current, source, heedsTags: true }));}
}

function compare(job: Job, versions: Versions): void {
  const { base, current, source } = versions;
  if (base?.sameBytes(source) && !job.params.anyWithin(source)) return;
  if (!base?.sameTagBytes(source)) {
    const names = new Set([...dataOf(source), ...base ? dataOf(base) : []].map(({ name }) => name));
    const edited = [...names].filter((name) => base?.get(name) !== source.get(name));
    job.setAttributes(current, edited.map((name) => [name, source]));
  }
  const textChanges = (base?.text ?? "") !== source.text && job.takeText(current, source);
  // Text among the children is rare, and needs placing run by run.
  const placesText = (hasInnerText(source) || hasInnerText(current)) &&
    (textChanges || current.text === source.text);
  const editor = job.editorOf(current);
  if (placesText) editor.placeText();
  else if (textChanges) editor.setText(source.runs);
  diffChildren(job, versions, editor, placesText, compare);
  editor.finish(source.selfClosing);
}

function hasInnerText({ runs, children }: XmlElement): boolean {
  return runs.length > 0 && runs[0].slot < children.length;
}
