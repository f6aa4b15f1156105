import { resolve } from "@std/path";
import { replaceFile } from "../../backup/mod.ts";
import { Folder, memorySource, statOf } from "../../common/mod.ts";
import { orUndefined } from "../../diagnostics/mod.ts";
import { isCalled, type ModSelection, nameOfChoice } from "../choose_mods.ts";
import { parseJsonFile, readJsonText } from "./json_file.ts";
import { type Settings, SettingsFile } from "./settings.ts";
import { SIDECAR, sidecarFolders } from "./sidecar_folders.ts";

export { programFolder, SIDECAR } from "./sidecar_folders.ts";

/** A settings file, read. */
export interface Sidecar {
  path: string;
  settings: Settings;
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
export async function readSidecar(file: string): Promise<Sidecar> {
  const text = readJsonText(file, "sidecar", { file });
  return { path: resolve(file), settings: await parseJsonFile(text, SettingsFile, "sidecar", { file }) };
}

/** The sidecar that `config` names, or else the one for `root`, if there is one. */
export async function loadSidecar(
  config: string | undefined,
  root: string | undefined,
): Promise<Sidecar | undefined> {
  const path = config ?? findSidecar(root);
  return path === undefined ? undefined : await readSidecar(path);
}

/** `options` over the sidecar's settings. Mods that `options` names load even if disabled, with the sidecar's options for each. */
export function applySidecar<T extends Settings & ModSelection & { game?: string }>(
  options: T,
  sidecar: Sidecar | undefined,
): T {
  if (!sidecar) return options;
  const { settings, path } = sidecar;
  if (!options.mods) return { ...settings, modsFrom: settings.mods && path, ...options };
  const mods = options.mods.map((choice) => {
    if (typeof choice !== "string") return choice;
    const own = (settings.mods ?? settings.order)?.find((listed) =>
      isCalled({ name: `@${nameOfChoice(listed).replace(/^@/, "")}` }, choice)
    );
    return typeof own === "object" ? { ...own, name: choice } : choice;
  });
  return { ...settings, disabled: undefined, ...options, mods };
}

/** Sets some settings, takes out those that are `undefined`, and keeps the rest of the file, comments too. */
export async function saveSettings(file: string, changes: Settings): Promise<void> {
  const { renameMember, setMember } = await import("./edit_json.ts");
  const before = statOf(file) ? readJsonText(file, "sidecar", { file }) : "{}\n";
  const old = await parseJsonFile(before, SettingsFile, "sidecar", { file });
  // In place, so that the comments in the list stay with their mods.
  let text = "mods" in changes && !changes.mods && changes.order
    ? renameMember(before, "mods", "order")
    : before;
  for (const [key, value] of Object.entries(changes)) {
    if (JSON.stringify(value) !== JSON.stringify(old[key as keyof Settings])) {
      text = setMember(text, key, value);
    }
  }
  if (text !== before) await replaceFile(file, memorySource(text));
}
