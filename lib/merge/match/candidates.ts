import { getOrCreate } from "../../common/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { narrowingOrder } from "./by_attributes.ts";
import { numberSiblings, pick } from "./identity.ts";
import type { MatchContext } from "./matching.ts";

/** The children of a game element that a patch could match. */
export interface Candidates {
  candidates: readonly XmlElement[];
  last: XmlElement | undefined;
  /** The size of all the children together. */
  bytes: number;
}

interface Interest {
  /** The values of the first attribute that each of the patch's elements narrows by. */
  firstSteps: Map<string, Set<string | undefined>>;
  /** How many more to keep regardless, so that "several" stays several once removals are taken out. */
  spare: number;
}

/** A patch with this many children is close to a copy, and sifting the game's for it saves nothing. */
const WORTH_SIFTING = 2000;

/** Looks through `parent`'s children. Of a large parent it keeps only those that `wanted` could match. */
export function findCandidates(
  parent: XmlElement,
  wanted: readonly XmlElement[],
  { params, profile, state: { shortcuts } }: MatchContext,
): Candidates {
  const { keys } = profile;
  if (!shortcuts || !parent.isLarge || wanted.length > WORTH_SIFTING) {
    const { children } = parent;
    return {
      candidates: children,
      last: children.at(-1),
      bytes: children.reduce((sum, { size }) => sum + size, 0),
    };
  }
  const interests = new Map<string, Interest>();
  for (const element of wanted) {
    const interest = getOrCreate(interests, element.name, () => ({ firstSteps: new Map(), spare: 2 }));
    const needsAll = profile.isItem(element) || profile.isChoice(element) || params.isRelative(element);
    const [first] = needsAll ? [] : [...pick(element, keys), ...narrowingOrder(element, keys)];
    if (first) getOrCreate(interest.firstSteps, first.name, () => new Set()).add(first.value);
    interest.spare += first ? 1 : Infinity;
  }
  const candidates: XmlElement[] = [];
  let last: XmlElement | undefined;
  let bytes = 0;
  for (last of parent.eachChild()) {
    bytes += last.size;
    const interest = interests.get(last.name);
    if (interest && (interest.spare-- > 0 || survivesFirstStep(last, interest))) candidates.push(last);
  }
  numberSiblings(parent, candidates);
  return { candidates, last, bytes };
}

function survivesFirstStep(child: XmlElement, { firstSteps }: Interest): boolean {
  for (const [name, values] of firstSteps) if (values.has(child.get(name))) return true;
  return false;
}
