// What merged files come to in the game's own mod format.

import { type ByteSource, fileName, foldName, listSome, memorySource } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import { attributeSet, type FileMerge, sameContent } from "../../merge/mod.ts";
import type { Package } from "../../mods/mod.ts";
import { type ModdedFile, namesIn } from "../../pipeline/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";

/** It loads after all of the game's files, as no file of the game has this name. */
const LATE_FILE = "Changed records.xml";

/** One `<DB>` file: the changed and new records of one merged file. */
interface RecordFile {
  target: ModdedFile;
  root: XmlElement;
  records: XmlElement[];
  added: Set<string>;
  /** For a new file that can go out as it is. */
  source?: ByteSource;
}

export function cannotExport(what: string, file: string, report: Report): void {
  const message =
    `The game's own mod format cannot ${what}. Leave out the mod that does this, or use compile.`;
  report(diagnose("cannot-export", message, { file }));
}

/** Collects the merged files for one package. */
export class DataExport {
  readonly #files: RecordFile[] = [];

  constructor(private readonly pack: Package, private readonly report: Report) {}

  add(target: ModdedFile, merge: FileMerge, source: ByteSource): void {
    const { entry: { index, path, isPrototype } } = target;
    if (index.kind === "terrain") return cannotExport(`change terrain, as in ${path}`, path, this.report);
    if (isPrototype) return cannotExport(`change a prototype, as in ${path}`, path, this.report);
    if (index.kind === "module") return this.pack.addData("STORY_MODULE", path, source);
    const { root } = merge.document;
    const records = merge.original
      ? changedRecords(merge.original.root, root, path, this.report)
      : [...root.children];
    const old = new Set(merge.original?.root.children.map(({ name }) => name));
    const added = new Set(records.map(({ name }) => name)).difference(old);
    this.#files.push({ target, root, records, added, source: merge.original ? undefined : source });
  }

  /**
   * A file named like one of the game's loads right after that, and any other after them all. So a record
   * that names a new one which loads later is held back, to load last.
   */
  finish(): void {
    const files = this.#files.toSorted((a, b) => Number(b.target.inGame) - Number(a.target.inGame));
    const waiting = new Set(files.flatMap(({ added }) => [...added]));
    const late: XmlElement[] = [];
    for (const { target, root, records, source } of files) {
      const ready = records.filter((record) => {
        const mustWait = target.inGame &&
          namesIn(record).some(([id]) => id !== record.name && waiting.has(id));
        if (mustWait) late.push(record);
        else waiting.delete(record.name);
        return !mustWait;
      });
      if (source || ready.length > 0) {
        this.pack.addData("DB", target.entry.path, source ?? recordFile(root, ready));
      }
    }
    if (late.length > 0) {
      this.pack.addData("DB", LATE_FILE, recordFile(late[0].parent as XmlElement, definitionsFirst(late)));
    }
  }
}

function definitionsFirst(records: readonly XmlElement[]): XmlElement[] {
  const unseen = new Map(records.map((record) => [record.name, record]));
  const ordered: XmlElement[] = [];
  const visit = (record: XmlElement | undefined, depth: number): void => {
    if (!record || depth > 1000 || !unseen.delete(record.name)) return;
    for (const [id] of [...namesIn(record)]) visit(unseen.get(id), depth + 1);
    ordered.push(record);
  };
  for (const { name } of records) visit(unseen.get(name), 0);
  return ordered;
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
