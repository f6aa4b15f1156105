import type { Store } from "../../backup/mod.ts";
import { foldName, isClutter, listFolder, type Seen, seenAs, statOf } from "../../common/mod.ts";
import { NATIVE_MODS } from "../../game/mod.ts";
import { NOTICE_DEPTH } from "../../mods/mod.ts";

const FOLDER: Seen = { ...seenAs(undefined), stamp: "folder" };

/**
 * Every file and folder below the root that could bear on a compile, without reading any.
 * `undefined` where a link inside a mod could hide a change.
 */
export function takeSnapshot(store: Store): Map<string, Seen> | undefined {
  const seen = new Map<string, Seen>();
  const walk = (folder: string, depth: number, inMod: boolean, namesOnly: boolean): boolean =>
    listFolder(`${store.root}/${folder}`).every(({ name, isDirectory, isSymlink }) => {
      const path = folder + name;
      if (isClutter(name) || store.isHousekeeping(path)) return true;

      const info = isDirectory || (namesOnly && !isSymlink) ? undefined : statOf(`${store.root}/${path}`);
      if (!isDirectory && !info?.isDirectory) {
        seen.set(path, seenAs(info));
        return true;
      }
      seen.set(path, FOLDER);
      if (isSymlink && (inMod || depth > NOTICE_DEPTH)) return false;
      const isMod = inMod || name.startsWith("@");
      // The game's own mods hold many pictures, and a compile reads nothing of them.
      return walk(
        `${path}/`,
        depth + 1,
        isMod,
        !isMod && (namesOnly || foldName(path) === foldName(NATIVE_MODS)),
      );
    });
  try {
    return walk("", 1, false, false) ? seen : undefined;
  } catch {
    // What cannot be looked at is left to the full compile, which says so if it matters.
    return undefined;
  }
}
