import {
  type ByteSource,
  didYouMean,
  memorySource,
  type Place,
  readRange,
  type Report,
} from "../common/mod.ts";
import { LIMITS, readXml, requireSize, type XmlDocument, type XmlElement } from "../xml/mod.ts";

/** The actions that can be the default. */
export const DEFAULT_ACTIONS = ["merge", "add", "overwrite", "diff"] as const;
export type DefaultAction = typeof DEFAULT_ACTIONS[number];
export type Action = DefaultAction | "remove";

/** The attribute that names an element's action, in lower case. */
export const PARAM = "mod_param";

/** It, and the ways it gets misspelt. */
export const PARAM_LIKE = { start: "mod", pattern: /^mod[_.-]*par+[ae]ms?$/i };

/** How one mod's files are merged. */
export interface Rules {
  strict: boolean;
  defaultAction: DefaultAction;
  keys: readonly string[];
  /** The element names that prototypes declare as lists. Empty unless inference is on. */
  lists: ReadonlySet<string>;
}

/** One file of one mod. */
export interface Patch {
  document: XmlDocument;
  rules: Rules;
  /** Take only these children of the root, each with its action, and nothing of the root itself. */
  records?: ReadonlyMap<XmlElement, Action>;
}

/** Opens a mod's file, within the limits for one. It is held in memory, so by default it is one chunk. */
export function readPatch(
  source: ByteSource,
  place: Place,
  report: Report,
  chunkSize: number = LIMITS.modFileSize,
): XmlDocument {
  requireSize(source.size, LIMITS.modFileSize, place);
  return readXml(memorySource(readRange(source)), {
    place,
    report,
    chunkSize,
    flag: PARAM_LIKE,
    maxElements: LIMITS.modElements,
  });
}

/** Accepts an action's name in any letter case. `undefined` if it is none. */
export function toDefaultAction(name: string): DefaultAction | undefined {
  return DEFAULT_ACTIONS.find((action) => action === name.toLowerCase());
}

export function describeBadAction(name: string): string {
  return `"${name}" is not a default action.${didYouMean(name, DEFAULT_ACTIONS)} Use one of ${
    DEFAULT_ACTIONS.join(", ")
  }.`;
}
