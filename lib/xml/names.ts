// Names as .NET reads them: with namespaces, and with the letters of XML 1.0's fourth edition.

import { NAME_RE } from "xmlchars/ed4";
import type { XmlElement } from "./element.ts";

/** What stands before the colon, if there is one. */
export function prefixOfName(name: string): string | undefined {
  const colon = name.indexOf(":");
  return colon < 0 ? undefined : name.slice(0, colon);
}

export function isDotNetName(name: string): boolean {
  const parts = name.split(":");
  return parts.length <= 2 && parts.every((part) => /^[a-z_][\w.-]*$/i.test(part) || NAME_RE.test(part));
}

/** What the element, or one that holds it, declares the prefix to be. */
export function namespaceOf(element: XmlElement | undefined, prefix: string): string | undefined {
  return element && (element.get(`xmlns:${prefix}`) || namespaceOf(element.parent, prefix));
}

export function isDeclared(element: XmlElement | undefined, prefix: string): boolean {
  return prefix === "xml" || namespaceOf(element, prefix) !== undefined;
}
