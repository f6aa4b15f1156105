// The lines of one patch do not see each other, so a line that builds on an earlier one goes into a later patch.

import { isPasted, taggedAction } from "../../merge/mod.ts";
import { isLibrary, keysOfLibrary, Profile } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import type { Planning } from "./planning.ts";

/** Each round is a pass over the file. A value and a few options need three or four; the rest share the last. */
const MOST_ROUNDS = 16;

function isPlain(element: XmlElement): boolean {
  return (taggedAction(element) ?? "merge") === "merge";
}

/** The blocks of a file that patch what an earlier block has patched, in the rounds in which they must follow. */
export function repeatsIn(root: XmlElement, { game, modded, keys }: Planning): XmlElement[][] {
  if (!isPlain(root)) return [];
  const rounds: XmlElement[][] = [];
  const defer = (block: XmlElement, round: number): void =>
    void (rounds[Math.min(round, MOST_ROUNDS) - 1] ??= []).push(block);
  const profile = new Profile(game.schema, false, keys);
  for (const [id, blocks] of Map.groupBy(root.children, ({ name }) => name)) {
    if (blocks.length < 2 || !profile.isSingle(blocks[0]) || isLibrary(blocks[0]) || !blocks.every(isPlain)) {
      continue;
    }
    // A new record that stands twice, and a whole one beside a patch, each have a warning of their own.
    const existing = game.catalog.record(id) ?? (modded.added.has(id) ? modded.record(id) : undefined);
    if (!existing || blocks.some((block) => isPasted(block, existing, profile))) continue;
    blocks.forEach((block, round) => round > 0 && defer(block, round));
  }
  const libraries = root.children.filter(isLibrary);
  const roundOfKey = new Map<string, number>();
  for (const library of libraries.length > 1 && libraries.every(isPlain) ? libraries : []) {
    const own = keysOfLibrary(library);
    const round = own.reduce((latest, key) => Math.max(latest, (roundOfKey.get(key) ?? -1) + 1), 0);
    for (const key of own) roundOfKey.set(key, round);
    if (round > 0) defer(library, round);
  }
  return rounds;
}
