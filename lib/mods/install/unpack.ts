// Reads the mods in a zip or a folder, ready to be installed.

import { basename, resolve } from "@std/path";
import {
  encoder,
  foldName,
  isClutter,
  isFolder,
  memorySource,
  pathHazard,
  readRange,
  statOf,
} from "../../common/mod.ts";
import { attempt, fail, quiet } from "../../diagnostics/mod.ts";
import { readPatch } from "../../merge/mod.ts";
import { decodeText, requireSize } from "../../xml/mod.ts";
import { type ModFolder, ModReader } from "../mod_folder.ts";
import { formatModInfo, MOD_JSON, type ModInfo, parseModInfo } from "../mod_info.ts";
import { INFO } from "../native/native_mod.ts";
import { ARCHIVE } from "../patch_mod.ts";
import { INSTALL_LIMITS, locateMods, SizeBudget } from "./layout.ts";

/** One mod, in memory. */
export interface UnpackedMod {
  /** The name for its folder: with an `@`, unless it is native. */
  name: string;
  format: ModFolder["format"];
  info?: ModInfo;
  /** A native mod's `Name`. */
  title?: string;
  files: Map<string, Uint8Array>;
}

/** The folders of the game's own path, which say nothing of the mod. */
const GAME_PATH = /^(Thea ?2.*Shattering|Thea2_Data|StreamingAssets|Mods)$/i;

/** The mods at a path. `bytes` stands in for a file that is not on disk. Throws a `Problem` if there are none. */
export async function unpackMods(path: string, bytes?: Uint8Array): Promise<UnpackedMod[]> {
  const place = { file: path };
  const isZip = bytes !== undefined || !isFolder(path);
  const files = isZip ? await readArchive(path, bytes) : readFolder(path);
  const titleIn = (info: string): string | undefined =>
    attempt(quiet, () => {
      const { root } = readPatch(memorySource(files.get(info) as Uint8Array), {}, quiet);
      return root.name === "ModInfo" ? root.get("Name") ?? "" : undefined;
    });
  const looksLikeInfo = (info: string): boolean =>
    /<ModInfo/.test(decodeText(files.get(info) as Uint8Array) ?? "");
  const locations = locateMods([...files.keys()], looksLikeInfo);
  if (locations.length === 0) {
    const message =
      "There is no mod in here. A mod has a mod.json, an index such as database.xml, a folder such as " +
      "DataBase, Modules or Scripts, or an info.txt. Check that this is the right download.";
    fail("no-mods", message, place);
  }
  const outermost = isZip ? basename(path).replace(ARCHIVE, "") : basename(resolve(path));
  const mods: UnpackedMod[] = [];
  for (const { folder, format, isBare } of locations) {
    const isOwn = (file: string): boolean =>
      file.startsWith(folder) &&
      !locations.some((other) => other.folder.length > folder.length && file.startsWith(other.folder));
    const own = new Map(
      [...files].filter(([file]) => isOwn(file)).map(([file, data]) => [file.slice(folder.length), data]),
    );
    const find = (name: string): string | undefined => own.keys().find((file) => foldName(file) === name);
    const json = format === "patch" ? own.get(find(MOD_JSON) ?? "") : undefined;
    const info = json && await parseModInfo(json, { file: `${path}/${folder}${MOD_JSON}` });
    if (isBare) own.set(MOD_JSON, encoder.encode(formatModInfo({})));
    const title = format === "native" ? titleIn(folder + find(INFO)) || undefined : undefined;
    const name = chooseName([outermost, ...folder.split("/").slice(0, -1)], info?.id);
    mods.push({ name: format === "patch" ? `@${name}` : name, format, info, title, files: own });
  }
  const [twin] =
    [...Map.groupBy(mods, ({ name }) => foldName(name)).values()].find((group) => group.length > 1) ?? [];
  if (twin) {
    const message = `This holds two mods called ${twin.name}. Unpack it, and add the folder that you want.`;
    fail("bad-zip", message, place);
  }
  return mods;
}

/** From the folders around a mod, outermost first. It is a plain name on every system. */
function chooseName(folders: readonly string[], id: string | undefined): string {
  const names = folders.filter((name) => !GAME_PATH.test(name));
  const own = names.at(-1) ?? "Mod";
  const name = own.startsWith("@") ? own : id ?? own.replace(/(-main|-master)?(\s*\(\d+\))?$/, "");
  const plain = name.replace(/[<>:"|?*\\/,\p{Cc}]/gu, "_").replace(/^[@. ]+/, "").slice(0, 100).replace(
    /[. ]+$/,
    "",
  );
  return pathHazard(plain) || isClutter(plain) ? `${plain}_mod` : plain;
}

async function readArchive(path: string, given: Uint8Array | undefined): Promise<Map<string, Uint8Array>> {
  const place = { file: path };
  const size = given?.length ?? statOf(path)?.size;
  if (size === undefined) {
    fail("not-found", "There is no such file or folder. Check the path, and put it in quotes.", place);
  }
  requireSize(size, INSTALL_LIMITS.totalSize, place);
  const bytes = given ?? Deno.readFileSync(path);
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  const kind = start === "Rar!"
    ? "rar"
    : start === "7z\xbc\xaf"
    ? "7z"
    : start.startsWith("PK")
    ? "zip"
    : ARCHIVE.exec(path)?.[1] ?? "zip";
  if (kind.toLowerCase() !== "zip") {
    const message =
      `This is a .${kind} archive, and only .zip can be opened. Unpack it with a program such as 7-Zip, ` +
      "then add the folder.";
    fail("not-a-zip", message, place);
  }
  return await (await import("./zip.ts")).readZip(bytes, place);
}

function readFolder(path: string): Map<string, Uint8Array> {
  const files = new ModReader({ name: basename(path), path: resolve(path), shownAs: path, format: "patch" })
    .openAll();
  const budget = new SizeBudget({ file: path });
  for (const { size } of files) budget.spend(size);
  return new Map(files.map((file) => [file.path, readRange(file.read())]));
}
