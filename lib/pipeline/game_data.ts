import type { Originals } from "../backup/mod.ts";
import { foldName } from "../common/mod.ts";
import { attempt, diagnose, fail, quiet, type Report } from "../diagnostics/mod.ts";
import {
  type Entry,
  type Index,
  INDICES,
  placeOfEntry,
  readEntries,
  SCRIPTS,
  spellingsOf,
} from "../game/mod.ts";
import { dataPathHazard } from "../mods/mod.ts";
import { readXml, removeElements, rewrite, tryReadXml, type XmlDocument } from "../xml/mod.ts";
import type { Run } from "./run.ts";

/** What the unmodded game lists. */
export interface GameData {
  indices: Map<Index, XmlDocument>;
  /** In load order, each with its path as on disk. Some may have no file. */
  entries: Entry[];
}

/** Opens a file of the unmodded game. */
function readOriginal(originals: Originals, file: string, report: Report): XmlDocument {
  return readXml(originals.read(file), { place: { file }, report });
}

/** Reads the three indices, and has them and every file that they list backed up. */
export async function loadGame(run: Run, originals: Originals): Promise<GameData> {
  await originals.include(INDICES.map(({ file }) => file), true);
  const indices = new Map<Index, XmlDocument>();
  for (const index of INDICES) {
    attempt(run.report, () => {
      const { file } = index;
      const message =
        `The game's index ${file} is missing. Check the game's path, or verify its files in Steam or GOG.`;
      if (!originals.has(file)) fail("missing-index", message, { file });
      indices.set(index, readOriginal(originals, originals.disk.spell(file), run.report));
    });
  }
  if (indices.size < INDICES.length) run.stopIfFailed();
  const entries = [...indices].flatMap(([index, document]) =>
    usableEntries(index, document, originals, run.report)
  );
  await originals.include(entries.map(({ path }) => path), true);
  // A backup with no manifest may hold scripts, which no index lists.
  if (!originals.hasManifest) await originals.include(originals.disk.backupsIn(SCRIPTS), false);
  if (originals.isTakeover) await disownLegacyAdditions(originals, entries);
  return { indices, entries };
}

function usableEntries(index: Index, document: XmlDocument, originals: Originals, report: Report): Entry[] {
  return readEntries(index, document).flatMap((entry) => {
    const hazard = dataPathHazard(entry);
    if (hazard) {
      const message =
        `The game lists "${entry.name}", which ${hazard}. That file is neither backed up nor merged.`;
      report(diagnose("index-entry", message, placeOfEntry(entry)));
      return [];
    }
    const path = spellingsOf(entry.path).find((path) => originals.disk.has(path)) ?? entry.path;
    return { ...entry, path: originals.disk.spell(path) };
  });
}

/** What the live indices list and the backed-up ones do not, the 2019 compiler added. */
async function disownLegacyAdditions(originals: Originals, entries: readonly Entry[]): Promise<void> {
  const listed = new Set(entries.flatMap(({ path }) => spellingsOf(path)).map(foldName));
  for (const index of INDICES) {
    const live = tryReadXml(originals.disk.read(index.file));
    for (const { path } of live ? usableEntries(index, live, originals, quiet) : []) {
      if (!listed.has(foldName(path))) await originals.disown(path);
    }
  }
}

/**
 * An update may ship a file that a mod had added, with an index that equals the one we wrote. The index
 * then looks like ours, so its original must be given the line.
 */
export async function relistAdoptedFiles(originals: Originals): Promise<void> {
  const isShipped = (path: string): boolean =>
    originals.changed.some(({ entry, verdict }) =>
      verdict === "adopted" && entry.original === null && foldName(entry.path) === foldName(path) &&
      originals.has(path)
    );
  for (const index of originals.changed.some(({ entry }) => isShipped(entry.path)) ? INDICES : []) {
    const source = originals.disk.read(index.file);
    const live = tryReadXml(source);
    const original = live && attempt(quiet, () => readOriginal(originals, index.file, quiet));
    if (!source || !live || !original) continue;
    const listed = new Set(readEntries(index, original).map(({ path }) => foldName(path)));
    const added = readEntries(index, live).filter(({ path }) => !listed.has(foldName(path)));
    const stillAdded = added.flatMap(({ path, element }) => !isShipped(path) && element || []);
    if (stillAdded.length === added.length) continue;
    const listing = stillAdded.length > 0 ? rewrite(live, removeElements(stillAdded)).source : source;
    await originals.replaceOriginal(index.file, listing);
  }
}

/** For a file that the game lists and lacks. `neededBy` is a mod that changes it. */
export function reportMissing(entry: Entry, neededBy: string | undefined, report: Report): void {
  if (!neededBy && entry.index.kind === "module" && entry.path.toUpperCase().includes("DEBUG")) return;
  const message =
    `The game lists ${entry.path}, but has no such file${neededBy ? `, and ${neededBy} changes it` : ""}. ` +
    "Verify the game's files in Steam or GOG.";
  const place = { ...placeOfEntry(entry), ...neededBy && { mod: neededBy } };
  report(diagnose("missing-file", message, place, neededBy ? "error" : "warning"));
}
