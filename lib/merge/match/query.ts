// Finds an element by the query in a MOD_FIND, and works out the query for one. A query goes by the unmodded game, so it holds
// whatever other mods do to the element or to its neighbours.

import { CHOICE, describeItem, DISTINGUISHING, type Profile, VALUE } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { hasValue } from "../patch/mod_where.ts";
import type { Query } from "../patch/node.ts";
import { dataOf } from "../patch/patch.ts";
import { keyOf } from "./identity.ts";

type Values = Query["values"];

/** The children of one name: as the game has them, and those that mods have added. */
export interface Namesakes {
  originals: readonly XmlElement[];
  added: readonly XmlElement[];
}

/** An id or a script's name, and not a number, a switch or a sentence. */
const NAME_LIKE = /^(?!(true|false)$)[a-z_][\w.-]*$/i;
/** A comma would end the value, and spaces around it are not read. */
const WRITABLE = /^(?!\s)[^,\r\n\t]*(?<!\s)$/;

function holds(element: XmlElement, [name, value]: Values[number]): boolean {
  return hasValue(element, name, value) || element.children.some((child) => holds(child, [name, value]));
}

/** Those that have the key of `like`, and hold all the values. */
function narrow(all: Namesakes, like: XmlElement, values: Values, profile: Profile): Namesakes {
  const key = profile.isSingle(like) ? undefined : keyOf(like, profile.keys);
  const fits = (one: XmlElement): boolean =>
    (key === undefined || keyOf(one, profile.keys) === key) && values.every((value) => holds(one, value));
  return { originals: all.originals.filter(fits), added: all.added.filter(fits) };
}

/** What the query of `source` means. `ambiguous` if there are not as many as it counts on. */
export function findByQuery(
  { values, nth, among }: Query,
  source: XmlElement,
  all: Namesakes,
  profile: Profile,
): XmlElement | "new" | "ambiguous" {
  const { originals, added } = narrow(all, source, values, profile);
  const pool = originals.length < among ? [...originals, ...added] : originals;
  return pool.length === among ? pool[nth - 1] : pool.length === 0 ? "new" : "ambiguous";
}

/** What the element is about. None for one that its key or its name identifies. */
function subjectOf(element: XmlElement, profile: Profile): Values {
  if (profile.isItem(element)) {
    return [...describeItem(profile.schema, element).identity].map(([path, value]) => [
      path.slice(path.lastIndexOf("/") + 1) || VALUE,
      value,
    ]);
  }
  const names = profile.isChoice(element) ? [CHOICE.target] : DISTINGUISHING;
  return dataOf(element).filter(({ name }) => names.includes(name)).map(({ name, value }) => [name, value]);
}

function* namesWithin(element: XmlElement, profile: Profile): Generator<Values[number]> {
  for (const { name, value } of dataOf(element)) {
    if (NAME_LIKE.test(value) && !profile.isWording(element, name)) yield [name, value];
  }
  for (const child of element.children) yield* namesWithin(child, profile);
}

/** Whether its key or its name says which element it is. */
export function goesByName(element: XmlElement, profile: Profile): boolean {
  return profile.isSingle(element) || profile.isRecord(element) || profile.isContainer(element) ||
    keyOf(element, profile.keys) !== undefined;
}

/** The query of one of `all`. It counts only where no name tells the element from the others. */
export function queryFor(element: XmlElement, all: Namesakes, profile: Profile): Query {
  const isIt = ({ document, start }: XmlElement): boolean =>
    start === element.start && document === element.document;
  const isOriginal = all.originals.some(isIt);
  const poolOf = (values: Values): XmlElement[] => {
    const { originals, added } = narrow(all, element, values, profile);
    return isOriginal ? [...originals] : [...originals, ...added];
  };
  const isNamed = goesByName(element, profile);
  const values = isNamed ? [] : subjectOf(element, profile).filter(([, value]) => WRITABLE.test(value));
  let pool = poolOf(values);
  for (const value of isNamed ? [] : namesWithin(element, profile)) {
    if (pool.length === 1 && values.length > 0) break;
    const fewer = poolOf([...values, value]);
    // One name is always given, so that the query misses if an update puts something else there.
    if (fewer.length === pool.length && values.length > 0) continue;
    values.push(value);
    pool = fewer;
  }
  return { values, nth: pool.findIndex(isIt) + 1, among: pool.length };
}

/** Sorts the children of `parent` by name. `baseOf` gives the game's own version of an element. */
export function namesakesIn(
  parent: XmlElement,
  baseOf: (element: XmlElement) => XmlElement | undefined,
): (name: string) => Namesakes {
  const [originals, added] = [baseOf(parent)?.children ?? [], parent.children.filter((one) => !baseOf(one))]
    .map((children) => Map.groupBy(children, ({ name }) => name));
  return (name) => ({ originals: originals.get(name) ?? [], added: added.get(name) ?? [] });
}
