import { resolve } from "@std/path";
import { Folder } from "../../common/mod.ts";
import { type Diagnostic, orUndefined } from "../../diagnostics/mod.ts";
import type { ModSelection } from "../choose_mods.ts";
import { aliasOf } from "../identity.ts";
import { isCalled, nameOfChoice } from "../mod_choice.ts";
import { parseName } from "../versions.ts";
import { parseJsonFile, readJsonText } from "./json_file.ts";
import { inProfile } from "./profiles.ts";
import { idInSettings } from "./renames.ts";
import { type Settings, SettingsFile } from "./settings.ts";
import { SIDECAR, sidecarFolders } from "./sidecar_folders.ts";

export { programFolder, SIDECAR, sidecarFolders } from "./sidecar_folders.ts";

/** A settings file, read. */
export interface Sidecar {
  path: string;
  settings: Settings;
  warnings?: Diagnostic[];
}

/** The first sidecar in the folders where one may be. */
export function findSidecar(root: string | undefined): string | undefined {
  // A folder above the game need not be ours to read.
  return sidecarFolders(root).values().map((folder) => orUndefined(() => new Folder(folder).locate(SIDECAR)))
    .find(
      Boolean,
    );
}

/** Reads a settings file as people save them. Throws a `Problem` that says what is wrong, and where. */
export function readSidecar(file: string): Promise<Sidecar> {
  return Promise.try(sidecarAt, file);
}

/** As `readSidecar`, whose promise is a part of the library's interface. */
export function sidecarAt(file: string): Sidecar {
  const warnings: Diagnostic[] = [];
  const { text } = readJsonText(file, "sidecar", { file }, (one) => warnings.push(one));
  const settings = parseJsonFile(text, SettingsFile, "sidecar", { file });
  return { path: resolve(file), settings, ...warnings.length > 0 && { warnings } };
}

/** The sidecar that `config` names, or else the one for `root`, if there is one. */
export function loadSidecar(
  config: string | undefined,
  root: string | undefined,
): Sidecar | undefined {
  const path = config ?? findSidecar(root);
  return path === undefined ? undefined : sidecarAt(path);
}

/** `options` over the sidecar's settings. Mods that `options` names load even if disabled, with the sidecar's options for each. */
export function applySidecar<T extends Settings & ModSelection & { game?: string }>(
  options: T,
  sidecar: Sidecar | undefined,
): T {
  if (!sidecar) return options;
  const { path, warnings } = sidecar;
  const settings = {
    ...inProfile(sidecar.settings, options.profile),
    ...warnings && { sidecarWarnings: warnings },
  };
  if (!options.mods) return { ...settings, modsFrom: settings.mods && path, ...options };
  const mods = options.mods.map((choice) => {
    if (typeof choice !== "string") return choice;
    const own = (settings.mods ?? settings.order)?.find((listed) =>
      isCalled({ name: `@${nameOfChoice(listed).replace(/^@/, "")}` }, choice)
    ) ?? (settings.mods ?? settings.order)?.find((listed) =>
      aliasOf(idInSettings(nameOfChoice(listed), settings)) === aliasOf(parseName(choice).plain)
    );
    return typeof own === "object" ? { ...own, name: choice } : choice;
  });
  return { ...settings, disabled: undefined, ...options, mods };
}
