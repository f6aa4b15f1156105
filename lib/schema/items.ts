// What a list item is about, as against how much of it there is.

import { getOrCreate } from "../common/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { type DataClass, isNumber, type Property, type Schema, VALUE, type ValueKind } from "./schema.ts";

/** Numbers that identify an item. Its children then do not. */
const ORDINALS = ["Level", "EventID"];

/** Texts that are names wherever they stand. */
const NAMES = ["Key", "ID", "Identifier", "Name", "Title", "ModuleName", "Module"];

/** An item's values, sorted by how well they identify it. Each is its path and its value. */
export interface ItemFacts {
  /** References, enums and names. Two items that differ in one are different items. */
  identity: Map<string, string>;
  /** The paths in `identity` that hold an enum or an optional reference. */
  qualifiers: Set<string>;
  /** The identities of the items in its own lists. */
  members: Set<string>;
  /** Other texts and switches. */
  details: Set<string>;
  quantities: Set<string>;
}

/** Whether a value says how much there is, and so never which item this is. */
export function isAmount(name: string, value: string | undefined): boolean {
  return name !== VALUE && !ORDINALS.includes(name) && isNumber(value ?? "");
}

/** Equal for items with the same identity; empty for one that has none. */
export function identityText({ identity }: ItemFacts): string {
  return [...identity].map(([path, value]) => `${path}\x02${value}`).sort().join("\x01");
}

/** Which of a class's properties identify its objects. */
interface Identifiers {
  properties: Set<string>;
  /** Which values of its child objects identify it too. */
  children: "no" | "references" | "all";
}

const identifiers = new WeakMap<DataClass, Identifiers>();

function identifiersOf(schema: Schema, owner: DataClass): Identifiers {
  return getOrCreate(identifiers, owner, () => {
    const singles = [...owner.properties.values()].filter(({ isList }) => !isList);
    const ofKind = (...kinds: ValueKind[]): string[] =>
      singles.filter(({ type }) => kinds.includes(schema.kindOf(type))).map(({ name }) => name);
    const ordinals = ofKind("int").filter((name) => ORDINALS.includes(name));
    const strings = ofKind("string");
    const named = strings.filter((name) => NAMES.includes(name));
    const subjects = [...ordinals, ...ofKind("reference", "enum")];
    // Of several texts the first is the name, as with a picture and its model; the others are its content.
    const names = named.length > 0 ? named : subjects.length > 0 ? [] : strings.slice(0, 1);
    const children = ordinals.length > 0 ? "no" : subjects.length + names.length > 1 ? "references" : "all";
    return { properties: new Set([...subjects, ...names]), children };
  });
}

/** The facts of a list item. `counts` says which of a patch's children describe the item that it looks for. */
export function describeItem(
  schema: Schema,
  item: XmlElement,
  counts: (child: XmlElement) => boolean = () => true,
): ItemFacts {
  const facts: ItemFacts = {
    identity: new Map(),
    qualifiers: new Set(),
    members: new Set(),
    details: new Set(),
    quantities: new Set(),
  };
  const take = (path: string, property: Property, written: string, identifies: boolean): void => {
    const kind = schema.kindOf(property.type);
    // A string that holds a number counts as a quantity too.
    const isQuantity = kind === "int" || kind === "float" ||
      (kind !== "reference" && kind !== "enum" && isNumber(written));
    const value = isQuantity && isNumber(written) ? String(Number(written)) : written;
    if (identifies && (!isQuantity || ORDINALS.includes(property.name) && path !== "")) {
      facts.identity.set(path, value);
      if (kind === "enum" || (kind === "reference" && !property.required)) facts.qualifiers.add(path);
    } else if (isQuantity) facts.quantities.add(`${path}\x02${value}`);
    else facts.details.add(`${path}\x02${kind === "bool" ? value.toLowerCase() : value}`);
  };
  const takeMember = (path: string, child: XmlElement): void => {
    const inner = describeItem(schema, child, counts);
    const name = `${path}[${identityText(inner)}]`;
    if (inner.identity.size > 0) facts.members.add(name);
    for (const kind of ["members", "details", "quantities"] as const) {
      for (const fact of inner[kind]) facts[kind].add(name + fact);
    }
  };
  const walk = (
    element: XmlElement,
    owner: DataClass,
    path: string,
    depth: Identifiers["children"],
  ): void => {
    const own = identifiersOf(schema, owner);
    const takeOwn = (property: Property, value: string): void => {
      const identifies = depth === "all" ||
        (depth === "references" && schema.kindOf(property.type) !== "string");
      take(`${path}/${property.name}`, property, value, identifies && own.properties.has(property.name));
    };
    for (const { name, value } of element.attributes) {
      const property = owner.properties.get(name);
      if (property) takeOwn(property, value);
    }
    for (const child of element.children) {
      const property = owner.properties.get(child.name);
      if (!property || !counts(child)) continue;
      const [value, inner] = [schema.plainValueOf(child), schema.classes.get(property.type)];
      if (property.isList) takeMember(`${path}/${child.name}`, child);
      else if (value !== undefined) takeOwn(property, value);
      else if (inner) walk(child, inner, `${path}/${child.name}`, depth === "all" ? own.children : depth);
    }
  };
  const [property, value, owner] = [schema.propertyOf(item), schema.plainValueOf(item), schema.classOf(item)];
  if (property && value !== undefined) take("", property, value, true);
  else if (owner) walk(item, owner, "", "all");
  return facts;
}
