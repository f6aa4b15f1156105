import { digestOf, getOrCreate, listSome, once } from "../common/mod.ts";
import { diagnose, type Place, type Report } from "../diagnostics/mod.ts";
import { holdsRecords } from "../game/mod.ts";
import { quoteValue } from "../merge/mod.ts";
import { NODE, referenceIn, unitOf } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { newRecordsIn, suggester } from "./_records.ts";
import type { Check, CheckedGame, MergedFile } from "./check.ts";
import { eachElement } from "./known_gaps.ts";

type Found =
  /** A reference that a mod wrote. */
  | { kind: "written"; id: string; type?: string; mayBeInherited: boolean; place: Place }
  /** One of the game's that is still there, in something that a mod has touched. */
  | { kind: "kept"; id: string; from: string }
  | { kind: "added"; ids: string[] }
  | { kind: "removed"; id: string; place: Place }
  /** A record or a node that is no longer as the game has it. */
  | { kind: "replaced"; unit: string };

/** A reference to a record that does not exist, that is of another class, or that a mod has removed. */
export const brokenReferences: Check<Found> = {
  name: "broken-references",
  file({ file, keep }) {
    const { merge, path, isDatabase } = file;
    keep({ kind: "added", ids: newRecordsIn(file).map(({ name }) => name) });
    for (const { element, place } of merge.removedFrom(merge.firstRoot)) {
      if (isDatabase) keep({ kind: "removed", id: element.name, place });
      keep({ kind: "replaced", unit: `${path} ${unitOf(element, !isDatabase)}` });
    }
  },
  element({ element, record, blame }, { file, keep }) {
    const { merge, path, schema, isDatabase } = file;
    const inStory = !isDatabase;
    const isAdventure = inStory && !element.parent?.parent;
    const isUnit = inStory ? element.name === NODE.element : !element.parent?.parent;
    const units = record.isNew
      ? []
      : isUnit
      ? [element]
      : isAdventure
      ? merge.removedFrom(element).map((one) => one.element)
      : [];
    for (const unit of units) keep({ kind: "replaced", unit: `${path} ${unitOf(unit, inStory)}` });
    for (const attribute of element.attributes) {
      const reference = referenceIn(schema, inStory, element, attribute);
      const use = reference && `${reference.id} ${reference.type} ${record.isCopy}`;
      if (use && record.isNew && isRepetitive(file, use)) continue;
      const place = reference && blame(attribute.name);
      if (place) keep({ kind: "written", ...reference, mayBeInherited: record.isCopy, place });
      else if (reference && !isAdventure) {
        keep({ kind: "kept", id: reference.id, from: describeUser(path, element, inStory) });
      }
    }
  },
  conclude(found, game, report) {
    const { catalog, schema, knownGaps, isOutline } = game;
    const removed = new Map(ofKind(found, "removed").map(({ id, place }) => [id, place]));
    const added = new Set(ofKind(found, "added").flatMap(({ ids }) => ids));
    const written = ofKind(found, "written");
    const inGame = catalog.locate(written.map(({ id }) => id).filter((id) => !added.has(id)));
    const ids = once(() => [...catalog.ids(), ...added].filter((id) => !removed.has(id)));
    const suggest = suggester();
    for (const { id, type, mayBeInherited, place } of written) {
      const actual = schema.classOfId(id)?.name;
      const isOfType = (other: string): boolean => !type || schema.classOfId(other)?.name === type;
      const meant = (): string => suggest(id, () => ids().filter(isOfType));
      if (removed.has(id) || !(added.has(id) || inGame.has(id))) {
        if ((isOutline || mayBeInherited) && knownGaps().missing.includes(id)) continue;
        const advice = removed.has(id)
          ? ` ${removed.get(id)?.mod} removes it.`
          : meant() || " Check the id, or add the record.";
        report(diagnose("broken-reference", `There is no record ${quoteValue(id, "")}.${advice}`, place));
      } else if (type && actual !== type) {
        const what = actual ?? "record of another class";
        const message = `${id} is a ${what}, but a ${type} is needed here.${meant()}`;
        report(diagnose("broken-reference", message, place));
      }
    }
    if (removed.size > 0) reportRemovedTargets(found, removed, game, report);
  },
};

/** One id that a file's new records name this often is one mistake, if it is any. */
const MOST_USES = 200;
const useCounts = new WeakMap<MergedFile, Map<string, number>>();

function isRepetitive(file: MergedFile, use: string): boolean {
  const counts = getOrCreate(useCounts, file, () => new Map<string, number>());
  const count = (counts.get(use) ?? 0) + 1;
  counts.set(use, count);
  return count > MOST_USES;
}

function ofKind<K extends Found["kind"]>(found: readonly Found[], kind: K): Extract<Found, { kind: K }>[] {
  return found.filter((one): one is Extract<Found, { kind: K }> => one.kind === kind);
}

function describeUser(path: string, element: XmlElement, inStory: boolean): string {
  const [adventure, node] = unitOf(element, inStory).split("/");
  return inStory ? `adventure ${adventure}${node ? `, node ${node}` : ""} of ${path}` : adventure;
}

/** Warns, at the line that removes a record, of what in the game still names it. */
function reportRemovedTargets(
  found: readonly Found[],
  removed: ReadonlyMap<string, Place>,
  { catalog, schema }: CheckedGame,
  report: Report,
): void {
  const replaced = new Set(ofKind(found, "replaced").map(({ unit }) => unit));
  const uses: { id: string; from: string }[] = ofKind(found, "kept").filter(({ id }) => removed.has(id));
  const question = digestOf(JSON.stringify([schema.data, [...removed.keys()]]));
  for (const file of [...catalog.recordFiles, ...catalog.storyFiles]) {
    const { path } = file.entry;
    const inStory = !holdsRecords(file.entry);
    const key = `uses ${path} ${file.hash} ${question}`;
    const inFile = catalog.remember(key, () => {
      const all: { id: string; unit: string; from: string }[] = [];
      eachElement(file.read(), (element) => {
        for (const { value: id } of element.attributes.filter(({ value }) => removed.has(value))) {
          all.push({ id, unit: unitOf(element, inStory), from: describeUser(path, element, inStory) });
        }
      });
      return all;
    });
    const stands = ({ unit }: { unit: string }): boolean =>
      !replaced.has(`${path} ${unit}`) && !replaced.has(`${path} ${unit.split("/")[0]}`);
    for (const use of inFile.filter(stands)) uses.push(use);
  }
  for (const [id, group] of Map.groupBy(uses, ({ id }) => id)) {
    const users = listSome([...new Set(group.map(({ from }) => from))], 4);
    const message =
      `This removes ${id}, which is still named by ${users}. Keep the record, or change those too.`;
    report(diagnose("broken-reference", message, removed.get(id)));
  }
}
