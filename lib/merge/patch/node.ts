// What a patch is parsed into, and what a patch attribute can do.

import type { Code, Report } from "../../diagnostics/mod.ts";
import { type Attribute, type Part, renamed, XmlElement } from "../../xml/mod.ts";
import type { OptionStates, OptionUse } from "./options.ts";
import type { Action } from "./patch.ts";

/** An element that has a patch attribute, or holds one that has. */
export interface PatchNode {
  element: XmlElement;
  /** Its `MOD_PARAM`. */
  action?: Action;
  directives: Directive[];
  children: PatchNode[];
  /** A condition on it, or above it, is not known to hold. */
  isSkipped: boolean;
  /** It works on what is there: by an edit, a pattern, a query or a WHERE. */
  isRelative: boolean;
  /** It or something in it is relative, so it is never added. */
  needsMatch: boolean;
}

/** An attribute that tells the merge what to do, and never reaches the game. parse.ts lists them. */
export interface PatchAttribute {
  /** In upper case. */
  name: string;
  /** For its faults. By default, `bad-param`. */
  code?: Code;
  /** What it asks for, or else what is wrong with it. */
  parse(value: string, node: PatchNode): Omit<Directive, "attribute"> | string;
}

/** One patch attribute, parsed. */
export interface Directive {
  attribute: Attribute;
  /** Whether its element takes part. */
  holds?(world: Surroundings): boolean;
  /** The mods and records that `holds` asks for. A mod starts with `@`. */
  names?: string[];
  /** The mods among those that it wants to be loaded, less their `@`. */
  mods?: string[];
  /** Whether those parts of `holds` that options can decide hold by these. */
  isAllowedBy?(options: OptionStates): boolean;
  /** The mod's options that it needs. */
  uses?: OptionUse[];
  /** Changes to the values of its element's match. */
  edits?: ValueEdit[];
  /** Its element stands for every match, and not for one. */
  matchesEach?: boolean;
  /** Which element it means. */
  query?: Query;
  /** For a pattern: whether a record's id fits it. */
  fits?(id: string): boolean;
  /** Turns its record into plain ones. */
  expand?(records: Records): void;
}

/** Of the `among` elements that hold all these values in the unmodded game, the `nth`, from 1. */
export interface Query {
  values: [name: string, value: string][];
  nth: number;
  among: number;
}

/** What a condition can ask. */
export interface Surroundings {
  /** Takes the name less its `@`. */
  isLoaded(mod: string): boolean;
  exists(record: string): boolean;
  options?: OptionStates;
}

export interface ValueEdit {
  name: string;
  /** What messages call it, as in "sum". */
  noun: string;
  /** The new value; it may throw a `Problem`. Without this, the value is removed. */
  calculate?(present: string, isInt: boolean, options: OptionStates | undefined): string;
}

/** The game's records at one line of a mod's file, and the ways to change them from there. */
export interface Records {
  /** False where only the game's ids are at hand. */
  hasValues: boolean;
  strict: boolean;
  report: Report;
  /** Every id so far. Some may have been removed since. */
  ids(): readonly string[];
  /** Those of the ids that are known, each with its record unless that has been removed. */
  find(ids: string[]): Map<string, XmlElement | undefined>;
  isGames(id: string): boolean;
  /** Whether one more miss should get a suggestion, which is slow to find. */
  wantsSuggestion(): boolean;
  /** What these patches, by record id, would find. */
  tryOut(patches: Map<string, Part[]>): Expectation[];
  /** Notes that a pattern changes nothing in one record that it fits, or with no `id`, that it fits none. */
  passOver(id?: string): void;
  /** Patches one record of a pattern. */
  patch(id: string, parts: Part[]): void;
  /** Makes a record that loads after `source`, and then patches it with `changes`. */
  create(id: string, source: string, parts: Part[], changes: Part[]): void;
}

/** Something that a patch needs to find: an edit's value, or with no `edit`, the element's match. */
export interface Expectation {
  source: XmlElement;
  edit?: ValueEdit;
}

export function editsOf(node: PatchNode | undefined): ValueEdit[] {
  return node?.directives.flatMap(({ edits = [] }) => edits) ?? [];
}

/** The node's element under another name, and without one patch attribute. */
export function without(name: string, { element }: PatchNode, id: string): Part[] {
  const written = element.attributes.find((attribute) => attribute.name.toUpperCase() === name);
  return renamed(element, id, new Map([[written?.name ?? name, undefined]]));
}
