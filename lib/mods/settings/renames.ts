// The sidecar names mods by their folders, which updates and players rename. Its choices follow the mod.

import { fileName, foldName } from "../../common/mod.ts";
import type { Winner } from "../../merge/mod.ts";
import { aliasesOf, aliasOf, idOf, newestOf, samenessOf } from "../identity.ts";
import { expandChoice, isCalled, type ModChoice, nameOfChoice } from "../mod_choice.ts";
import type { ModFolder } from "../mod_folder.ts";
import { overlap } from "../subjects.ts";
import { parseName } from "../versions.ts";
import type { Settings } from "./settings.ts";

function plainOf(name: string): string {
  return parseName(fileName(name)).plain;
}

/** The id of the mod that had this name when the settings were saved. */
export function idInSettings(name: string, { ids = {} }: Settings): string {
  return Object.hasOwn(ids, name) ? ids[name] : plainOf(name);
}

function successorOf(name: string, settings: Settings, mods: readonly ModFolder[]): ModFolder | undefined {
  const id = aliasOf(idInSettings(name, settings));
  const exact = mods.filter((mod) => aliasOf(idOf(mod)) === id);
  // A declared id is the mod's word, so a folder of that name is not enough against another.
  const found = exact.length > 0
    ? exact
    : mods.filter((mod) =>
      aliasesOf(mod).has(id) && !(Object.hasOwn(settings.ids ?? {}, name) && mod.info?.id)
    );
  return found.length > 0 ? newestOf(found) : undefined;
}

/** The settings, with each name in their lists that no mod has any more replaced by that mod's present one. */
export function followRenames<T extends Settings>(settings: T, mods: readonly ModFolder[]): T {
  const { order, disabled, mods: listed } = settings;
  const follower = (beside: readonly ModChoice[]) => (name: string): string => {
    if (mods.some((mod) => isCalled(mod, name))) return name;
    // A mod that the lists name has choices of its own.
    const unnamed = mods.filter((mod) => !beside.some((choice) => isCalled(mod, nameOfChoice(choice))));
    return successorOf(name, settings, unnamed)?.name ?? name;
  };
  const follow = (list: readonly ModChoice[]): ModChoice[] =>
    list.map((choice) => {
      const old = nameOfChoice(choice);
      // A path to a folder elsewhere is no old name.
      const name = list === listed && /[\\/]/.test(old) ? old : follower(list)(old);
      return typeof choice === "string" ? name : { ...expandChoice(choice), name };
    });
  return {
    ...settings,
    ...order && { order: follow(order) },
    ...listed && { mods: follow(listed) },
    ...disabled && { disabled: disabled.map(follower([...listed ?? order ?? [], ...disabled])) },
  };
}

export function renameInWinners(winners: readonly Winner[], rename: (name: string) => string): Winner[] {
  return winners.map((winner) => ({
    ...winner,
    mod: rename(winner.mod),
    values: Object.fromEntries(Object.entries(winner.values).map(([name, value]) => [rename(name), value])),
  }));
}

function namesInWinners({ winners = [] }: Settings): Set<string> {
  return new Set(winners.flatMap(({ mod, values }) => [mod, ...Object.keys(values)]));
}

/** The name that the loaded mod has now, which the settings know by `name`. */
function presentName(
  name: string,
  settings: Settings,
  loaded: readonly ModFolder[],
  installed: readonly ModFolder[],
): string {
  const has = (names: readonly string[]): boolean => names.some((own) => foldName(own) === foldName(name));
  const mod = loaded.find((mod) => has([mod.name, ...mod.standsFor ?? []]));
  if (mod) return mod.name;
  const off = installed.find((mod) => has([mod.name]));
  const isSame = (mod: ModFolder): boolean => !!off && !!samenessOf(off, mod, () => overlap(off, mod));
  return (off ? loaded.find(isSame) : successorOf(name, settings, loaded))?.name ?? name;
}

/** The values that the player has set, by the names that the `loaded` mods have now. */
export function valuesFor(
  settings: Settings,
  loaded: readonly ModFolder[],
  installed: readonly ModFolder[],
): Map<string, NonNullable<ModFolder["values"]>> {
  const saved = Object.entries(settings.options ?? {});
  const own = new Map(saved);
  return new Map(saved.map(([name, values]) => {
    const called = installed.some((mod) => mod.name === name)
      ? undefined
      : loaded.find((mod) => isCalled(mod, name));
    const present = called?.name ?? presentName(name, settings, loaded, installed);
    return [present, own.get(present) ?? values];
  }));
}

/** The settled conflicts, by the names that the `loaded` mods have now. */
export function winnersFor(
  settings: Settings,
  loaded: readonly ModFolder[],
  installed: readonly ModFolder[],
): Winner[] | undefined {
  const names = new Map(
    [...namesInWinners(settings)].map((name) => [name, presentName(name, settings, loaded, installed)]),
  );
  return settings.winners && renameInWinners(settings.winners, (name) => names.get(name) ?? name);
}

/** Every name of a mod that the settings hold. */
export function modNamesIn(settings: Settings): Set<string> {
  const { order = [], mods = [], disabled = [], options = {}, profiles = {} } = settings;
  const own = [...order, ...mods, ...disabled, ...Object.keys(options), ...namesInWinners(settings)].map(
    nameOfChoice,
  );
  return new Set([...own, ...Object.values(profiles).flatMap((profile) => [...modNamesIn(profile)])]);
}

/** The `ids` that the settings need: of each mod that they name, and whose folder does not tell which it is. */
export function idsFor(settings: Settings, mods: readonly ModFolder[]): Settings["ids"] {
  const ids = [...modNamesIn(settings)].flatMap((name) => {
    const mod = mods.find((mod) => mod.name === name && !mod.fault);
    if (mod) return aliasOf(idOf(mod)) === aliasOf(plainOf(name)) ? [] : [[name, idOf(mod)]];
    return Object.hasOwn(settings.ids ?? {}, name) ? [[name, settings.ids?.[name]]] : [];
  });
  return ids.length > 0 ? Object.fromEntries(ids) : undefined;
}
