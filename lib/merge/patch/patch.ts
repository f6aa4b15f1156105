import { type ByteSource, didYouMean, memorySource, readRange } from "../../common/mod.ts";
import type { Place, Report } from "../../diagnostics/mod.ts";
import { type Attribute, LIMITS, readXml, requireSize, XmlDocument, type XmlElement } from "../../xml/mod.ts";
import { type BuildsOn, ON_NOTHING } from "./builds_on.ts";
import type { OptionStates } from "./options.ts";

/** The actions that can be the default. */
export const DEFAULT_ACTIONS = ["merge", "add", "overwrite", "diff", "text"] as const;
export type DefaultAction = typeof DEFAULT_ACTIONS[number];

export const ACTIONS = [...DEFAULT_ACTIONS, "remove", "insert", "where"] as const;
export type Action = typeof ACTIONS[number];

/** The ways that `MOD_PARAM` gets misspelt. */
export function isMisspeltParam(name: string): boolean {
  return /^mod[_.-]*par+[ae]ms?$/i.test(name);
}

const FLAG = { start: "mod", test: (name: string): boolean => isParam({ name }) || isMisspeltParam(name) };

/** How one file of a mod is merged. */
export interface Rules {
  strict: boolean;
  defaultAction: DefaultAction;
  /** Whether the mod has said what its default action is, so that nothing is guessed. */
  isDeclared?: boolean;
  /** Add every list item that the game lacks, even to a list of one. */
  infers: boolean;
  buildsOn: BuildsOn;
  options?: OptionStates;
}

export const PLAIN_RULES: Rules = {
  strict: false,
  defaultAction: "merge",
  infers: false,
  buildsOn: ON_NOTHING,
};

/** One file of one mod. */
export interface Patch {
  document: XmlDocument;
  rules: Rules;
  /** Take only these children of the root, each with its action, and nothing of the root itself. */
  records?: ReadonlyMap<XmlElement, Action>;
  /** Its records stand for a pattern, so what one of them lacks is passed over. */
  fromPattern?: boolean;
  /** Its libraries are merged, so that they delete nothing, but their action is DIFF: the game's own words change nothing. */
  hasCopiedTexts?: boolean;
  /** The records that stand under a condition or hold one, and so may replace the mod's own on purpose. */
  conditional?: ReadonlySet<string>;
  /** Where the mod's file uses an option that the player has changed. With no `record`, it may be anywhere. */
  changedOptions?: readonly { name: string; record?: string }[];
  /** Whether some of the mod's file has gone to other files. */
  hasMovedParts?: boolean;
  /** Whether it was made for an older game, where the planner knows. One that has been brought up to date was not. */
  isOld?: boolean;
  /** For a new record: the records that refer to it, and so must load after it. */
  usedBy?: ReadonlyMap<string, readonly string[]>;
}

/** Whether the attribute is meant for the merge. */
export function isParam({ name }: Pick<Attribute, "name">): boolean {
  return name.charCodeAt(3) === 0x5f && name.slice(0, 3).toLowerCase() === "mod";
}

/** The element's attributes, less those for the merge. */
export function dataOf(element: XmlElement): readonly Attribute[] {
  const { attributes } = element;
  return attributes.some(isParam) ? attributes.filter((attribute) => !isParam(attribute)) : attributes;
}

/** Whether the action takes the mod's element for the whole of what should be there. */
export function isCopyAction(action: Action | undefined): boolean {
  return action === "diff" || action === "overwrite" || action === "text";
}

/** The words of a value that is a list with commas between. */
export function splitList(value: string): string[] {
  return value.split(",").map((word) => word.trim());
}

/** Opens a mod's file, within the limits for one. It is held in memory, so by default it is one chunk. */
export function readPatch(
  source: ByteSource,
  place: Place,
  report: Report,
  chunkSize: number = LIMITS.modFileSize,
): XmlDocument {
  requireSize(source.size, LIMITS.modFileSize, place);
  const options = { place, report, chunkSize, flag: FLAG, maxElements: LIMITS.modElements };
  return readXml(memorySource(readRange(source)), options);
}

/** Accepts an action's name in any letter case. `undefined` if it is none. */
export function toDefaultAction(name: string): DefaultAction | undefined {
  return DEFAULT_ACTIONS.find((action) => action === name.toLowerCase());
}

export function describeBadAction(name: string): string {
  const advice = `${didYouMean(name, DEFAULT_ACTIONS)} Use one of ${DEFAULT_ACTIONS.join(", ")}.`;
  return `"${name}" is not a default action.${advice}`;
}
