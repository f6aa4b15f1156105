// What breaks a story module: `MODULE > Adventure[uniqueID] > nodes[ID] > outputs[targetID]`.

import { shorten } from "../common/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { ADVENTURE, childrenNamed, CHOICE, NODE, type Numbered } from "./story.ts";

export interface StoryFault {
  /** The same for one fault in two versions of a module. */
  id: string;
  code: "broken-link" | "duplicate-id";
  message: string;
  adventure: XmlElement;
  /** The elements that may be to blame, and the attribute of theirs. */
  suspects: XmlElement[];
  attribute: string;
}

function doublesAmong(
  elements: XmlElement[],
  { id: attribute, noun }: Numbered,
  where: string,
): StoryFault[] {
  return [...Map.groupBy(elements, (element) => element.get(attribute))].flatMap(
    ([id, group]): StoryFault | [] => {
      if (id === undefined || group.length < 2) return [];
      const message = `${group.length} ${noun}s${where} have the ${attribute} ${
        shorten(id, 40)
      }. Give each its own.`;
      const adventure = where ? group[0].parent as XmlElement : group[0];
      return {
        id: `${noun}${where} ${id} ${group.length}`,
        code: "duplicate-id",
        message,
        adventure,
        suspects: group.toReversed(),
        attribute,
      };
    },
  );
}

/** The faults below a module's root. */
export function findStoryFaults(root: XmlElement): StoryFault[] {
  const adventures = childrenNamed(root, ADVENTURE.element);
  const faults = doublesAmong(adventures, ADVENTURE, "");
  return faults.concat(adventures.flatMap(faultsOfAdventure));
}

function faultsOfAdventure(adventure: XmlElement): StoryFault[] {
  const name = shorten(adventure.get(ADVENTURE.id) ?? "?", 40);
  const nodes = childrenNamed(adventure, NODE.element);
  const faults = doublesAmong(nodes, NODE, ` of adventure ${name}`);
  const ids = new Set(nodes.map((node) => node.get(NODE.id)));
  for (const node of nodes) {
    for (const link of childrenNamed(node, CHOICE.element)) {
      const [from, target] = [node.get(NODE.id), link.get(CHOICE.target)];
      if (target === undefined || ids.has(target)) continue;
      const message =
        `In adventure ${name}, node ${shorten(from ?? "?", 40)} leads to node ${shorten(target, 40)}, ` +
        "which is not there, so the story would stop. Add the node, or change the targetID.";
      // By owner, so that a link which a mod only moves back to its node is not a new fault.
      const id = `link ${name} ${link.get(CHOICE.owner) ?? from} ${target}`;
      faults.push({
        id,
        code: "broken-link",
        message,
        adventure,
        suspects: [link],
        attribute: CHOICE.target,
      });
    }
  }
  adventure.forget();
  return faults;
}
