// MOD_FIND="Tag=TAG-WITS, 2 of 3": says which element is meant, by values that are not set.

import { escapeXml } from "../../xml/mod.ts";
import type { Address, PatchAttribute, PatchNode } from "./node.ts";
import { splitList } from "./patch.ts";

export const MOD_FIND: PatchAttribute = {
  name: "MOD_FIND",
  parse(text) {
    const terms = text.trim() === "" ? [] : splitList(text);
    const place = /^(\d+) +of +(\d+)$/.exec(terms.at(-1) ?? "");
    const [nth, among] = place ? [Number(place[1]), Number(place[2])] : [1, 1];
    const pairs = terms.slice(0, place ? -1 : undefined).map((term) => /^([^\s=]+)\s*=\s*(.*)$/s.exec(term));
    const values = pairs.flatMap((pair): Address["values"] => pair ? [[pair[1], pair[2]]] : []);
    if (values.length < pairs.length || nth < 1 || nth > among) {
      return 'must list values, and may end with which of several is meant, as in "Tag=TAG-WITS, 2 of 3"';
    }
    return { address: { values, nth, among } };
  },
};

export function addressIn(node: PatchNode | undefined): Address | undefined {
  return node?.directives.find(({ address }) => address)?.address;
}

export function formatAddress({ values, nth, among }: Address): string {
  return [...values.map((pair) => pair.join("=")), ...among > 1 ? [`${nth} of ${among}`] : []].join(", ");
}

/** The change to its tag that gives an element with an address another one. */
export function readdress(node: PatchNode | undefined, address: Address): [name: string, { raw: string }] {
  const name = node?.directives.find(({ address }) => address)?.attribute.name ?? MOD_FIND.name;
  return [name, { raw: escapeXml(formatAddress(address)) }];
}
