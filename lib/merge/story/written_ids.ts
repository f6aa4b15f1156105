// A patch may give an id as an attribute or in a query, may name one adventure in several blocks, and may name it by no id.

import {
  ADVENTURE,
  childrenNamed,
  CHOICE,
  NEXT_ADVENTURE,
  NODE,
  type Numbered,
  type Profile,
} from "../../schema/mod.ts";
import type { XmlDocument, XmlElement } from "../../xml/mod.ts";
import { findByQuery } from "../match/query.ts";
import { matchByAttributes } from "../match/by_attributes.ts";
import { queryIn } from "../patch/mod_find.ts";
import { meetsWhere } from "../patch/mod_where.ts";
import { editsOf } from "../patch/node.ts";
import { nodeOf, nodesOf } from "../patch/parse.ts";

/** The value that an element's query asks for. */
export function askedValue(element: XmlElement, name: string): string | undefined {
  return queryIn(nodeOf(element))?.values.find(([own]) => own === name)?.[1];
}

export function writtenId(element: XmlElement, name: string): string | undefined {
  return element.get(name) ?? askedValue(element, name);
}

/** A patch's adventures, each with its id as written, or else with a key that says where it stands. */
export function blocksIn(root: XmlElement): { key: string; block: XmlElement }[] {
  return childrenNamed(root, ADVENTURE.element)
    .map((block, index) => ({ key: writtenId(block, ADVENTURE.id) ?? `block ${index}`, block }));
}

/** The children of all the blocks by their ids. Of several with one id, the largest says what it is. */
export function fullestById(
  blocks: readonly XmlElement[],
  { element, id }: Numbered,
): Map<string, XmlElement> {
  const found = new Map<string, XmlElement>();
  for (const child of blocks.flatMap((block) => childrenNamed(block, element))) {
    const value = child.get(id);
    if (value !== undefined && child.size >= (found.get(value)?.size ?? 0)) found.set(value, child);
  }
  return found;
}

/** The one adventure that a block with no id means, if there is one. */
export function findAdventure(
  block: XmlElement,
  originals: readonly XmlElement[],
  added: readonly XmlElement[],
  profile: Profile,
): XmlElement | undefined {
  const node = nodeOf(block);
  const query = queryIn(node);
  if (query) {
    const found = findByQuery(query, block, { originals, added }, profile);
    return typeof found === "string" ? undefined : found;
  }
  if (node?.directives.some(({ matchesEach }) => matchesEach)) return undefined;
  // A WHERE may ask for what a mod has added, so it counts only where nothing else tells.
  const all = [...originals, ...added];
  return [all, all.filter((one) => meetsWhere(one, node))]
    .map((candidates) => matchByAttributes(candidates, [block], profile.keys, false)[0])
    .find((match) => typeof match !== "string")?.target;
}

/** Each id of a node that a block names, with the element that does. */
export function nodeIdsIn(block: XmlElement): { id: string; element: XmlElement }[] {
  const nodes = childrenNamed(block, NODE.element);
  return [block, ...nodes, ...nodes.flatMap((node) => childrenNamed(node, CHOICE.element))].flatMap((
    element,
  ) =>
    [NODE.id, CHOICE.target].flatMap((name) => writtenId(element, name) ?? []).map((id) => ({ id, element }))
  );
}

/** The elements of a patch in which a sum sets a link. */
export function calculatedLinksIn(document: XmlDocument): XmlElement[] {
  const links: string[] = [CHOICE.target, NEXT_ADVENTURE.attribute];
  return nodesOf(document).filter((node) =>
    editsOf(node).some(({ name, calculate }) => calculate && links.includes(name))
  )
    .map(({ element }) => element).toArray();
}
