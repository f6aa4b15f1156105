// How a plain value is written.

import type { XmlElement } from "../xml/mod.ts";

/** The attribute that holds a property written as an element: `<Power Value="2"/>`. */
export const VALUE = "Value";

/** A value, which `holder` has in `attribute`. */
export interface WrittenValue {
  value: string;
  holder: XmlElement;
  attribute: string;
}

/** A single property, whether it is an attribute or a child. */
export function readProperty(element: XmlElement, name: string): WrittenValue | undefined {
  const own = element.get(name);
  if (own !== undefined) return { value: own, holder: element, attribute: name };
  const holder = element.children.find((child) => child.name === name);
  const value = holder?.get(VALUE);
  return holder && value !== undefined ? { value, holder, attribute: VALUE } : undefined;
}

/** Whether the game can read the text as a number. */
export function isNumber(text: string): boolean {
  return /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text);
}
