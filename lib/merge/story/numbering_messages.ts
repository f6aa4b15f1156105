import { listSome } from "../../common/mod.ts";
import { diagnose, type Diagnostic, type Place } from "../../diagnostics/mod.ts";
import { ADVENTURE, NODE, type Numbered, storyTitleOf } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import type { IdOwner, Meaning } from "./id_space.ts";
import { isDrawn } from "./namesakes.ts";

export function describeRivals(
  { noun }: Numbered,
  id: string,
  { final, rivals = [] }: Meaning,
  place: Place,
): Diagnostic {
  const message =
    `${
      listSome(rivals, 4)
    } each add ${noun} ${id}, and this was taken to mean the one that is now ${noun} ${final}. ` +
    'To say which is meant, name only that mod under "requires" or "after" in mod.json.';
  return diagnose("ambiguous", message, place);
}

export function describeVersion(node: XmlElement, { mod }: IdOwner): Diagnostic {
  const message =
    `${mod} has a new node ${
      node.get(NODE.id)
    } too, which leads to the same place, so this was taken as a version of it, ` +
    'and its words replace that one\'s. If that is right, tag this MOD_PARAM="MERGE". To keep both, give this one a free id.';
  return diagnose("ambiguous", message, node.place);
}

export function describeMove(
  { noun, id }: Numbered,
  element: XmlElement,
  earlier: IdOwner,
  final: string,
  isGuess: boolean,
): Diagnostic {
  const where = element.parent?.get(ADVENTURE.id) ? ` in ${storyTitleOf(element.parent)}` : "";
  const owner = isGuess
    ? `${earlier.mod ?? "The game"} has a different`
    : `${earlier.mod ?? "A game update"} already has a new`;
  const message = `${owner} ${noun} ${element.get(id)}${where}, ` +
    `so this one is now ${noun} ${final}. The mod's links to it were changed to match.`;
  if (!isGuess) return diagnose("renumbered", message, element.place);
  const tag = element.name === NODE.element && !isDrawn(element) ? "MERGE" : "DIFF";
  const advice = earlier.mod
    ? `To change that one instead, name ${earlier.mod} under "requires" in mod.json. To keep both, give this one a free id.`
    : `To change the game's instead, tag this MOD_PARAM="${tag}". To keep both, give this one a free id.`;
  return diagnose("renumbered", `${message} ${advice}`, element.place, "warning");
}

export function describeCalculatedLink(place: Place): Diagnostic {
  const message =
    "Parts of this story got new numbers, and a link that a sum sets does not follow. Give it as a plain value.";
  return diagnose("renumbered-elsewhere", message, place);
}

export function describeMovedNode(id: string, adventure: string, final: string, place: Place): Diagnostic {
  const message =
    `Node ${id} of adventure ${adventure} is now node ${final}, and this does not follow, as it does not say ` +
    `which adventure it is in. If it means that node, give its <${ADVENTURE.element}> a ${ADVENTURE.id}.`;
  return diagnose("renumbered-elsewhere", message, place);
}
