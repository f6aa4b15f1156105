import * as v from "valibot";
import { compareNames, isRecord, parseJson, pathHazard, sha256 } from "../common/mod.ts";
import { fail, type Place } from "../diagnostics/mod.ts";

export const MANIFEST = "manifest.json";
const FORMAT = 2;

/** What to do when `Backup/` cannot be trusted. */
const START_OVER =
  "Verify the game's files in Steam or GOG, rename the Backup folder (keep it, to be safe), " +
  "and compile again.";

/** A stored path that is safe to act on. */
export const SafePath = v.pipe(v.string(), v.check((path) => !pathHazard(path)));
export const HashText = v.pipe(
  v.string(),
  v.regex(/^[0-9a-f]{64}$/, "This is no hash. Take this entry out."),
);
const MaybeHash = v.nullable(HashText);

/** Release 1.1.0 wrote an empty one for a mod's file that it could not read at first. It matches no file. */
const CopyHash = v.union([MaybeHash, v.literal("")]);

/** Described in docs/backup.md. Every later release must open formats 1 and 2. */
const Manifest = v.object({
  // `original` is `null` for a file that mods added, and `written` where the game holds the original.
  files: v.array(v.object({ path: SafePath, original: MaybeHash, written: MaybeHash })),
  folders: v.array(SafePath),
  // With no `mod`, `file` counts the updates since, or is empty until the installed mods have been looked at.
  bases: v.array(
    v.object({ mod: v.string(), file: v.string(), copy: CopyHash, path: SafePath, base: HashText }),
  ),
  lastUpdate: v.array(v.object({ path: SafePath, before: MaybeHash, after: MaybeHash })),
});
export type Manifest = v.InferOutput<typeof Manifest>;
export type ManifestFile = Manifest["files"][number];
/** Which original of a game file one file of a mod was made from. */
export type BaseRecord = Manifest["bases"][number];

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
    // Two records of one file keep their order, which says what each is for.
    bases: bases.toSorted((a, b) => byPath(a, b) || compareNames(a.mod + a.file, b.mod + b.file)),
    lastUpdate: lastUpdate.toSorted(byPath),
  };
  return JSON.stringify({ format: FORMAT, ...sorted, checksum: await checksumOf(FORMAT, sorted) }, null, 2) +
    "\n";
}

export async function parseManifest(text: string, place: Place): Promise<Manifest> {
  const data = parseJson(text.replace(/^\ufeff/, ""));
  const { format, checksum, ...rest } = isRecord(data) ? data : {} as Record<string, unknown>;
  if (typeof format === "number" && format > FORMAT) {
    const message =
      `This backup was made by a newer thea2mc (format ${format}; this one reads ${FORMAT}). Get the newest release.`;
    fail("manifest-newer", message, place);
  }
  const { success, output } = v.safeParse(
    Manifest,
    format === 1 ? { ...rest, bases: [], lastUpdate: [] } : rest,
  );
  if (success && (format === 1 || format === FORMAT) && checksum === await checksumOf(format, output)) {
    return output;
  }
  const message = `The backup's manifest is damaged, so nothing was touched. ${START_OVER}`;
  return fail("manifest-damaged", message, place);
}

/** For a backup by the 2019 compiler, which has no hashes to go by. */
export function failDamagedLegacy(place: Place): never {
  fail("backup-damaged", `This backup file is damaged, so nothing was touched. ${START_OVER}`, place);
}
