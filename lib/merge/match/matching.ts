import { Profile } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { Params } from "../patch/params.ts";
import type { Rules } from "../patch/patch.ts";

/** What paired a mod's element with one of the game's. `--verbose` shows it. */
export type Rule =
  | "name"
  | "key"
  | "place"
  | "only one on each side"
  | "attributes"
  | "same content"
  | "order"
  | "neighbour"
  | "likeness"
  | "subject"
  | "words or target"
  | "place in the editor"
  | "call"
  | "address"
  | "pattern";

/** The children of an edited copy, paired with those of what it was copied from. */
export interface Alignment {
  /** For each of the copy's, the index of the one that it is a version of, or -1. */
  origins: number[];
  rules: (Rule | undefined)[];
  /** Sets of origins that the copy does not tell apart. */
  unclear: number[][];
}

/** The game's element for an element of a patch. */
export interface Found {
  target: XmlElement;
  rule: Rule;
  /** More elements that it stands for. */
  others?: readonly XmlElement[];
  /** It repeats one of several look-alikes, which changes nothing. */
  exact?: boolean;
  /** Why the match is no more than the likeliest reading. */
  doubt?: "lone" | "guess" | "change" | "calls" | "doubled";
}

/** `similar` is new, but close enough to one that is there to be a mistake. */
export type Match = Found | "new" | "similar" | "ambiguous";

/** What a search for matches needs to know of the patch, and of what earlier mods did to the file. */
export interface MatchContext {
  params: Params;
  profile: Profile;
  rules: Rules;
  state: {
    shortcuts: boolean;
    /** `ChangeLog` says what these mean. */
    log: {
      removedFrom(parent: XmlElement): XmlElement[];
      removedLike(parent: XmlElement, source: XmlElement): XmlElement | undefined;
    };
    /** `Provenance` says what these mean. */
    provenance: {
      isFromMod(element: XmlElement): boolean;
      baseOf(element: XmlElement): XmlElement | undefined;
      earlierVersionOf(element: XmlElement): XmlElement | undefined;
    };
  };
}

/** What the rule for one kind of element needs to know of the patch. */
export interface MatchOptions {
  /** Whether one element on each side is a match, however they differ. */
  allowsLone: boolean;
  /** Whether the mod says outright that the element is one of the game's. */
  mustMatch(element: XmlElement): boolean;
  /** The game's own version of an element, which is what the patch's author saw. */
  originalOf(element: XmlElement): XmlElement | undefined;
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
