import { obtain } from "../common/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { pairText } from "./_identity.ts";
import { narrowingOrder } from "./_match.ts";

/** What a patch needs to know of one game element's children. */
export interface Survey {
  candidates: readonly XmlElement[];
  last: XmlElement | undefined;
  /** The size of all the children together. */
  bytes: number;
}

interface Interest {
  /** The first attribute that each of the patch's elements narrows by; "" for one that has none. */
  firstSteps: Set<string>;
  /** How many more to keep regardless, so that "several" stays several once removals are taken out. */
  spare: number;
}

/** Looks through `parent`'s children. Of a large parent it keeps only those that `wanted` could match. */
export function survey(parent: XmlElement, wanted: readonly XmlElement[], keys: readonly string[]): Survey {
  if (!parent.isLarge) {
    const { children } = parent;
    return {
      candidates: children,
      last: children.at(-1),
      bytes: children.reduce((sum, { size }) => sum + size, 0),
    };
  }
  const interests = new Map<string, Interest>();
  for (const element of wanted) {
    const interest = obtain(interests, element.name, () => ({ firstSteps: new Set<string>(), spare: 2 }));
    const [first] = narrowingOrder(element, keys);
    interest.firstSteps.add(first ? pairText(first) : "");
    interest.spare++;
  }
  const candidates: XmlElement[] = [];
  let last: XmlElement | undefined;
  let bytes = 0;
  for (last of parent.eachChild()) {
    bytes += last.size;
    const interest = interests.get(last.name);
    if (!interest) continue;
    const { firstSteps } = interest;
    if (
      interest.spare-- > 0 || firstSteps.has("") || last.attributes.some((a) => firstSteps.has(pairText(a)))
    ) {
      candidates.push(last);
    }
  }
  return { candidates, last, bytes };
}
