import { dirname, fromFileUrl } from "@std/path";
import { foldersAround } from "../../game/mod.ts";

export const SIDECAR = "thea2mc.json";

/** The folder of the executable, or of the script that stands in for it. */
export function programFolder(): string {
  const isScript = !Deno.build.standalone && Deno.mainModule.startsWith("file:");
  return dirname(isScript ? fromFileUrl(Deno.mainModule) : Deno.execPath());
}

/** Where a sidecar may be, in order: the root, `Thea2_Data`, the game folder, the folder that holds that, and the program's. */
export function sidecarFolders(root: string | undefined): string[] {
  const around = root === undefined ? [] : foldersAround(root);
  return [root ?? [], around, around.slice(1).map(dirname), programFolder()].flat();
}
