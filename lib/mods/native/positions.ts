// The game is reported to give out the texts of a <LOCALIZATION> by the positions of adventures and choices.

import { fileName, foldName, listSome } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import type { Mod } from "../mod_folder.ts";

/** A `<LOCALIZATION>` is for the module that its file is named like. */
export function stemOf(path: string): string {
  return fileName(path).replace(/\.[^.]*$/, "");
}

/** Among the things that a mod changes: the positions in the module of this name. */
export function positionsIn(module: string): string {
  return `the positions in ${foldName(module)}`;
}

/** Warns if there are `shifters`: other mods that change positions in the localization's module. */
export function reportShifts(
  { path, listedAt }: Mod["localizations"][number],
  shifters: readonly string[],
  report: Report,
): void {
  if (shifters.length === 0) return;
  const message =
    `${listSome(shifters, 4)} adds, removes or moves choices or adventures in ${
      stemOf(path)
    }, and the game ` +
    `gives out the texts of ${path} by position. If both are switched on, some texts will stand in the wrong ` +
    "place. Leave one of these mods out.";
  report(diagnose("shifted-choices", message, listedAt));
}
