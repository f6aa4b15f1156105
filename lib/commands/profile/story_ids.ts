// A saved game may hold the ids of adventures and nodes, so it needs them to keep their meaning.

import { fileName, getOrCreate, listSome } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import { MODULES } from "../../game/mod.ts";
import { applySidecar, type Sidecar } from "../../mods/mod.ts";
import { type Built, type GameOptions, lookWithin } from "../../pipeline/mod.ts";
import { ADVENTURE, childrenNamed, NODE, unitOf } from "../../schema/mod.ts";
import { tryReadXml, XmlDocument } from "../../xml/mod.ts";

export interface StoryIds {
  /** By module, the ids that mods add to it. */
  added: Map<string, Set<string>>;
  /** By module and mod, what that mod's ids became. */
  numbers: Map<string, Map<string, string>>;
}

function idsIn({ root }: XmlDocument): Set<string> {
  const adventures = childrenNamed(root, ADVENTURE.element);
  return new Set(
    adventures.flatMap((one) => [one, ...childrenNamed(one, NODE.element)]).map((one) => unitOf(one, true)),
  );
}

/** What a compile with these settings would give. Empty if they cannot be compiled. */
export async function storyIdsOf(root: string, sidecar: Sidecar): Promise<StoryIds> {
  const added: StoryIds["added"] = new Map();
  const take = ({ path, source, data }: Built): void => {
    const document = data?.target.entry.index === MODULES ? tryReadXml(source) : undefined;
    const original = document && data?.target.original?.read();
    if (document) added.set(path, idsIn(document).difference(original ? idsIn(original) : new Set()));
  };
  const { planned } = await lookWithin(root, applySidecar<GameOptions>({ outside: "discard" }, sidecar), {
    take,
  });
  const numbers: StoryIds["numbers"] = new Map();
  for (const { mod, path, renumbering: { adventures, nodes } } of planned?.plan.renumberings ?? []) {
    getOrCreate(numbers, path, () => new Map()).set(mod, JSON.stringify([adventures, nodes]));
  }
  return { added, numbers };
}

/** `profile` is the one that gives `before`. */
export function warnOfChangedIds(before: StoryIds, after: StoryIds, profile: string, report: Report): void {
  const changed = [...before.added].filter(([path, ids]) => {
    const [old, now] = [before, after].map(({ numbers }) => numbers.get(path) ?? new Map<string, string>());
    // Another mod's story may have taken over the very same ids.
    const isTakenOver = !new Set(old.keys()).isSubsetOf(new Set(now.keys())) &&
      !new Set(now.keys()).isSubsetOf(new Set(old.keys()));
    const isRenumbered = old.entries().some(([mod, numbers]) => (now.get(mod) ?? numbers) !== numbers);
    return ids.size > 0 &&
      (isTakenOver || isRenumbered || !ids.isSubsetOf(after.added.get(path) ?? new Set()));
  }).map(([path]) => path);
  const message =
    `Stories that mods add to ${
      listSome(changed.map(fileName), 4)
    } are gone or have other numbers in this profile. ` +
    `A game that was saved with "${profile}" may break there, so switch back before you load it.`;
  if (changed.length > 0) report(diagnose("story-ids-change", message));
}
