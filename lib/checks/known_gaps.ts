import { digestOf } from "../common/mod.ts";
import { type Catalog, holdsRecords } from "../game/mod.ts";
import { isLibrary, keyUsedIn, missingProperties, referenceIn, type Schema } from "../schema/mod.ts";
import type { XmlDocument, XmlElement } from "../xml/mod.ts";
import type { KnownGaps } from "./check.ts";

/** Calls `visit` for each element of each record or adventure in a file. */
export function eachElement(document: XmlDocument | undefined, visit: (element: XmlElement) => void): void {
  const walk = (element: XmlElement): void => {
    visit(element);
    if (!isLibrary(element)) element.children.forEach(walk);
  };
  for (const record of document?.root.eachChild() ?? []) {
    walk(record);
    record.forget();
  }
}

/** Stories are slow to read, and matter only for an outline. */
export function findKnownGaps(catalog: Catalog, schema: Schema, withStories = false): KnownGaps {
  const files = [...catalog.recordFiles, ...withStories ? catalog.storyFiles : []];
  const key = digestOf(JSON.stringify([schema.data, files.map(({ hash }) => hash)]));
  return catalog.remember(`knownGaps ${key}`, () => {
    const [omitted, named] = [new Set<string>(), new Set<string>()];
    for (const file of files) {
      const inStory = !holdsRecords(file.entry);
      eachElement(file.read(), (element) => {
        for (const name of inStory ? [] : missingProperties(schema, element)) omitted.add(name);
        for (const attribute of element.attributes) {
          const name = referenceIn(schema, inStory, element, attribute)?.id ??
            keyUsedIn(schema, element, attribute);
          if (name !== undefined) named.add(name);
        }
      });
    }
    return {
      omitted: [...omitted],
      missing: [...named.difference(new Set([...catalog.ids(), ...catalog.keys()]))],
    };
  });
}
