import { basename, dirname, resolve } from "@std/path";
import {
  didYouMeanIfNear,
  fail,
  foldName,
  isFolder,
  note,
  realPath,
  type Report,
  tidyPath,
  warning,
} from "../common/mod.ts";
import type { DefaultAction } from "../merge/mod.ts";
import { findNativeMods, findPatchMods, modAt } from "./find_mods.ts";
import type { ModFolder } from "./mod_folder.ts";

/** A mod by its folder's name (the `@` is optional), its `Name`, or its path; perhaps with its own default action. */
export type ModChoice = string | { name: string; default?: DefaultAction };

export interface ModSelection {
  /** These mods alone, in this order. By default, every `@` folder by name. */
  mods?: readonly ModChoice[];
  /** Mods to skip. */
  disabled?: readonly string[];
  /** The sidecar that `mods` came from. Paths start there, and mods that it leaves out are named. */
  modsFrom?: string;
}

export function nameOfChoice(choice: ModChoice): string {
  return typeof choice === "string" ? choice : choice.name;
}

/** Whether `name`, as a player would write it, means this mod. */
export function isCalled(mod: { name: string; shownAs?: string; title?: string }, name: string): boolean {
  const wanted = foldName(tidyPath(name));
  return [mod.name, mod.name.replace(/^@/, ""), mod.shownAs, mod.title].some((own) =>
    own && foldName(tidyPath(own)) === wanted
  );
}

function findByName(
  name: string,
  root: string,
  patchMods: ModFolder[],
  nativeMods: () => ModFolder[],
  modsFrom: string | undefined,
): ModFolder {
  const exact = patchMods.find((mod) => foldName(mod.name) === foldName(name));
  if (exact) return exact;
  const known = [...nativeMods(), ...patchMods];
  const called = known.filter((mod) => isCalled(mod, name));
  const byFolder = called.filter((mod) => foldName(basename(mod.path)) === foldName(name));
  const matches = byFolder.length > 0 ? byFolder : called;
  const place = { file: modsFrom };
  if (matches.length > 1) {
    const folders = matches.map(({ shownAs }) => shownAs).join(" and ");
    fail("unknown-mod", `"${name}" could mean ${folders}. Name the folder that you mean.`, place);
  }
  if (matches.length === 1) return matches[0];
  const path = resolve(modsFrom ? dirname(modsFrom) : ".", name);
  if (name.trim() !== "" && isFolder(path)) {
    return known.find((mod) => realPath(mod.path) === realPath(path)) ?? modAt(path, root);
  }
  const advice = didYouMeanIfNear(name, known.map((mod) => mod.name));
  fail("unknown-mod", `There is no mod "${name}".${advice} Mend the name, or take it off the list.`, place);
}

/** The mods to load, in order. */
export function chooseMods(
  root: string,
  { mods, disabled = [], modsFrom }: ModSelection,
  report: Report,
): ModFolder[] {
  const found = findPatchMods(root, report);
  // Listing them reads every manifest, so it is done once, and only for a name that needs it.
  let native: ModFolder[] | undefined;
  const nativeMods = (): ModFolder[] => native ??= findNativeMods(root);
  const isOn = (mod: { name: string }): boolean => !disabled.some((name) => isCalled(mod, name));
  const unknown = disabled.filter((name) => !found.some((mod) => isCalled(mod, name)));
  for (const name of unknown.filter((name) => !nativeMods().some((mod) => isCalled(mod, name)))) {
    const advice = didYouMeanIfNear(name, found.map((mod) => mod.name));
    report(note("unknown-disabled", `"${name}" is listed as disabled, but there is no such mod.${advice}`));
  }
  if (!mods) return found.filter(isOn);

  const chosen = new Map<string, ModFolder>();
  for (const choice of mods.filter((choice) => isOn({ name: nameOfChoice(choice) }))) {
    const mod = findByName(nameOfChoice(choice), root, found, nativeMods, modsFrom);
    if (chosen.has(mod.path)) {
      fail("unknown-mod", `${mod.name} is on the list twice. Take one off.`, { file: modsFrom });
    }
    // Conflicts are between names, so two mods from different places must not share one.
    const name = chosen.values().some((other) => other.name === mod.name) ? mod.shownAs : mod.name;
    if (isOn(mod)) {
      chosen.set(mod.path, {
        ...mod,
        name,
        defaultAction: typeof choice === "string" ? undefined : choice.default,
      });
    }
  }
  for (const mod of modsFrom ? found.filter((mod) => isOn(mod) && !chosen.has(mod.path)) : []) {
    const message = `${mod.name} is not loaded, as "mods" leaves it out. Add it there, or to "disabled".`;
    report(warning("mod-left-out", message, { mod: mod.name, file: modsFrom }));
  }
  return [...chosen.values()];
}
