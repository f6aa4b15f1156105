import { basename, dirname, resolve } from "@std/path";
import { didYouMeanIfNear, foldName, isFolder, once, realPath } from "../common/mod.ts";
import { diagnose, type Diagnostic, fail, type Fix, type Report } from "../diagnostics/mod.ts";
import { withoutDuplicates } from "./_duplicates.ts";
import { applyRules } from "./_load_order.ts";
import { findNativeMods, findPatchMods, modAt, withInfo } from "./find_mods.ts";
import { answersTo } from "./identity.ts";
import { calledAmong, expandChoice, isCalled, type ModChoice, nameOfChoice } from "./mod_choice.ts";
import type { ModFolder } from "./mod_folder.ts";
import { readExportRecord } from "./native/export_record.ts";
import { ARCHIVE } from "./patch_mod.ts";
import type { ProfileView } from "./settings/profiles.ts";
import { followRenames, valuesFor } from "./settings/renames.ts";

export interface ModSelection
  extends Pick<ProfileView, "mods" | "order" | "disabled" | "ids" | "options" | "profile" | "unlistedOff"> {
  /** The sidecar that `mods` came from. Paths start there, and mods that it leaves out are named. */
  modsFrom?: string;
  /** What is odd in the sidecar. */
  sidecarWarnings?: readonly Diagnostic[];
}

/** The mods of one game. Listing the native ones reads every manifest, so that waits until it is needed. */
export interface Installed {
  root: string;
  patch: ModFolder[];
  native(): ModFolder[];
}

export function listInstalled(root: string, report: Report): Installed {
  const patch = findPatchMods(root, report).map(withInfo);
  return { root, patch, native: once(() => findNativeMods(root)) };
}

/** The one mod that a name on a `mods` list means. Throws a `Problem` if there is none. */
export function findByName(name: string, installed: Installed, modsFrom?: string): ModFolder {
  const exact = installed.patch.find((mod) => foldName(mod.name) === foldName(name));
  if (exact) return exact;
  const known = [...installed.native(), ...installed.patch];
  const sources = installed.patch.filter((mod) => isCalled(mod, name)).map((mod) => mod.name);
  // The name of a mod does not pass to its export.
  const isTheirExport = ({ path }: ModFolder): boolean =>
    sources.length > 0 &&
    readExportRecord(path)?.sources.some((source) => sources.includes(source.name)) === true;
  const called = known.filter((mod) =>
    isCalled(mod, name) && !(mod.format === "native" && isTheirExport(mod))
  );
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
    return known.find((mod) => realPath(mod.path) === realPath(path)) ??
      withInfo(modAt(path, installed.root));
  }
  const versions = known.filter((mod) => answersTo(mod, name));
  if (versions.length === 1) return versions[0];
  const advice = didYouMeanIfNear(name, known.map((mod) => mod.name));
  const fix = ARCHIVE.test(name)
    ? 'Install it first, with "thea2mc add".'
    : "Fix the name, or take it off the list.";
  fail("unknown-mod", `There is no mod "${name}".${advice} ${fix}`, place);
}

function placed(mod: ModFolder, choice: ModChoice): ModFolder {
  const { name: _, ...options } = expandChoice(choice);
  return { ...mod, options, isPlaced: true };
}

/** Every `@` mod as `order` has them. */
export function inPlayersOrder(mods: readonly ModFolder[], order: readonly ModChoice[] = []): ModFolder[] {
  const left = new Set(mods);
  const isMeant = calledAmong(mods, order);
  const listed = order.flatMap((choice) =>
    mods.filter((mod) => isMeant(mod, nameOfChoice(choice)) && left.delete(mod)).map((mod) =>
      placed(mod, choice)
    )
  );
  return [...listed, ...left];
}

/** The mods to load, in order. */
export function chooseMods(
  installed: Installed,
  selection: ModSelection,
  report: Report,
): ModFolder[] {
  const followed = followRenames(selection, installed.patch);
  const { mods, order, disabled = [], ids = {}, unlistedOff } = followed;
  const isMeant = calledAmong(installed.patch, order);
  const isOn = (mod: { name: string }): boolean => !disabled.some((name) => isMeant(mod, name));
  for (const [index, name] of disabled.entries()) {
    const old = selection.disabled?.[index];
    if (old !== name) {
      const message = `${name} is switched off, as you switched off "${old}", which looks like the same mod.`;
      report(
        diagnose("mod-left-out", message, { mod: name, fixes: [{ do: "switch-on", target: name }] }, "note"),
      );
    }
    const has = (mods: ModFolder[]): boolean => mods.some((mod) => isCalled(mod, name));
    // A removed mod keeps its switch, for when it comes back.
    if (has(installed.patch) || Object.hasOwn(ids, name) || has(installed.native())) continue;
    const advice = didYouMeanIfNear(name, installed.patch.map((mod) => mod.name));
    report(
      diagnose("unknown-disabled", `"${name}" is listed as disabled, but there is no such mod.${advice}`),
    );
  }
  const chosen = mods
    ? listedMods(installed, followed, isOn, report)
    : inPlayersOrder(installed.patch, order).filter((mod) => isOn(mod) && (mod.isPlaced || !unlistedOff));
  const loaded = withoutDuplicates(chosen, report);
  const values = valuesFor(selection, loaded, installed.patch);
  return applyRules(loaded.map((mod) => ({ ...mod, values: values.get(mod.name) })), installed.patch, report);
}

function listedMods(
  installed: Installed,
  { mods = [], modsFrom }: ModSelection,
  isOn: (mod: { name: string }) => boolean,
  report: Report,
): ModFolder[] {
  const chosen = new Map<string, ModFolder>();
  for (const choice of mods.filter((choice) => isOn({ name: nameOfChoice(choice) }))) {
    const mod = findByName(nameOfChoice(choice), installed, modsFrom);
    if (chosen.has(mod.path)) {
      fail("unknown-mod", `${mod.name} is on the list twice. Take one off.`, { file: modsFrom });
    }
    // Conflicts are between names, so two mods from different places must not share one.
    const name = chosen.values().some((other) => other.name === mod.name) ? mod.shownAs : mod.name;
    if (isOn(mod)) chosen.set(mod.path, { ...placed(mod, choice), name });
  }
  for (const mod of modsFrom ? installed.patch.filter((mod) => isOn(mod) && !chosen.has(mod.path)) : []) {
    const message = `${mod.name} is not loaded, as your list of mods leaves it out.`;
    const fixes: Fix[] = [{ do: "switch-on", target: mod.name }];
    report(diagnose("mod-left-out", message, { mod: mod.name, file: modsFrom, fixes }));
  }
  return [...chosen.values()];
}
