// Which of a download's mods the player means.

import { basename } from "@std/path";
import { fileName, foldersAbove, listSome, tidyPath } from "../../common/mod.ts";
import { fail, type Place } from "../../diagnostics/mod.ts";
import { aliasOf, answersTo, type Identified, samenessOf } from "../identity.ts";
import { meets, parseRequirement } from "../requirements.ts";
import { subjectsOfUnpacked, type UnpackedMod } from "./unpack.ts";

export interface Selected {
  mod: UnpackedMod;
  /** The other variants of it in the download, which it replaces if one is installed. */
  variants: UnpackedMod[];
}

/** `left` are the labels of those that are only offered, and `variants` of those that the player must choose among. */
export async function selectMods(
  all: readonly UnpackedMod[],
  wanted: readonly string[] | undefined,
  place: Place,
): Promise<{ selected: Selected[]; left: string[]; variants: string[] }> {
  const labelOf = (mod: UnpackedMod): string => {
    const isAlone = all.every((other) => other === mod || aliasOf(other.name) !== aliasOf(mod.name));
    // A comma would split the value of --mods.
    return (isAlone ? mod.name : mod.folder.slice(0, -1) || ".").replaceAll(",", "");
  };
  const find = (name: string): UnpackedMod[] => {
    const isSame = (text: string | undefined): boolean =>
      !!text && aliasOf(text) === aliasOf(tidyPath(name) || name);
    const ways: ((mod: UnpackedMod) => boolean)[] = [
      (mod) => isSame(labelOf(mod)),
      (mod) => answersTo(mod, name) || isSame(mod.title),
      ({ folder }) => [...folder.split("/"), ...foldersAbove(folder)].some(isSame),
    ];
    return ways.map((fits) => all.filter(fits)).find(({ length }) => length > 0) ??
      fail(
        "unknown-mod",
        `There is no mod "${name}" in here. It has: ${listSome(all.map(labelOf), 20)}.`,
        place,
      );
  };
  // Beside a mod that says that it is one, bare folders of game files are mostly copies for reference.
  const declared = all.filter(({ isBare, folder }) =>
    !isBare || fileName(folder.slice(0, -1)).startsWith("@")
  );
  const chosen = wanted ? [...new Set(wanted.flatMap(find))] : declared.length > 0 ? declared : all;
  const subjects = new Map<UnpackedMod, Set<string>>();
  for (const mod of all.length > 1 ? all : []) subjects.set(mod, await subjectsOfUnpacked(mod));
  const relationOf = (a: UnpackedMod, b: UnpackedMod): Relation =>
    relate(a, b, subjects.get(a) as Set<string>, subjects.get(b) as Set<string>);
  // A player who names two look-alikes wants both.
  const isVariant = (a: UnpackedMod, b: UnpackedMod): boolean =>
    a !== b &&
    (relationOf(a, b) === "same" || (!(wanted && chosen.includes(b)) && relationOf(a, b) === "alike"));
  const clashing = chosen.filter((mod) => chosen.some((other) => isVariant(mod, other)));
  const selected = chosen.filter((mod) => !clashing.includes(mod)).map((mod) => ({
    mod,
    variants: all.filter((other) => isVariant(mod, other)),
  }));
  const isLeft = (mod: UnpackedMod): boolean =>
    !chosen.includes(mod) && !selected.some(({ variants }) => wanted && variants.includes(mod));
  return { selected, left: all.filter(isLeft).map(labelOf), variants: clashing.map(labelOf) };
}

/** "same": they cannot both be installed. "alike": they look like editions, such as "x2" and "x3". */
type Relation = "same" | "alike" | undefined;

function relate(a: UnpackedMod, b: UnpackedMod, x: Set<string>, y: Set<string>): Relation {
  if (aliasOf(a.name) === aliasOf(b.name) && a.format === b.format) return "same";
  const sameness = samenessOf(a, b, () => !x.isDisjointFrom(y));
  if (sameness && sameness !== "doubtful") return "same";
  if (mention(a, b, ["incompatible"])) return "alike";
  const isNamed = ({ folder, info }: UnpackedMod): boolean => /(^|\/)@[^/]*\/$/.test(folder) || !!info?.id;
  return mayBeEditions(a, b, isNamed(a) && isNamed(b)) && sameSubjects(x, y) ? "alike" : undefined;
}

function mention(
  a: Identified,
  b: Identified,
  keys: readonly ("incompatible" | "requires" | "after" | "before" | "overrides")[],
): boolean {
  return [[a, b], [b, a]].some(([own, other]) =>
    keys.some((key) => own.info?.[key]?.some((text) => meets(other, parseRequirement(text))))
  );
}

/** Whether they know nothing of each other, and where `namesCount`, have names that start alike. */
export function mayBeEditions(a: Identified, b: Identified, namesCount = true): boolean {
  const [first, second] = [a, b].map(({ path }) => aliasOf(basename(path)).split(/[\s([-]/)[0]);
  return a.format === b.format && (!namesCount || first === second) &&
    !mention(a, b, ["requires", "after", "before", "overrides"]);
}

/** Whether two mods change the very same things. */
export function sameSubjects(a: Set<string>, b: Set<string>): boolean {
  return a.size > 0 && a.symmetricDifference(b).size === 0;
}
