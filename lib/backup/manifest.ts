import { compareNames, fail, isRecord, pathHazard, type Place, sha256 } from "../common/mod.ts";

export const MANIFEST = "manifest.json";
const FORMAT = 1;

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

/** Described in docs/backup.md. Every later release must open format 1. */
export interface Manifest {
  files: ManifestFile[];
  /** The folders that were made for added files. */
  folders: string[];
}

function checksumOf({ files, folders }: Manifest): Promise<string> {
  return sha256(
    JSON.stringify([files.map(({ path, original, written }) => [path, original, written]), folders]),
  );
}

export async function formatManifest({ files, folders }: Manifest): Promise<string> {
  const sorted = {
    files: files.toSorted((a, b) => compareNames(a.path, b.path)),
    folders: folders.toSorted(),
  };
  return JSON.stringify({ format: FORMAT, ...sorted, checksum: await checksumOf(sorted) }, null, 2) + "\n";
}

/** Whether stored JSON holds a path that is safe to act on. */
export function isPath(value: unknown): value is string {
  return typeof value === "string" && !pathHazard(value);
}

function isFile(value: unknown): value is ManifestFile {
  const isHash = (hash: unknown): boolean =>
    hash === null || (typeof hash === "string" && /^[0-9a-f]{64}$/.test(hash));
  return isRecord(value) && isPath(value.path) && isHash(value.original) && isHash(value.written);
}

export async function parseManifest(text: string, place: Place): Promise<Manifest> {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    // Reported below, like any other damage.
  }
  const { format, files, folders, checksum } = isRecord(data) ? data : {} as Record<string, unknown>;
  if (typeof format === "number" && format > FORMAT) {
    fail(
      "manifest-newer",
      `This backup was made by a newer thea2mc (format ${format}; this one reads ${FORMAT}). Get the newest release.`,
      place,
    );
  }
  if (
    format === FORMAT && Array.isArray(files) && files.every(isFile) && Array.isArray(folders) &&
    folders.every(isPath)
  ) {
    if (checksum === await checksumOf({ files, folders })) return { files, folders };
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
