// Finds a story's choices by what they say and where they lead, before where they are drawn.

import { CHOICE } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import type { Found, Match, MatchOptions } from "./matching.ts";

/** What matching needs to know of the story. */
export interface ChoiceOptions extends MatchOptions {
  /** Whether the mod adds what the game lacks, so that new words may well be a new choice. */
  expectsAdditions: boolean;
  hasNode(id: string): boolean;
  /** Whether another mod added it, so that the patch's author may never have seen it. */
  isAnotherMods(choice: XmlElement): boolean;
}

/** The match of each of `mod` among `game`, which are all choices of one node. */
export function matchChoices(
  game: readonly XmlElement[],
  mod: readonly XmlElement[],
  options: ChoiceOptions,
): Match[] {
  const matches = new Map<XmlElement, Match>();
  const left = new Set(game);
  const holdsAll = mod.length === game.length && (game.length > 1 || options.allowsLone) && !options.removing;
  /** `undefined` where the patch does not say. */
  const agrees = (source: XmlElement, choice: XmlElement, name: string): boolean | undefined => {
    const value = source.get(name);
    return value === undefined
      ? undefined
      : value === choice.get(name) || value === options.originalOf(choice)?.get(name);
  };
  const pass = (
    fits: (source: XmlElement, choice: XmlElement) => boolean,
    doubtOf?: (source: XmlElement, choice: XmlElement) => Found["doubt"],
  ): void => {
    for (const source of mod) {
      if (matches.has(source)) continue;
      let candidates = [...left].filter((choice) => fits(source, choice));
      for (const name of [CHOICE.group, CHOICE.row]) {
        const closer = candidates.filter((choice) => agrees(source, choice, name));
        if (closer.length > 0) candidates = closer;
      }
      if (candidates.length === 0) continue;
      const inPlace = holdsAll
        ? candidates.find((choice) => choice === game[mod.indexOf(source)])
        : undefined;
      const choice = candidates.length === 1 ? candidates[0] : inPlace;
      if (!choice) {
        matches.set(source, "ambiguous");
        continue;
      }
      const rule = says(source, choice) || leads(source, choice)
        ? "words or target"
        : game.length > 1
        ? "place in the editor"
        : "only one on each side";
      matches.set(source, { target: choice, rule, doubt: doubtOf?.(source, choice) });
      left.delete(choice);
    }
  };
  const says = (source: XmlElement, choice: XmlElement): boolean | undefined =>
    agrees(source, choice, CHOICE.text);
  const leads = (source: XmlElement, choice: XmlElement): boolean | undefined =>
    agrees(source, choice, CHOICE.target);
  const drawn = (source: XmlElement, choice: XmlElement): boolean | undefined =>
    agrees(source, choice, CHOICE.row);

  pass((source, choice) => says(source, choice) === true && leads(source, choice) === true);
  pass((source, choice) => says(source, choice) !== false && leads(source, choice) === true);
  pass((source, choice) =>
    says(source, choice) !== false && leads(source, choice) === undefined &&
    (says(source, choice) === true || game.length === 1 || drawn(source, choice) !== false)
  );
  if (options.removing) {
    // A translation may have changed the words, so the target and the place will do.
    pass((source, choice) => leads(source, choice) === true && drawn(source, choice) === true);
    return mod.map((source) => matches.get(source) ?? "new");
  }
  for (const choice of left) {
    if (options.isAnotherMods(choice) && !mod.some(options.mustMatch)) left.delete(choice);
  }
  const isSure = (source: XmlElement, choice: XmlElement): boolean =>
    (holdsAll && game.length > 1) || options.mustMatch(source) || drawn(source, choice) === true;
  pass(
    (source, choice) =>
      leads(source, choice) === true ||
      (says(source, choice) === true && (isSure(source, choice) || drawn(source, choice) === undefined)),
    (source, target) => {
      const isRewording = leads(source, target) && drawn(source, target) === undefined;
      // A copy of the whole list says where each choice is drawn, though an update may have shifted that.
      const isBare = drawn(source, target) === undefined || (!holdsAll && !drawn(source, target));
      if (options.expectsAdditions && isBare && !options.mustMatch(source)) return "change";
      return isSure(source, target) || isRewording || holdsAll ? undefined : "change";
    },
  );
  pass((source, choice) => holdsAll && game.length > 1 && drawn(source, choice) === true);
  pass(
    (source, choice) => {
      const target = source.get(CHOICE.target);
      const isNewBranch = says(source, choice) === false && target !== undefined && !options.hasNode(target);
      return holdsAll && game.length === 1 && (!isNewBranch || options.mustMatch(source));
    },
    (source, target) =>
      says(source, target) === false && leads(source, target) === false ? "lone" : undefined,
  );
  return mod.map((source) => matches.get(source) ?? "new");
}
