// What a merged file comes to in the game's own mod format.

import {
  type ByteSource,
  error,
  fileName,
  foldName,
  listSome,
  memorySource,
  type Report,
} from "../common/mod.ts";
import { type FileMerge, sameContent } from "../merge/mod.ts";
import type { Package } from "../mods/mod.ts";
import type { Target } from "../pipeline/mod.ts";
import type { XmlElement } from "../xml/mod.ts";

export function cannotExport(what: string, file: string, report: Report): void {
  const message =
    `The game's own mod format cannot ${what}. Leave out the mod that does this, or use compile.`;
  report(error("cannot-export", message, { file }));
}

export function exportData(
  { entry }: Target,
  merge: FileMerge,
  source: ByteSource,
  pack: Package,
  report: Report,
): void {
  if (entry.index.kind === "terrain") cannotExport(`change terrain, as in ${entry.path}`, entry.path, report);
  else if (entry.isPrototype) cannotExport(`change a prototype, as in ${entry.path}`, entry.path, report);
  else if (entry.index.kind === "module") pack.addData("STORY_MODULE", entry.path, source);
  else if (!merge.original) pack.addData("DB", entry.path, source);
  else {
    const records = changedRecords(merge.original.root, merge.document.root, entry.path, report);
    if (records.length > 0) pack.addData("DB", entry.path, recordFile(merge.document.root, records));
  }
}

/** The game goes by file name alone, so a new file must not have the name of one of its own. */
export function refuseNamesakes(targets: readonly Target[], report: Report): void {
  const keyOf = ({ entry }: Target): string => `${entry.index.kind} ${foldName(fileName(entry.path))}`;
  const own = new Set(targets.filter(({ inGame }) => inGame).map(keyOf));
  for (const { entry } of targets.filter((target) => !target.inGame && own.has(keyOf(target)))) {
    cannotExport(`add ${entry.path} beside the game's own file of that name`, entry.path, report);
  }
}

function changedRecords(before: XmlElement, after: XmlElement, file: string, report: Report): XmlElement[] {
  const [old, now] = [before, after].map((root) => Map.groupBy(root.children, ({ name }) => name));
  const removed = [...old].filter(([name, group]) => (now.get(name)?.length ?? 0) < group.length).map((
    [name],
  ) => name);
  if (removed.length > 0) cannotExport(`remove a record (${listSome(removed, 10)})`, file, report);
  const data = (root: XmlElement): string =>
    JSON.stringify([
      root.text,
      root.attributes.filter(({ name }) => !name.startsWith("xmlns")).map(({ name, value }) => [name, value])
        .sort(),
    ]);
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
  const lines = [
    tag,
    ...records.map(({ start, end }) => `\t${document.slice(start, end)}`),
    `</${name}>`,
    "",
  ];
  return memorySource(lines.join(document.lineEnd || "\n"));
}
