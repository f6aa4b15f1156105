// Puts an export's files in the place of an earlier export's.

import type { FolderWriter } from "../../backup/mod.ts";
import { fileSource, Folder, sha256, statOf } from "../../common/mod.ts";
import { fail } from "../../diagnostics/mod.ts";
import type { ExportRecord, Finished } from "../../mods/mod.ts";

/** Returns what to record of them. A file that changes is kept, unless it is known to be as the export wrote it. */
export async function replaceFiles(
  writer: FolderWriter,
  out: string,
  files: Finished["files"],
  earlier: ExportRecord | undefined,
): Promise<Pick<ExportRecord, "files" | "hashes">> {
  const there = new Folder(out);
  const written = files.map(({ path }) => there.spell(path));
  for (const path of written.filter((path) => there.find(path) && !earlier?.files.includes(path))) {
    fail("bad-output", "The export would replace this file, which it did not write. Move it away.", {
      file: there.at(path),
    });
  }
  const mustKeep = async (path: string, coming?: string): Promise<boolean> =>
    statOf(there.at(path))?.isFile === true &&
    ![coming, earlier?.hashes[path]].includes(await sha256(fileSource(there.at(path))));

  for (const path of new Set(earlier?.files)) {
    if (!written.includes(path)) writer.remove(path, await mustKeep(path));
  }
  const hashes: ExportRecord["hashes"] = {};
  for (const [index, { source, isCarriedOver }] of files.entries()) {
    const [path, hash] = [written[index], await sha256(source)];
    await writer.put(path, source, await mustKeep(path, hash));
    // An edit that is carried over must still count as one when a later export replaces it.
    const recorded = isCarriedOver ? earlier?.hashes[path] : hash;
    if (recorded) hashes[path] = recorded;
  }
  return { files: written, hashes };
}
