import { diagnose, type Place } from "../diagnostics/mod.ts";
import type { FileMerge } from "../merge/mod.ts";
import { findStoryFaults, NODE, type StoryFault } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import type { Check } from "./check.ts";

/** Choices that lead to no node, and ids that two nodes or adventures share, unless the game had them. */
export const storyLinks: Check = {
  name: "story-links",
  file({ file: { merge, path, patches }, report }) {
    if (!merge.restructured || !merge.profile.isStory) return;
    const faults = findStoryFaults(merge.document.root);
    if (faults.length === 0) return;
    const known = new Set(merge.original && findStoryFaults(merge.original.root).map(({ id }) => id));
    for (const fault of faults.filter(({ id }) => !known.has(id))) {
      const place = blameFault(merge, fault) ?? patches[patches.length - 1].document.place;
      report(diagnose(fault.code, `${path}: ${fault.message}`, place));
    }
  },
};

function blameFault(
  merge: FileMerge,
  { code, suspects, attribute, adventure }: StoryFault,
): Place | undefined {
  const isTarget = ({ element }: { element: XmlElement }): boolean =>
    element.get(NODE.id) === suspects[0].get(attribute);
  return suspects.map((suspect) => merge.blame(suspect, attribute)).find(Boolean) ??
    (code === "broken-link" ? merge.removedFrom(adventure).find(isTarget)?.place : undefined);
}
