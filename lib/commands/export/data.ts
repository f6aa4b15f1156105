// What merged files come to in the game's own mod format.

import { type ByteSource, fileName, foldName, listSome, memorySource } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import { attributeSet, type FileMerge, sameContent } from "../../merge/mod.ts";
import { digestsIn, type Package, type Replaced } from "../../mods/mod.ts";
import type { ModdedFile, Plan } from "../../pipeline/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { arrange, type RecordFile, warnOfOrder } from "./load_order.ts";

/** It loads after all of the game's files, as no file of the game has this name. */
const LATE_FILE = "New records.xml";

/** The changed and new records of one merged file. */
interface MergedRecords extends RecordFile {
  path: string;
  root: XmlElement;
  /** For a new file, which goes out as it is unless its records have to move. */
  source?: ByteSource;
}

export function cannotExport(what: string, file: string, report: Report): void {
  const message =
    `The game's own mod format cannot ${what}. Leave out the mod that does this, or use compile.`;
  report(diagnose("cannot-export", message, { file }));
}

/** Collects the merged files for one package. */
export class DataExport {
  readonly #files: MergedRecords[] = [];
  /** What the export stands in for. */
  readonly replaced: Replaced = {};

  constructor(private readonly pack: Package, private readonly report: Report) {}

  add(target: ModdedFile, merge: FileMerge, source: ByteSource): void {
    const { entry: { index, path, isPrototype } } = target;
    if (index.kind === "terrain") return cannotExport(`change terrain, as in ${path}`, path, this.report);
    if (isPrototype) return cannotExport(`change a prototype, as in ${path}`, path, this.report);
    if (index.kind === "module" && target.original) this.replaced[path] = digestsIn(target.original);
    if (index.kind === "module") return this.pack.addData("STORY_MODULE", path, source);
    const { root } = merge.document;
    const records = merge.original
      ? changedRecords(merge.original.root, root, path, this.report)
      : [...root.children];
    const follows = target.original;
    if (follows) this.replaced[path] = digestsIn(follows, records.map(({ name }) => name));
    this.#files.push({ path, follows, root, records, source: merge.original ? undefined : source });
  }

  finish({ catalog, schema }: Plan["game"]): void {
    const files = this.#files.toSorted((a, b) => Number(!a.follows) - Number(!b.follows));
    if (files.length === 0) return;
    const last = arrange(files, catalog);
    files.push({ path: LATE_FILE, root: files[0].root, records: last });
    warnOfOrder(files, catalog, schema, this.report);
    for (const { path, root, records, source } of files) {
      const isWhole = records.length === root.children.length &&
        records.every((record, index) => record === root.children[index]);
      if (source && isWhole) this.pack.addData("DB", path, source);
      else if (records.length > 0) this.pack.addData("DB", path, recordFile(root, records));
    }
  }
}

/** The game goes by file name alone, so a new file must not have the name of one of its own. */
export function refuseNamesakes(targets: readonly ModdedFile[], report: Report): void {
  const keyOf = ({ entry }: ModdedFile): string => `${entry.index.kind} ${foldName(fileName(entry.path))}`;
  const own = new Set(targets.filter(({ inGame }) => inGame).map(keyOf));
  for (const { entry } of targets.filter((target) => !target.inGame && own.has(keyOf(target)))) {
    cannotExport(`add ${entry.path} beside the game's own file of that name`, entry.path, report);
  }
}

function changedRecords(before: XmlElement, after: XmlElement, file: string, report: Report): XmlElement[] {
  const [old, now] = [before, after].map((root) => Map.groupBy(root.children, ({ name }) => name));
  const removed = [...old].flatMap(([name, group]) =>
    (now.get(name)?.length ?? 0) < group.length ? name : []
  );
  if (removed.length > 0) cannotExport(`remove a record (${listSome(removed, 10)})`, file, report);
  const data = (root: XmlElement): string =>
    root.text + attributeSet(root, (name) => name.startsWith("xmlns"));
  if (data(before) !== data(after)) {
    cannotExport(`change the root element <${before.name}> itself`, file, report);
  }
  const isChanged = (group: XmlElement[], was: XmlElement[] = []): boolean =>
    group.length !== was.length || group.some((record, index) => !sameContent(record, was[index]));
  const changed = new Set(
    [...now].filter(([name, group]) => isChanged(group, old.get(name))).map(([name]) => name),
  );
  return after.children.filter(({ name }) => changed.has(name));
}

/** With no mark and no declaration, which the game is reported to fail on. */
function recordFile({ document, tag, name }: XmlElement, records: readonly XmlElement[]): ByteSource {
  const lines = records.map(({ document, start, end }) => `\t${document.slice(start, end)}`);
  return memorySource([tag, ...lines, `</${name}>`, ""].join(document.lineEnd || "\n"));
}
