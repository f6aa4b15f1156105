import { didYouMeanIfNear, getOrCreate } from "../common/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import type { MergedFile } from "./check.ts";

/** The patches' elements that became records of the file. */
export function newRecordsIn({ isDatabase, patches, merge }: MergedFile): XmlElement[] {
  return isDatabase
    ? patches.flatMap(({ additions }) => additions.filter((one) => merge.profile.isRecord(one)))
    : [];
}

export function ofKind<Found extends { kind: string }, K extends Found["kind"]>(
  found: readonly Found[],
  kind: K,
): Extract<Found, { kind: K }>[] {
  return found.filter((one): one is Extract<Found, { kind: K }> => one.kind === kind);
}

/** Nearest names are slow to find, so a mod with thousands of mistakes gets them for the first ones alone. */
const MOST_SUGGESTIONS = 300;

export function suggester(): (word: string, choices: () => readonly string[]) => string {
  const known = new Map<string, string>();
  return (word, choices) =>
    known.size >= MOST_SUGGESTIONS && !known.has(word)
      ? ""
      : getOrCreate(known, word, () => didYouMeanIfNear(word, choices()));
}
