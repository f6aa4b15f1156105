import type { XmlElement } from "../../xml/mod.ts";

/** The game's element for an element of a patch. */
export interface Found {
  target: XmlElement;
  /** More elements that it stands for. */
  others?: readonly XmlElement[];
  /** It repeats one of several look-alikes, which changes nothing. */
  exact?: boolean;
  /** Why the match is no more than the likeliest reading. */
  doubt?: "lone" | "guess" | "choice";
}

/** `similar` is new, but close enough to one that is there to be a mistake. */
export type Match = Found | "new" | "similar" | "ambiguous";

/** What matching needs to know of the patch. */
export interface MatchOptions {
  /** Whether one element on each side is a match, however they differ. */
  allowsLone: boolean;
  /** Whether the mod says in so many words that the element is one of the game's. */
  mustMatch(element: XmlElement): boolean;
  /** Whether the element is itself to be removed. */
  removing: boolean;
  /** Whether it is tagged, or holds a tag. */
  hasTags(element: XmlElement): boolean;
  /** Whether a child of the element is there to be added, and so says nothing of the match. */
  isAddition(child: XmlElement): boolean;
}

export function targetsOf({ target, others = [] }: Found): XmlElement[] {
  return [target, ...others];
}
