// What becomes of the player's choices when mods come, go, or replace each other.

import { basename } from "@std/path";
import type { Installed } from "../choose_mods.ts";
import { inNameOrder } from "../find_mods.ts";
import { answersTo, idOf } from "../identity.ts";
import { calledAmong, isCalled } from "../mod_choice.ts";
import type { ModFolder } from "../mod_folder.ts";
import { type ArrangedMod, readArrangement, settingsFor } from "../settings/arrangement.ts";
import { inProfile, profileKeysOf, type ProfileView } from "../settings/profiles.ts";
import {
  followRenames,
  idInSettings,
  modNamesIn,
  renameInWinners,
  valuesFor,
  winnersFor,
} from "../settings/renames.ts";
import type { ProfileSettings, Settings } from "../settings/settings.ts";
import type { Sidecar } from "../settings/sidecar.ts";

/** The `@` mods after an install or a removal, and for each path that goes, the path that takes over, if any. */
export interface Turnover {
  after: Installed;
  successors: ReadonlyMap<string, string | undefined>;
}

export function turnoverOf(
  before: Installed,
  coming: readonly ModFolder[],
  successors: Turnover["successors"],
): Turnover {
  const all = [...before.patch.filter(({ path }) => !successors.has(path)), ...coming];
  const mods = all.filter(({ format }) => format === "patch").map((mod) => ({
    ...mod,
    name: basename(mod.path),
  }));
  return { after: { ...before, patch: inNameOrder(mods) }, successors };
}

/** The changes by which each mod keeps its place, switch, options and winners, in every profile. `undefined` if none are needed. */
export function followTurnover(
  before: Installed,
  turnover: Turnover,
  { settings, path }: Sidecar,
): Settings | undefined {
  const changes = followInProfile(before, turnover, settings, path, true);
  if (!settings.profiles) return changes;
  const profiles: Record<string, ProfileSettings> = {};
  for (const [name, profile] of Object.entries(settings.profiles)) {
    const followed = followInProfile(before, turnover, inProfile(settings, name), path, false);
    profiles[name] = profileKeysOf({ ...profile, ...followed });
  }
  return { ...changes, profiles };
}

function followInProfile(
  before: Installed,
  { after, successors }: Turnover,
  settings: ProfileView,
  sidecar: string,
  isActive: boolean,
): Settings | undefined {
  const old = readArrangement(before, settings, sidecar);
  const renames = new Map<string, string>();
  const removed: ModFolder[] = [];
  let rows = old.flatMap((row): ArrangedMod | [] => {
    const was = row.folder;
    if (!was || !(successors.has(was.path) || before.patch.some(({ path }) => path === was.path))) return row;
    const path = successors.has(was.path) ? successors.get(was.path) : was.path;
    const folder = after.patch.find((mod) => mod.path === path);
    if (!folder && path) return row;
    if (!folder) removed.push(was);
    if (folder && folder.name !== was.name) renames.set(was.name, folder.name);
    return { ...row, name: folder?.name ?? row.name, folder, keepsPlace: !folder && was.format === "patch" };
  });
  // Of two versions that one replaces, the one that was on decides.
  rows = rows.filter((row) => {
    const versions = rows.filter(({ folder }) => folder === row.folder);
    return !row.folder || row === (versions.find(({ isOn }) => isOn) ?? versions[0]);
  });
  const untouched = readArrangement(after, settings, sidecar);
  rows = rows.filter((row) =>
    row.folder || !old.includes(row) || untouched.some(({ name, folder }) => !folder && name === row.name)
  );
  for (const [index, row] of untouched.entries()) {
    const { folder } = row;
    const isThat = (other: ModFolder | undefined): boolean => other?.path === folder?.path;
    if (!folder || rows.some((other) => isThat(other.folder)) || !after.patch.some(isThat)) continue;
    // A new mod is on, even where an old `mods` list leaves it out.
    const { order, disabled } = followRenames(settings, after.patch);
    const isOff = disabled?.some((name) => calledAmong(after.patch, order)(folder, name));
    rows.splice(index, 0, { ...row, isOn: isActive ? !isOff : row.isOn && !!row.folder?.isPlaced });
  }
  const named = modNamesIn(settings);
  const shown = (list: readonly ArrangedMod[]): string =>
    JSON.stringify(list.flatMap(({ name, isOn, options, folder }) => folder ? [[name, isOn, options]] : []));
  const isNamed = (mod: ModFolder): boolean =>
    (successors.has(mod.path) || renames.has(mod.name)) &&
    named.values().some((name) => isCalled(mod, name) || answersTo(mod, idInSettings(name, settings)));
  // A mod that no list names comes back on in the active profile, and off in the others.
  const losesSwitch = old.some(({ isOn, folder }) =>
    (!isOn || settings.profiles) && removed.some((mod) => mod === folder)
  );
  if (shown(rows) === shown(untouched) && !losesSwitch && ![...before.patch, ...removed].some(isNamed)) {
    return undefined;
  }
  const rename = (name: string): string => renames.get(name) ?? name;
  const present = followRenames(settings, before.patch);
  const isReplaced = (name: string): boolean =>
    before.patch.some((mod) => renames.has(mod.name) && calledAmong(before.patch, present.order)(mod, name));
  const winners = winnersFor(settings, before.patch, before.patch);
  return {
    ...settingsFor(rows, after, {
      ...present,
      order: present.order ?? (losesSwitch && settings.profiles && !present.mods ? [] : undefined),
      disabled: present.disabled?.filter((name) => !isReplaced(name)),
    }),
    winners: winners && renameInWinners(winners, rename),
    options: settings.options &&
      Object.fromEntries(
        [...valuesFor(settings, before.patch, before.patch)].map(([name, values]) => [rename(name), values]),
      ),
    ids: { ...settings.ids, ...Object.fromEntries(removed.map((mod) => [mod.name, idOf(mod)])) },
  };
}
