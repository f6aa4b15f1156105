import { digestOf } from "../common/mod.ts";
import { type Catalog, holdsRecords } from "../game/mod.ts";
import {
  eventLinkOf,
  isLibrary,
  keyUsedIn,
  missingProperties,
  referenceIn,
  type Schema,
  unitOf,
} from "../schema/mod.ts";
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

/** A link from one of the game's records to an adventure. */
interface GameLink {
  module: string;
  id?: string;
  record: string;
}

export function linksOfGame(catalog: Catalog): GameLink[] {
  return catalog.recordFiles.flatMap((file) =>
    catalog.remember(`events ${file.hash}`, () => {
      const links: GameLink[] = [];
      eachElement(file.read(), (element) => {
        const link = isLibrary(element) ? undefined : eventLinkOf(element);
        if (link) links.push({ module: link.module, id: link.id?.value, record: unitOf(element, false) });
      });
      return links;
    })
  );
}

/** What `KnownGaps` calls an adventure. */
export function nameOfEvent({ module, id = "" }: Omit<GameLink, "record">): string {
  return `${module}/${id}`;
}

function missingEvents(catalog: Catalog): string[] {
  const modules = catalog.storyFiles.map((file) => catalog.moduleIn(file));
  return linksOfGame(catalog).filter(({ module, id }) =>
    !modules.some(({ name, adventures }) => name === module && (id === undefined || adventures.includes(id)))
  ).map(nameOfEvent);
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
    for (const name of withStories ? missingEvents(catalog) : []) named.add(name);
    return {
      omitted: [...omitted],
      missing: [...named.difference(new Set([...catalog.ids(), ...catalog.keys()]))],
    };
  });
}
