// The zip that `share` writes. docs/sharing.md describes it. Every later release must open format 1.

import * as v from "valibot";
import { HashText } from "../../backup/mod.ts";
import {
  fileName,
  foldersAbove,
  foldName,
  isRecord,
  parseJson,
  pathHazard,
  readRange,
  release,
  sha256,
} from "../../common/mod.ts";
import { fail, type Place } from "../../diagnostics/mod.ts";
import { decodeText, requireSize } from "../../xml/mod.ts";
import { refusePath } from "../mod_folder.ts";
import { PROFILE } from "../settings/settings.ts";
import { describeIssues, FreeText, listOf, mapOf, Name } from "../settings/validation.ts";
import type { PackedFile, PackedFiles } from "./layout.ts";

export const SET_FILE = "thea2mc-set.json";
export const SET_FORMAT = 1;
/** The game lists some 150 files, and a large translation settles a few thousand conflicts. */
const MOST_BYTES = 16 * 1024 * 1024;

const { mods: _, disabled: __, ...CHOICES } = PROFILE;

/** It names no path: `mods` is left out, and a mod's folder is one plain step. */
const SharedSet = v.object({
  format: v.literal(SET_FORMAT),
  madeBy: Name,
  name: Name,
  fingerprint: v.pipe(v.string(), v.regex(/^[0-9a-f]{12}$/, "This is no fingerprint.")),
  mods: listOf(Name),
  settings: v.object(CHOICES),
  game: mapOf(HashText, "the hashes of the game's files"),
  workshop: listOf(FreeText),
});
export type SharedSet = v.InferOutput<typeof SharedSet>;

export function pathOfPackedMod(folder: string): string {
  return `mods/${folder}/`;
}

export function pathOfPackedBase(hash: string): string {
  return `bases/${hash}.xml`;
}

/** The set, and its files by their paths from its top. `undefined` for a download that is no set. */
export async function readSharedSet(
  all: PackedFiles,
  place: Place,
): Promise<{ set: SharedSet; files: PackedFiles } | undefined> {
  // It may have been unzipped into a folder, and zipped again.
  const path = all.keys().find((path) =>
    fileName(path) === SET_FILE && foldersAbove(path).length <= 1 && !path.startsWith("@")
  );
  if (path === undefined) return undefined;
  const file = all.get(path) as PackedFile;
  requireSize(file.size, MOST_BYTES, place);
  const refuse = (why: string): never =>
    fail(
      "bad-set",
      `This set of mods is damaged, so nothing was installed. Ask for a new one. (${why})`,
      place,
    );
  const text = decodeText(readRange(await file.read())) ?? "";
  const data = parseJson(text);
  if (!isRecord(data)) return refuse(`${SET_FILE} is no JSON`);
  if (typeof data.format === "number" && data.format > SET_FORMAT) {
    fail("bad-set", "This set of mods was made by a newer thea2mc. Get the newest release.", place);
  }
  const { success, output: set, issues } = v.safeParse(SharedSet, data);
  if (!success) return refuse(describeIssues(issues).message);
  const top = path.slice(0, -SET_FILE.length);
  const files = new Map(
    [...all].flatMap(([path, file]) => path.startsWith(top) ? [[path.slice(top.length), file]] : []),
  );
  for (const folder of set.mods) {
    const hazard = folder.includes("/") || !folder.startsWith("@")
      ? "is no mod's folder"
      : pathHazard(folder);
    if (hazard) refusePath(folder, hazard, place);
    if (!files.keys().some((path) => path.startsWith(pathOfPackedMod(folder)))) {
      refuse(`${folder} is missing`);
    }
  }
  if (new Set(set.mods.map(foldName)).size < set.mods.length) refuse("it has one mod twice");
  for (const { base } of set.settings.bases?.filter(({ isOlder }) => isOlder) ?? []) {
    const source = await files.get(pathOfPackedBase(base))?.read();
    if (!source || await sha256(source) !== base) refuse(`${pathOfPackedBase(base)} is missing or changed`);
    release(source);
  }
  return { set, files };
}
