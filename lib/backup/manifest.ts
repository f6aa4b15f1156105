import { compareNames, isRecord, parseJson, pathHazard, sha256 } from "../common/mod.ts";
import { fail, type Place } from "../diagnostics/mod.ts";

export const MANIFEST = "manifest.json";
const FORMAT = 2;

/** What to do when `Backup/` cannot be trusted. */
const START_OVER =
  "Verify the game's files in Steam or GOG, rename the Backup folder (keep it, to be safe), " +
  "and compile again.";

export interface ManifestFile {
  path: string;
  /** The hash of `Backup/<path>`, or `null` for a file that mods added. */
  original: string | null;
  /** The hash of the modded file in the game, or `null` where the game holds the original. */
  written: string | null;
}

/** Which original of a game file one file of a mod was made from. */
export interface BaseRecord {
  /** The mod's id and its file. Both are empty for an original that is kept until mods have been looked at. */
  mod: string;
  file: string;
  /** The hash of the mod's file, or `null` if it has not been compiled. */
  copy: string | null;
  path: string;
  base: string;
}

/** One file of the last update, so that it can be taken back. */
export interface UpdatedFile {
  path: string;
  before: string | null;
  after: string | null;
}

/** Described in docs/backup.md. Every later release must open formats 1 and 2. */
export interface Manifest {
  files: ManifestFile[];
  /** The folders that were made for added files. */
  folders: string[];
  bases: BaseRecord[];
  lastUpdate: UpdatedFile[];
}

function checksumOf(format: number, { files, folders, bases, lastUpdate }: Manifest): Promise<string> {
  const parts: unknown[] = [files.map(({ path, original, written }) => [path, original, written]), folders];
  if (format > 1) {
    parts.push(bases.map(({ mod, file, copy, path, base }) => [mod, file, copy, path, base]));
    parts.push(lastUpdate.map(({ path, before, after }) => [path, before, after]));
  }
  return sha256(JSON.stringify(parts));
}

export async function formatManifest({ files, folders, bases, lastUpdate }: Manifest): Promise<string> {
  const byPath = (a: { path: string }, b: { path: string }): number => compareNames(a.path, b.path);
  const sorted = {
    files: files.toSorted(byPath),
    folders: folders.toSorted(),
    bases: bases.toSorted((a, b) =>
      byPath(a, b) || compareNames(a.mod + a.file + a.base, b.mod + b.file + b.base)
    ),
    lastUpdate: lastUpdate.toSorted(byPath),
  };
  return JSON.stringify({ format: FORMAT, ...sorted, checksum: await checksumOf(FORMAT, sorted) }, null, 2) +
    "\n";
}

/** Whether stored JSON holds a path that is safe to act on. */
export function isPath(value: unknown): value is string {
  return typeof value === "string" && !pathHazard(value);
}

function isHash(hash: unknown): boolean {
  return hash === null || (typeof hash === "string" && /^[0-9a-f]{64}$/.test(hash));
}

function isListOf<T>(list: unknown, fits: (item: Record<string, unknown>) => boolean): list is T[] {
  return Array.isArray(list) && list.every((item) => isRecord(item) && isPath(item.path) && fits(item));
}

export async function parseManifest(text: string, place: Place): Promise<Manifest> {
  const data = parseJson(text.replace(/^\ufeff/, ""));
  const { format, files, folders, checksum, ...rest } = isRecord(data) ? data : {} as Record<string, unknown>;
  if (typeof format === "number" && format > FORMAT) {
    fail(
      "manifest-newer",
      `This backup was made by a newer thea2mc (format ${format}; this one reads ${FORMAT}). Get the newest release.`,
      place,
    );
  }
  const { bases, lastUpdate } = format === 1 ? { bases: [], lastUpdate: [] } : rest;
  if (
    (format === 1 || format === FORMAT) && Array.isArray(folders) && folders.every(isPath) &&
    isListOf<ManifestFile>(files, ({ original, written }) => isHash(original) && isHash(written)) &&
    isListOf<BaseRecord>(
      bases,
      ({ mod, file, copy, base }) =>
        typeof mod === "string" && typeof file === "string" && isHash(copy) && base !== null && isHash(base),
    ) &&
    isListOf<UpdatedFile>(lastUpdate, ({ before, after }) => isHash(before) && isHash(after))
  ) {
    const manifest = { files, folders, bases, lastUpdate };
    if (checksum === await checksumOf(format, manifest)) return manifest;
  }
  return fail(
    "manifest-damaged",
    `The backup's manifest is damaged, so nothing was touched. ${START_OVER}`,
    place,
  );
}

/** For a backup by the 2019 compiler, which has no hashes to go by. */
export function failDamagedLegacy(place: Place): never {
  fail("backup-damaged", `This backup file is damaged, so nothing was touched. ${START_OVER}`, place);
}
