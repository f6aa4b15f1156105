// `.thea2mc-export` marks a folder as an export. It lists the files written there, one a line. Its last
// line is JSON, which no path can be, and says what the export was made from.

import { join, resolve } from "@std/path";
import * as v from "valibot";
import { WORK_PREFIX } from "../../backup/mod.ts";
import {
  digestOf,
  fileName,
  foldName,
  isFolder,
  isRecord,
  parseJson,
  pathHazard,
  readRange,
  readTextIfThere,
} from "../../common/mod.ts";
import { orUndefined } from "../../diagnostics/mod.ts";
import type { GameFile } from "../../game/mod.ts";
import { signature } from "../../merge/mod.ts";
import { modAt } from "../find_mods.ts";
import { isPicture, type ModFile, type ModFolder, ModReader } from "../mod_folder.ts";

export const EXPORT_MARKER = `${WORK_PREFIX}export`;

/** What `info.txt` says of the mod itself. */
const Presentation = v.object({ attributes: v.record(v.string(), v.string()), description: v.string() });
export type Presentation = v.InferOutput<typeof Presentation>;

/** By the game's file: a digest of each record of it that an export replaces, or under "", of all of it. */
const Replaced = v.record(v.string(), v.record(v.string(), v.string()));
export type Replaced = v.InferOutput<typeof Replaced>;

const LastLine = v.object({
  sources: v.fallback(v.array(v.object({ name: v.string(), path: v.string(), digest: v.string() })), []),
  // What the export itself put in `info.txt`, to tell an author's changes by.
  generated: v.fallback(v.optional(v.object({ ...Presentation.entries, picture: v.string() })), undefined),
  // Release 1.1.0 did not write this.
  replaced: v.fallback(v.optional(Replaced), undefined),
  // The SHA-256 of each file as the export made it. Older releases wrote none.
  hashes: v.fallback(v.record(v.string(), v.string()), () => ({})),
  // Its own `<IMAGE>` lines. Any other line is known by the file that it names.
  images: v.fallback(v.optional(v.array(v.string())), undefined),
});
export type ExportRecord = v.InferOutput<typeof LastLine> & { files: string[] };

/** `undefined` if the folder is no export, or cannot be read. */
export function readExportRecord(folder: string): ExportRecord | undefined {
  return orUndefined(() => loadExportRecord(folder));
}

/** `undefined` if the folder is no export. */
export function loadExportRecord(folder: string): ExportRecord | undefined {
  const lines = readTextIfThere(join(folder, EXPORT_MARKER))?.split(/\r?\n/);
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

/** The digests of those of the records that the game's file has; with no `ids`, of the file. */
export function digestsIn(file: GameFile, ids?: readonly string[]): Replaced[string] {
  if (!ids) return { "": file.hash };
  const wanted = new Set(ids);
  const records = file.read()?.root.children.filter(({ name }) => wanted.has(name)) ?? [];
  return Object.fromEntries(records.map((record) => [record.name, digestOf(signature(record))]));
}

/** What an export replaces, and the game no longer has as it was. `files` are the game's. */
export function outdatedIn(replaced: Replaced, files: readonly GameFile[]): string[] {
  const byPath = new Map(files.map((file) => [foldName(file.entry.path), file]));
  return Object.entries(replaced).flatMap(([path, digests]) => {
    const [file, ids] = [byPath.get(foldName(path)), Object.keys(digests)];
    const now = file ? digestsIn(file, "" in digests ? undefined : ids) : {};
    return ids.filter((id) => now[id] !== digests[id]).map((id) => id || fileName(path));
  });
}

/** The sources of an export that have changed or gone since it was made. */
export function changedSources(root: string, { sources }: ExportRecord): string[] {
  return sources.flatMap(({ name, path, digest }) =>
    digestOfMod(modAt(resolve(root, path), root)) === digest ? [] : name
  );
}
