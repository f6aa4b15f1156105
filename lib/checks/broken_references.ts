import { getOrCreate, once, quoteValue } from "../common/mod.ts";
import { diagnose, type Place } from "../diagnostics/mod.ts";
import { referenceIn } from "../schema/mod.ts";
import { newRecordsIn, ofKind, suggester } from "./_records.ts";
import type { Check, MergedFile } from "./check.ts";

type Found =
  /** A reference that a mod wrote. */
  | { kind: "written"; id: string; type?: string; mayBeInherited: boolean; place: Place }
  | { kind: "added"; ids: string[] }
  | { kind: "removed"; id: string; place: Place };

/** A mod's reference to a record that does not exist, that is of another class, or that a mod has removed. */
export const brokenReferences: Check<Found> = {
  name: "broken-references",
  file({ file, keep }) {
    const { merge, isDatabase } = file;
    keep({ kind: "added", ids: newRecordsIn(file).map(({ name }) => name) });
    for (const { element, place } of isDatabase ? merge.removedFrom(merge.firstRoot) : []) {
      keep({ kind: "removed", id: element.name, place });
    }
  },
  element({ element, record, blame }, { file, keep }) {
    for (const attribute of element.attributes) {
      const reference = referenceIn(file.schema, !file.isDatabase, element, attribute);
      const use = reference && `${reference.id} ${reference.type} ${record.isCopy}`;
      if (use && record.isNew && isRepetitive(file, use)) continue;
      const place = reference && blame(attribute.name);
      if (place) keep({ kind: "written", ...reference, mayBeInherited: record.isCopy, place });
    }
  },
  conclude(found, { catalog, schema, knownGaps, isOutline }, report) {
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
