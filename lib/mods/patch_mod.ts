// Reads an `@` mod.

import { join } from "@std/path";
import { BACKUP } from "../backup/mod.ts";
import {
  compareNames,
  foldName,
  getOrCreate,
  isClutter,
  listSome,
  pathHazard,
  tidyPath,
} from "../common/mod.ts";
import {
  attempt,
  type Code,
  diagnose,
  fail,
  type Fix,
  Problem,
  quiet,
  type Report,
} from "../diagnostics/mod.ts";
import {
  type Entry,
  type Index,
  INDICES,
  isPrototypePath,
  NATIVE_MODS,
  placeOfEntry,
  readEntries,
  SCRIPTS,
  spellingsOf,
} from "../game/mod.ts";
import { readPatch } from "../merge/mod.ts";
import { doubleExtension, meantPath } from "./double_extensions.ts";
import { locateMods } from "./install/layout.ts";
import {
  emptyMod,
  isPicture,
  type Mod,
  type ModFile,
  type ModFolder,
  ModReader,
  refusePath,
  reportScripts,
} from "./mod_folder.ts";
import { readImages } from "./mod_images.ts";
import { MOD_JSON } from "./mod_info.ts";
import { readNativeMod } from "./native/native_mod.ts";
import { isPoFile } from "./po/read.ts";
import { withoutStrayCopies } from "./stray_copies.ts";

export const ARCHIVE = /\.(zip|rar|7z|tar|gz|tgz|xz)$/i;

/** Offers to install a zip or a folder, by its full path. No other archive can be opened. */
export function installFixes(path: string): Fix[] | undefined {
  return ARCHIVE.test(path) && !/\.zip$/i.test(path) ? undefined : [{ do: "install", target: path }];
}

const INDEX_FILES = INDICES.map(({ file }) => foldName(file));
const OFF_LIMITS = [BACKUP, NATIVE_MODS, SCRIPTS].map(foldName).concat(INDEX_FILES);

/** Why a path from the root is not part of the game's data, if it is not. */
export function dataPathHazard({ name, path }: Entry): string | undefined {
  const steps = foldName(path).split("/");
  const reserved = OFF_LIMITS.includes(steps[0]) ||
    steps.some((step) => step.startsWith("@") || isClutter(step));
  return pathHazard(name) ?? (reserved ? "points outside the game's data" : undefined);
}

/** Reads a mod of either format. Throws a `Problem` if nothing of it can be used. */
export function readMod(folder: ModFolder, report: Report): Mod {
  if (folder.fault) throw new Problem(folder.fault);
  return (folder.format === "native" ? readNativeMod : readPatchMod)(folder, report);
}

function readPatchMod(folder: ModFolder, report: Report): Mod {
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
  const data = INDICES.flatMap((index) => {
    const file = indices.find((one) => one.index === index)?.file;
    if (file) return readIndex(reader, index, file, report, reportFault);
    return folder.info ? readByFolder(reader, index, report, reportFault) : [];
  });
  const inScripts = distinct(reader.files).filter((path) =>
    foldName(`${path}/`).startsWith(foldName(`${SCRIPTS}/`))
  );
  const scripts = skipCopies(reader, inScripts, report)
    .flatMap((path) => attempt(reportFault, () => openScript(reader, path)) ?? [])
    .filter(({ path }) => path.includes("/"))
    .map((file) => ({ path: file.path.slice(SCRIPTS.length + 1), file }));

  for (const path of reader.files.filter((path) => meantPath(path) !== path)) {
    if (!data.some(({ file }) => file.path === path)) report(doubleExtension(path, reader.placeOf(path)));
  }
  const translations = skipCopies(reader, distinct(reader.files).filter(isPoFile), report)
    .flatMap((path) => attempt(reportFault, () => reader.open(path)) ?? []);
  const pictures = readImages(reader, folder, report);
  const misplaced = indices.length + data.length + translations.length === 0 &&
    reportMisplaced(reader, folder, report);
  if (isSound && !misplaced) {
    reader.reportUnlisted(
      /\.xml$/i,
      folder.info && indices.length === 0
        ? `Move it into one of the folders ${INDICES.map(folderOfIndex).join(", ")}.`
        : `List it in the mod's ${INDICES.map(({ file }) => file).join(" or ")}.`,
      report,
    );
    if (data.length + scripts.length + pictures.length + translations.length === 0) {
      const unread = reader.files.filter((path) =>
        INDICES.some((index) => foldName(path).startsWith(foldName(folderOfIndex(index))))
      );
      const message = "This mod has nothing in it to merge. " +
        (unread.length > 0
          ? `A data file's name must end in ".xml", unlike ${listSome(unread, 3)}.`
          : "It needs a mod.json and a DataBase or Modules folder, an index that lists its files, or a Scripts folder.");
      report(diagnose("empty-mod", message, reader.placeOf()));
    }
  }
  reportScripts(scripts.map(({ path }) => path), reader.placeOf(), report);
  reader.reportTwins(report);
  return {
    ...emptyMod(folder),
    data,
    scripts,
    translations,
    pictures,
    preview: openPicture(reader, folder, report),
  };
}

