// How a player names a mod.

import { fileName, foldName, tidyPath } from "../common/mod.ts";
import type { ModFolder } from "./mod_folder.ts";
import type { ModOptions } from "./settings/validation.ts";

/** A mod by its folder's name (the `@` is optional), its id, its `Name`, or its path; perhaps with options of its own. */
export type ModChoice = string | ({ name: string } & ModOptions);

/** A choice in its long form. */
export function expandChoice(choice: ModChoice): { name: string } & ModOptions {
  return typeof choice === "string" ? { name: choice } : choice;
}

export function nameOfChoice(choice: ModChoice): string {
  return expandChoice(choice).name;
}

/** Whether `name`, as a player would write it, means this mod. */
export function isCalled(mod: Pick<ModFolder, "name"> & Partial<ModFolder>, name: string): boolean {
  const wanted = foldName(tidyPath(name));
  const folder = fileName(mod.name);
  const id = mod.info?.id;
  const names = [mod.name, folder, folder.replace(/^@/, ""), mod.shownAs, mod.title, id, id && `@${id}`];
  return names.some((own) => own && foldName(tidyPath(own)) === wanted);
}

/** `isCalled` among versions that stand side by side: a folder's name means that folder alone, even while it is gone from `order`. */
export function calledAmong(mods: readonly ModFolder[], order: readonly ModChoice[] = []): typeof isCalled {
  const folders = new Set(mods.map(({ name }) => foldName(name)));
  const listed = new Set(order.map((choice) => foldName(nameOfChoice(choice))));
  return (mod, name) => {
    const [own, wanted] = [foldName(mod.name), foldName(name)];
    const isAnother = folders.has(wanted) || (listed.has(own) && listed.has(wanted));
    return own === wanted || (!isAnother && isCalled(mod, name));
  };
}
