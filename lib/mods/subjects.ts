// What a mod is about, to tell two versions of one mod from two mods with like names.

import { type ByteSource, fileName, foldName, getOrCreate } from "../common/mod.ts";
import { attempt, orUndefined, quiet } from "../diagnostics/mod.ts";
import { nodeOf, readPatch } from "../merge/mod.ts";
import { isLibrary, isStory, keysOfLibrary, unitOf } from "../schema/mod.ts";
import { isModList } from "./install/layout.ts";
import { type ModFolder, ModReader } from "./mod_folder.ts";

/** Whether the game would load the file, unlike a readme, a picture or a list of files. */
export function isContent(path: string): boolean {
  return /\.(xml|cs|po)$/i.test(path) && !isModList(fileName(path));
}

/** Several times the game's largest file. A larger one goes by its name, as parsing takes many times its size. */
const MOST_PARSED = 8 * 1024 * 1024;

/** The records, patterns and adventures that one file changes, or else its name. */
export function subjectsIn(path: string, source: ByteSource): string[] {
  const root = /\.xml$/i.test(path) && source.size <= MOST_PARSED
    ? attempt(quiet, () => readPatch(source, {}, quiet).root)
    : undefined;
  const name = foldName(fileName(path));
  if (!root?.children.length) return [name];
  if (isStory(root)) return root.children.map((adventure) => `${name} ${unitOf(adventure, true)}`);
  return root.children.flatMap((record) => {
    if (isLibrary(record) && keysOfLibrary(record).length > 0) {
      return keysOfLibrary(record).map((key) => `${record.name} ${key}`);
    }
    const expanding = nodeOf(record)?.directives.find(({ expand }) => expand);
    return expanding?.matchesEach === undefined ? record.name : expanding.attribute.value;
  });
}

const known = new WeakMap<ModFolder, Set<string>>();

export function subjectsOf(mod: ModFolder): Set<string> {
  return getOrCreate(known, mod, () => {
    const files = orUndefined(() => new ModReader(mod).openAll()) ?? [];
    return new Set(files.flatMap(({ path, read }) => isContent(path) ? subjectsIn(path, read()) : []));
  });
}

export function overlap(a: ModFolder, b: ModFolder): boolean {
  return !subjectsOf(a).isDisjointFrom(subjectsOf(b));
}
