// A game as plain values. A thing is a record, a text, an adventure, a class or a script, and maps its places
// to values.

import { basename } from "@std/path";
import { childrenOf } from "../judge.ts";

export const TEXT = "#text";
const KEYS = ["uniqueID", "ID", "Key", "targetID"];
const COUNTERS = /@(lastEventIndex|nodeIdMax)$/;

export const isNumber = (value) => /^-?\d+(\.\d+)?$/.test(value);
export const isLibrary = ({ name }) => name.startsWith("LOC_LIBRARY-");

/** One step of a path: an element's name, and the attributes that say which it is. */
export function stepTo({ name, attributes }) {
  if ("Type" in attributes && "Name" in attributes) return { name, attributes: {} }; // A class's property.
  const key = KEYS.find((key) => key in attributes);
  const telling = Object.entries(attributes).filter(([name, value]) => key ? name === key : !isNumber(value));
  return { name, attributes: Object.fromEntries(telling) };
}

/** `skips` counts the look-alikes that stand before the element. */
export const label = ({ name, attributes, skips }) =>
  `${name}[${Object.values(attributes).sort()}]${skips ? `#${skips + 1}` : ""}/`;

/** An element's place ends in a slash, so it starts every place inside it. */
export const placeOf = (steps, name?) => `/${steps.map(label).join("")}${name ? `@${name}` : ""}`;

export function valuesOf({ attributes, content }, place = "/", values = new Map()) {
  values.set(place, "");
  for (const name in attributes) values.set(`${place}@${name}`, attributes[name].replace(/[\t\n]/g, " "));
  const text = content.filter((item) => typeof item === "string").join("");
  if (text) values.set(`${place}@${TEXT}`, text);
  for (const child of childrenOf({ content })) {
    valuesOf(child, unused(values, place + label(stepTo(child)), "/"), values);
  }
  return values;
}

function unused(map, name, end = "") {
  let free = name;
  for (let n = 2; map.has(free); n++) free = `${name.slice(0, name.length - end.length)}#${n}${end}`;
  return free;
}

/** The things in one file, as `[name, values]`. */
export function thingsIn(path, root) {
  const children = childrenOf(root);
  if (root.name === "MODULE") {
    return [
      [basename(path), valuesOf({ ...root, content: [] })],
      ...children.map((one) => [`${basename(path)} ${one.attributes.uniqueID}`, valuesOf(one)]),
    ];
  }
  return children.flatMap((one) =>
    isLibrary(one)
      ? childrenOf(one).map((entry) => [`text ${entry.attributes.Key}`, valuesOf(entry)])
      : [[one.name.includes("-") ? one.name : `class ${one.name}`, valuesOf(one)]]
  );
}

/** The places of a thing's items of that name. */
export const itemsIn = (values, name) =>
  [...values?.keys() ?? []].filter((place) => place.startsWith(`/${name}[`) && /^\/[^/]*\/$/.test(place));

/** The amount of the item that a change of one record is about, if no other in its list has the same. */
export function tellingAmount(world, { thing, at, each }) {
  const values = world.get(thing);
  const amount = !each && at?.length === 1 && values?.get(placeOf(at, "Amount"));
  const isAlike = (item) => same(values.get(`${item}@Amount`), amount);
  return amount && itemsIn(values, at[0].name).filter(isAlike).length === 1 ? amount : undefined;
}

export const script = (path, text) => [path, new Map([["/", ""], [`/@${TEXT}`, text]])];

/** A name that stands twice is numbered, so that a doubled thing shows. */
export function worldOf(things) {
  const world = new Map();
  for (const [name, values] of things) world.set(unused(world, name), values);
  return world;
}

export const same = (a, b) =>
  a === b || (isNumber(a) && isNumber(b) && Math.abs(a - b) <= 1e-6 * Math.abs(a));

/** Where two worlds differ, but for the editor's counters. */
export function differences(from, to) {
  const found = [];
  for (const thing of new Set([...from.keys(), ...to.keys()])) {
    const [a, b] = [from, to].map((world) => world.get(thing) ?? new Map());
    if (a === b) continue;
    const look = (place) =>
      same(a.get(place), b.get(place)) || COUNTERS.test(place) ||
      found.push({ thing, place, from: a.get(place), to: b.get(place) });
    for (const place of a.keys()) look(place);
    for (const place of b.keys()) if (!a.has(place)) look(place);
  }
  return found;
}

/** The id that the game's editor would give to a new adventure of a module, or a new node of an adventure. */
export function nextId(world, thing) {
  const values = world.get(thing);
  const taken = thing.endsWith(".xml")
    ? [...world.keys()].filter((name) => name.startsWith(`${thing} `)).map((name) => name.split(" ").at(-1))
    : [...values.keys()].map((place) => place.match(/^\/nodes\[(\d+)\]\/$/)?.[1] ?? 0);
  return String(Math.max(values.get("/@lastEventIndex") ?? values.get("/@nodeIdMax") ?? 0, ...taken) + 1);
}
