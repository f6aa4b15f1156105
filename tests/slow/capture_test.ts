// Edits every story node and every record of the real game, on top of a translation and a mod that scales
// every number. The oracle makes the same edits in the unmodded game.

import { assert, assertEquals } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { isDeepStrictEqual } from "node:util";
import { capture, compile } from "../../lib/mod.ts";
import { archive, classesOf, listed, readReal, realGame, testsOn } from "../support/corpus.ts";
import { codes, remove, write } from "../support/files.ts";
import { childrenOf, descendants, parse } from "../support/judge.ts";

const test = testsOn("vanilla");

const escape = (text) => text.replace(/[&<>"\t\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The game keeps a line break in an attribute, which the judge would fold to a space. */
function parseReal(game, path) {
  const keepBreaks = (value) => value.replace(/\r?\n/g, "&#10;").replaceAll("\t", "&#9;");
  return parse(readReal(game, path).replace(/ Val="[^"]*"/g, keepBreaks));
}

function serialize({ name, attributes, content }) {
  const tag = name + Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(value)}"`).join("");
  const inner = content.map((one) => typeof one === "string" ? escape(one) : `\n${serialize(one)}`);
  return `<${tag}>${inner.join("")}</${name}>`;
}

const isNumber = (value) => /^-?\d+(\.\d+)?$/.test(value);
const IDS = /ID$|^(Key|name|lastEventIndex|nodeIdMax|from[XY]|position[XY]|width|height)$/;
const numbersOf = ({ attributes }) =>
  Object.keys(attributes).filter((name) => isNumber(attributes[name]) && !IDS.test(name));

/** A mod that trebles every number that is no id, and adds 1. Whole copies cannot scale what identifies an item. */
function scalingMod(game, paths) {
  const files = paths.map((path) => {
    const root = parseReal(game, path);
    for (const element of descendants(root)) {
      for (const name of element.name === "Entry" ? [] : numbersOf(element)) {
        if (name !== "Level") element.attributes[name] = String(element.attributes[name] * 3 + 1);
      }
    }
    return [`@Scale/${path}`, serialize(root)];
  });
  return { "@Scale/mod.json": '{"default":"diff"}', ...Object.fromEntries(files) };
}

const choicesOf = (node) => childrenOf(node).filter(({ name }) => name === "outputs");
const pick = (list, turn) => list[turn % list.length];
const drop = (parent, child) => child && parent.content.splice(parent.content.indexOf(child), 1);
const follow = (parent, child, added) =>
  child && parent.content.splice(parent.content.indexOf(child) + 1, 0, added);

function setNumber(elements, turn) {
  const places = elements.flatMap((element) => numbersOf(element).map((name) => [element, name]));
  const [element, name] = pick(places, turn) ?? [];
  return element && (element.attributes[name] = "777");
}

/** Each edits a node, and returns whether it could. `turn` varies which part it takes. */
const NODE_EDITS = {
  "a rewording"(node, turn) {
    const choice = pick(choicesOf(node), turn);
    if (choice) choice.attributes.name = `Reworded ${turn}`;
    const text = node.content.findIndex((one) => typeof one === "string");
    if (text >= 0 && turn % 2) node.content[text] = `Retold ${turn}`;
    return choice;
  },
  "a new choice"(node, turn) {
    const neighbour = pick(choicesOf(node), turn);
    const attributes = { name: "New", ownerID: node.attributes.ID, targetID: neighbour?.attributes.targetID };
    return follow(node, neighbour, { name: "outputs", attributes, content: [] });
  },
  "a removed choice": (node, turn) => drop(node, pick(choicesOf(node), turn)),
  "a logic value": (node, turn) =>
    setNumber(
      childrenOf(node).filter(({ name }) => name === "logic").flatMap((one) => [...descendants(one)]),
      turn,
    ),
};

/** The list items of a record at any depth, each with its parent. */
function itemsOf(element, members, classes) {
  return childrenOf(element).flatMap((child) => {
    const type = members?.[child.name]?.Type ?? "";
    const inner = itemsOf(child, classes[type.replace(/^Array/, "")], classes);
    return type.startsWith("Array") ? [[element, child], ...inner] : inner;
  });
}

const RECORD_EDITS = {
  "a value": (record, turn) =>
    setNumber([...descendants(record)].filter(({ name }) => name !== "Entry"), turn),
  "a changed item"(_, turn, items) {
    const [, item] = pick(items, turn) ?? [];
    const places = [...item ? descendants(item) : []].flatMap(({ attributes }) =>
      Object.keys(attributes).filter((name) => name !== "Key").map((name) => [attributes, name])
    );
    const [attributes, name] = pick(places, turn >> 1) ?? [];
    return attributes && (attributes[name] = isNumber(attributes[name]) ? "777" : `Changed${turn}`);
  },
  "an added item"(_, turn, items) {
    const [parent, item] = pick(items, turn) ?? [];
    const attributes = item?.name === "Entry" ? { Key: `NEW_${turn}`, Val: "New" } : { Value: `NEW-${turn}` };
    return follow(parent, item, { name: item?.name, attributes, content: [] });
  },
  "a removed item": (_, turn, items) => drop(...pick(items, turn) ?? []),
};

const nodesOf = (root) => childrenOf(root).flatMap(childrenOf);

/** Makes one kind of edit in each node and each record. Returns the files, and how many edits they have. */
function edited(game, round) {
  const { records, stories } = listed(game);
  const { classes } = classesOf(game);
  const [editNode, editRecord] = [NODE_EDITS, RECORD_EDITS].map((edits) => Object.values(edits)[round]);
  const counts = { nodes: 0, records: 0 };
  const files = new Map([...records, ...stories].map((path) => [path, parseReal(game, path)]));
  for (const path of stories) {
    nodesOf(files.get(path)).forEach((node, turn) => editNode(node, turn) && counts.nodes++);
  }
  records.flatMap((path) => childrenOf(files.get(path))).forEach((record, turn) => {
    const items = itemsOf(record, classes[record.name.split("-")[0]], classes);
    if (editRecord(record, turn, items)) counts.records++;
  });
  return { files, counts };
}

/** The nodes and records that are not as expected, each with the first line that differs. */
function wrongIn(game, files, view = (root) => root) {
  return [...files].flatMap(([path, root]) => {
    const unitsOf = root.name === "MODULE" ? nodesOf : childrenOf;
    const [expected, actual] = [root, view(parseReal(game, path))].map(unitsOf);
    assertEquals(actual.length, expected.length, path);
    return expected.flatMap((unit, index) => {
      if (isDeepStrictEqual(unit, actual[index])) return [];
      const [a, b] = [unit, actual[index]].map((one) => serialize(one).split("\n"));
      const at = a.findIndex((line, index) => line !== b[index]);
      return `${path} ${a[0]}: ${b[at]} for ${a[at]}`;
    });
  });
}

const writeAll = (game, files) =>
  write(game, Object.fromEntries([...files].map(([path, root]) => [path, serialize(root)])));

Object.keys(NODE_EDITS).forEach((nodeEdit, round) => {
  const title = `${nodeEdit} in each node, and ${Object.keys(RECORD_EDITS)[round]} in each record`;
  test(`${title}, are captured with nothing of the other mods`, ["@Polish"], async (game) => {
    const { records, stories } = listed(game);
    const expected = edited(game, round);
    write(game, { ...scalingMod(game, [...records, ...stories]), "@Polish/mod.json": '{"default":"diff"}' });
    assert((await compile({ game })).ok);
    const modded = edited(game, round).files;
    writeAll(game, modded);
    assertEquals(codes(await capture({ game, name: "Mine" }), "error"), []);
    for (const mod of ["@Polish", "@Scale"]) remove(game, mod);
    const alone = await compile({ game });
    const wrong = wrongIn(game, expected.files);
    console.log({ ...expected.counts, wrong: wrong.length });
    assert(expected.counts.nodes > 1000 && expected.counts.records > 1000);
    assertEquals([wrong.slice(0, 9), codes(alone).filter((code) => /no-match|ambiguous/.test(code))], [
      [],
      [],
    ]);
  });
});

/** `root` without what the third round of edits adds. */
function withoutAdditions(root) {
  for (const element of descendants(root)) {
    element.content = element.content.filter(({ attributes: { name, Key, Value } = {} }) =>
      name !== "New" && !/^NEW[-_]\d+$/.test(Key ?? Value)
    );
  }
  return root;
}

for (const later of ["@Polish", "update"]) {
  test(
    `new choices and items, captured alone and loaded after ${later}, set nothing else`,
    [],
    async (game) => {
      await compile({ game });
      writeAll(
        game,
        new Map([
          ...[...edited(game, 1).files].filter(([path]) => !path.startsWith("DataBase")),
          ...[...edited(game, 2).files].filter(([path]) => path.startsWith("DataBase")),
        ]),
      );
      assert((await capture({ game, name: "Zed" })).ok);
      // Another player's game, which has never seen the originals that the mod was made from.
      const other = realGame("vanilla");
      copySync(join(archive("vanilla"), later), later === "update" ? other : join(other, later), {
        overwrite: true,
      });
      assert((await compile({ game: other })).ok);
      const { records, stories } = listed(other);
      const before = [...records, ...stories].map((path) => [path, parseReal(other, path)]);
      copySync(join(game, "@Zed"), join(other, "@Zed"));
      const result = await compile({ game: other });
      const after = before.map(([path]) => parseReal(other, path));
      const added = after.flatMap((root) => [...descendants(root)]).filter(({ attributes }) =>
        attributes.name === "New"
      );
      const missed = codes(result).filter((code) => code === "no-match").length;
      console.log({ choices: added.length, missed });
      assert(added.length > 1000 && (later === "update" || missed === 0));
      assertEquals(wrongIn(other, before, withoutAdditions), []);
    },
  );
}
