import { basename, join, resolve } from "@std/path";
import { BACKUP } from "../backup/mod.ts";
import {
  compareNames,
  fileName,
  Folder,
  foldName,
  isClutter,
  isFolder,
  listFolder,
  pathWithin,
  readRange,
} from "../common/mod.ts";
import { diagnose, type Diagnostic, explain, orUndefined, type Report } from "../diagnostics/mod.ts";
import { foldersAround, indexCount, INDICES, NATIVE_MODS, SCRIPTS, workshopFolder } from "../game/mod.ts";
import { doubleExtension, meantPath, misnamedSidecars } from "./double_extensions.ts";
import { answersTo } from "./identity.ts";
import { type ModFolder, ModReader } from "./mod_folder.ts";
import { MOD_JSON, parseModInfo } from "./mod_info.ts";
import { INFO, titleOf } from "./native/native_mod.ts";
import { ARCHIVE, installFixes } from "./patch_mod.ts";
import { parseName } from "./versions.ts";

/** How many folders deep below the root mods are looked for. */
export const SEARCH_DEPTH = 4;
/** How deep a mod that is in the wrong place is still noticed. */
export const NOTICE_DEPTH = 7;

/** The files that make a folder a mod, folded. */
const MANIFESTS = [INFO, MOD_JSON].map(foldName);

/** The mod at `path`. It is shown from `root` if it lies there. */
export function modAt(path: string, root: string): ModFolder {
  const shownAs = pathWithin(root, path) ?? path;
  const name = basename(path);
  const isNative = !name.startsWith("@") && new Folder(path).find(INFO) && indexCount(path) === 0;
  const mod: ModFolder = { name, path, shownAs, format: isNative ? "native" : "patch" };
  return isNative ? { ...mod, title: titleOf(mod) } : mod;
}

/** The mod with its `mod.json` read. A faulty one is reported only if the mod is loaded. */
export function withInfo(mod: ModFolder): ModFolder {
  try {
    const file = mod.format === "patch" ? new ModReader(mod).open(MOD_JSON) : undefined;
    const warnings: Diagnostic[] = [];
    const info = file && parseModInfo(readRange(file.read()), file.place, (one) => warnings.push(one));
    return info ? { ...mod, info, title: info.name, warnings } : mod;
  } catch (cause) {
    return { ...mod, fault: { mod: mod.name, ...explain(cause) } };
  }
}

/** Sorts by name, and calls mods that share one by their folders. */
export function inNameOrder(mods: ModFolder[]): ModFolder[] {
  const sorted = mods.sort((a, b) => compareNames(a.name, b.name) || compareNames(a.shownAs, b.shownAs));
  const namesakes = Map.groupBy(sorted, ({ name }) => foldName(name));
  return sorted.map((mod) =>
    namesakes.get(foldName(mod.name))?.length === 1 ? mod : { ...mod, name: mod.shownAs }
  );
}

/** The `@` folders and the zips beside the root's parents, where players put them by mistake. */
export function strayMods(root: string): string[] {
  return foldersAround(root).flatMap((folder) =>
    listFolder(folder).filter(({ name }) => name.startsWith("@") || /\.zip$/i.test(name)).map(({ name }) =>
      join(folder, name)
    )
  );
}

/** What a folder that is not loaded looks like, and what to do about it. `names` are its entries, folded. */
function describeMisplaced(
  file: string,
  names: ReadonlySet<string>,
  hasScripts: () => boolean,
): string | undefined {
  const steps = foldName(file).split("/");
  const inNativeFolder = steps[0] === foldName(NATIVE_MODS);
  const hasIndex = INDICES.some(({ file }) => names.has(foldName(file)));
  if (names.has(INFO) && !hasIndex) {
    if (inNativeFolder && steps.length === 2) return undefined;
    return `This is a mod in the game's own format, and the game does not find it here. Move it directly into ${NATIVE_MODS}.`;
  }
  const isGames = [SCRIPTS, "Modules", "DataBase"].map(foldName).includes(steps[0]);
  if (!hasIndex && (isGames || !(names.has(MOD_JSON) || hasScripts()))) return undefined;
  const advice = steps.length === 1
    ? "To load it, rename it to"
    : "Move it into the game's StreamingAssets folder, as";
  return `This looks like a mod, but is not loaded. ${advice} "@${fileName(file)}".`;
}

