// The game's texts: `LOC_LIBRARY-… > Entry[Key, Val]`. A key is looked up across all libraries.

import type { XmlElement } from "../xml/mod.ts";
import { prefixOf } from "./schema.ts";
import { readProperty } from "./values.ts";

/** An entry's element, and its attributes. */
export const ENTRY = { element: "Entry", key: "Key", text: "Val" } as const;

/** The class whose `Name` and `Description` are localization keys. */
const DESCRIPTION = "DESCRIPTION_INFO";

export const LIBRARY = "LOC_LIBRARY";

export function isLibraryId(id: string): boolean {
  return prefixOf(id) === LIBRARY;
}

export function isLibrary(element: XmlElement): boolean {
  return element.parent !== undefined && !element.parent.parent && isLibraryId(element.name);
}

/** The key of a library's entry; `undefined` for any other element. */
export function keyOfEntry(element: XmlElement): string | undefined {
  return element.name === ENTRY.element && element.parent && isLibrary(element.parent)
    ? readProperty(element, ENTRY.key)?.value
    : undefined;
}

/** The keys of a library, in order. */
export function keysOfLibrary(library: XmlElement): string[] {
  const keys: string[] = [];
  for (const entry of library.eachChildOnce()) {
    const key = readProperty(entry, ENTRY.key)?.value;
    if (key !== undefined) keys.push(key);
  }
  return keys;
}

/** That of a library which names none, as the game's own do. */
export const GAMES_LANGUAGE = "english";

/** Later builds say which language a library is for. One key may then stand once in each. */
export function languageOf(library: XmlElement): string | undefined {
  return library.get("Language")?.toLowerCase();
}

/** Whether a value names a text. The game also puts plain words there, which it shows as they are. */
export function isKeyUse(owner: string, property: string, value: string): boolean {
  return owner === DESCRIPTION && (property === "Name" || property === "Description") &&
    /^[A-Z0-9]+(_\w+)+$/.test(value);
}

/** Whether a record holds texts, whatever its id. */
export function holdsEntries({ children }: XmlElement): boolean {
  return children.some(({ name }) => name === ENTRY.element);
}

/** The keys, or plain words, by which a record is shown. */
export function descriptionOf({ children }: XmlElement): { name?: string; description?: string } {
  const info = children.find(({ name }) => name === "DescriptionInfo");
  return { name: info?.get("Name"), description: info?.get("Description") };
}
