import type { Originals } from "../backup/mod.ts";
import { attempt, quiet, type Report } from "../common/mod.ts";
import type { Entry } from "../game/mod.ts";
import { readPatch } from "../merge/mod.ts";
import type { Mod } from "../mods/mod.ts";
import { listsDeclaredIn } from "../schema/mod.ts";
import { readOriginal } from "./game_data.ts";

/** The list names that the game's prototypes declare. */
export async function listsOfGame(
  entries: readonly Entry[],
  originals: Originals,
  report: Report,
): Promise<string[]> {
  const prototypes = entries.filter(({ isPrototype, path }) => isPrototype && originals.has(path))
    .flatMap(({ path }) => attempt(report, () => readOriginal(originals, path, report)) ?? []);
  return (await Promise.all(prototypes.map(listsDeclaredIn))).flat();
}

/** The list names that a mod's prototypes declare. Their faults are reported when they are merged. */
export async function listsOfMod({ data }: Mod): Promise<string[]> {
  const prototypes = data.filter(({ entry }) => entry.isPrototype)
    .flatMap(({ file }) => attempt(quiet, () => readPatch(file.read(), file.place, quiet)) ?? []);
  return (await Promise.all(prototypes.map(listsDeclaredIn))).flat();
}
