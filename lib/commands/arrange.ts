// Changes to the player's settings: which mods load, in what order, and how.

import { join, resolve } from "@std/path";
import { exists } from "../common/mod.ts";
import { quiet } from "../diagnostics/mod.ts";
import { locateRoot } from "../game/mod.ts";
import type { DefaultAction } from "../merge/mod.ts";
import {
  applySidecar,
  type ArrangedMod,
  findSidecar,
  listInstalled,
  type ModOptions,
  readArrangement,
  readSidecar,
  saveSettings,
  settingsFor,
  SIDECAR,
  type Sidecar,
} from "../mods/mod.ts";
import { type GameOptions, perform, type Result } from "../pipeline/mod.ts";

/** What the commands that write the sidecar take. They read it themselves. */
export interface SettingsOptions {
  game?: string;
  /** The sidecar, if it is not the game's own. */
  config?: string;
}

/** The `command` of a result that only changed the sidecar. */
export const SAVE_SETTINGS = "settings";

/** The game's settings, and the file that they are saved in. */
export async function openSettings({ game, config }: SettingsOptions): Promise<Sidecar & { root: string }> {
  const root = locateRoot(game);
  const path = config ?? findSidecar(root) ?? join(root, SIDECAR);
  return { root, ...exists(path) ? await readSidecar(path) : { path: resolve(path), settings: {} } };
}

/** The player's settings, as a command's options. */
export async function savedOptions(where: SettingsOptions): Promise<GameOptions> {
  const { root, ...sidecar } = await openSettings(where);
  return applySidecar({ game: root }, sidecar);
}

/** Saves what `change` makes of the list of mods. Mods that are gone leave it. With `ifListed`, only a list that the sidecar has is touched. */
export function changeList(
  options: SettingsOptions,
  change: (rows: ArrangedMod[]) => ArrangedMod[],
  ifListed = false,
): Promise<Result> {
  return perform(SAVE_SETTINGS, {}, async ({ result }) => {
    const { root, path, settings } = await openSettings(options);
    const installed = await listInstalled(root, quiet);
    const rows = await readArrangement(installed, settings, path);
    const changed = change(rows);
    if (
      ifListed &&
      JSON.stringify(changed.map(({ name, isOn }) => [name, isOn])) ===
        JSON.stringify(rows.map(({ name, isOn }) => [name, isOn]))
    ) return;
    await saveSettings(result.sidecar = path, settingsFor(changed, installed, settings));
  });
}

/** Switches some mods on or off, by their names. */
export function switchMods(
  options: SettingsOptions,
  switches: ReadonlyMap<string, boolean>,
): Promise<Result> {
  return changeList(
    options,
    (rows) => rows.map((row) => ({ ...row, isOn: switches.get(row.name) ?? row.isOn })),
  );
}

/** Moves a mod to a place in the list, counted from 0. */
export function moveMod(options: SettingsOptions, name: string, place: number): Promise<Result> {
  return changeList(options, (rows) => {
    const present = rows.filter(({ folder }) => folder);
    return present.filter((row) => row.name !== name).toSpliced(
      Math.max(0, place),
      0,
      ...present.filter((row) => row.name === name),
    );
  });
}

export function setDefaultAction(
  options: SettingsOptions,
  name: string,
  action: DefaultAction,
): Promise<Result> {
  const change = (row: ArrangedMod): ArrangedMod => ({
    ...row,
    options: { ...row.options, default: action },
  });
  return changeList(options, (rows) => rows.map((row) => row.name === name ? change(row) : row));
}

/** Takes the mods that are gone off an old `mods` list. */
export function forgetMissing(options: SettingsOptions): Promise<Result> {
  return changeList(options, (rows) => rows);
}

/** Saves options that hold for all mods. */
export function setOptions(options: SettingsOptions, changes: ModOptions): Promise<Result> {
  return perform(
    SAVE_SETTINGS,
    {},
    async ({ result }) => await saveSettings(result.sidecar = (await openSettings(options)).path, changes),
  );
}
