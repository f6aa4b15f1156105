// Where a value of the game's data is, and what it may be changed to.

import { numberFault } from "../../checks/mod.ts";
import { fail } from "../../diagnostics/mod.ts";
import { ENTRY, isNumber, keyOfEntry, type ValueKind } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import type { GameIndex } from "./game_index.ts";

/** An `Address` as the page sends it: the record or the key, the address's `positions`, and the attribute. */
export interface SentAddress {
  id: string;
  steps: readonly number[];
  attribute: string;
}

export function elementAt({ items }: GameIndex, { id, steps }: SentAddress): XmlElement | undefined {
  return steps.reduce<XmlElement | undefined>(
    (parent, step) => parent?.children[step],
    items.get(id)?.element,
  );
}

/** What may stand in an attribute: its kind, and for an enum, a switch or a reference, every value that it can have. */
export function typeOfValue(
  index: GameIndex,
  element: XmlElement,
  attribute: string,
): { kind: ValueKind; choices?: readonly string[] } {
  const { schema, items } = index;
  const type = keyOfEntry(element) === undefined
    ? schema.propertyOfValue(element, attribute)?.type ?? ""
    : "string";
  const kind = schema.kindOf(type);
  if (kind === "unknown" && isNumber(element.get(attribute) ?? "")) return { kind: "float" };
  if (kind !== "reference") {
    return { kind, choices: kind === "bool" ? ["TRUE", "FALSE"] : schema.enums.get(type) };
  }
  const records = items.values().filter((one) =>
    one.kind === "record" && !one.removedBy && schema.classOfId(one.id)?.name === type
  );
  return { kind, choices: [...records.map(({ id }) => id)] };
}

/** Returns the value as it is to be written. */
export function checkValue(index: GameIndex, element: XmlElement, attribute: string, typed: string): string {
  const { kind, choices } = typeOfValue(index, element, attribute);
  const value = kind === "string" ? typed : typed.trim();
  const isAllowed = element.get(attribute) !== undefined ||
    index.schema.propertyOfValue(element, attribute) !== undefined;
  const fault = !isAllowed || (keyOfEntry(element) !== undefined && attribute !== ENTRY.text)
    ? "cannot be set here."
    : kind === "int" || kind === "float"
    ? numberFault(kind, attribute, value)
    : choices && !choices.includes(value) && "must be one of those on the list.";
  return fault ? fail("bad-value", `${attribute} ${fault} Nothing was saved.`) : value;
}
