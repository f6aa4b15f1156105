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
  inProfile,
  type Installed,
  listInstalled,
  type ModOptions,
  readArrangement,
  requireProfile,
  type Settings,
  settingsFor,
  SIDECAR,
  type Sidecar,
  sidecarAt,
  stageSettings,
} from "../mods/mod.ts";
import { type GameOptions, perform, type Result, Run } from "../pipeline/mod.ts";

/** What the commands that write the sidecar take. They read it themselves. */
export interface SettingsOptions {
  game?: string;
  /** The sidecar, if it is not the game's own. */
  config?: string;
  /** The profile, if it is not the active one. */
  profile?: string;
}

/** The `command` of a result that only changed the sidecar. */
export const SAVE_SETTINGS = "settings";

/** The game's settings as the profile has them, and the file that they are saved in. */
export function openSettings(
  { game, config, profile }: SettingsOptions,
): Sidecar & { root: string } {
  const root = locateRoot(game);
  const path = config ?? findSidecar(root) ?? join(root, SIDECAR);
  const sidecar = exists(path) ? sidecarAt(path) : { path: resolve(path), settings: {} };
  const settings = inProfile(sidecar.settings, profile);
  requireProfile({ ...settings, profile });
  return { root, ...sidecar, settings };
}

/** The player's settings, as a command's options. */
export function savedOptions(where: SettingsOptions): GameOptions {
  const { root, ...sidecar } = openSettings(where);
  return applySidecar({ game: root }, sidecar);
}

/** Reads the sidecar and saves what `change` makes of it, under the game's lock, so that no other run's choice is lost. */
export function changeSettings(
  command: string,
  options: SettingsOptions,
  change: (run: Run, sidecar: Sidecar, installed: Installed) => Promise<Settings | undefined> | Settings,
): Promise<Result> {
  return perform(command, { game: options.game }, (run) =>
    run.withGame("write", async (store) => {
      const sidecar = openSettings(options);
      sidecar.warnings?.forEach(run.report);
      const installed = listInstalled(store.root, quiet);
      const changes = await change(run, sidecar, installed);
      if (!changes) return;
      await stageSettings(
        store,
        sidecar.path,
        changes,
        installed.patch,
        options.profile && sidecar.settings.activeProfile,
      );
      await store.writer.commit();
      run.result.sidecar = sidecar.path;
    }));
}

/** Saves what `change` makes of the list of mods. */
function changeList(
  options: SettingsOptions,
  change: (rows: ArrangedMod[]) => ArrangedMod[],
): Promise<Result> {
  return changeSettings(
    SAVE_SETTINGS,
    options,
    (_, { settings, path }, installed) =>
      settingsFor(change(readArrangement(installed, settings, path)), installed, settings),
  );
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
    const others = rows.filter((row) => row.name !== name);
    const next = others.filter(({ folder }) => folder)[Math.max(0, place)];
    return others.toSpliced(
      next ? others.indexOf(next) : others.length,
      0,
      ...rows.filter((row) => row.name === name),
    );
  });
}

/** Puts some mods in this order, in the places that they have among the rest. */
export function reorderMods(options: SettingsOptions, names: readonly string[]): Promise<Result> {
  return changeList(options, (rows) => {
    const moved = names.flatMap((name) => rows.find((row) => row.name === name) ?? []);
    const waiting = moved.values();
    return rows.map((row) => moved.includes(row) ? waiting.next().value as ArrangedMod : row);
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
  return changeSettings(SAVE_SETTINGS, options, () => changes);
}
