// The texts that a player reads, each with a context that says where it stands. docs/translating.md lists the forms.

import { isBlank, XmlElement } from "../xml/mod.ts";
import { ENTRY, GAMES_LANGUAGE, isLibrary, keyOfEntry, languageOf } from "./localization.ts";
import { ADVENTURE, childrenNamed, CHOICE, NODE, typeOfNode } from "./story.ts";
import { readProperty, VALUE } from "./values.ts";

/** Other nodes have named outputs too, but the game's own export for translators leaves them out: nobody reads those. */
const STORY_NODE = "NodeAdventure";
const NAME_LISTS = ["CharacterMale", "CharacterFemale"];

const PLACEHOLDER = /\{[^{}\n]*\}|<\/?[a-z][^<>\n]*>/gi;

export interface GameText {
  context: string;
  text: string;
  element: XmlElement;
  /** None for the element's own text. */
  attribute?: string;
}

/** What a context is about: a key, a record's names, or a story by its file's name. */
export type Scope = { kind: "key" | "name" | "story"; id: string };

export function isContext(context: string): boolean {
  return /^(key|name|story):[^|]/.test(context);
}

export function scopeOf(context: string): Scope | undefined {
  if (!isContext(context)) return undefined;
  const colon = context.indexOf(":");
  const kind = context[0] === "k" ? "key" : context[0] === "n" ? "name" : "story";
  const end = context.indexOf(kind === "key" ? "|" : "/", colon);
  const id = context.slice(colon + 1, end < 0 ? undefined : end);
  return { kind, id: kind === "key" ? id.replaceAll("%7C", "|") : id };
}

/** A bar would start a mod's variant. */
export function contextOfKey(key: string): string {
  return `key:${key.replaceAll("|", "%7C")}`;
}

/** A mod's id, less what divides the parts of a context. */
export function markOf(modId: string): string {
  return modId.toLowerCase().replace(/[\s/>|@_]+/g, "-");
}

/** For a text as a mod has reworded it. */
export function variantOf(context: string, modId: string): string {
  return `${context}|${markOf(modId)}`;
}

export function withoutVariant(context: string): string {
  const bar = context.indexOf("|");
  return bar < 0 ? context : context.slice(0, bar);
}

/** A story's context up to its node, and up to its adventure. Any other is its own. */
export function groupsOf(context: string): { node: string; adventure: string } {
  if (!context.startsWith("story:")) return { node: context, adventure: context };
  const [node] = context.split(">");
  return { node: node === context ? node : `${node}>`, adventure: node.slice(0, node.lastIndexOf("/")) };
}

/** Whether an element is one of the names that characters and places are given. */
export function isName({ name }: XmlElement): boolean {
  return NAME_LISTS.includes(name);
}

export function textOf({ element, attribute }: Pick<GameText, "element" | "attribute">): string {
  return attribute ? element.get(attribute) ?? "" : element.text;
}

function placeText(texts: GameText[], context: string, element: XmlElement, attribute?: string): void {
  const text = textOf({ element, attribute });
  if (!isBlank(text)) texts.push({ context, text, element, attribute });
}

/** Those of a database file, in its order. */
export function textsInRecords(root: XmlElement): GameText[] {
  const texts: GameText[] = [];
  for (const record of root.children) {
    if (isLibrary(record) && (languageOf(record) ?? GAMES_LANGUAGE) === GAMES_LANGUAGE) {
      for (const entry of record.children) {
        const key = keyOfEntry(entry);
        const words = key && readProperty(entry, ENTRY.text);
        if (words) placeText(texts, contextOfKey(key), words.holder, words.attribute);
      }
    } else {
      for (const item of record.children.filter(isName)) {
        placeText(texts, `name:${record.name}/${item.name}`, item, VALUE);
      }
    }
  }
  return texts;
}

/** Those of a story, in the file's order. `idOf` names an adventure or a node in a way that outlasts renumbering. */
export function textsInStory(
  root: XmlElement,
  stem: string,
  idOf: (element: XmlElement) => string = numberOf,
): GameText[] {
  const texts: GameText[] = [];
  for (const adventure of childrenNamed(root, ADVENTURE.element)) {
    const nodes = childrenNamed(adventure, NODE.element);
    const start = `story:${stem}/${idOf(adventure)}/`;
    const ids = idOf === numberOf ? undefined : new Map(nodes.map((node) => [numberOf(node), idOf(node)]));
    for (const node of nodes) {
      if ((typeOfNode(node) ?? STORY_NODE) !== STORY_NODE) continue;
      const context = start + idOf(node);
      placeText(texts, context, node);
      for (const choice of childrenNamed(node, CHOICE.element)) {
        const target = choice.get(CHOICE.target) ?? "";
        placeText(texts, `${context}>${ids?.get(target) ?? target}`, choice, CHOICE.text);
      }
    }
  }
  return texts;
}

/** The id of an adventure or a node. */
export function numberOf(element: XmlElement): string {
  return element.get((element.name === ADVENTURE.element ? ADVENTURE : NODE).id) ?? "";
}

/** An adventure's nodes as a player meets them: from its start, each choice to its end. Those that nothing leads to come last. */
export function inReadingOrder(adventure: XmlElement): XmlElement[] {
  const nodes = childrenNamed(adventure, NODE.element);
  const byId = new Map(nodes.map((node) => [numberOf(node), node]));
  const ordered = new Set<XmlElement>();
  const waiting = [...nodes.filter((node) => typeOfNode(node) === "NodeStarting"), ...nodes].reverse();
  for (let node; (node = waiting.pop());) {
    if (ordered.size === ordered.add(node).size) continue;
    const next = choicesOf(node).flatMap(({ target }) => byId.get(target) ?? []);
    waiting.push(...next.reverse());
  }
  return [...ordered];
}

/** What the game replaces or draws: `{COLOR:red}`, `{0}`, `<b>`. */
export function placeholdersIn(text: string): string[] {
  return text.match(PLACEHOLDER) ?? [];
}

/** A text less its placeholders, as near to what a player sees as words get. */
export function plainText(text: string): string {
  return text.replace(PLACEHOLDER, "").replaceAll("\\n", "\n").trim();
}

/** A node's outputs, each with its words and the node that it leads to. */
export function choicesOf(node: XmlElement): { text: string; target: string }[] {
  return childrenNamed(node, CHOICE.element).map((one) => ({
    text: one.get(CHOICE.text) ?? "",
    target: one.get(CHOICE.target) ?? "",
  }));
}
