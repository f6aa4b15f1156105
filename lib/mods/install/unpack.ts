// Reads the mods in a zip or a folder, ready to be installed.

import { basename, resolve } from "@std/path";
import {
  fileName,
  foldersAbove,
  foldName,
  isClutter,
  pathHazard,
  readRange,
  release,
} from "../../common/mod.ts";
import { attempt, fail, type Place, quiet } from "../../diagnostics/mod.ts";
import { readPatch } from "../../merge/mod.ts";
import { decodeText } from "../../xml/mod.ts";
import type { Identified } from "../identity.ts";
import { MAX_DEPTH, type ModFolder } from "../mod_folder.ts";
import { formatModInfo, MOD_JSON, type ModInfo, parseModInfo } from "../mod_info.ts";
import { INFO } from "../native/native_mod.ts";
import { ARCHIVE } from "../patch_mod.ts";
import { isContent, subjectsIn } from "../subjects.ts";
import { BRANCH_SUFFIX } from "../versions.ts";
import { type Download, isZip, packedText } from "./archive.ts";
import { locateMods, type PackedFiles } from "./layout.ts";

/** One mod of a download. Its `path` is its `name`. */
export interface UnpackedMod extends Identified {
  /** The name for its folder: with an `@`, unless it is native. */
  name: string;
  /** Where it lies in the download, with a slash at its end, or empty for the top. */
  folder: string;
  /** Nothing but its data files says that it is a mod. */
  isBare: boolean;
  files: PackedFiles;
}

/** The folders of the game's own path, which say nothing of the mod. */
const GAME_PATH = /^(Thea ?2.*Shattering|Thea2_Data|StreamingAssets|Mods)$/i;

/** Throws a `Problem` if there are none. */
export async function unpackMods(download: Download, files: PackedFiles): Promise<UnpackedMod[]> {
  const { path } = download;
  const place = { file: path };

  const titles = new Map<string, string | undefined>();
  for (const [name, file] of files) {
    const source = foldName(fileName(name)) === INFO ? await file.read() : undefined;
    if (!source || !/<ModInfo/.test(decodeText(readRange(source)) ?? "")) continue;
    titles.set(name, attempt(quiet, () => readPatch(source, {}, quiet).root.get("Name")) || undefined);
  }
  const locations = locateMods([...files.keys()], (info) => titles.has(info));
  if (locations.length === 0) {
    const message =
      "There is no mod in here. A mod has a mod.json, an index such as database.xml, a folder such as " +
      "DataBase, Modules or Scripts, or an info.txt. Check that this is the right download.";
    fail("no-mods", message, place);
  }
  const outermost = isZip(download) ? basename(path).replace(ARCHIVE, "") : basename(resolve(path));
  const mods: UnpackedMod[] = [];
  for (const { folder, format, isBare } of locations) {
    const isOwn = (file: string): boolean =>
      file.startsWith(folder) &&
      !locations.some((other) => other.folder.length > folder.length && file.startsWith(other.folder));
    const own = new Map(
      [...files].filter(([file]) => isOwn(file)).map(([file, data]) => [file.slice(folder.length), data]),
    );
    const info = await inspectPacked(own, format, place, folder);
    if (isBare) own.set(MOD_JSON, packedText(formatModInfo({})));
    const title = format === "native"
      ? titles.get(folder + own.keys().find((file) => foldName(file) === INFO))
      : info?.name;
    const chosen = chooseName([outermost, ...folder.split("/").slice(0, -1)], info?.id);
    const name = format === "patch" ? `@${chosen}` : chosen;
    mods.push({ name, path: name, folder, isBare, format, info, title, files: own });
  }
  return mods;
}

/** Stops on a mod that no compile could read, and gives its `mod.json`. It lies in `folder` of the download. */
export async function inspectPacked(
  files: PackedFiles,
  format: ModFolder["format"],
  place: Place,
  folder: string,
): Promise<ModInfo | undefined> {
  if (files.keys().some((file) => foldersAbove(file).length >= MAX_DEPTH)) {
    fail(
      "too-large",
      `This has folders ${MAX_DEPTH} or more deep, which a mod may not have, so nothing was installed.`,
      place,
    );
  }
  const json = format === "patch"
    ? files.get(files.keys().find((file) => foldName(file) === MOD_JSON) ?? "")
    : undefined;
  return json &&
    parseModInfo(readRange(await json.read()), { file: `${place.file}/${folder}${MOD_JSON}` }, quiet);
}

/** What the mod changes. */
export async function subjectsOfUnpacked({ files }: UnpackedMod): Promise<Set<string>> {
  const subjects = new Set<string>();
  for (const [path, file] of files) {
    const source = isContent(path) ? await file.read() : undefined;
    for (const subject of source ? subjectsIn(path, source) : []) subjects.add(subject);
    release(source);
  }
  return subjects;
}

/** From the folders around a mod, outermost first. It is a plain name on every system. */
function chooseName(folders: readonly string[], id: string | undefined): string {
  const names = folders.filter((name) => !GAME_PATH.test(name));
  const own = names.at(-1) ?? "Mod";
  const name = own.startsWith("@") ? own : id ?? own.replace(/\s*\(\d+\)$/, "").replace(BRANCH_SUFFIX, "");
  const plain = name.replace(/[<>:"|?*\\/,\p{Cc}]/gu, "_").replace(/^[@. ]+/, "").slice(0, 100).replace(
    /[. ]+$/,
    "",
  );
  return pathHazard(plain) || isClutter(plain) ? `${plain}_mod` : plain;
}
