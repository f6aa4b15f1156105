// The player's list of mods, as the menu and the page show and change it.

import { expandChoice, findByName, inPlayersOrder, type Installed, isCalled } from "../choose_mods.ts";
import type { ModFolder } from "../mod_folder.ts";
import type { Settings } from "./settings.ts";
import type { ModOptions } from "./validation.ts";

/** One line of the list. */
export interface ArrangedMod {
  /** What the sidecar calls it. */
  name: string;
  /** None for a mod that is listed and gone. */
  folder?: ModFolder;
  options: ModOptions;
  isOn: boolean;
}

/** Every `@` mod, and whatever else an old `mods` list names, in the player's order. */
export async function readArrangement(
  installed: Installed,
  settings: Settings,
  sidecar: string,
): Promise<ArrangedMod[]> {
  const { mods, order, disabled = [] } = settings;
  const row = (
    name: string,
    folder: ModFolder | undefined,
    options: ModOptions,
    isListed: boolean,
  ): ArrangedMod => ({
    name,
    folder,
    options,
    isOn: isListed && !disabled.some((off) => isCalled(folder ?? { name }, off)),
  });
  if (!mods) {
    const isGone = (name: string): boolean => !installed.patch.some((mod) => isCalled(mod, name));
    const present = inPlayersOrder(installed.patch, order).map((mod) =>
      row(mod.name, mod, mod.options ?? {}, true)
    );
    // A mod that is gone keeps its row, for a newer version to take over.
    return [...order ?? [], ...disabled].reduce((rows, choice, index) => {
      const { name, ...options } = expandChoice(choice);
      const place = index < (order?.length ?? 0) ? index : rows.length;
      return isGone(name) && !rows.some((one) => one.name === name)
        ? rows.toSpliced(place, 0, row(name, undefined, options, true))
        : rows;
    }, present);
  }
  const rows: ArrangedMod[] = [];
  for (const choice of mods) {
    const { name, ...options } = expandChoice(choice);
    const folder = await findByName(name, installed, sidecar).catch(() => undefined);
    if (folder && rows.some((other) => other.folder?.path === folder.path)) continue;
    rows.push(row(folder && installed.patch.includes(folder) ? folder.name : name, folder, options, true));
  }
  const unlisted = installed.patch.filter((mod) => !rows.some(({ folder }) => folder === mod));
  return [...rows, ...unlisted.map((mod) => row(mod.name, mod, {}, false))];
}

/** The settings that give `rows`, less the mods that are gone. A key that is `undefined` is to be taken out. */
export function settingsFor(
  rows: readonly ArrangedMod[],
  installed: Installed,
  settings: Settings,
): Settings {
  const present = rows.filter(({ folder }) => folder);
  const choices = present.map(({ name, options }) =>
    Object.keys(options).length > 0 ? { name, ...options } : name
  );
  const isOwn = ({ folder }: ArrangedMod): boolean =>
    installed.patch.some(({ path }) => path === folder?.path);
  const elsewhere = (settings.disabled ?? []).filter((name) =>
    !present.some((row) => isCalled(row.folder ?? row, name)) &&
    (settings.mods || rows.some((row) => row.name === name))
  );
  const off = [...elsewhere, ...present.filter(({ isOn }) => !isOn).map(({ name }) => name)];
  const disabled = off.length > 0 || settings.disabled ? off : undefined;
  // Only `mods` can name a mod from elsewhere.
  if (!present.every(isOwn)) return { mods: choices, disabled };
  const isByName = choices.every((choice, index) => choice === installed.patch[index].name);
  return {
    mods: undefined,
    order: isByName && !settings.order && !settings.mods ? undefined : choices,
    disabled,
  };
}