/** Every `@` folder in or below the root, by name. Warns of what looks meant as a mod and is none. */
export function findPatchMods(root: string, report: Report): ModFolder[] {
  const mods: ModFolder[] = [];
  const misplaced = (
    code: "zipped-mod" | "misplaced-mod",
    message: string,
    file: string,
    severity?: "note",
  ): void => report(diagnose(code, message, { file, fixes: installFixes(resolve(root, file)) }, severity));
  const search = (folder: string, entries: Deno.DirEntry[], depth: number): void => {
    const names = new Set(entries.map(({ name }) => foldName(name).replace(/^@/, "")));
    const inNativeFolder = foldName(folder) === foldName(`${NATIVE_MODS}/`);
    for (const { name, isDirectory, isSymlink } of entries) {
      const file = folder + name;
      if (isClutter(name) || (depth === 1 && foldName(name).includes(foldName(BACKUP)) && name[0] !== "@")) {
        continue;
      }
      if (!isDirectory && !(isSymlink && isFolder(join(root, file)))) {
        const isZipped = ARCHIVE.test(name) &&
          !names.has(foldName(name).replace(/^@/, "").replace(ARCHIVE, ""));
        if (isZipped && (name.startsWith("@") || depth === 1 || inNativeFolder)) {
          const message =
            "If this is a mod, it is still zipped, so it does nothing. Unzip it into a folder of its own.";
          misplaced("zipped-mod", message, file);
        } else if (isSymlink && name.startsWith("@")) {
          report(
            diagnose("broken-link-to-mod", "This link leads to no folder. Fix it or delete it.", { file }),
          );
        } else if (meantPath(name) !== name && MANIFESTS.includes(foldName(meantPath(name)))) {
          report(doubleExtension(file, { file }));
        }
      } else if (!name.startsWith("@")) {
        const inner = listFolder(join(root, file));
        const innerNames = new Set(inner.map(({ name }) => foldName(name)));
        const hasScripts = (): boolean =>
          innerNames.has(foldName(SCRIPTS)) && !inner.some(({ name }) => name.startsWith("@"));
        const advice = describeMisplaced(file, innerNames, hasScripts);
        if (advice) misplaced("misplaced-mod", advice, file);
        else if (
          depth < NOTICE_DEPTH &&
          !(inNativeFolder && innerNames.has(INFO) && !inner.some(({ name }) => name.startsWith("@")))
        ) {
          search(`${file}/`, inner, depth + 1);
        }
      } else if (depth <= SEARCH_DEPTH) mods.push(modAt(join(root, file), root));
      else {
        const message =
          "This mod lies too deep to be loaded. Move it into the game's StreamingAssets folder.";
        misplaced("misplaced-mod", message, file);
      }
    }
  };
  search("", listFolder(root), 1);
  for (const path of misnamedSidecars(root)) {
    report(doubleExtension(path, { file: pathWithin(root, path) ?? path }));
  }
  for (const file of strayMods(root)) {
    if (mods.some((mod) => answersTo(mod, parseName(basename(file).replace(ARCHIVE, "")).plain))) continue;
    if (basename(file).startsWith("@")) {
      misplaced("misplaced-mod", `Mods are not loaded from here. Move this one into ${root}.`, file);
    } else {
      misplaced(
        "zipped-mod",
        `If this is a mod that you have yet to install, unzip it into ${root}.`,
        file,
        "note",
      );
    }
  }
  return inNameOrder(mods);
}

/** The mods in the game's own format, in `Mods/` and the Workshop folder. */
export function findNativeMods(root: string): ModFolder[] {
  const parents = [new Folder(root).locate(NATIVE_MODS), workshopFolder(root)].filter((parent) =>
    parent !== undefined
  );
  const folders = parents.flatMap((parent) =>
    listFolder(parent).flatMap(({ name, isFile }) => isFile ? [] : join(parent, name))
  );
  const mods = folders.flatMap((path) => orUndefined(() => modAt(path, root)) ?? []);
  return inNameOrder(mods.filter(({ format }) => format === "native"));
}
