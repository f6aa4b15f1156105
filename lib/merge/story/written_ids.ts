// A patch may give an id as an attribute or in an address, may name one adventure in several blocks, and may name it by no id.

import { ADVENTURE, childrenNamed, type Numbered, type Profile } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { findByAddress } from "../match/address.ts";
import { matchByAttributes } from "../match/by_attributes.ts";
import { addressIn } from "../patch/mod_find.ts";
import { meetsWhere } from "../patch/mod_where.ts";
import { nodeOf } from "../patch/parse.ts";

/** The value that an element's address asks for. */
export function askedValue(element: XmlElement, name: string): string | undefined {
  return addressIn(nodeOf(element))?.values.find(([own]) => own === name)?.[1];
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
  const address = addressIn(node);
  if (address) {
    const found = findByAddress(address, block, { originals, added }, profile);
    return typeof found === "string" ? undefined : found;
  }
  if (node?.directives.some(({ matchesEach }) => matchesEach)) return undefined;
  const fitting = [...originals, ...added].filter((one) => meetsWhere(one, node));
  const [match] = matchByAttributes(fitting, [block], profile.keys, false);
  return typeof match === "string" ? undefined : match.target;
}
