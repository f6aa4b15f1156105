// Carries new numbers through all that a mod has which names the old ones.

import {
  ADVENTURE,
  childrenNamed,
  CHOICE,
  eventLinkOf,
  isLibrary,
  NEXT_ADVENTURE,
  NODE,
} from "../schema/mod.ts";
import { type Edit, editTag, rewrite, type XmlDocument, type XmlElement } from "../xml/mod.ts";
import { numberFor, type Numbers, type Renumbering } from "./numbering.ts";

/** A mod's story, with its ids and links as `renumbering` has them. */
export function renumberStory(document: XmlDocument, { adventures, nodes }: Renumbering): XmlDocument {
  const edits: Edit[] = [];
  const change = (element: XmlElement, attributes: [name: string, numbers: Numbers | undefined][]): void => {
    const changes = new Map<string, { raw: string }>();
    for (const [name, numbers] of attributes) {
      const id = element.get(name);
      if (id !== undefined && numberFor(numbers, id) !== id) {
        changes.set(name, { raw: numberFor(numbers, id) });
      }
    }
    if (changes.size > 0) edits.push(editTag(element, changes));
  };
  for (const adventure of childrenNamed(document.root, ADVENTURE.element)) {
    const id = adventure.get(ADVENTURE.id) ?? "";
    const own = Object.hasOwn(nodes, id) ? nodes[id] : undefined;
    change(adventure, [[ADVENTURE.id, adventures]]);
    for (const node of childrenNamed(adventure, NODE.element)) {
      change(node, [[NODE.id, own], [NEXT_ADVENTURE.attribute, adventures]]);
      for (const choice of own ? childrenNamed(node, CHOICE.element) : []) {
        change(choice, [[CHOICE.owner, own], [CHOICE.target, own]]);
      }
    }
  }
  return rewrite(document, edits);
}

/** A mod's database file, with its links to adventures as `modules` has them by each module's name. */
export function renumberEvents(document: XmlDocument, modules: ReadonlyMap<string, Numbers>): XmlDocument {
  const edits: Edit[] = [];
  const walk = (element: XmlElement): void => {
    const { module = "", id } = eventLinkOf(element) ?? {};
    const raw = id && numberFor(modules.get(module), id.value);
    if (id && raw && raw !== id.value) edits.push(editTag(id.holder, new Map([[id.attribute, { raw }]])));
    if (!isLibrary(element)) element.children.forEach(walk);
  };
  if (modules.size > 0) walk(document.root);
  return rewrite(document, edits);
}
