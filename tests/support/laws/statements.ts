// Lists the values that a mod states, from its installed files. It shares nothing with lib/.
//
// A statement has the `mod`, `file`, `lines` (its element's, then those of the elements around that), `slot` and
// `value` that the mod has written, and the `thing` and `place` where that belongs in the game.

import { basename, join } from "@std/path";
import { readReal } from "../corpus.ts";
import { tree } from "../files.ts";
import { childrenOf, descendants } from "../judge.ts";
import { treeOf } from "./games.ts";
import { isLibrary, itemsIn, label, placeOf, same, stepTo, TEXT } from "./values.ts";

const isMarkup = (name) => /^(MOD_|xmlns)/.test(name);
const textOf = ({ content }) => content.filter((item) => typeof item === "string").join("") || undefined;

/** The file's tree, in which each element has its `line`. */
function treeWithLines(text) {
  const root = treeOf(text);
  const elements = descendants(root);
  let line = 1;
  for (const [token] of text.matchAll(/<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<(?![/?!])|\r\n?|\n/g)) {
    if (token === "<") elements.next().value.line = line;
    else line += token.split(/\r\n?|\n/).length - 1;
  }
  return root;
}

/** Gives new adventures and nodes the `ids` that the oracle has for them. */
function renumber(root, file, ids) {
  const follow = ({ attributes }, name, idIn) => {
    const { given } = ids.find((one) => one.idIn === idIn && one.written === attributes[name]) ?? {};
    if (given) attributes[name] = given;
  };
  for (const adventure of childrenOf(root)) {
    const thing = thingOf(adventure, root, file);
    follow(adventure, "uniqueID", basename(file));
    for (const one of descendants(adventure)) for (const name of ["ID", "targetID"]) follow(one, name, thing);
  }
}

/** The thing that an element is, if it is one. */
function thingOf(element, parent, file) {
  const { name, attributes: { Key, uniqueID, MOD_FIND } } = element;
  if (!parent) return name === "MODULE" ? basename(file) : undefined;
  if (isLibrary(parent)) return `text ${Key}`;
  if (parent.name === "MODULE") return `${basename(file)} ${uniqueID ?? MOD_FIND.split("=")[1]}`;
  return isLibrary(element) ? undefined : name.includes("-") ? name : `class ${name}`;
}

/** A patch of a class's property has only its `Type`, which does not say which property it is. */
function stepOf({ name, attributes }) {
  const own = Object.entries(attributes).filter(([name]) => !isMarkup(name));
  return stepTo({ name, attributes: own.length === 1 && attributes.Type ? {} : Object.fromEntries(own) });
}

/** Puts the mod's options in the place of their names. */
function fillIn(root, options) {
  const filled = (value) => String(options[value.match(/^\$(\w+)$/)?.[1]]?.default ?? value);
  for (const element of descendants(root)) {
    for (const name in element.attributes) element.attributes[name] = filled(element.attributes[name]);
    element.content = element.content.map((item) => typeof item === "string" ? filled(item) : item);
  }
}

/** Each child with its label, numbered where several have one. */
function labelled(element) {
  const seen = {};
  return childrenOf(element).map((child) => {
    const own = label(stepOf(child));
    seen[own] = (seen[own] ?? -1) + 1;
    return [label({ ...stepOf(child), skips: seen[own] }), child];
  });
}

/** Where a child is, given where its `parent` is. A place of "" is outside any thing. */
function inside(spot, parent, child, ownLabel) {
  const isOutside = !spot.place || parent.name === "MODULE";
  const thing = isOutside ? thingOf(child, parent, spot.file) : spot.thing;
  const place = !isOutside ? spot.place + ownLabel : thing ? "/" : "";
  return { ...spot, thing, place, lines: [child.line, ...spot.lines] };
}

const attributeAt = (spot, name, value) => ({
  ...spot,
  slot: name === TEXT ? "text()" : `@${name}`,
  place: `${spot.place}@${name}`,
  value,
});
const ownValues = (element) =>
  Object.entries({ ...element.attributes, [TEXT]: textOf(element) })
    .filter(([name, value]) => !isMarkup(name) && value !== undefined);

