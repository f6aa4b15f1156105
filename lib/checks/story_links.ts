import { type Place, warning } from "../common/mod.ts";
import type { FileMerge } from "../merge/mod.ts";
import { findStoryFaults, type StoryFault } from "../schema/mod.ts";
import type { Check } from "./check.ts";

/** Choices that lead to no node, and ids that two nodes or adventures share, unless the game had them. */
export const storyLinks: Check = {
  name: "story-links",
  inspect({ merge, path, lastPatch }, report) {
    if (!merge.restructured || merge.rootName !== "MODULE") return;
    const faults = findStoryFaults(merge.document.root);
    if (faults.length === 0) return;
    const known = new Set(merge.original && findStoryFaults(merge.original.root).map(({ id }) => id));
    for (const fault of faults.filter(({ id }) => !known.has(id))) {
      report(warning(fault.code, `${path}: ${fault.message}`, blame(merge, fault) ?? lastPatch));
    }
  },
};

function blame(merge: FileMerge, { code, suspects, attribute, adventure }: StoryFault): Place | undefined {
  return suspects.map((suspect) => merge.blame(suspect, attribute)).find(Boolean) ??
    (code === "broken-link"
      ? merge.blameRemoval(adventure, `nodes[ID=${suspects[0].get(attribute)}]`)
      : undefined);
}
