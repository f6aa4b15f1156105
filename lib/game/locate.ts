import { basename, dirname, resolve } from "@std/path";
import { BACKUP } from "../backup/mod.ts";
import { Folder, foldName, isFolder, listFolder, statOf } from "../common/mod.ts";
import { fail } from "../diagnostics/mod.ts";
import { INDICES } from "./indices.ts";

export const GAME_FOLDER = "Thea 2 The Shattering";
export const DATA = "Thea2_Data";
const ROOT = "StreamingAssets";

function isNamed(path: string, name: string): boolean {
  return foldName(basename(path)) === foldName(name);
}

/** How many of the three indices a folder holds. */
export function indexCount(path: string): number {
  const folder = new Folder(path);
  return INDICES.filter(({ file }) => folder.find(file)).length;
}

/** The root that `path` is, or holds in the game's own layout. */
function rootByName(path: string): string | undefined {
  if (isNamed(path, ROOT) && isFolder(path)) return path;
  const folder = new Folder(path);
  return folder.locate(`${DATA}/${ROOT}`) ?? folder.locate(ROOT) ??
    folder.locate(`${GAME_FOLDER}/${DATA}/${ROOT}`);
}

/** Whether a folder has what only a root has. Indices are no proof, since a mod has them too. */
function hasRootSigns(path: string): boolean {
  const hasMods = listFolder(path).some(({ name }) => name.startsWith("@"));
  return !basename(path).startsWith("@") &&
    ((hasMods && indexCount(path) > 0) || isFolder(`${path}/${BACKUP}/.staging`) ||
      indexCount(`${path}/${BACKUP}`) > 0);
}

/** The folder that a path stands for: itself, or the one that holds it if it is a file. */
export function folderOf(path: string): string {
  const full = resolve(path);
  const info = statOf(full);
  if (!info) {
    fail("not-found", "There is no such file or folder. Check the path, and put it in quotes.", {
      file: path,
    });
  }
  return info.isDirectory ? full : dirname(full);
}

/** Whether a folder is beyond doubt a game, and not a mod. */
export function isGame(path: string): boolean {
  return rootByName(path) !== undefined || hasRootSigns(path);
}

function rootAt(path: string, leastIndices: number): string | undefined {
  if (basename(path).startsWith("@") || (isNamed(path, BACKUP) && indexCount(dirname(path)) > 0)) {
    return undefined;
  }
  return hasRootSigns(path)
    ? path
    : rootByName(path) ?? (indexCount(path) >= leastIndices ? path : undefined);
}

/** The root, from the game folder, its `Thea2_Data`, the root itself or a file in one of them. */
export function rootOf(path: string): string {
  const folder = folderOf(path);
  const hint = basename(folder).startsWith("@") ? "This is a mod, not the game." : "The game is not here.";
  return rootAt(folder, 1) ??
    fail("game-not-found", `${hint} Name the folder that holds ${DATA}, usually "${GAME_FOLDER}".`, {
      file: path,
    });
}

/** The root of the game that one of these folders holds or lies in. */
export function findRoot(starts: readonly string[]): string | undefined {
  for (const start of starts) {
    const here = rootAt(resolve(start), INDICES.length);
    if (here) return here;
    for (let path = resolve(start); path !== dirname(path); path = dirname(path)) {
      if ((isNamed(path, ROOT) || isNamed(path, DATA)) && rootByName(path)) return rootByName(path);
    }
  }
}

/** As `rootOf`, or where no game is named, as `findRoot` from the working folder and then `near`. */
export function locateRoot(game: string | undefined, near: readonly string[] = []): string {
  return game !== undefined ? rootOf(game) : findRoot([Deno.cwd(), ...near]) ?? fail(
    "game-not-found",
    "The game was not found. Put thea2mc in the game's folder.",
    { fixes: [{ do: "name-game" }] },
  );
}

/** The root's `Thea2_Data` and game folder, as far as it has them. */
export function foldersAround(root: string): string[] {
  if (!isNamed(root, ROOT)) return [];
  const data = dirname(root);
  return isNamed(data, DATA) ? [data, dirname(data)] : [data];
}
