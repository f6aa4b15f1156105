import { diagnose } from "../diagnostics/mod.ts";
import { childrenNamed, NODE, storyTitleOf, typeOfNode } from "../schema/mod.ts";
import type { Check } from "./check.ts";

/** A new node of no type, which is mostly a patch of a node that is not there. */
export const untypedNodes: Check = {
  name: "untyped-nodes",
  element({ element, isNew, record, blame }, { file: { merge, schema }, report }) {
    if (!isNew || !merge.profile.isStory || element.name !== NODE.element || typeOfNode(element)) return;
    const adventures = record.isNew ? merge.firstRoot.children : [element.parent ?? element];
    const isUsual = schema.stories().isBroad ||
      adventures.some((adventure) => childrenNamed(adventure, NODE.element).some(typeOfNode));
    const id = element.get(NODE.id);
    const advice = merge.original
      ? "check the ID, or install the mod that adds that node"
      : "put it in the mod's Modules folder, and name its file as the game names that story's";
    const message =
      `${storyTitleOf(element.parent ?? element)} has no node ${
        id ?? `without an ${NODE.id}`
      }, so this was added, ` +
      `and without an xsi:type the game cannot use it. If it is a patch, ${advice}.`;
    if (isUsual) report(diagnose("untyped-node", message, blame()));
  },
};
