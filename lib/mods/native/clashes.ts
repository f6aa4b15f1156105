// In the game's own format, the later of two mods replaces a record or a story whole.

import { fileName, foldName, getOrCreate, listSome } from "../../common/mod.ts";
import { attempt, diagnose, orUndefined, quiet, type Report } from "../../diagnostics/mod.ts";
import { holdsRecords } from "../../game/mod.ts";
import { readPatch } from "../../merge/mod.ts";
import { isLibrary, keysOfLibrary } from "../../schema/mod.ts";
import type { ModFolder } from "../mod_folder.ts";
import { readExportRecord } from "./export_record.ts";
import { readNativeMod } from "./native_mod.ts";

/** What a mod replaces, each as a message would call it. */
function replacedBy(folder: ModFolder): Set<string> {
  const things = new Set<string>();
  for (const { entry, file } of attempt(quiet, () => readNativeMod(folder, quiet))?.data ?? []) {
    if (!holdsRecords(entry)) things.add(storyName(entry.path));
    const root = holdsRecords(entry)
      ? attempt(quiet, () => readPatch(file.read(), file.place, quiet).root)
      : undefined;
    for (const record of root?.children ?? []) {
      for (const name of [record.name, ...isLibrary(record) ? keysOfLibrary(record) : []]) things.add(name);
    }
  }
  return things;
}

/** What a clash calls a story module. The game goes by the file's name alone. */
export function storyName(path: string): string {
  return `the story ${foldName(fileName(path))}`;
}

/**
 * Notes the installed native mods that cancel each other, or one of the `@` mods. `touched` has what each of
 * those changes. Which are switched on in the game is unknown, so nothing here is more than a note.
 */
export function reportNativeClashes(
  natives: readonly ModFolder[],
  touched: ReadonlyMap<string, readonly string[]>,
  report: Report,
): void {
  const sources = new Map(
    natives.map((mod) => [mod, readExportRecord(mod.path)?.sources.map(({ name }) => name) ?? []]),
  );
  const holders = new Map<string, ModFolder[]>();
  for (const mod of natives) {
    // A mod that cannot be read blocks nothing.
    for (const thing of orUndefined(() => replacedBy(mod)) ?? []) {
      getOrCreate(holders, thing, () => []).push(mod);
    }
  }
  const patchMods = new Map<string, string[]>();
  for (const [name, things] of holders.size > 0 ? touched : []) {
    for (const thing of things) if (holders.has(thing)) getOrCreate(patchMods, thing, () => []).push(name);
  }
  const clashes = new Map<string, { mods: ModFolder[]; others: string[]; things: string[] }>();
  for (const [thing, all] of holders) {
    // An export stands in for its sources, so those clashes are settled.
    const isCombined = (name: string): boolean => all.some((mod) => sources.get(mod)?.includes(name));
    const mods = all.filter(({ name }) => !isCombined(name));
    const others = (patchMods.get(thing) ?? []).filter((name) => !isCombined(name));
    if (mods.length === 0 || mods.length + others.length < 2) continue;
    const key = JSON.stringify([mods.map(({ path }) => path), others]);
    getOrCreate(clashes, key, () => ({ mods, others, things: [] })).things.push(thing);
  }
  for (const { mods, others, things } of clashes.values()) {
    const titles = [...mods.map(({ name, title }) => `"${title ?? name}"`), ...others];
    const who = titles.length > 2 ? `${listSome(titles, 8)} all` : `${titles.join(" and ")} both`;
    const message = `${who} change ${listSome(things, 3)}. ` +
      "If they are switched on together, only one of them counts there.";
    const names = [...mods.map(({ name }) => name), ...others];
    const [{ name: mod, shownAs: file }] = mods;
    report(diagnose("native-clash", message, { mod, file, mods: names, fixes: [{ do: "combine" }] }));
  }
}
