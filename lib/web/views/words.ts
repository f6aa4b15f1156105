// Places and values in the game's own words.

import { GameIndex } from "../../commands/mod.ts";
import { fileName, shorten } from "../../common/mod.ts";
import type { Conflict } from "../../diagnostics/mod.ts";
import { STEP } from "../../merge/mod.ts";
import { stemOf } from "../../mods/mod.ts";
import { isLibraryId } from "../../schema/mod.ts";

/** "MainSubraceAttributes" as "Main subrace attributes". */
export function spaced(name: string): string {
  const words = name.replace(/^@/, "").replace(/(?<=[a-z])(?=[A-Z])|_/g, " ").toLowerCase();
  return words.replace(/^./, (first) => first.toUpperCase());
}

/** A record by its name, or failing that by its id less its class. */
export function wordsFor(index: GameIndex | undefined, id: string): string {
  return index?.nameOf(id) ?? (index?.items.get(id)?.kind === "story" ? id : spaced(id.replace(/^\w+-/, "")));
}

/** A value that names a record is shown by that record's name. */
export function valueInWords(index: GameIndex | undefined, value: string | null, absent: string): string {
  if (value === null) return absent;
  return index?.items.get(value)?.kind === "record"
    ? wordsFor(index, value)
    : shorten(value.trim(), 300) || "(empty)";
}

/** These say no more than "how much" of what they stand in. */
const PLAIN = /^(@(Amount|Value|Val|name)|text|Entry\[.*|CountedTag)$/;

/** One step of a label: a list item by what it is about, and anything else by its name. */
export function stepInWords(index: GameIndex | undefined, step: string): string {
  const ids = step.match(/\b[A-Z][A-Z\d_]*-[\w-]+/g)?.filter((id) => index?.items.has(id)) ?? [];
  if (ids.length > 0) return ids.map((id) => wordsFor(index, id)).join(", ");
  return step.replace(/^@?\w+/, spaced).replace(/\[(?:\w+=)?(.*)\]$/, " $1");
}

export interface PlaceInWords {
  /** "Orc Slugger" */
  subject: string;
  /** "Strength" */
  detail: string;
  /** What Game data opens it by. */
  id?: string;
  /** By its ids. */
  technical: string;
}

export function placeInWords(
  index: GameIndex | undefined,
  { file, path, label }: Pick<Conflict, "file" | "path" | "label">,
): PlaceInWords {
  const [head, ...steps] = label?.split(STEP) ?? path.split(/\/(?![^[]*\])/);
  const adventure = /^Adventure\[uniqueID=([^\]]+)\]/.exec(path)?.[1];
  const key = isLibraryId(head) ? /\[Key=([^\]]+)\]/.exec(path)?.[1] : undefined;
  const id = adventure ? `${stemOf(file)}/${adventure}` : key ?? head;
  const [use] = key ? index?.uses().get(key) ?? [] : [];
  const subject = use
    ? wordsFor(index, use.user.id)
    : key
    ? "Text"
    : index?.items.has(id)
    ? wordsFor(index, id)
    : head || fileName(file);
  const told = steps.filter((step) => !PLAIN.test(step) && step !== "text()").map((step) =>
    adventure ? step : stepInWords(index, step)
  );
  return {
    subject,
    detail: use ? spaced(use.attribute) : key ? spaced(key) : told.join(" › "),
    id: index?.items.has(id) ? id : undefined,
    technical: adventure
      ? `${id}${path.replace(/^[^/]*/, "")}`
      : key ?? (label ?? path).replace(/([ /])@/, "$1"),
  };
}
