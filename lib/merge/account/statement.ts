// The account: what became of each value that a mod states. docs/merging.md explains it.

import type { Code } from "../../diagnostics/mod.ts";
import { Profile } from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { Address, ELEMENT, slotOf, TEXT } from "../match/address.ts";
import { editsOf } from "../patch/node.ts";
import { nodeOf } from "../patch/parse.ts";
import { dataOf } from "../patch/patch.ts";

/** The rules of the manual that leave a value out, each as `--verbose` words it. */
export const LEAVING_RULES = {
  condition: "its condition does not hold",
  finds: "it only finds an element",
  pattern: "the pattern finds nothing for it here",
  text: "a translation changes only wording, and only where its place is known",
  update: "a game update has removed what it changes",
  bookkeeping: "counters and namespaces are kept fit for all mods",
} as const;

/** `by` is the mod that changed the value later, or that the player prefers. `code` is that of the warning. */
export type ValueOutcome =
  | { outcome: "applied" | "already-so" }
  | { outcome: "changed" | "overruled"; by: string }
  | { outcome: "reported"; code: Code }
  | { outcome: "left-out"; rule: keyof typeof LEAVING_RULES };

export const APPLIED: ValueOutcome = { outcome: "applied" };
export const ALREADY_SO: ValueOutcome = { outcome: "already-so" };

export function leftOut(rule: keyof typeof LEAVING_RULES): ValueOutcome {
  return { outcome: "left-out", rule };
}

/** One value that a mod states, at the place of its element in the mod, and what became of it. */
export type Statement = ValueOutcome & {
  mod: string;
  file: string;
  line: number;
  column?: number;
  /** The name of the mod's element. */
  element: string;
  /** `@name` or `text()` in the mod's element; or empty for the element itself, which is added or removed. */
  slot: string;
  /** Where it went in the game's file, or else where it stands in the mod's. */
  path: string;
  /** A sum's is its result. `null` for a removal or a drop, and for a sum that was not worked out. */
  value: string | null;
};

/** A value in a mod's element. */
export interface Stated {
  source: XmlElement;
  slot: string;
  value: string | null;
}

/** What an element states itself, and not through its children. One that holds nothing states that it is there. */
export function statedBy(source: XmlElement): Stated[] {
  const node = nodeOf(source);
  const stated: Stated[] = dataOf(source).map(({ name, value }) => ({ source, slot: slotOf(name), value }));
  if (source.runs.length > 0) stated.push({ source, slot: TEXT, value: source.text });
  for (const { name } of editsOf(node)) stated.push({ source, slot: slotOf(name), value: null });
  if (node?.action === "remove") stated.push({ source, slot: ELEMENT, value: null });
  const isEmpty = stated.length === 0 && source.parent && source.children.length === 0;
  return isEmpty ? [{ source, slot: ELEMENT, value: "" }] : stated;
}

export function statementOf(
  { source, slot, value }: Stated,
  address: Address,
  outcome: ValueOutcome,
): Statement {
  const { mod = "", file = "", line = 1, column } = source.place;
  return {
    mod,
    file,
    line,
    ...column && { column },
    element: source.name,
    slot,
    path: address.path,
    value,
    ...outcome,
  };
}

/** All that an element and its children state, where none of it reaches the game. */
export function statementsIn(
  source: XmlElement,
  profile: Profile,
  outcome: ValueOutcome,
  address: Address = Address.of(source, profile),
): Statement[] {
  return [
    ...statedBy(source).map((stated) => statementOf(stated, address.at(stated.slot), outcome)),
    ...source.children.flatMap((child) =>
      statementsIn(child, profile, outcome, address.child(child, profile))
    ),
  ];
}

export function describeOutcome(outcome: ValueOutcome): string {
  switch (outcome.outcome) {
    case "applied":
      return "applied";
    case "already-so":
      return "already so";
    case "changed":
      return `changed by ${outcome.by}`;
    case "overruled":
      return `overruled, as you prefer ${outcome.by}`;
    case "reported":
      return `see the warning (${outcome.code})`;
    case "left-out":
      return `left out, as ${LEAVING_RULES[outcome.rule]}`;
  }
}