/** Of paths that differ only in letter case, the first. */
function distinct(paths: readonly string[]): string[] {
  return [...Map.groupBy(paths, foldName).values()].map(([path]) => path);
}

function skipCopies(reader: ModReader, paths: readonly string[], report: Report): string[] {
  const kept = new Set(withoutStrayCopies(paths, (path) => reader.placeOf(path), report));
  // A file that has been opened gets no second warning, that nothing lists it.
  for (const path of paths) if (!kept.has(path)) attempt(quiet, () => reader.open(path));
  return [...kept];
}

function folderOfIndex({ folder }: Index): string {
  return folder || "Modules/";
}

/** For a mod with a `mod.json` and no such index: the files in that index's folder, by name. */
function readByFolder(reader: ModReader, index: Index, report: Report, reportFault: Report): Mod["data"] {
  const folder = folderOfIndex(index);
  // A link to a folder outside the mod is listed as a file, and opening it says what is wrong.
  const inside = distinct(reader.files).filter((path) => foldName(`${path}/`).startsWith(foldName(folder)));
  for (const path of inside.filter((path) => !/\.xml$/i.test(path) && reader.isFolder(path))) {
    attempt(reportFault, () => reader.open(path));
  }
  const likeXml = inside.filter((path) => /\.xml\b[^/]*$/i.test(path));
  const paths = skipCopies(reader, likeXml, report).filter((path) => /\.xml$/i.test(path));
  return paths.sort(compareNames).flatMap((found) => {
    const path = folder + found.slice(folder.length);
    const name = path.slice(index.folder.length);
    const entry = { index, name, path, isPrototype: isPrototypePath(path), place: reader.placeOf(found) };
    return attempt(reportFault, () => ({ entry, file: openEntry(reader, entry) })) ?? [];
  }).sort((a, b) => Number(b.entry.isPrototype) - Number(a.entry.isPrototype));
}

function openPicture(reader: ModReader, { info }: ModFolder, report: Report): ModFile | undefined {
  const path = info?.picture && tidyPath(info.picture);
  if (!path) return undefined;
  const place = reader.placeOf(MOD_JSON);
  const file = isPicture(path) ? attempt(quiet, () => reader.open(path)) : undefined;
  const message =
    `"picture" names ${path}, but the mod has no such PNG or JPG file. Add the file, or fix the name.`;
  if (!file) report(diagnose("missing-file", message, place, "warning"));
  return file;
}

function openScript(reader: ModReader, path: string): ModFile | undefined {
  // Copied into the game, such a folder would be found there as a mod.
  if (/\/@[^/]*\//.test(path)) {
    refusePath(path, 'has a folder whose name starts with "@"', reader.placeOf(path));
  }
  return reader.open(path);
}

function readIndex(
  reader: ModReader,
  index: Index,
  file: ModFile,
  report: Report,
  reportFault: Report,
): Mod["data"] {
  const read = (): Entry[] => readEntries(index, readPatch(file.read(), file.place, report), report);
  const firsts = new Map<string, Entry>();
  return (attempt(reportFault, read) ?? []).flatMap((entry) => {
    if (getOrCreate(firsts, foldName(entry.path), () => entry) !== entry) {
      const message = `${entry.name} is listed twice, and counts once. Remove this line.`;
      report(diagnose("index-entry", message, placeOfEntry(entry)));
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
function reportMisplaced(reader: ModReader, mod: ModFolder, report: Report): boolean {
  if (reader.files.some((path) => /^Scripts\//i.test(path))) return false;
  const inner = locateMods(reader.files, () => true).map(({ folder }) => folder.slice(0, -1)).filter(Boolean);
  const archive = reader.files.find((path) => ARCHIVE.test(path));
  const tell = (code: Code, message: string, path = ""): void =>
    report(diagnose(code, message, { ...reader.placeOf(path), fixes: installFixes(join(mod.path, path)) }));
  if (inner.length > 0) {
    const names = listSome(inner.map((folder) => `"${folder}"`), 10);
    const advice = inner.length > 1
      ? `Move ${names} out of this folder, to stand beside it.`
      : `Move everything in ${names} up into this folder.`;
    tell("nested-mod", `This mod was unzipped too deep, so it does nothing. ${advice}`);
  } else if (archive) {
    tell("zipped-mod", "This mod is still zipped, so it does nothing. Unzip it here.", archive);
  } else if (reader.files.some((path) => foldName(path) === "info.txt")) {
    const advice = `Move it into ${NATIVE_MODS}, without the "@".`;
    tell("misplaced-mod", `This mod is in the game's own format, so it does nothing here. ${advice}`);
  } else return false;
  return true;
}
