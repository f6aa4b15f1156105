// Under MOD_EACH, what is not there is passed over. So that a typo is still noticed, each sum, drop,
// REMOVE and WHERE must find its object at least once.

import type { XmlElement } from "../../xml/mod.ts";
import { droppedBy } from "./mod_drop.ts";
import { sumsOf } from "./mod_math.ts";
import { isFlagged, taggedAction } from "./patch.ts";

/** Something that an element of a patch needs to find in the game. */
export interface Aim {
  source: XmlElement;
  kind: "sum" | "drop" | "match";
  /** The value that a sum or a drop works on. */
  name?: string;
}

/** The aims of an element and of all that is in it. */
export function aimsWithin(source: XmlElement): Aim[] {
  if (!isFlagged(source)) return [];
  const isRemoval = taggedAction(source) === "remove";
  const needsMatch = isRemoval || source.children.some((child) => taggedAction(child) === "where");
  return [
    ...needsMatch ? [{ source, kind: "match" } as const] : [],
    ...sumsOf(source).map(({ variable }): Aim => ({ source, kind: "sum", name: variable })),
    ...droppedBy(source).map((name): Aim => ({ source, kind: "drop", name })),
    ...isRemoval ? [] : source.children.flatMap(aimsWithin),
  ];
}

/** Equal for one aim in every patch that is made from the author's line. */
export function keyOfAim({ source: { place }, kind, name }: Aim): string {
  return `${place.line}:${place.column} ${kind} ${name}`;
}

/** For an aim that was never met. */
export function describeMiss({ source, kind, name }: Aim): string {
  const what = kind === "match"
    ? `a <${source.name}> like this one`
    : `the ${name} that this ${kind === "sum" ? "sum works on" : "drops"}`;
  return `Nothing that MOD_EACH fits has ${what}. Check the names here.`;
}
