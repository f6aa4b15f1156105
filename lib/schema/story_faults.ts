// What breaks a story module: `MODULE > Adventure[uniqueID] > nodes[ID] > outputs[targetID]`.

import { shorten } from "../common/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { childrenNamed } from "./story.ts";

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

function doubles(elements: XmlElement[], attribute: string): [string, XmlElement[]][] {
  return [...Map.groupBy(elements, (element) => element.get(attribute))]
    .flatMap(([value, group]): [string, XmlElement[]][] =>
      value !== undefined && group.length > 1 ? [[value, group]] : []
    );
}

/** The faults below a module's root. */
export function findStoryFaults(root: XmlElement): StoryFault[] {
  const adventures = childrenNamed(root, "Adventure");
  const faults = doubles(adventures, "uniqueID").map(([id, group]): StoryFault => ({
    id: `adventure ${id} ${group.length}`,
    code: "duplicate-id",
    message: `${group.length} adventures have the uniqueID ${shorten(id, 40)}. Give each its own.`,
    adventure: group[0],
    suspects: group.toReversed(),
    attribute: "uniqueID",
  }));
  return faults.concat(adventures.flatMap(faultsOfAdventure));
}

function faultsOfAdventure(adventure: XmlElement): StoryFault[] {
  const name = shorten(adventure.get("uniqueID") ?? "?", 40);
  const nodes = childrenNamed(adventure, "nodes");
  const faults = doubles(nodes, "ID").map(([id, group]): StoryFault => ({
    id: `node ${name} ${id} ${group.length}`,
    code: "duplicate-id",
    message: `${group.length} nodes of adventure ${name} have the ID ${shorten(id, 40)}. Give each its own.`,
    adventure,
    suspects: group.toReversed(),
    attribute: "ID",
  }));
  const ids = new Set(nodes.map((node) => node.get("ID")));
  for (const node of nodes) {
    for (const link of childrenNamed(node, "outputs")) {
      const target = link.get("targetID");
      if (target === undefined || ids.has(target)) continue;
      faults.push({
        // By owner, so that a link which a mod only moves back to its node is not a new fault.
        id: `link ${name} ${link.get("ownerID") ?? node.get("ID")} ${target}`,
        code: "broken-link",
        message:
          `In adventure ${name}, node ${shorten(node.get("ID") ?? "?", 40)} leads to node ${
            shorten(target, 40)
          }, ` +
          "which is not there, so the story would stop. Add the node, or change the targetID.",
        adventure,
        suspects: [link],
        attribute: "targetID",
      });
    }
  }
  adventure.forget();
  return faults;
}