/** The place in the game of an item that is found by its amount, or of a step that is found by its call. */
function placeInGame(element, { thing, place }, games) {
  const { MOD_FIND, MOD_PARAM } = element.attributes;
  const values = games.get(thing);
  const [, amount] = MOD_FIND?.match(/^Amount=(.*)/) ?? [];
  if (amount) return itemsIn(values, element.name).find((item) => same(values.get(`${item}@Amount`), amount));
  const call = childrenOf(element).find(({ attributes }) => attributes.scriptName);
  if (!call || MOD_PARAM === "ADD") return place;
  const [node, end] = [place.match(/^\/[^/]*\//)[0], label(stepOf(call))];
  return [...values.keys()].find((one) => one.startsWith(node) && one.endsWith(end)).slice(0, -end.length);
}

function* inPatch(element, spot, context) {
  const { MOD_IF, MOD_PARAM, MOD_MATH, MOD_EACH } = element.attributes;
  const { games, before } = context;
  if (MOD_EACH?.length > 1 && !spot.isOfPattern) {
    const isSkipped = MOD_IF && !context.holds(MOD_IF);
    const ids = isSkipped
      ? [spot.thing]
      : [...before.keys()].filter((id) => id.startsWith(MOD_EACH.slice(0, -1)));
    for (const thing of ids) yield* inPatch(element, { ...spot, thing, isOfPattern: true }, context);
    if (ids.length === 0) yield* inPatch(element, { ...spot, isOfPattern: true }, context);
    return;
  }
  spot = {
    ...spot,
    place: placeInGame(element, spot, games),
    isSkipped: spot.isSkipped || (MOD_IF !== undefined && !context.holds(MOD_IF)),
    onlyFinds: spot.onlyFinds || MOD_PARAM === "REMOVE",
  };
  for (const [name, value] of ownValues(element)) yield attributeAt(spot, name, value);
  if (MOD_MATH) yield { ...attributeAt(spot, MOD_MATH.match(/\w+(?= [*+])/)[0]), isSum: true };
  if (MOD_PARAM === "REMOVE") yield { ...spot, onlyFinds: false, slot: "", value: null };
  for (const [own, child] of labelled(element)) {
    yield* inPatch(child, inside(spot, element, child, own), context);
  }
}

/** Pairs a copy's children with its base's: by their labels, or in order where a list only has other words. */
function paired(element, base) {
  const [own, games] = [element, base].map((one) => one ? labelled(one) : []);
  const [ownLists, gamesLists] = [own, games].map((all) => Map.groupBy(all, ([, { name }]) => name));
  const byLabel = new Map(games);
  const pairs = [...ownLists].flatMap(([name, list]) => {
    const old = gamesLists.get(name);
    return list.map((
      [key, child],
      at,
    ) => [key, child, old?.length === list.length ? old[at][1] : byLabel.get(key)]);
  });
  const kept = new Set(pairs.map(([, , old]) => old));
  return { pairs, removed: games.filter(([, old]) => !kept.has(old)) };
}

function* inCopy(element, base, spot) {
  const old = Object.fromEntries(base ? ownValues(base) : []);
  for (const [name, value] of spot.place ? ownValues(element) : []) {
    if (value !== old[name]) yield attributeAt(spot, name, value);
  }
  const { pairs, removed } = paired(element, base);
  for (const [own, child, old] of pairs) yield* inCopy(child, old, inside(spot, element, child, own));
  // What is not there has no line, so it goes by that of its parent.
  for (const [own, old] of removed) {
    yield { ...inside(spot, element, old, own), lines: spot.lines, slot: "", value: null };
  }
}

function* inPo(text, spot) {
  const lines = text.split("\n");
  for (const [at, line] of lines.entries()) {
    const field = (offset) => JSON.parse(lines[at + offset].replace(/^\w+ /, ""));
    if (!line.startsWith("msgctxt") || !field(2)) continue;
    const [, key, story, adventure, ID, targetID] = field(0).match(
      /^key:(.*)|^story:(.*)\/(\d+)\/(\d+)>?(\d+)?$/,
    );
    const steps = [{ name: "nodes", attributes: { ID } }, { name: "outputs", attributes: { targetID } }];
    const [thing, path, name] = key
      ? [`text ${key}`, [], "Val"]
      : [`${story}.xml ${adventure}`, steps.slice(0, targetID ? 2 : 1), targetID ? "name" : TEXT];
    yield { ...spot, thing, place: placeOf(path, name), lines: [at + 3], slot: "text()", value: field(2) };
  }
}

/** The file that a copy was made from. A library in a file of its own has only that library as its base. */
function baseOf(path, root, { files }) {
  if (path in files) return treeOf(files[path]);
  const [{ name }] = childrenOf(root);
  const id = name.replace(/M\d+$/, "");
  const home = Object.values(files).find((text) => text.includes(`<${id}>`) || text.includes(`<${id} `));
  const library = childrenOf(treeOf(home)).find((one) => one.name === id);
  return { ...root, content: [{ ...library, name }] };
}

/**
 * `context` has the `ids` that the mod's new nodes and adventures get, the world `before` the mod and that of the
 * unmodded game (`games`), and whether a condition `holds`.
 */
export function statementsOf(mod, { root: game, game: original }, context) {
  const folder = join(game, mod.name);
  const { options = {} } = JSON.parse(readReal(folder, "mod.json"));
  const paths = Object.keys(tree(folder, { view: () => "" })).filter((path) => /\/.*\.(xml|po)$/.test(path));
  return paths.flatMap((path) => {
    const text = readReal(folder, path);
    const start = { mod: mod.name, file: `${mod.name}/${path}` };
    if (path.endsWith(".po")) return [...inPo(text, start)];
    const root = treeWithLines(text);
    const thing = thingOf(root, undefined, path);
    const spot = { ...start, thing, place: thing ? "/" : "", lines: [root.line] };
    fillIn(root, options);
    if (thing) renumber(root, path, context.ids);
    return mod.format === "copy"
      ? [...inCopy(root, baseOf(path, root, original), spot)]
      : [...inPatch(root, spot, context)];
  });
}
