// Saves the sidecar, as the last step of a transaction.

import { basename } from "@std/path";
import { Store } from "../../backup/mod.ts";
import { fileSource, memorySource, parseJson, sha256, statOf } from "../../common/mod.ts";
import { quiet } from "../../diagnostics/mod.ts";
import type { ModFolder } from "../mod_folder.ts";
import { renameMember, setMember } from "./edit_json.ts";
import { parseJsonFile, readJsonText } from "./json_file.ts";
import { describeProfiles } from "./profiles.ts";
import { idsFor } from "./renames.ts";
import { type Settings, SettingsFile } from "./settings.ts";

const NO_SETTINGS = "{}\n";

/**
 * Sets some settings, takes out those that are `undefined`, and keeps the rest of the file: its comments and its
 * encoding too. `mods` are the `@` mods as the transaction leaves them. `profile` is the one that changes, if not the active one.
 */
export async function stageSettings(
  store: Store,
  file: string,
  wanted: Settings,
  mods: readonly ModFolder[],
  profile?: string,
): Promise<void> {
  const saved = statOf(file) && readJsonText(file, "sidecar", { file }, quiet);
  const before = saved?.text ?? NO_SETTINGS;
  const old = parseJsonFile(before, SettingsFile, "sidecar", { file });
  const waiting = profile !== undefined && Object.hasOwn(old.profiles ?? {}, profile)
    ? old.profiles?.[profile]
    : undefined;
  const changes = waiting
    ? { profiles: { ...old.profiles, [profile as string]: { ...waiting, ...wanted } } }
    : wanted;
  const withMembers = (text: string, members: [string, unknown][]): string =>
    members.reduce((text, [key, value]) => setMember(text, key, value), text);
  const changed = Object.entries({ ...changes, ids: idsFor({ ...old, ...changes }, mods) })
    .filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(old[key as keyof Settings]));
  // In place, so that the comments in the list stay with their mods.
  const becomesOrder = "mods" in changes && !changes.mods && changes.order;
  const text = withMembers(becomesOrder ? renameMember(before, "mods", "order") : before, changed);
  if (text === before) return;
  const transaction = store.writer;
  const isOurs = withMembers(NO_SETTINGS, Object.entries(parseJson(before) ?? {})) === before;
  const losesProfile = !new Set(describeProfiles(old).profiles).isSubsetOf(
    new Set(describeProfiles({ ...old, ...changes }).profiles),
  );
  if (saved && (losesProfile || (!isOurs && changed.some(([key]) => key in old)))) {
    const copy = fileSource(file);
    await transaction.put(`${store.displaced}/settings/${basename(file)}`, copy, sha256(copy));
  }
  transaction.finishWith(file, memorySource(saved?.encode(text) ?? text));
}
