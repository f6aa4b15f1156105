// A shared set says which original each of its mods' files was made from, since the friend's game may never have
// had that. Those files are kept apart from the originals, and serve no other mod and no other profile.

import { type Base, Store } from "../../backup/mod.ts";
import { fileSource } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import { answersTo, type ModFolder, type Pin } from "../../mods/mod.ts";

export interface OpenPin extends Pin {
  /** The base that came with the set. */
  packed?: Base;
}

/** From the root. */
export function pathOfSharedBase({ folder }: Store, hash: string): string {
  return `${folder}/Shared/${hash}.xml`;
}

export async function openPins(
  store: Store,
  pins: readonly Pin[] = [],
  mods: readonly ModFolder[],
  report: Report,
): Promise<OpenPin[]> {
  const open: OpenPin[] = [];
  for (const pin of pins.filter(({ mod }) => mods.some((one) => answersTo(one, mod)))) {
    const { base, path, mod, isOlder } = pin;
    const stored = pathOfSharedBase(store, base);
    const file = isOlder ? await store.findByHash(base, [`${store.root}/${stored}`], path) : undefined;
    const message =
      `The older ${path} that came with the shared mod ${mod} is damaged or missing, so your game may ` +
      "differ from your friend's. Add their zip again.";
    if (isOlder && !file) report(diagnose("base-lost", message, { file: stored }));
    open.push({ ...pin, packed: file ? { hash: base, read: () => fileSource(file) } : undefined });
  }
  return open;
}
