import { ADVENTURE, childrenNamed, CHOICE, NODE } from "../../schema/mod.ts";
import { type Edit, editTag, type XmlElement } from "../../xml/mod.ts";
import { ChangeLog } from "../conflicts/change_log.ts";
import { Provenance } from "../conflicts/provenance.ts";

/** The edits that give each of the mods' choices the id of its node, where it lacks that. The game's all have it. */
export function fillOwners(provenance: Provenance, log: ChangeLog): Edit[] {
  const touchedIn = (parent: XmlElement, name: string): XmlElement[] =>
    childrenNamed(parent, name).filter((child) => provenance.isFromMod(child) || log.isTouched(child));
  const nodes = touchedIn(provenance.revision.document.root, ADVENTURE.element)
    .flatMap((adventure) => touchedIn(adventure, NODE.element));
  return nodes.flatMap((node) => {
    const id = node.attribute(NODE.id);
    if (!id) return [];
    return childrenNamed(node, CHOICE.element)
      .filter((choice) => choice.get(CHOICE.owner) === undefined && log.blame(choice, CHOICE.owner))
      .map((choice) => editTag(choice, new Map([[CHOICE.owner, id]])));
  });
}

/** Whether an attribute says just what `fillOwners` would fill in. */
export function isImpliedOwner(element: XmlElement, name: string): boolean {
  return name === CHOICE.owner && element.get(name) === element.parent?.get(NODE.id);
}
