// `.thea2mc-export` marks a folder as an export. It lists the files written there, one a line. Its last
// line is JSON, which no path can be, and says what the export was made from.

import { join, resolve } from "@std/path";
import * as v from "valibot";
import { WORK_PREFIX } from "../../backup/mod.ts";
import {
  digestOf,
  isFolder,
  isRecord,
  parseJson,
  pathHazard,
  readRange,
  readTextIfThere,
} from "../../common/mod.ts";
import { orUndefined } from "../../diagnostics/mod.ts";
import { modAt } from "../find_mods.ts";
import { isPicture, type ModFile, type ModFolder, ModReader } from "../mod_folder.ts";

export const EXPORT_MARKER = `${WORK_PREFIX}export`;

/** What `info.txt` says of the mod itself. */
const Presentation = v.object({ attributes: v.record(v.string(), v.string()), description: v.string() });
export type Presentation = v.InferOutput<typeof Presentation>;

const LastLine = v.object({
  sources: v.fallback(v.array(v.object({ name: v.string(), path: v.string(), digest: v.string() })), []),
  // What the export itself put in `info.txt`, to tell an author's changes by.
  generated: v.fallback(v.optional(v.object({ ...Presentation.entries, picture: v.string() })), undefined),
});
export type ExportRecord = v.InferOutput<typeof LastLine> & { files: string[] };

/** `undefined` if the folder is no export. */
export function readExportRecord(folder: string): ExportRecord | undefined {
  const lines = orUndefined(() => readTextIfThere(join(folder, EXPORT_MARKER)))?.split(/\r?\n/);
  return lines && {
    files: lines.filter((path) => !pathHazard(path)),
    ...v.parse(LastLine, lines.map(parseJson).findLast(isRecord) ?? {}),
  };
}

export function formatExportRecord({ files, ...rest }: ExportRecord): string {
  return [...files, JSON.stringify(rest), ""].join("\n");
}

/** Changes with anything in a mod but its pictures' content, which is slow to read. Empty if the mod is gone. */
export function digestOfMod(mod: ModFolder): string {
  const files = isFolder(mod.path) ? orUndefined(() => new ModReader(mod).openAll()) : undefined;
  const partOf = (
    { path, size, read }: ModFile,
  ): unknown => [path, isPicture(path) ? size : digestOf(readRange(read()))];
  return files ? digestOf(JSON.stringify(files.map(partOf))) : "";
}

/** The sources of an export that have changed or gone since it was made. */
export function changedSources(root: string, { sources }: ExportRecord): string[] {
  return sources.flatMap(({ name, path, digest }) =>
    digestOfMod(modAt(resolve(root, path), root)) === digest ? [] : name
  );
}
