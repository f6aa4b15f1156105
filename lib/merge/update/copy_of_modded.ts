// Whether a copy was made from the game with other mods in it, or from the game alone.

import { isMost } from "../../common/mod.ts";
import { Profile, unitOf } from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { taggedAction } from "../patch/parse.ts";
import type { Patch } from "../patch/patch.ts";
import { countByHolder, countValues, placesOf, valuesBeyond, valuesIn } from "./value_counts.ts";

/** The whole `root`, or only the `records` in it. With `isText`, other words say nothing. */
export interface Copy {
  root: XmlElement;
  records?: readonly XmlElement[];
  isText: boolean;
  hasMovedParts?: boolean;
}

/** What in a patch is compared with a base, if anything is. */
export function copyIn({ document: { root }, records, rules, hasMovedParts }: Patch): Copy | undefined {
  const action = records ? undefined : taggedAction(root) ?? rules.defaultAction;
  const isText = action === "text";
  const copies = isText || action === "diff"
    ? undefined
    : [...records?.keys() ?? root.children].filter((one) =>
      (taggedAction(one) ?? records?.get(one)) === "diff"
    );
  return copies?.length === 0 ? undefined : { root, records: copies, isText, hasMovedParts };
}

/**
 * What a copy was made from. It is "modded" if the copy holds most of the mods' work. Two cases are taken as "original"
 * with a doubt. "partly": it holds some of the work. "only change": the mods changed one value, and the copy has the
 * game's there and edits elsewhere, so it may set that value back, or never have had it.
 */
export type CopyOrigin = "modded" | "original" | "partly" | "only change";

export function originOfCopy(
  { root, records, isText, hasMovedParts }: Copy,
  original: XmlElement | undefined,
  modded: XmlElement,
  profile: Profile,
): CopyOrigin {
  const units = records && new Set(records.map((record) => unitOf(record, profile.isStory)));
  const [games, mods, own] = [original, modded, root].map((one) =>
    valuesIn(
      one?.children.filter((child) => units?.has(unitOf(child, profile.isStory)) ?? true) ?? [],
      profile.keys,
      (element, attribute) => !isText || !profile.isWording(element, attribute),
    )
  );
  const [work, edited] = [valuesBeyond(mods, games), valuesBeyond(own, games)];
  const lacking = valuesBeyond(work, edited);
  const all = countValues(work);
  if (all > 0 && !isMost(countValues(lacking), all)) return "modded";

  // One large record can outweigh many edits, so the work is also counted by the records, texts and nodes that it is in.
  const places = placesOf(games);
  const [removed, alsoRemoved] = [mods, own].map((values) => valuesBeyond(places, placesOf(values)));
  const [changes, missing] = [[work, removed], [lacking, valuesBeyond(removed, alsoRemoved)]].map(
    countByHolder,
  );
  const held = [...changes].filter(([holder, amount]) => !isMost(missing.get(holder) ?? 0, amount));
  if (changes.size > 0 && !isMost(changes.size - held.length, changes.size)) return "modded";
  if (held.some(([holder]) => !missing.has(holder))) return "partly";

  if (isText || all !== 1) return "original";
  // A copy that sets back a mod's only value is the game's again, and would otherwise do nothing.
  const dropped = valuesBeyond(games, own);
  if (!hasMovedParts && edited.size + dropped.size === 0) return "modded";
  const replaced = [...valuesBeyond(games, mods).keys()];
  return replaced.length > 0 && !replaced.some((value) => dropped.has(value)) ? "only change" : "original";
}
