import { basename, join } from "@std/path";
import { BACKUP } from "../backup/mod.ts";
import {
  compareNames,
  Folder,
  foldName,
  isClutter,
  isFolder,
  listFolder,
  pathWithin,
  type Report,
  warning,
} from "../common/mod.ts";
import { foldersAround, indexCount, NATIVE_MODS, workshopFolder } from "../game/mod.ts";
import type { ModFolder } from "./mod_folder.ts";
import { INFO, titleOf } from "./native_mod.ts";
import { ARCHIVE } from "./patch_mod.ts";

/** How many folders deep below the root mods are looked for. */
export const SEARCH_DEPTH = 4;

/** The mod at `path`. It is shown from `root` if it lies there. */
export function modAt(path: string, root: string): ModFolder {
  const shownAs = pathWithin(root, path) ?? path;
  const name = basename(path);
  const isNative = !name.startsWith("@") && new Folder(path).find(INFO) && indexCount(path) === 0;
  const mod: ModFolder = { name, path, shownAs, format: isNative ? "native" : "patch" };
  return isNative ? { ...mod, title: titleOf(mod) } : mod;
}

/** Sorts by name, and calls mods that share one by their folders. */
function inOrder(mods: ModFolder[]): ModFolder[] {
  const sorted = mods.sort((a, b) => compareNames(a.name, b.name) || compareNames(a.shownAs, b.shownAs));
  const namesakes = Map.groupBy(sorted, ({ name }) => foldName(name));
  return sorted.map((mod) =>
    namesakes.get(foldName(mod.name))?.length === 1 ? mod : { ...mod, name: mod.shownAs }
  );
}

/** The `@` folders beside the root's parents, where players put them by mistake. */
export function strayMods(root: string): string[] {
  return foldersAround(root).flatMap((folder) =>
    listFolder(folder).filter(({ name }) => name.startsWith("@")).map(({ name }) => join(folder, name))
  );
}

/** Every `@` folder in or below the root, by name. Warns of what looks meant as a mod and is none. */
export function findPatchMods(root: string, report: Report): ModFolder[] {
  const mods: ModFolder[] = [];
  const search = (folder: string, depth: number): void => {
    const entries = listFolder(join(root, folder));
    const names = new Set(entries.map(({ name }) => foldName(name).replace(/^@/, "")));
    for (const { name, isDirectory, isSymlink } of entries) {
      const file = folder + name;
      const path = join(root, file);
      if (isClutter(name) || (depth === 1 && foldName(name).includes(foldName(BACKUP)) && name[0] !== "@")) {
        continue;
      }
      if (!isDirectory && !(isSymlink && isFolder(path))) {
        const isUnzipped = names.has(foldName(name).replace(/^@/, "").replace(ARCHIVE, ""));
        if (ARCHIVE.test(name) && (name.startsWith("@") || depth === 1) && !isUnzipped) {
          const message =
            'If this is a mod, it is still zipped. Unzip it here, into a folder whose name starts with "@".';
          report(warning("zipped-mod", message, { file }));
        } else if (isSymlink && name.startsWith("@")) {
          report(warning("misplaced-mod", "This link leads to no folder. Mend it or delete it.", { file }));
        }
      } else if (name.startsWith("@")) mods.push(modAt(path, root));
      else if (depth === 1 && indexCount(path) > 0) {
        const message = `This looks like a mod, but is not loaded. To load it, rename it to "@${name}".`;
        report(warning("misplaced-mod", message, { file }));
      } else if (depth < SEARCH_DEPTH) search(`${file}/`, depth + 1);
    }
  };
  search("", 1);
  for (const file of strayMods(root)) {
    report(warning("misplaced-mod", `Mods are not loaded from here. Move this one into ${root}.`, { file }));
  }
  return inOrder(mods);
}

/** The mods in the game's own format, in `Mods/` and the Workshop folder. */
export function findNativeMods(root: string): ModFolder[] {
  const shelves = [new Folder(root).locate(NATIVE_MODS), workshopFolder(root)].filter((shelf) =>
    shelf !== undefined
  );
  const folders = shelves.flatMap((shelf) => listFolder(shelf).map(({ name }) => join(shelf, name)));
  return inOrder(folders.map((path) => modAt(path, root)).filter(({ format }) => format === "native"));
}
