// The shape of a story: `MODULE[name] > Adventure[uniqueID] > nodes[ID] > logic, outputs[ownerID, targetID]`.

import { shorten } from "../common/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import { readProperty, type WrittenValue } from "./values.ts";

/** A kind of element that the editor numbers, and the counter on its parent that holds the last number. */
export interface Numbered {
  element: string;
  id: string;
  counter: string;
  noun: string;
}

export const ADVENTURE: Numbered = {
  element: "Adventure",
  id: "uniqueID",
  counter: "lastEventIndex",
  noun: "adventure",
};
export const NODE: Numbered = { element: "nodes", id: "ID", counter: "nodeIdMax", noun: "node" };

/** A choice's element, and its attributes. */
export const CHOICE = {
  element: "outputs",
  text: "name",
  target: "targetID",
  owner: "ownerID",
  group: "group",
  row: "fromY",
} as const;

/** On a node: the adventure of its own module that comes next. */
export const NEXT_ADVENTURE = { attribute: "linkedEventUniqueID", none: "0" } as const;

export const ADVENTURE_NAME = "name";

/** Where a node stands in the editor. */
export const COORDINATES = ["positionX", "positionY"];

/** Where the editor draws things. It shifts these at will, and the game ignores them. */
export const LAYOUT: ReadonlySet<string> = new Set([
  ...COORDINATES,
  "width",
  "height",
  "fromX",
  "fromY",
]);

export const NODE_TYPE = "xsi:type";

/** What a step holds: the script that it runs, what that is about, and how much. */
export const CALL = {
  element: "scriptCallWithTag",
  script: "scriptName",
  subject: "tag",
  parameter: "parameter",
} as const;

/** The attributes of a story that name a record, and the class where only one will do. */
export const STORY_REFERENCES: ReadonlyMap<string, string | undefined> = new Map([
  [CALL.subject, undefined],
  [CALL.parameter, undefined],
  ["eventTag", "TAG"],
  ["versusGroup", "GROUP"],
  ["sourceGroup", "GROUP"],
  ["groupID", "GROUP"],
  ["settlementID", "SETTLEMENT"],
  ["traderProfile", "TRADER_PROFILE"],
]);

/** The namespaces that the editor declares on every module. */
export const USUAL_NAMESPACES: ReadonlyMap<string, string> = new Map([
  ["xsi", "http://www.w3.org/2001/XMLSchema-instance"],
  ["xsd", "http://www.w3.org/2001/XMLSchema"],
]);

/** The pairs of properties by which the database names a module and one of its adventures. */
export const EVENT_PROPERTIES = [["ModuleName", "EventID"], ["Module", "EventID"], [
  "StartEventModule",
  "StartEventID",
]];

/** A database element's link to an adventure. */
export interface EventLink {
  module: string;
  moduleAttribute: string;
  id?: WrittenValue;
}

export function eventLinkOf(element: XmlElement): EventLink | undefined {
  for (const [moduleAttribute, idAttribute] of EVENT_PROPERTIES) {
    const module = readProperty(element, moduleAttribute)?.value;
    if (module !== undefined) return { module, moduleAttribute, id: readProperty(element, idAttribute) };
  }
}

/** The adventure's id in a patch of a link that leaves the module out. */
export function bareEventIdOf(element: XmlElement): WrittenValue | undefined {
  return eventLinkOf(element) ? undefined : readProperty(element, EVENT_PROPERTIES[0][1]);
}

export function isStory(root: XmlElement): boolean {
  return root.name === "MODULE";
}

/** What the database calls a module. It need not be its file's name. */
export function moduleNameOf(root: XmlElement): string | undefined {
  return root.get("name");
}

export function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter((child) => child.name === name);
}

/** The kind of numbered children that a story's element has, if any. */
export function numberedIn({ parent, name }: XmlElement): Numbered | undefined {
  return !parent ? ADVENTURE : name === ADVENTURE.element ? NODE : undefined;
}

/** Whether an adventure is as the game's editor saves one, and not a patch that names a few nodes. */
export function isWholeAdventure(adventure: XmlElement): boolean {
  return adventure.get(ADVENTURE_NAME) !== undefined &&
    adventure.children.some((node) => typeOfNode(node) === "NodeStarting");
}

export function typeOfNode(node: XmlElement): string | undefined {
  return node.get(NODE_TYPE);
}

export function isEnding(node: XmlElement): boolean {
  return typeOfNode(node)?.endsWith("End") === true;
}

/** A story's element as its author knows it: `Adventure 3 "Wolves"`. */
export function storyTitleOf(element: XmlElement): string | undefined {
  const quote = (text: string | undefined): string =>
    text ? ` "${shorten(text.slice(0, 200).trim().replace(/\s+/g, " "), 40)}"` : "";
  switch (element.name) {
    case ADVENTURE.element:
      return `Adventure ${element.get(ADVENTURE.id) ?? "?"}${quote(element.get(ADVENTURE_NAME))}`;
    case NODE.element:
      return `node ${element.get(NODE.id) ?? "?"}${quote(element.text)}`;
    case CHOICE.element:
      return `choice${quote(element.get(CHOICE.text))} to node ${element.get(CHOICE.target) ?? "?"}`;
  }
}
