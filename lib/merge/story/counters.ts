import { childrenNamed, numberedIn } from "../../schema/mod.ts";
import { type Edit, editTag } from "../../xml/mod.ts";
import { ChangeLog } from "../conflicts/change_log.ts";
import { Provenance } from "../conflicts/provenance.ts";

/** The edits that bring a story's counters up to the ids that mods have added, so that the editor hands out none twice. */
export function raiseCounters(provenance: Provenance, log: ChangeLog): Edit[] {
  const { root } = provenance.revision.document;
  return [root, ...root.children].flatMap((parent) => {
    const numbered = numberedIn(parent);
    const counter = numbered && parent.get(numbered.counter);
    if (!numbered || counter === undefined || !(log.isTouched(parent) || provenance.isFromMod(parent))) {
      return [];
    }
    const highest = childrenNamed(parent, numbered.element).filter((child) => provenance.isFromMod(child))
      .reduce((most, child) => Math.max(most, Number(child.get(numbered.id)) || 0), 0);
    const value = String(highest);
    return highest > Number(counter) ? editTag(parent, new Map([[numbered.counter, { raw: value }]])) : [];
  });
}
