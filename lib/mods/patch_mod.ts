// Reads an `@` mod.

import { BACKUP } from "../backup/mod.ts";
import {
  attempt,
  count,
  fail,
  fileName,
  foldName,
  getOrCreate,
  isClutter,
  listSome,
  note,
  pathHazard,
  type Report,
  warning,
} from "../common/mod.ts";
import {
  type Entry,
  type Index,
  INDICES,
  NATIVE_MODS,
  placeOfEntry,
  readEntries,
  SCRIPTS,
  spellingsOf,
} from "../game/mod.ts";
import { readPatch } from "../merge/mod.ts";
import { type Mod, type ModFile, type ModFolder, ModReader, refusePath } from "./mod_folder.ts";

export const ARCHIVE = /\.(zip|rar|7z|tar|gz|tgz|xz)$/i;

const INDEX_FILES = INDICES.map(({ file }) => foldName(file));
const OFF_LIMITS = [BACKUP, NATIVE_MODS, SCRIPTS].map(foldName).concat(INDEX_FILES);

/** Why a path from the root is not part of the game's data, if it is not. */
export function dataPathHazard({ name, path }: Entry): string | undefined {
  const steps = foldName(path).split("/");
  const reserved = OFF_LIMITS.includes(steps[0]) ||
    steps.some((step) => step.startsWith("@") || isClutter(step));
  return pathHazard(name) ?? (reserved ? "points outside the game's data" : undefined);
}

export function readPatchMod(folder: ModFolder, report: Report): Mod {
  const reader = new ModReader(folder);
  let isSound = true;
  const reportFault: Report = (diagnostic) => {
    isSound = false;
    report(diagnostic);
  };
  const indices = INDICES.flatMap((index) => {
    const file = attempt(reportFault, () => reader.open(index.file));
    return file ? { index, file } : [];
  });
  const data = indices.flatMap(({ index, file }) => readIndex(reader, index, file, report, reportFault));
  const scripts = reader.files.filter((path) => foldName(`${path}/`).startsWith(foldName(`${SCRIPTS}/`)))
    .flatMap((path) => attempt(reportFault, () => openScript(reader, path)) ?? [])
    .filter(({ path }) => path.includes("/"))
    .map((file) => ({ path: file.path.slice(SCRIPTS.length + 1), file }));

  const misplaced = indices.length === 0 && reportMisplaced(reader, report);
  if (isSound && !misplaced) {
    reader.reportUnlisted(
      /\.xml$/i,
      `List it in the mod's ${INDICES.map(({ file }) => file).join(" or ")}.`,
      report,
    );
    if (data.length + scripts.length === 0) {
      const message =
        "This mod has nothing in it to merge. It needs an index that lists its files, or a Scripts folder.";
      report(warning("empty-mod", message, reader.placeOf()));
    }
  }
  reportScripts(scripts, reader, report);
  return { ...folder, data, scripts, localizations: [], pictures: [] };
}

function openScript(reader: ModReader, path: string): ModFile | undefined {
  // Copied into the game, such a folder would be found there as a mod.
  if (/\/@[^/]*\//.test(path)) {
    refusePath(path, 'has a folder whose name starts with "@"', reader.placeOf(path));
  }
  return reader.open(path);
}

/** Says so when a mod brings code. */
export function reportScripts(scripts: Mod["scripts"], reader: ModReader, report: Report): void {
  if (scripts.length === 0) return;
  const message =
    `This mod installs ${count(scripts.length, "script")} (${
      listSome(scripts.map(({ path }) => path), 5)
    }). ` +
    "The game will run that code with your rights, so keep the mod only if you trust it.";
  report(note("scripts", message, reader.placeOf()));
}

function readIndex(
  reader: ModReader,
  index: Index,
  file: ModFile,
  report: Report,
  reportFault: Report,
): Mod["data"] {
  const entries = attempt(
    reportFault,
    () => readEntries(index, readPatch(file.read(), file.place, report), report),
  );
  const firsts = new Map<string, Entry>();
  return (entries ?? []).flatMap((entry) => {
    if (getOrCreate(firsts, foldName(entry.path), () => entry) !== entry) {
      report(
        warning(
          "index-entry",
          `${entry.name} is listed twice, and counts once. Remove this line.`,
          placeOfEntry(entry),
        ),
      );
      return [];
    }
    return attempt(reportFault, () => ({ entry, file: openEntry(reader, entry) })) ?? [];
  });
}

function openEntry(reader: ModReader, entry: Entry): ModFile {
  const hazard = dataPathHazard(entry);
  if (hazard) refusePath(entry.name, hazard, placeOfEntry(entry));
  for (const path of spellingsOf(entry.path)) {
    const file = reader.open(path, () => placeOfEntry(entry));
    if (file) return file;
  }
  const message = `The mod lists ${entry.path}, but has no such file. Add the file, or remove this line.`;
  fail("missing-file", message, placeOfEntry(entry));
}

/** For a mod with no index: says where its content seems to be, and returns whether it found any. */
function reportMisplaced(reader: ModReader, report: Report): boolean {
  const inner = reader.files.find((path) => INDEX_FILES.includes(foldName(fileName(path)))) ??
    reader.files.find((path) => /^[^/]+\/Scripts\/.*\.cs$/i.test(path))?.replace(/(?<=\/Scripts)\/.*/i, "");
  const archive = reader.files.find((path) => ARCHIVE.test(path));
  const hasScripts = reader.files.some((path) => /^Scripts\//i.test(path));
  if (inner?.includes("/") && !hasScripts) {
    const folder = inner.slice(0, inner.lastIndexOf("/"));
    const message =
      `This mod was unzipped too deep, so it does nothing. Move everything in "${folder}" up into this folder.`;
    report(warning("nested-mod", message, reader.placeOf()));
  } else if (archive && !hasScripts) {
    report(
      warning(
        "zipped-mod",
        "This mod is still zipped, so it does nothing. Unzip it here.",
        reader.placeOf(archive),
      ),
    );
  } else if (reader.files.some((path) => foldName(path) === "info.txt") && !hasScripts) {
    const message =
      `This mod is in the game's own format, so it does nothing here. Move it into ${NATIVE_MODS}, without the "@".`;
    report(warning("misplaced-mod", message, reader.placeOf()));
  } else return false;
  return true;
}
