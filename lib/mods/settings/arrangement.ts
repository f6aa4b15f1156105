// The player's list of mods, as the menu and the page show and change it.

import { orUndefined } from "../../diagnostics/mod.ts";
import { findByName, inPlayersOrder, type Installed } from "../choose_mods.ts";
import { answersTo } from "../identity.ts";
import { calledAmong, expandChoice, isCalled, type ModChoice } from "../mod_choice.ts";
import type { ModFolder } from "../mod_folder.ts";
import { profileKeysOf, type ProfileView } from "./profiles.ts";
import { followRenames, idInSettings } from "./renames.ts";
import type { ProfileSettings, Settings } from "./settings.ts";
import type { ModOptions } from "./validation.ts";

/** One line of the list. */
export interface ArrangedMod {
  /** What the sidecar calls it. */
  name: string;
  /** None for a mod that is listed and gone. */
  folder?: ModFolder;
  options: ModOptions;
  isOn: boolean;
  /** It is gone, and keeps its place for when it comes back. */
  keepsPlace?: boolean;
}

/** Every `@` mod, and whatever else an old `mods` list names, in the player's order. */
export function readArrangement(
  installed: Installed,
  settings: ProfileView,
  sidecar: string,
): ArrangedMod[] {
  const { mods, order, disabled = [] } = followRenames(settings, installed.patch);
  const isMeant = calledAmong(installed.patch, order);
  const row = (
    name: string,
    folder: ModFolder | undefined,
    options: ModOptions,
    isListed: boolean,
  ): ArrangedMod => ({
    name,
    folder,
    options,
    isOn: isListed && !disabled.some((off) => isMeant(folder ?? { name }, off)),
  });
  if (!mods) {
    const isGone = (name: string): boolean => !installed.patch.some((mod) => isMeant(mod, name));
    const present = inPlayersOrder(installed.patch, order).map((mod) =>
      row(mod.name, mod, mod.options ?? {}, mod.isPlaced || !settings.unlistedOff)
    );
    return (order ?? []).map(expandChoice).reduce(
      (rows, { name, ...options }, index) =>
        isGone(name) && !rows.some((one) => one.name === name)
          ? rows.toSpliced(index, 0, { ...row(name, undefined, options, true), keepsPlace: true })
          : rows,
      present,
    );
  }
  const rows: ArrangedMod[] = [];
  for (const choice of mods) {
    const { name, ...options } = expandChoice(choice);
    const folder = orUndefined(() => findByName(name, installed, sidecar));
    if (folder && rows.some((other) => other.folder?.path === folder.path)) continue;
    rows.push(row(folder && installed.patch.includes(folder) ? folder.name : name, folder, options, true));
  }
  const unlisted = installed.patch.filter((mod) => !rows.some(({ folder }) => folder === mod));
  return [...rows, ...unlisted.map((mod) => row(mod.name, mod, {}, false))];
}

/** A profile as it waits: with every mod listed, so that it can tell those that come later. */
export function settleProfile(
  installed: Installed,
  settings: ProfileView,
  sidecar: string,
): ProfileSettings {
  if (settings.mods) return profileKeysOf(settings);
  const rows = readArrangement(installed, settings, sidecar);
  return {
    ...profileKeysOf(settings),
    ...settingsFor(rows, installed, { ...settings, order: settings.order ?? [] }),
  };
}

/** The settings that give `rows`. A key that is `undefined` is to be taken out. */
export function settingsFor(rows: readonly ArrangedMod[], installed: Installed, saved: Settings): Settings {
  const settings = followRenames(saved, installed.patch);
  const present = rows.filter(({ folder }) => folder);
  const kept = rows.filter(({ folder, keepsPlace }) => folder || keepsPlace);
  const choiceOf = ({ name, options }: ArrangedMod): ModChoice =>
    Object.keys(options).length > 0 ? { name, ...options } : name;
  const isOwn = ({ folder }: ArrangedMod): boolean =>
    installed.patch.some(({ path }) => path === folder?.path);
  const elsewhere = (settings.disabled ?? []).filter((name) =>
    !kept.some((row) => isCalled(row.folder ?? row, name))
  );
  const off = [...elsewhere, ...kept.filter(({ isOn }) => !isOn).map(({ name }) => name)];
  const disabled = off.length > 0 || settings.disabled ? off : undefined;
  // Only `mods` can name a mod from elsewhere.
  if (!present.every(isOwn)) return { mods: present.map(choiceOf), disabled };
  const isByName = present.every((row, index) => choiceOf(row) === installed.patch[index].name);
  // Unless it is listed, a mod would take over the switch of its older version once that is deleted.
  const hasNamesake = off.some((name) =>
    present.some(({ isOn, folder }) => isOn && folder && answersTo(folder, idInSettings(name, settings)))
  );
  const needsOrder = !isByName || hasNamesake || settings.order || settings.mods;
  return { mods: undefined, order: needsOrder ? kept.map(choiceOf) : undefined, disabled };
}
