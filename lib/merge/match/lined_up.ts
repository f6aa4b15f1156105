import type { Profile } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { isSameChoice } from "./align_choices.ts";
import { sameKey } from "./identity.ts";

/**
 * The children of a whole copy mostly line up with the game's: each is the same, or has the same key.
 * Every action then comes to pairing them in order. If they do, this visits the pairs that differ and
 * returns the indices of those that do not.
 */
export function visitLinedUp(
  target: XmlElement,
  source: XmlElement,
  profile: Profile,
  visit: (target: XmlElement, source: XmlElement) => void,
): number[] | undefined {
  const [before, after] = [target.children, source.children];
  if (before.length !== after.length) return undefined;
  const edited: number[] = [];
  const repeats: number[] = [];
  for (let i = 0; i < after.length; i++) {
    if (after[i].sameBytes(before[i])) repeats.push(i);
    else if (
      profile.isChoice(after[i])
        ? isSameChoice(before[i], after[i])
        : sameKey(before[i], after[i], profile.keys)
    ) {
      edited.push(i);
    } else return undefined;
  }
  for (const i of edited) {
    visit(before[i], after[i]);
    before[i].forget();
    after[i].forget();
  }
  return repeats;
}
