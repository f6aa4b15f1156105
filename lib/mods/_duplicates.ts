// The same mod twice: as a plain copy, or in two versions.

import { basename } from "@std/path";
import { digestOf, foldName, readRange, sameSource } from "../common/mod.ts";
import { attempt, diagnose, type Fix, quiet, type Report } from "../diagnostics/mod.ts";
import { readPatch } from "../merge/mod.ts";
import { isModList } from "./install/layout.ts";
import { idOf, type ModFile, type ModFolder, ModReader, versionOf } from "./mod_folder.ts";
import { compareVersions, plainNameOf } from "./versions.ts";

/** The mods less those that another stands in for. */
export function withoutDuplicates(mods: readonly ModFolder[], report: Report): ModFolder[] {
  const left = new Set(mods);
  const drop = (mod: ModFolder, message: string): void => {
    left.delete(mod);
    const fixes: Fix[] = [{ do: "switch-off", target: mod.name }];
    report(diagnose("duplicate-mod", message, { mod: mod.name, file: mod.shownAs, fixes }));
  };
  for (const [kept, ...copies] of identicalGroups(mods)) {
    for (const copy of copies) {
      drop(copy, `${copy.name} is the same as ${kept.name}, so it loads only once. Delete this copy.`);
    }
  }
  for (const group of Map.groupBy(left, (mod) => foldName(idOf(mod))).values()) {
    // Without a declared id, two folders of one name need not be one mod.
    if (!group.some(({ info }) => info?.id !== undefined)) continue;
    const newest = group.reduce((best, mod) =>
      compareVersions(versionOf(mod), versionOf(best)) >= 0 ? mod : best
    );
    for (const mod of group.filter((mod) => mod !== newest)) {
      drop(
        mod,
        `${mod.name} is not loaded, as ${newest.name} is the same mod and no older. Delete this one.`,
      );
    }
  }
  const unnamed = [...left].filter(({ format }) => format === "patch");
  for (const group of Map.groupBy(unnamed, ({ path }) => foldName(plainNameOf(basename(path)))).values()) {
    const folders = new Set(group.map(({ path }) => foldName(basename(path))));
    if (folders.size < 2 || group.every(({ info }) => info?.id)) continue;
    const last = group[group.length - 1];
    const names = group.map(({ name }) => name).join(" and ");
    const message = `${names} look like versions of one mod. All are loaded, and ` +
      `${last.name} wins. Keep the newest, and delete the rest.`;
    report(diagnose("same-mod", message, { mod: last.name, file: last.shownAs }));
  }
  return [...left];
}

/** Empty mods are not reported as copies of each other. */
function hasContent({ path, read }: ModFile): boolean {
  if (isModList(path)) return false;
  const root = /\.xml$/i.test(path) ? attempt(quiet, () => readPatch(read(), {}, quiet).root) : undefined;
  return !root || root.children.length + root.attributes.length > 0;
}

/** Sets of mods with the same files and bytes, each with its plainest name first. */
function identicalGroups(mods: readonly ModFolder[]): ModFolder[][] {
  if (mods.length < 2) return [];
  const listings = mods.flatMap((mod) =>
    attempt(quiet, () => ({ mod, files: new ModReader(mod).openAll() })) ?? []
  );
  const split = (group: typeof listings, keyOf: (file: ModFile) => unknown): (typeof listings)[] =>
    [...Map.groupBy(group, ({ mod, files }) => JSON.stringify([mod.options, files.map(keyOf)])).values()]
      .filter((alike) => alike.length > 1);
  return split(listings, ({ path, size }) => [foldName(path), size])
    .flatMap((group) => split(group, (file) => digestOf(readRange(file.read()))))
    .filter(([{ files }]) => files.some(hasContent))
    .map((group) => group.toSorted((a, b) => a.mod.name.length - b.mod.name.length))
    .map(([first, ...rest]) => {
      const isSame = (file: ModFile, index: number): boolean =>
        sameSource(file.read(), first.files[index].read());
      return [first, ...rest.filter(({ files }) => files.every(isSame))].map(({ mod }) => mod);
    });
}
