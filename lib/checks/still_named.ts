import { digestOf, listSome } from "../common/mod.ts";
import { diagnose, type Place } from "../diagnostics/mod.ts";
import { type Catalog, holdsRecords } from "../game/mod.ts";
import {
  isKeyShaped,
  isLibrary,
  keyOfEntry,
  keysOfLibrary,
  keyUsedIn,
  NODE,
  referenceIn,
  unitOf,
} from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { ofKind } from "./_records.ts";
import type { Check } from "./check.ts";
import { eachElement } from "./known_gaps.ts";

/** `name` is a record's id or a text's key. */
interface Use {
  name: string;
  from: string;
}

type Found =
  | { kind: "record"; name: string; place: Place }
  | { kind: "keys"; names: string[]; library: string; place: Place }
  /** A key that a mod defines. */
  | string
  /** A name that is still there, in something that a mod has touched. */
  | { kind: "kept" } & Use
  /** A record or a node that is no longer as the game has it. */
  | { kind: "replaced"; unit: string };

/** Warns, at the line that removes a record or a text, of what in the game still names it. */
export const stillNamed: Check<Found> = {
  name: "still-named",
  file({ file: { merge, path, isDatabase }, keep }) {
    for (const { element, place } of merge.removedFrom(merge.firstRoot)) {
      const { name } = element;
      if (isDatabase) keep({ kind: "record", name, place });
      if (isLibrary(element)) keep({ kind: "keys", names: keysOfLibrary(element), library: name, place });
      keep({ kind: "replaced", unit: `${path} ${unitOf(element, !isDatabase)}` });
    }
  },
  element({ element, isNew, record, blame }, { file: { merge, path, schema, isDatabase }, keep }) {
    const defined = keyOfEntry(element);
    if (defined !== undefined) return isNew ? keep(defined) : undefined;
    if (record.isNew) return;
    const inStory = !isDatabase;
    const isTop = !element.parent?.parent;
    const gone = isTop && (inStory || isLibrary(element)) ? merge.removedFrom(element) : [];
    const isUnit = inStory ? element.name === NODE.element : isTop;
    for (const unit of isUnit ? [element] : gone.map((one) => one.element)) {
      keep({ kind: "replaced", unit: `${path} ${unitOf(unit, inStory)}` });
    }
    // A library may hold a key twice.
    const left = new Set(isDatabase && gone.length > 0 ? keysOfLibrary(element) : []);
    for (const { element: entry, place } of gone) {
      const key = keyOfEntry(entry);
      if (key !== undefined && !left.has(key)) {
        keep({ kind: "keys", names: [key], library: record.id, place });
      }
    }
    for (const attribute of inStory && isTop ? [] : element.attributes) {
      // Where a mod wrote one of these, other checks report it at that line.
      const isChecked = referenceIn(schema, inStory, element, attribute) ??
        keyUsedIn(schema, element, attribute);
      if (isChecked ? !blame(attribute.name) : isKeyShaped(attribute.value)) {
        keep({ kind: "kept", name: attribute.value, from: describeUser(path, element, inStory) });
      }
    }
  },
  conclude(found, { catalog }, report) {
    const others = found.filter((one) => typeof one !== "string");
    const records = new Map(ofKind(others, "record").map(({ name, place }) => [name, place]));
    const keys = lostKeys(ofKind(others, "keys"), found.filter((one) => typeof one === "string"), catalog);
    const removed = new Set([...records.keys(), ...keys.keys()]);
    if (removed.size === 0) return;
    const replaced = new Set(ofKind(others, "replaced").map(({ unit }) => unit));
    const kept: Use[] = ofKind(others, "kept").filter(({ name }) => removed.has(name));
    const uses = kept.concat(usesInGame(catalog, removed, replaced));
    for (const [name, group] of Map.groupBy(uses, ({ name }) => name)) {
      const users = listSome([...new Set(group.map(({ from }) => from))], 4);
      const ofRecord =
        `This removes ${name}, which is still named by ${users}. Keep the record, or change those too.`;
      const ofText = `This removes the text ${name}, which is still used by ${users}, ` +
        "so the game would show the key itself. Keep the text, or change those too.";
      report(
        records.has(name)
          ? diagnose("broken-reference", ofRecord, records.get(name))
          : diagnose("missing-text", ofText, keys.get(name)),
      );
    }
  },
};

/** The removed keys that no library has any more, each with the place that removes it. */
function lostKeys(
  removals: readonly Extract<Found, { kind: "keys" }>[],
  defined: readonly string[],
  catalog: Catalog,
): Map<string, Place> {
  const lost = new Map(removals.flatMap(({ names, place }) => names.map((name) => [name, place] as const)));
  for (const key of defined) lost.delete(key);
  for (const library of lost.size > 0 ? catalog.libraries : []) {
    const taken = new Set(removals.flatMap((one) => one.library === library.id ? one.names : []));
    for (const key of catalog.keysIn(library, new Set(lost.keys()).difference(taken))) lost.delete(key);
  }
  return lost;
}

function describeUser(path: string, element: XmlElement, inStory: boolean): string {
  const [adventure, node] = unitOf(element, inStory).split("/");
  return inStory ? `adventure ${adventure}${node ? `, node ${node}` : ""} of ${path}` : adventure;
}

/** The uses of these names in those of the game's records and nodes that mods have left alone. */
function usesInGame(catalog: Catalog, names: ReadonlySet<string>, replaced: ReadonlySet<string>): Use[] {
  const question = digestOf(JSON.stringify([...names]));
  return [...catalog.recordFiles, ...catalog.storyFiles].flatMap((file) => {
    const { path } = file.entry;
    const inStory = !holdsRecords(file.entry);
    const inFile = catalog.remember(`uses ${path} ${file.hash} ${question}`, () => {
      const all: (Use & { unit: string })[] = [];
      eachElement(file.read(), (element) => {
        for (const { value: name } of element.attributes.filter(({ value }) => names.has(value))) {
          all.push({ name, unit: unitOf(element, inStory), from: describeUser(path, element, inStory) });
        }
      });
      return all;
    });
    return inFile.filter(({ unit }) =>
      !replaced.has(`${path} ${unit}`) && !replaced.has(`${path} ${unit.split("/")[0]}`)
    );
  });
}
