// The same mod twice: as a plain copy, or in two versions.

import { digestOf, foldName, readRange, sameSource } from "../common/mod.ts";
import { attempt, diagnose, type Fix, quiet, type Report } from "../diagnostics/mod.ts";
import { readPatch } from "../merge/mod.ts";
import { aliasesOf, aliasOf, newestOf, samenessOf } from "./identity.ts";
import { isModList } from "./install/layout.ts";
import { type ModFile, type ModFolder, ModReader } from "./mod_folder.ts";
import { overlap } from "./subjects.ts";
import { parseName } from "./versions.ts";

/** The mods less those that another stands in for. One that has no place of its own takes theirs. */
export function withoutDuplicates(mods: readonly ModFolder[], report: Report): ModFolder[] {
  const standIns = new Map<ModFolder, ModFolder>();
  const drop = (
    code: "duplicate-mod" | "same-mod",
    mod: ModFolder,
    kept: ModFolder,
    message: string,
  ): void => {
    for (const [other, standIn] of standIns) if (standIn === mod) standIns.set(other, kept);
    standIns.set(mod, kept);
    const fixes: Fix[] = [{ do: "switch-off", target: mod.name }];
    report(diagnose(code, message, { mod: mod.name, file: mod.shownAs, fixes }));
  };
  for (const [kept, ...copies] of identicalGroups(mods)) {
    for (const copy of copies) {
      const message = `${copy.name} is the same as ${kept.name}, so it loads only once. Delete this copy.`;
      drop("duplicate-mod", copy, kept, message);
    }
  }
  for (const [a, b] of namesakePairs(mods)) {
    const sameness = !standIns.has(a) && !standIns.has(b) && samenessOf(a, b, () => overlap(a, b));
    const kept = newestOf([a, b]);
    const old = kept === a ? b : a;
    if (sameness === "declared") {
      const message =
        `${old.name} is not loaded, as ${kept.name} is the same mod and no older. Delete this one.`;
      drop("duplicate-mod", old, kept, message);
    } else if (sameness === "named") {
      const message = `${old.name} is not loaded, as ${kept.name} looks like the same mod and no older. ` +
        "If they are two mods, give one of the folders another name. Otherwise delete this one.";
      drop("same-mod", old, kept, message);
    } else if (sameness) {
      const message = `${a.name} and ${b.name} may be versions of one mod. Both are loaded, as they give ` +
        "themselves different names. If they are one, delete the older. If not, give a folder another name.";
      report(diagnose("same-mod", message, { mod: b.name, file: b.shownAs }));
    }
  }
  const placed = mods.flatMap((mod) => {
    const kept = standIns.get(mod);
    if (kept && (kept.isPlaced || !mod.isPlaced)) return [];
    const standsFor = [...standIns].flatMap(([{ name }, standIn]) => standIn === (kept ?? mod) ? name : []);
    return { ...kept ? { ...kept, options: mod.options, isPlaced: true } : mod, standsFor };
  });
  return [...Map.groupBy(placed, ({ path }) => path).values()].map(([first]) => first);
}

/** Each two mods that could be one, in their order. */
function namesakePairs(mods: readonly ModFolder[]): [ModFolder, ModFolder][] {
  const names = mods.map((mod) => aliasesOf(mod).add(aliasOf(parseName(mod.title ?? mod.name).plain)));
  return mods.flatMap((later, j) =>
    mods.slice(0, j).flatMap((mod, i): [ModFolder, ModFolder][] =>
      names[i].isDisjointFrom(names[j]) ? [] : [[mod, later]]
    )
  );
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
  // Opening every file is slow, and the names alone tell most mods apart.
  const namesOf = (mod: ModFolder): string | undefined =>
    attempt(quiet, () => foldName(new ModReader(mod).files.join("|")));
  const listings = [...Map.groupBy(mods, namesOf).values()].filter((alike) => alike.length > 1).flat()
    .flatMap((mod) => attempt(quiet, () => ({ mod, files: new ModReader(mod).openAll() })) ?? []);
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
