// Reads a game through the judge, and finds what mods can change in it.

import { basename, join } from "@std/path";
import { existsSync } from "@std/fs";
import { classesOf, listed, readReal } from "../corpus.ts";
import { childrenOf, parse } from "../judge.ts";
import { differences, isLibrary, isNumber, label, script, stepTo, thingsIn, worldOf } from "./values.ts";

/** The game keeps a line break in an attribute, which the judge would fold. */
export const treeOf = (text) =>
  parse(text.replace(/="[^"<]*\n[^"<]*"/g, (value) => value.replace(/\r?\n/g, "&#10;")));

/** Most files are the same from run to run, so the last few readings of each are kept. */
const readings = {};
function thingsOf(path, text) {
  if (path.endsWith(".cs")) return [script(path, text)];
  const kept = readings[path] ?? [];
  const reading = kept.find((one) => one.text === text) ?? { text, things: thingsIn(path, treeOf(text)) };
  readings[path] = [reading, ...kept.filter((one) => one !== reading)].slice(0, 5);
  return reading.things;
}

export const worldIn = (files) =>
  worldOf(Object.entries(files).flatMap(([path, text]) => thingsOf(path, text)));

/** The text of each script and listed file. */
export function filesOf(root) {
  const scripts = existsSync(join(root, "Scripts")) ? [...Deno.readDirSync(join(root, "Scripts"))] : [];
  const paths = [...Object.values(listed(root)).flat(), ...scripts.map(({ name }) => `Scripts/${name}`)];
  return filesAt(root, paths);
}

const filesAt = (folder, paths) =>
  Object.fromEntries(
    paths.filter((path) => existsSync(join(folder, path))).map((path) => [path, readReal(folder, path)]),
  );

const isAlone = (one, all, view) => all.filter((other) => view(other) === view(one)).length === 1;

/** Records large enough that a patch of one value cannot be taken for a pasted record. */
function recordsOf(root, files, world) {
  const { classes } = classesOf(root);
  const { prototypes, records } = listed(root);
  const declared = prototypes.flatMap((file) =>
    childrenOf(treeOf(files[file])).map(({ name, attributes }) => ({ file, name, attributes }))
  );
  const all = records.flatMap((file) =>
    childrenOf(treeOf(files[file])).map((element) => ({ file, element }))
  );
  return all.flatMap(({ file, element }) => {
    const { name: id, attributes } = element;
    const prefix = id.split("-")[0];
    const typeOf = (name) => classes[prefix]?.[name]?.Type ?? "";
    const children = childrenOf(element);
    const numbers = Object.keys(attributes).filter((name) =>
      /^(int|float)$/.test(typeOf(name)) && isNumber(attributes[name])
    );
    const lists = Object.values(Object.groupBy(children, ({ name }) => name)).filter((items) =>
      typeOf(items[0].name) === "ArrayCOUNTED_TAG" &&
      items.every((item) =>
        isNumber(item.attributes.Amount) && item.attributes.Tag &&
        isAlone(item, items, ({ attributes }) => attributes.Tag)
      )
    ).map((items) => items.map(stepTo));
    const properties = new Set([...Object.keys(attributes), ...children.map(({ name }) => name)]);
    if (numbers.length === 0 || properties.size < 5 || world.has(`${id}#2`)) return [];
    const type = declared.find(({ name, attributes }) => [name, attributes.Abbreviation].includes(prefix));
    return { thing: id, file, head: [{ name: id, attributes: {} }], element, numbers, lists, type };
  });
}

function textsOf(root, files, world) {
  return listed(root).records.filter((file) => files[file].includes("<LOC_LIBRARY-")).flatMap((file) =>
    childrenOf(treeOf(files[file])).filter(isLibrary).flatMap(({ name, content }) =>
      childrenOf({ content }).map((entry) => ({
        thing: `text ${entry.attributes.Key}`,
        file,
        head: [{ name, attributes: {} }, stepTo(entry)],
      }))
    )
  ).filter(({ thing }) => !world.has(`${thing}#2`));
}

/** The paths to a node's calls that have an amount, and a script and tag of their own. */
function callsOf(node) {
  const within = (parent, path) =>
    childrenOf(parent).flatMap((child, index, all) => {
      const own = stepTo(child);
      const skips = all.slice(0, index).filter((other) => label(stepTo(other)) === label(own)).length;
      const at = [...path, { ...own, skips }];
      return child.attributes.scriptName ? { at, ...child.attributes } : within(child, at);
    });
  const calls = within(node, [stepTo(node)]);
  return calls.filter((one) =>
    isNumber(one.parameter) && one.tag && isAlone(one, calls, ({ scriptName, tag }) => scriptName + tag)
  ).map(({ at }) => at);
}

/** Nodes that have a text, and choices that each lead somewhere else. */
export function nodesOf(file, text) {
  return childrenOf(treeOf(text)).flatMap((adventure) =>
    childrenOf(adventure).flatMap((node) => {
      const choices = childrenOf(node).filter(({ name }) => name === "outputs");
      const fits = typeof node.content.at(-1) === "string" && choices.length > 0 &&
        choices.every((one) => one.attributes.name && isAlone(one, choices, (c) => c.attributes.targetID));
      const thing = `${basename(file)} ${adventure.attributes.uniqueID}`;
      const start = childrenOf(adventure).find((one) =>
        one !== node && one.attributes["xsi:type"] === "NodeStarting"
      );
      const head = [stepTo(adventure)];
      if (!fits) return [];
      return {
        thing,
        file,
        head,
        node: stepTo(node),
        isPage: node.attributes["xsi:type"] === "NodeAdventure",
        choices,
        calls: callsOf(node),
        start: start?.attributes.ID,
      };
    })
  );
}

/** A mod of whole copies that changes only texts, with an edit for each. */
function translationIn(folder, files, world) {
  const translated = worldIn({ ...files, ...filesAt(folder, Object.keys(files)) });
  const edits = differences(world, translated).map(({ thing, place, to }) => ({
    style: "translation",
    changes: () => [{ thing, place, value: to }],
  }));
  return { name: basename(folder), folder, format: "copy", info: { default: "diff" }, edits };
}

/** `translation` is the folder of a real mod, and `update` that of the files which a real update replaced. */
export function readGame(root, { translation, update } = {}) {
  const files = filesOf(root);
  const world = worldIn(files);
  const replaced = update ? filesAt(update, Object.keys(files)) : {};
  return {
    root,
    files,
    world,
    records: recordsOf(root, files, world),
    texts: textsOf(root, files, world),
    stories: listed(root).stories.filter((path) => path in files),
    tags: [...world.keys()].filter((name) => name.startsWith("TAG-")),
    translation: translation && translationIn(translation, files, world),
    update: replaced,
    // How a translation follows a real update's rewiring is beyond a model of values.
    unjudged: new Set(differences(world, worldIn({ ...files, ...replaced })).map(({ thing }) => thing)),
  };
}
