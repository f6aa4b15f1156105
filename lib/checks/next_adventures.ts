import { shorten } from "../common/mod.ts";
import { diagnose } from "../diagnostics/mod.ts";
import { ADVENTURE, childrenNamed, NEXT_ADVENTURE, NODE } from "../schema/mod.ts";
import type { Check } from "./check.ts";

/** A node whose `linkedEventUniqueID` is no adventure of its module, because a mod set it or removed that. */
export const nextAdventures: Check = {
  name: "next-adventures",
  file({ file: { merge, path }, report }) {
    if (!merge.restructured || !merge.profile.isStory) return;
    const { root } = merge.document;
    const { attribute, none } = NEXT_ADVENTURE;
    const adventures = childrenNamed(root, ADVENTURE.element);
    const ids = new Set(adventures.map((adventure) => adventure.get(ADVENTURE.id)));
    const removed = new Map(
      merge.removedFrom(root).map(({ element, place }) => [element.get(ADVENTURE.id), place]),
    );
    for (const adventure of adventures.filter((one) => removed.size > 0 || merge.isTouched(one))) {
      for (const node of adventure.children) {
        const id = node.get(attribute);
        const place = id === undefined || id === none || ids.has(id)
          ? undefined
          : merge.blame(node, attribute) ?? removed.get(id);
        const message =
          `${path}: in adventure ${adventure.get(ADVENTURE.id)}, node ${node.get(NODE.id)} goes on to ` +
          `adventure ${shorten(id ?? "", 40)}, which the module lacks. ` +
          `Add the adventure, or change the ${attribute}.`;
        if (place) report(diagnose("broken-event", message, place));
      }
    }
  },
};
