// MOD_FIND="Tag=TAG-WITS, 2 of 3": says which element is meant, by values that are not set.

import { escapeXml } from "../../xml/mod.ts";
import type { PatchAttribute, PatchNode, Query } from "./node.ts";
import { splitList } from "./patch.ts";

export const MOD_FIND: PatchAttribute = {
  name: "MOD_FIND",
  parse(text) {
    const terms = text.trim() === "" ? [] : splitList(text);
    const place = /^(\d+) +of +(\d+)$/.exec(terms.at(-1) ?? "");
    const [nth, among] = place ? [Number(place[1]), Number(place[2])] : [1, 1];
    const pairs = terms.slice(0, place ? -1 : undefined).map((term) => /^([^\s=]+)\s*=\s*(.*)$/s.exec(term));
    const values = pairs.flatMap((pair): Query["values"] => pair ? [[pair[1], pair[2]]] : []);
    if (values.length < pairs.length || nth < 1 || nth > among) {
      return 'must list values, and may end with which of several is meant, as in "Tag=TAG-WITS, 2 of 3"';
    }
    return { query: { values, nth, among } };
  },
};

export function queryIn(node: PatchNode | undefined): Query | undefined {
  return node?.directives.find(({ query }) => query)?.query;
}

export function formatQuery({ values, nth, among }: Query): string {
  return [...values.map((pair) => pair.join("=")), ...among > 1 ? [`${nth} of ${among}`] : []].join(", ");
}

/** The change to its tag that gives an element with a query another one. */
export function withQuery(node: PatchNode | undefined, query: Query): [name: string, { raw: string }] {
  const name = node?.directives.find(({ query }) => query)?.attribute.name ?? MOD_FIND.name;
  return [name, { raw: escapeXml(formatQuery(query)) }];
}
