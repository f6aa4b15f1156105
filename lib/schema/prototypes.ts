// Reads the schema from prototype files.

import { isRecord } from "../common/mod.ts";
import { diagnose, type Diagnostic, type Place, type Report } from "../diagnostics/mod.ts";
import { attributeValue, type XmlDocument } from "../xml/mod.ts";
import type { Property, SchemaData } from "./schema.ts";

type Node = Record<string, unknown>;

/** Comments and the like, and the space between tags. The library takes twice as long with them. */
const NO_DATA = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|(?<=>)\s+(?=<)/g;

/** The library is slow to resolve references, and misses some. */
const AS_WRITTEN = { revive: { trim: false, entities: false } };

/** An element's children by name, as `@libs/xml` gives them. */
function childrenOf(node: unknown): [string, Node][] {
  return Object.entries(isRecord(node) ? node : {}).filter(([name]) => !/^[@#~]/.test(name))
    .flatMap(([name, found]) =>
      [found].flat().map((one): [string, Node] => [name, isRecord(one) ? one : {}])
    );
}

function attributeOf(node: Node, name: string): string | undefined {
  const value = node[`@${name}`];
  return value === undefined || value === null ? undefined : attributeValue(String(value)).trim();
}

function readProperties(node: Node, earlier: readonly Property[]): Property[] {
  const properties = new Map(earlier.map((property) => [property.name, property]));
  for (const [name, child] of childrenOf(node)) {
    const [type, required] = [attributeOf(child, "Type"), attributeOf(child, "Required")];
    const before = properties.get(name);
    properties.set(name, {
      name,
      type: type?.replace("Array", "").trim() ?? before?.type ?? "",
      isList: type?.includes("Array") ?? before?.isList ?? false,
      required: required === undefined ? before?.required ?? false : /^true$/i.test(required),
    });
  }
  return [...properties.values()];
}

/** The schema that well-formed prototypes declare. A later file adds to an earlier one's class, as a patch does. */
export async function readSchema(
  prototypes: readonly XmlDocument[],
  report: Report,
  known: SchemaData = { classes: [], enums: [] },
): Promise<SchemaData> {
  if (prototypes.length === 0) return known;
  // Slow to load, and not needed where the schema is cached.
  const { parse } = await import("@libs/xml");
  const classes = new Map(known.classes.map((one) => [one.name, one]));
  const enums = new Map(known.enums);
  for (const prototype of prototypes) {
    let root: Node | undefined;
    try {
      root = childrenOf(
        parse(prototype.slice(prototype.root.start, prototype.root.end).replace(NO_DATA, ""), AS_WRITTEN),
      )[0]?.[1];
    } catch (cause) {
      report(brokenPrototype(`The reader said: ${cause}`, prototype.place));
    }
    for (const [name, node] of childrenOf(root)) {
      const before = classes.get(name);
      if (enums.has(name) || attributeOf(node, "Type")?.toLowerCase() === "enum") {
        enums.set(name, [
          ...new Set([...enums.get(name) ?? [], ...childrenOf(node).map(([value]) => value)]),
        ]);
      } else {
        const abbreviation = attributeOf(node, "Abbreviation") || before?.abbreviation;
        classes.set(name, { name, abbreviation, properties: readProperties(node, before?.properties ?? []) });
      }
    }
  }
  return { classes: [...classes.values()], enums: [...enums] };
}

/** For a prototype that cannot be read. */
export function brokenPrototype(reason: string, place: Place): Diagnostic {
  const message =
    "This prototype cannot be read, so records of its classes are merged by the general rules, " +
    `and are not checked. ${reason}`;
  return diagnose("broken-prototype", message, place);
}
