import { type ByteSource, tidyPath } from "../common/mod.ts";
import { diagnose, type Place, type Report } from "../diagnostics/mod.ts";
import { isParam } from "../merge/mod.ts";
import {
  ContentEditor,
  type Edit,
  formatAttributes,
  loadableDeclaration,
  Revision,
  type XmlDocument,
  type XmlElement,
} from "../xml/mod.ts";

/** One of the three files that list the game's data. */
export interface Index {
  kind: "database" | "terrain" | "module";
  file: string;
  /** What stands before an entry's name, to make its path from the root. */
  folder: string;
  /** How an entry is written, where there is none to copy. */
  element: string;
  attribute: string;
}

export const DATABASE: Index = {
  kind: "database",
  file: "database.xml",
  folder: "DataBase/",
  element: "DATA",
  attribute: "name",
};
export const TERRAINS: Index = {
  kind: "terrain",
  file: "terrains.xml",
  folder: "Terrain Sources/",
  element: "DEFINITION",
  attribute: "name",
};
export const MODULES: Index = {
  kind: "module",
  file: "eventModules.xml",
  folder: "",
  element: "FILE",
  attribute: "path",
};
export const INDICES: readonly Index[] = [DATABASE, TERRAINS, MODULES];

export const SCRIPTS = "Scripts";
export const NATIVE_MODS = "Mods";

/** One line of an index. */
export interface Entry {
  index: Index;
  /** As written, but for its slashes. */
  name: string;
  /** From the root. */
  path: string;
  isPrototype: boolean;
  element?: XmlElement;
  /** For an entry that no index lists: its file. */
  place?: Place;
}

const PROTOTYPE_FOLDER = /^(DataBase\/)Proto(type)?\//i;

function namingAttribute(element: XmlElement, index: Index): string | undefined {
  const names = element.attributes.map(({ name }) => name);
  return [index.attribute, "name", "path"].flatMap((wanted) =>
    names.find((name) => name.toLowerCase() === wanted) ?? []
  )[0];
}

/** The entries in order. An element that names no file is passed over, with a warning if `report` is given. */
export function readEntries(index: Index, document: XmlDocument, report?: Report): Entry[] {
  return document.root.children.flatMap((element) => {
    const attribute = namingAttribute(element, index);
    if (attribute === undefined) {
      const message = `<${element.name}> names no file, so it does nothing. Give it ${index.attribute}="…".`;
      report?.(diagnose("index-entry", message, element.place));
      return [];
    }
    const name = tidyPath(element.get(attribute) ?? "");
    const path = index.folder + name;
    const isPrototype = index === DATABASE &&
      (/^prototype$/i.test(element.name) || PROTOTYPE_FOLDER.test(path));
    return { index, name, path, isPrototype, element };
  });
}

/** Where an entry stands, as far as that is known. */
export function placeOfEntry({ element, place }: Entry): Place {
  return element?.place ?? place ?? {};
}

/** The paths that an entry's file may have, likeliest first: the prototype folder goes by two names. */
export function spellingsOf(path: string): string[] {
  const other = path.replace(
    PROTOTYPE_FOLDER,
    (_, folder: string, long?: string) => folder + (long ? "Proto/" : "Prototype/"),
  );
  return other === path ? [path] : [path, other];
}

/** A line for an index, and the game's entry that it must come before. With none, it goes last. */
export interface NewEntry {
  entry: Entry;
  before?: Entry;
}

/** An index with more entries, each with the path that its file has in the game. */
export function withEntries(original: XmlDocument, additions: readonly NewEntry[]): ByteSource {
  const { root, prolog: { declaration, markLength, end } } = original;
  const edits: Edit[] = declaration
    ? [{ start: markLength, end, parts: [loadableDeclaration(declaration)] }]
    : [];
  const editor = new ContentEditor(root, edits);
  for (const { entry: { index, path, element }, before } of additions) {
    const naming = element && namingAttribute(element, index);
    const others = element?.attributes.filter((attribute) =>
      attribute.name !== naming && !isParam(attribute)
    ) ?? [];
    const attributes = [{ name: index.attribute, value: path.slice(index.folder.length) }, ...others];
    const name = element?.name ?? (isPrototypePath(path) ? "PROTOTYPE" : index.element);
    const line = `<${name}${formatAttributes(attributes)}/>`;
    const position = root.children.findIndex(({ start }) => start === before?.element?.start);
    editor.insert(position < 0 ? root.children.at(-1) : root.children[position - 1], () => [line]);
  }
  editor.finish();
  return Revision.of(original).edited(edits).source;
}

export function isPrototypePath(path: string): boolean {
  return PROTOTYPE_FOLDER.test(path);
}

/** Whether a file's children are records. */
export function holdsRecords({ index, isPrototype }: Entry): boolean {
  return index.kind === "database" && !isPrototype;
}
