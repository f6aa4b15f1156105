// A native mod names its files freely, so each record is sent to the file that holds its id.

import type { Originals } from "../backup/mod.ts";
import { attempt, fileName, foldName, getOrCreate, memorySource, quiet, type Report } from "../common/mod.ts";
import { type Entry, holdsRecords } from "../game/mod.ts";
import { type Action, readPatch } from "../merge/mod.ts";
import { readXml, type XmlDocument, type XmlElement } from "../xml/mod.ts";
import { readOriginal } from "./game_data.ts";
import type { Step, Target, Targets } from "./targets.ts";

/** A localization record is merged entry by entry, so that entries left out stay. */
function actionFor(record: XmlElement): Action {
  const isLocalization = record.name.startsWith("LOC_LIBRARY") ||
    record.children.some(({ name }) => name === "Entry");
  return isLocalization ? "merge" : "diff";
}

/** Sends native mods' files and records to their targets. */
export class Router {
  readonly #homes = new Map<string, Target>();

  constructor(private readonly targets: Targets, originals: Originals, private readonly report: Report) {
    for (const target of targets.all) {
      if (!holdsRecords(target.entry) || !originals.has(target.entry.path)) continue;
      const document = attempt(report, () => readOriginal(originals, target.entry.path, quiet));
      // Of two files with one id, the game keeps the later.
      for (const { name } of document?.root.eachChild() ?? []) this.#homes.set(name, target);
    }
  }

  /** Learns the records that an `@` mod's file adds. Its faults are reported when it is merged. */
  notice(target: Target, { file }: Step): void {
    if (!holdsRecords(target.entry)) return;
    const document = attempt(quiet, () => readPatch(file.read(), file.place, quiet));
    for (const { name } of document?.root.children ?? []) getOrCreate(this.#homes, name, () => target);
  }

  route(entry: Entry, step: Step): void {
    if (entry.index.kind === "module") {
      return void (this.#namesake(entry) ?? this.targets.add(entry, false)).steps.push(step);
    }
    const document = readPatch(step.file.read(), step.file.place, this.report);
    const records = new Map(document.root.children.map((record) => [record.name, record]));
    let newHome: Target | undefined;
    const homeOf = ({ name }: XmlElement): Target =>
      getOrCreate(this.#homes, name, () => newHome ??= this.#homeForNew(entry, document));
    for (const [target, group] of Map.groupBy(records.values(), homeOf)) {
      target.steps.push({
        ...step,
        document,
        records: new Map(group.map((record) => [record, actionFor(record)])),
      });
    }
  }

  #namesake({ index, name }: Entry): Target | undefined {
    return this.targets.all.find(({ entry }) =>
      entry.index === index && !entry.isPrototype && foldName(fileName(entry.path)) === foldName(name)
    );
  }

  /** The game's file of that name; or else a file of their own, which keeps their place in the load order. */
  #homeForNew(entry: Entry, { root, lineEnd }: XmlDocument): Target {
    const namesake = this.#namesake(entry);
    if (namesake?.inGame) return namesake;
    let { name } = entry;
    for (let n = 2; this.#namesake({ ...entry, name }); n++) {
      name = entry.name.replace(/(\.xml)?$/i, `_${n}$1`);
    }
    const open = root.tag.replace(/\s*\/>$/, ">");
    const seed = readXml(memorySource(`${open}${lineEnd || "\n"}</${root.name}>`), {
      place: {},
      report: quiet,
    });
    return this.targets.add({ ...entry, name, path: entry.index.folder + name }, false, seed);
  }
}
