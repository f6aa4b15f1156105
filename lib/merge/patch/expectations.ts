// Under MOD_EACH, what is not there is passed over. So that a typo is still noticed, each sum, drop,
// REMOVE and WHERE must find its object at least once.

import type { XmlElement } from "../../xml/mod.ts";
import { droppedBy } from "./mod_drop.ts";
import { sumsOf } from "./mod_math.ts";
import { isFlagged, taggedAction } from "./patch.ts";

/** Something that an element of a patch needs to find in the game. */
export interface Expectation {
  source: XmlElement;
  kind: "sum" | "drop" | "match";
  /** The value that a sum or a drop works on. */
  name?: string;
}

/** The expectations of an element and of all that is in it. */
export function expectationsWithin(source: XmlElement): Expectation[] {
  if (!isFlagged(source)) return [];
  const isRemoval = taggedAction(source) === "remove";
  const needsMatch = isRemoval || source.children.some((child) => taggedAction(child) === "where");
  return [
    ...needsMatch ? [{ source, kind: "match" } as const] : [],
    ...sumsOf(source).map(({ variable }): Expectation => ({ source, kind: "sum", name: variable })),
    ...droppedBy(source).map((name): Expectation => ({ source, kind: "drop", name })),
    ...isRemoval ? [] : source.children.flatMap(expectationsWithin),
  ];
}

/** Equal for one expectation in every patch that is made from the author's line. */
export function keyOfExpectation({ source: { place }, kind, name }: Expectation): string {
  return `${place.line}:${place.column} ${kind} ${name}`;
}

/** For an expectation that was never met. */
export function describeMiss({ source, kind, name }: Expectation): string {
  const what = kind === "match"
    ? `a <${source.name}> like this one`
    : `the ${name} that this ${kind === "sum" ? "sum works on" : "drops"}`;
  return `Nothing that MOD_EACH fits has ${what}. Check the names here.`;
}
