// Signs that a whole copy was made for an older game, where no earlier original can tell.

import { isMost, Pool } from "../../common/mod.ts";
import { ADVENTURE, isLibrary, NODE, type Numbered, Profile } from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { keyOf } from "../match/identity.ts";
import { TRANSLATION } from "../match/thresholds.ts";
import { byId } from "../story/namesakes.ts";

/** The editor's counters only grow. */
export function hasLowerCounter(original: XmlElement, copy: XmlElement): boolean {
  const isLower = (own: XmlElement, games: XmlElement | undefined, { counter }: Numbered): boolean =>
    Number(own.get(counter)) < Number(games?.get(counter));
  const adventures = byId(original, ADVENTURE);
  return isLower(copy, original, ADVENTURE) ||
    byId(copy, ADVENTURE).entries().some(([id, adventure]) => isLower(adventure, adventures.get(id), NODE));
}

/** Whether the copy rewords most of the texts that both have. A published translation is usually out of date. */
export function isMostlyReworded(original: XmlElement, copy: XmlElement, profile: Profile): boolean {
  let [texts, reworded] = [0, 0];
  const count = (before: string | undefined, after: string | undefined): void => {
    texts += Number(!!before);
    reworded += Number(!!before && !!after && before !== after);
  };
  const walk = (before: XmlElement, after: XmlElement): void => {
    if (profile.isWording(before)) count(before.text, after.text);
    for (const { name, value } of before.attributes) {
      if (profile.isWording(before, name)) count(value, after.get(name));
    }
    const keyFor = (child: XmlElement): string | undefined =>
      profile.isChoice(child) || isLibrary(child) ? child.name : keyOf(child, profile.keys);
    const pool = new Pool(after.children, keyFor);
    for (const child of before.children) {
      const own = pool.take(keyFor(child));
      if (own) walk(child, own);
    }
  };
  walk(original, copy);
  return reworded >= TRANSLATION.leastTexts && isMost(reworded, texts);
}
