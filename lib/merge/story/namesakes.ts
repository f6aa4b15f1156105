// Whether two nodes or adventures with one id are versions of one thing, or share only the id.

import { encoder, isMost } from "../../common/mod.ts";
import {
  ADVENTURE,
  ADVENTURE_NAME,
  childrenNamed,
  CHOICE,
  COORDINATES,
  isWholeAdventure,
  NODE,
  type Numbered,
  typeOfNode,
} from "../../schema/mod.ts";
import { XmlElement } from "../../xml/mod.ts";
import { taggedAction } from "../patch/parse.ts";

export function isDrawn(node: XmlElement): boolean {
  return COORDINATES.every((name) => node.get(name) !== undefined);
}

function targetsOf(node: XmlElement): Set<string | undefined> {
  return new Set(childrenNamed(node, CHOICE.element).map((choice) => choice.get(CHOICE.target)));
}

/** Unrelated nodes often lead to the same place, so that counts only `byLinks`. */
function isSameNode(a: XmlElement, b: XmlElement, byLinks: boolean): boolean {
  // The editor cannot change a node's type.
  if (typeOfNode(a) !== typeOfNode(b)) return false;
  if (a.text && a.text.trim() === b.text.trim()) return true;
  if (isDrawn(a) && COORDINATES.every((name) => a.get(name) === b.get(name))) return true;
  const [own, other] = [targetsOf(a), targetsOf(b)];
  return byLinks && (own.size + other.size === 0 || !own.isDisjointFrom(other));
}

/** A translation changes all words, and an editor may move any node, so one sign of being the same is enough. */
export function sharesOnlyId(element: XmlElement, other: XmlElement, byLinks: boolean): boolean {
  if (element.name === NODE.element) return !isSameNode(element, other, byLinks);
  if (element.get(ADVENTURE_NAME) === other.get(ADVENTURE_NAME)) return false;
  const [own, others] = [element, other].map((adventure) => byId(adventure, NODE));
  const same = [...own].filter(([id, node]) => {
    const twin = others.get(id);
    // Short adventures all have the same links, so drawn nodes go by their words and places.
    return twin && isSameNode(node, twin, byLinks && !(isDrawn(node) && isDrawn(twin)));
  });
  return !isMost(same.length, Math.max(own.size, others.size));
}

function isCompleteNode(node: XmlElement, games: XmlElement): boolean {
  if (typeOfNode(node) === undefined || !isDrawn(node)) return false;
  const hasWords = node.text !== "" || games.text === "";
  return typeOfNode(node) !== typeOfNode(games) || (hasWords && targetsOf(node).size > 0);
}

/** Whether its action says that it is the game's element with its id. */
function isTaggedAsGames(element: XmlElement): boolean {
  return !["add", "insert", undefined].includes(taggedAction(element));
}

/** Whether a mod's element is all that the editor saves of one, and yet is not the game's with its id. */
export function isNewBeside(element: XmlElement, games: XmlElement): boolean {
  if (element.sameBytes(games) || isTaggedAsGames(element)) return false;
  // Facts hold only the ids of the game's stories, which cannot tell.
  const isComplete = element.name === NODE.element
    ? isDrawn(games) && isCompleteNode(element, games)
    : games.get(ADVENTURE_NAME) !== undefined && isWholeAdventure(element);
  return isComplete && sharesOnlyId(element, games, true) && !hasLaterTwin(element, games);
}

/**
 * Whether a node that a patch both writes by hand and links to is not the game's with its id. A patch of the game's
 * has its type, and lacks words or choices, or unless it is tagged as new, repeats a target.
 */
export function isWrittenBeside(node: XmlElement, games: XmlElement): boolean {
  const type = typeOfNode(node);
  if (isTaggedAsGames(node) || !type || !typeOfNode(games)) return false;
  const isComplete = type !== typeOfNode(games) || (node.text !== "" && targetsOf(node).size > 0);
  return isComplete && !isSameNode(node, games, taggedAction(node) === undefined);
}

/** Ids only grow, so a copy that has one of the game's with a higher id had this one too, and has edited it. */
function hasLaterTwin(element: XmlElement, games: XmlElement): boolean {
  const kind = element.name === NODE.element ? NODE : ADVENTURE;
  const [own, others] = [element, games].map(({ parent }) => byId(parent, kind));
  return isMost(own.size, others.size) && own.entries().some(([id, later]) => {
    const twin = others.get(id);
    return Number(id) > Number(element.get(kind.id)) && twin && !sharesOnlyId(later, twin, false);
  });
}

const CLOSE = ">".charCodeAt(0);
/** How the start tags of adventures and nodes begin, cut to one length. */
const OPENING_LENGTH = NODE.element.length + 1;
const OPENINGS = [ADVENTURE, NODE].map(({ element }) =>
  encoder.encode(`<${element}`).subarray(0, OPENING_LENGTH)
);
/** Horspool's table: by the last byte under the search, how far on the next opening can start. */
const SKIPS = new Uint8Array(256).fill(OPENING_LENGTH);
for (let index = 0; index < OPENING_LENGTH - 1; index++) {
  for (const opening of OPENINGS) SKIPS[opening[index]] = OPENING_LENGTH - 1 - index;
}

/** Where the next start tag of an adventure or a node begins, or -1. */
function nextTag(bytes: Uint8Array, from: number): number {
  const [adventure, node] = OPENINGS;
  for (let at = from; at <= bytes.length - OPENING_LENGTH; at += SKIPS[bytes[at + OPENING_LENGTH - 1]]) {
    if (bytes[at] !== node[0]) continue;
    const opening = bytes[at + 1] === node[1] ? node : adventure;
    let same = 1;
    while (same < OPENING_LENGTH && bytes[at + same] === opening[same]) same++;
    if (same === OPENING_LENGTH) return at;
  }
  return -1;
}

/** Whether two stories start their adventures and nodes with the same tags, so that none is new. It builds no tree. */
export function haveSameNumberedTags(a: Uint8Array, b: Uint8Array): boolean {
  let [i, j] = [nextTag(a, 0), nextTag(b, 0)];
  if (i < 0) return false;
  for (; i >= 0 && j >= 0; [i, j] = [nextTag(a, i), nextTag(b, j)]) {
    for (; i < a.length && a[i] !== CLOSE; i++, j++) if (a[i] !== b[j]) return false;
  }
  return i === j;
}

export function byId(parent: XmlElement | undefined, { element, id }: Numbered): Map<string, XmlElement> {
  return new Map((parent ? childrenNamed(parent, element) : []).flatMap((child) => {
    const value = child.get(id);
    return value === undefined ? [] : [[value, child]];
  }));
}
