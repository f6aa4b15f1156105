// <Race Value="RACE-ORC" MOD_PARAM="WHERE"/>: the parent matches only elements that hold such a child.

import { isNumber, VALUE } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import type { PatchNode } from "./node.ts";
import { dataOf } from "./patch.ts";

function sameValue(a: string | undefined, b: string): boolean {
  return a === b || (a !== undefined && isNumber(a) && isNumber(b) && Number(a) === Number(b));
}

/** A property may be written as an attribute or as a child, and either answers for the other. */
export function hasValue(element: XmlElement, name: string, value: string): boolean {
  return sameValue(element.get(name), value) ||
    element.children.some((child) => child.name === name && sameValue(child.get(VALUE), value));
}

/** Whether `element` has every value that `source` gives as an attribute. */
export function hasAttributes(element: XmlElement, source: XmlElement): boolean {
  return dataOf(source).every(({ name, value }) => hasValue(element, name, value));
}

/** Whether `candidate` has a child with all that `wanted` gives. */
export function holds(candidate: XmlElement, wanted: XmlElement): boolean {
  const values = dataOf(wanted);
  if (values.length === 1 && values[0].name === VALUE && hasValue(candidate, wanted.name, values[0].value)) {
    return true;
  }
  return candidate.children.some((child) =>
    child.name === wanted.name && values.every(({ name, value }) => hasValue(child, name, value)) &&
    (wanted.text === "" || wanted.text.trim() === child.text.trim()) &&
    wanted.children.every((inner) => holds(child, inner))
  );
}

export function hasWhere(node: PatchNode | undefined): boolean {
  return node?.children.some(({ action }) => action === "where") ?? false;
}

/** Whether `candidate` holds all that the WHERE children of a patch's element ask for. */
export function meetsWhere(candidate: XmlElement, node: PatchNode | undefined): boolean {
  return !node?.children.some(({ action, isSkipped, element }) =>
    action === "where" && !isSkipped && !holds(candidate, element)
  );
}
