// The game loads a mod's file right after its own file of that name, and any other after them all. It is
// reported to want a record loaded before what names it, and to leave what has loaded before a replacement
// with the original. So a replacement loads as early as it can, and new records move to suit.

import { getOrCreate, listSome } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import type { Catalog, GameFile } from "../../game/mod.ts";
import { namesIn } from "../../pipeline/mod.ts";
import type { Schema } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";

/** One `<DB>` file of an export. */
export interface RecordFile {
  /** The game's file that it is named like, and loads after. */
  follows?: GameFile;
  records: XmlElement[];
}

function idsIn(record: XmlElement): string[] {
  return [...new Set(namesIn(record).map(([id]) => id))].filter((id) => id !== record.name);
}

/** Sorts the records among the files, which are in load order. Returns the new ones that must load after them all. */
export function arrange(files: readonly RecordFile[], catalog: Catalog): XmlElement[] {
  const all = files.flatMap(({ records }) => records);
  const homes = catalog.locate(all.flatMap((record) => [record.name, ...idsIn(record)]));
  const waiting = Map.groupBy(all, ({ name }) => name);
  /** Takes the record, and first what it names and may move. A loop, as a chain of records can be long. */
  const take = (id: string, into: XmlElement[], mayMove: (id: string) => boolean): void => {
    const trail: { group: XmlElement[]; needs: string[] }[] = [];
    const enter = (id: string): void => {
      const group = waiting.get(id);
      if (group && waiting.delete(id)) {
        trail.push({ group, needs: group.flatMap(idsIn).filter(mayMove).reverse() });
      }
    };
    for (enter(id); trail.length > 0;) {
      const next = trail[trail.length - 1].needs.pop();
      if (next === undefined) into.push(...trail.pop()?.group ?? []);
      else enter(next);
    }
  };
  const isNew = (id: string): boolean => !homes.has(id);
  for (const file of files) {
    const { follows, records } = file;
    const own = new Set(records.map(({ name }) => name));
    const position = follows ? catalog.recordFiles.indexOf(follows) : Infinity;
    const isLater = (id: string): boolean =>
      isNew(id) ? waiting.has(id) : catalog.recordFiles.indexOf(homes.get(id) as GameFile) > position;
    file.records = [];
    for (const record of records) {
      if (follows && isNew(record.name) && idsIn(record).some(isLater)) continue;
      take(record.name, file.records, (id) => isNew(id) || own.has(id));
    }
  }
  const last: XmlElement[] = [];
  for (const id of waiting.keys()) take(id, last, isNew);
  return last;
}

/** Says where the game's own order leaves a record with the original, or with a name that has not loaded. */
export function warnOfOrder(
  files: readonly RecordFile[],
  { recordFiles }: Catalog,
  schema: Schema,
  report: Report,
): void {
  const exported = new Set(files.flatMap(({ records }) => records));
  const loads = [
    ...recordFiles.flatMap((game) => [
      ...game.read()?.root.children ?? [],
      ...files.find(({ follows }) => follows === game)?.records ?? [],
    ]),
    ...files.flatMap(({ follows, records }) => follows ? [] : records),
  ];
  const turns = Map.groupBy(loads.keys(), (turn) => loads[turn].name);
  const turnsOf = (id: string): number[] => turns.get(id) ?? [];
  const [keepers, early] = [new Map<string, string[]>(), new Map<string, string[]>()];
  loads.forEach((record, turn) => {
    const [first, last] = [turnsOf(record.name)[0], turnsOf(record.name).at(-1)];
    for (const id of turn === last ? referencesOf(record, schema) : []) {
      const latest = turnsOf(id).at(-1) ?? -1;
      if (latest < turn) continue;
      if (exported.has(loads[latest]) && !exported.has(loads[turnsOf(id)[0]])) {
        getOrCreate(keepers, id, () => []).push(record.name);
      } else if (
        exported.has(record) && (first === turn || !referencesOf(loads[first], schema).includes(id))
      ) {
        // What the game's own version of the record names ahead is known to load.
        getOrCreate(early, record.name, () => []).push(id);
      }
    }
  });
  const warn = (message: string): void => report(diagnose("export-order", message));
  if (keepers.size > 0) {
    const users = listSome([...new Set([...keepers.values()].flat())], 5);
    warn(
      `The export changes ${
        listSome([...keepers.keys()], 5)
      }, but the game loads ${users} before it lets a mod do so. ` +
        "Those may go on using the unchanged version. If the change does not show in the game, compile the mods instead.",
    );
  }
  if (early.size > 0) {
    const needed = listSome([...new Set([...early.values()].flat())], 5);
    warn(
      `The export must load ${listSome([...early.keys()], 5)} before ${needed}, which is named there. ` +
        "The game does the like in places. If it does not start, leave out the mod that makes this change.",
    );
  }
}

/** The ids that the game resolves as it loads the record. It looks up an id in a string only when it needs it. */
function referencesOf(record: XmlElement, schema: Schema): string[] {
  const isString = (id: string, element: XmlElement): boolean =>
    element.attributes.every(({ name, value }) =>
      value !== id || schema.kindOf(schema.propertyOfValue(element, name)?.type ?? "") === "string"
    );
  const ids = namesIn(record).filter(([id, element]) => id !== record.name && !isString(id, element));
  return [...new Set(ids.map(([id]) => id))];
}
