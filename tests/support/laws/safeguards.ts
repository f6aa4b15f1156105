// Laws that keep an author's work from harm. Each adds a mod or an edit of its own to a generated scenario.

import { assertEquals } from "@std/assert";
import { basename } from "@std/path";
import { capture, check, compile } from "../../../lib/mod.ts";
import { remove, write } from "../files.ts";
import { childrenOf } from "../judge.ts";
import { filesOf, nodesOf, treeOf, worldIn } from "./games.ts";
import { assertOk } from "./play.ts";
import { editedFiles, xml } from "./render.ts";
import { isWordingOnly, longLists, step, STYLES } from "./styles.ts";
import { differences, isLibrary, isNumber, placeOf, stepTo, TEXT, valuesOf } from "./values.ts";

const PLAIN = { strict: false, default: undefined, disabled: [] };
const SUMS = ["sum", "item sum", "pattern"];
const EDITS = [
  "value",
  "item value",
  "new item",
  "item removal",
  "text",
  "new text",
  "story value",
  "reworded story",
  "reworded choice",
  "new choice",
  "new adventure",
];

const editOf = (style, ...changes) => ({ style, when: [], changes: () => changes });
const warningsOf = ({ diagnostics }, mod) =>
  diagnostics.filter((one) => one.severity === "warning" && [one.mod, ...one.mods ?? []].includes(mod));

/** The records that no mod has changed. */
function spareRecords(play) {
  const { claims } = play.expected();
  return play.game.records.filter(({ thing }) => claims.of(thing).length === 0);
}

/** Compiles with these files as the last mod, of which the oracle knows nothing. */
async function compileWith(play, files) {
  const mod = { name: "@Last", format: "patch", info: {}, edits: [] };
  play.mods = [...play.mods.filter(({ name }) => name !== mod.name), mod];
  play.install(mod);
  write(`${play.root}/${mod.name}`, play.installed[mod.name] = files);
  play.steps.push(`compile ${JSON.stringify(play.options)}`);
  const result = await compile(play.settings);
  assertOk(result);
  return { warnings: warningsOf(result, mod.name), world: worldIn(filesOf(play.root)) };
}

/** Puts a record in the file that keeps it, in another of the game's, or in one of the mod's own. */
function placed(play, random, home, record, info) {
  const other = random(play.game.texts.map(({ file }) => file).filter((file) => file !== home));
  const [where, path] = random([["its file", home], ["another file", other], [
    "a new file",
    "DataBase/Last.xml",
  ]]);
  const name = path in play.game.files ? treeOf(play.game.files[path]).name : "PATCH";
  return {
    where,
    files: { "mod.json": JSON.stringify(info), [path]: xml({ name, attributes: {}, content: [record] }) },
  };
}

/** The element with other numbers, and the children that hold any, each if `takes()`. Items keep their names. */
function patchOf({ name, attributes, content }, takes, isItem = false) {
  const values = Object.entries(attributes).flatMap(([key, value]) => {
    if (!isNumber(value) || /^(Level|EventID)$/.test(key)) return isItem ? [[key, value]] : [];
    return isItem || takes() ? [[key, String(Number(value) + 100)]] : [];
  });
  const children = childrenOf({ content }).filter((child) =>
    isItem || (Object.values(child.attributes).some(isNumber) && takes())
  );
  return {
    name,
    attributes: Object.fromEntries(values),
    content: children.map((child) => patchOf(child, takes, true)),
  };
}

async function patchesDeleteNothing(play, random, { rounds }) {
  const before = (await play.compile()).world;
  // Small records too, of which a patch is nearly all.
  const records = Object.entries(play.game.files).filter(([path]) => /^DataBase\/[^/]*$/.test(path))
    .flatMap(([file, text]) => childrenOf(treeOf(text)).map((element) => ({ file, element })))
    .filter(({ element }) => !isLibrary(element) && before.has(element.name));
  const classes = Object.values(Object.groupBy(records, ({ element }) => element.name.split("-")[0]));
  for (let round = 0; round < rounds; round++) {
    const { file, element } = random(random(classes));
    const isFull = random(2) === 0;
    const patch = patchOf(element, () => isFull || random(2));
    const { where, files } = placed(play, random, file, patch, random([{}, {}, { default: "merge" }]));
    const changes = differences(before, (await compileWith(play, files)).world);
    assertEquals(changes.filter(({ to }) => to === undefined), [], "A patch deleted something");
    if (changes.length === 0) continue;
    play.met(`patch in ${where}`);
    if (isFull && valuesOf(patch).size < valuesOf(element).size) play.met("patch of every number");
  }
}

async function pastesWarn(play, random, { rounds }) {
  for (let round = 0; round < rounds; round++) {
    const record = random(spareRecords(play).filter(({ lists }) => lists.length > 0));
    if (!record) return;
    const { thing, file, element, numbers, lists } = record;
    const item = random(4) ? placeOf([random(lists.flat())]) : undefined;
    const pasted = {
      name: thing,
      attributes: { ...element.attributes, [random(numbers)]: "6005" },
      content: childrenOf(element).filter((child) => placeOf([stepTo(child)]) !== item),
    };
    const { where, files } = placed(play, random, file, pasted, {});
    const { warnings, world } = await compileWith(play, files);
    const values = new Map([...world.get(thing)].filter(([place]) => !item || !place.startsWith(item)));
    play.assertWorld(
      new Map([[thing, values]]),
      new Map([[thing, valuesOf(pasted)]]),
      "A pasted value is lost",
    );
    assertEquals(
      warnings.map(({ code, line }) => `${code}:${line}`),
      item ? ["pasted-record:2"] : [],
      "Not a warning for just the item that is left out",
    );
    play.met(`pasted in ${where}`);
    play.met(!item ? "no item left out" : world.get(thing).has(item) ? "item kept" : "item lost");
  }
}

async function taggedItemsAreAdded(play, random, { rounds }) {
  const { world: before } = await play.compile();
  /** The class of a list's items. None for a single property. */
  const listType = (owner, { name }) =>
    play.game.world.get(`class ${owner}`)?.get(`/${name}[]/@Type`)?.match(/^Array(.+)/)?.[1];
  const items = spareRecords(play).flatMap((record) =>
    childrenOf(record.element).flatMap((item) => {
      const type = listType(record.type.name, item);
      return type && !childrenOf(item).some((inner) => listType(type, inner)) ? { record, item } : [];
    })
  );
  const kinds = Object.values(Object.groupBy(items, ({ item }) => childrenOf(item).length > 0));
  for (let round = 0; round < rounds && items.length > 0; round++) {
    const { record: { thing, file, element }, item } = random(random(kinds));
    const twin = patchOf(item, () => true, true);
    const tagged = { ...twin, attributes: { ...twin.attributes, MOD_PARAM: "ADD" } };
    const { files } = placed(play, random, file, { name: thing, attributes: {}, content: [tagged] }, {});
    const wanted = new Map(before).set(thing, valuesOf({ ...element, content: [...element.content, twin] }));
    play.assertWorld((await compileWith(play, files)).world, wanted, "The item was not simply added");
    play.met(childrenOf(item).length > 0 ? "item of single properties" : "plain item");
  }
}

/** Whole copies with every text, story and choice in other words. */
function translation({ texts, stories, files }, action) {
  const changes = [
    ...texts.map((text) => [text, "Val"]),
    ...stories.flatMap((file) => nodesOf(file, files[file])).flatMap((node) => [
      [{ ...node, at: [node.node] }, TEXT],
      ...node.choices.map((choice) => [{ ...node, at: [node.node, stepTo(choice)] }, "name"]),
    ]),
  ];
  const edits = changes.map(([change, name], i) =>
    editOf("translation", { ...change, set: { [name]: `Słowa ${i}` } })
  );
  return { name: "@Polski", format: "copy", info: { default: action }, edits };
}

/** The action of a translation, and what was compiled before the update. */
const ARRIVALS = [["text", "it"], ["text", "the game"], ["text", "nothing"], ["diff", "it"], [
  "diff",
  "the game",
]];
const arrival = ([action, seen]) => `${action}, with ${seen} compiled before`;

async function translationsKeepUpdates(play, random) {
  const [action, seen] = random(ARRIVALS);
  const mod = translation(play.game, action);
  if (seen === "it") play.add(mod);
  if (seen !== "nothing") await play.compile();
  play.update();
  if (seen !== "it") {
    if (seen !== "nothing" && random(2)) await play.compile();
    play.add(mod);
  }
  await play.compile();
  play.met(arrival([action, seen]));
  for (const { style } of play.nextUpdate.edits) play.met(`${action} over ${style}`);
}

async function capturesTheEdit(play, random) {
  const { records } = play.game;
  const sums = records.flatMap((record) => [
    { ...record, sum: { name: random(record.numbers), times: 3 } },
    ...longLists(record).map((items) => ({
      ...record,
      at: [random(items)],
      sum: { name: "Amount", times: 2 },
    })),
  ]);
  play.add(translation(play.game, random(["text", "diff"])));
  play.add({ name: "@Scale", format: "own file", info: {}, edits: sums.map((sum) => editOf("sum", sum)) });
  const { files, world } = await play.compile();

  // The edits that are generated for an update are made by hand here.
  const byHand = play.nextUpdate;
  write(play.root, play.installed.update = editedFiles(byHand, { files, world }));
  play.steps.push("edit by hand, and capture");
  assertOk(await capture({ ...play.settings, outside: undefined, name: "Captured" }));
  for (const { name } of play.mods) remove(play.root, name);
  assertOk(await compile({ game: play.root }));
  const wanted = worldIn({ ...play.game.files, ...editedFiles(byHand, play.game) });
  play.assertWorld(worldIn(filesOf(play.root)), wanted, "The captured mod is not just the edit");
  for (const { style } of byHand.edits) play.met(`captured ${style}`);
}

async function copiesAreQuiet(play, random) {
  const before = (await play.compile()).world;
  // Any other action sets the game's values again, and so undoes the mods before it.
  const action = random(["diff", "text", ...play.mods.length > 0 ? [] : [undefined, "merge", "overwrite"]]);
  const isSaved = random(2) === 0;
  const copies = Object.entries(play.game.files).map(([path, text]) => [
    path,
    isSaved && path.endsWith(".xml") ? xml(treeOf(text)) : text,
  ]);
  const files = { "mod.json": JSON.stringify({ default: action }), ...Object.fromEntries(copies) };
  const { warnings, world } = await compileWith(play, files);
  assertEquals(warnings.map(({ message }) => message), [], "An unchanged copy has warnings");
  play.assertWorld(world, before, "An unchanged copy changed something");
  play.met(`copy as ${action}`);
  play.met(isSaved ? "copy saved anew" : "copy of the text");
  if (differences(play.game.world, before).length > 0) play.met("copy after other mods");
}

/** By the code of its warning, a change that holds `SLIP`, which nothing else does. */
const SLIP = "987654";
const MISTAKES = {
  "bad-value": ({ record }) => ({ ...record, set: { [record.numbers[0]]: `${SLIP}x` } }),
  "unknown-property": ({ record }) => ({ ...record, set: { Wings: SLIP } }),
  "broken-reference": ({ record }) => ({
    ...record,
    at: [step(longLists(record)[0][0].name, { Tag: `TAG-${SLIP}` })],
    set: { Amount: "1" },
  }),
  "missing-property": ({ record }) => ({
    ...record,
    at: [step("LuckyTrait", { Chance: SLIP })],
    action: "ADD",
  }),
  "missing-text": ({ record }) => ({
    ...record,
    at: [step("DescriptionInfo")],
    set: { Name: `DES_${SLIP}` },
  }),
  "broken-event": ({ record, node }) => ({
    ...record,
    at: [step("Event", { ModuleName: basename(node.file, ".xml"), EventID: SLIP })],
  }),
  "broken-link": ({ node }) => ({
    ...node,
    at: [node.node, step("outputs", { targetID: SLIP })],
    set: { name: "Get lost." },
    action: "ADD",
  }),
};

async function findsMistakes(play, random, { rounds }) {
  const { stories, files } = play.game;
  const nodes = stories.flatMap((file) => nodesOf(file, files[file]));
  const records = spareRecords(play).filter((record) => longLists(record).length > 0);
  for (let round = 0; round < rounds; round++) {
    const code = random(Object.keys(MISTAKES));
    const mod = random(play.mods.filter((mod) => !isWordingOnly(mod)));
    if (!mod || records.length === 0) return;
    const change = MISTAKES[code]({ record: random(records), node: random(nodes) });
    // It would share the element, and so the condition, of the mod's own edit.
    if (mod.edits.some(({ changes }) => changes("new")[0].thing === change.thing)) continue;
    play.install({ ...mod, hasOptions: false, edits: [...mod.edits, editOf(code, change)] });
    const [path, text] = Object.entries(play.installed[mod.name]).find(([, text]) => text.includes(SLIP));
    const line = text.split("\n").findIndex((one) => one.includes(SLIP)) + 1;
    play.steps.push(`check ${JSON.stringify(play.options)}`);
    const found = warningsOf(await check(play.settings), mod.name)
      .filter((one) => one.code === code && basename(one.file) === basename(path) && one.line === line);
    assertEquals(found.length, 1, `A mistake is not found once at its line:\n${code} ${path}:${line}`);
    play.met(code);
    play.met(`mistake in ${mod.format}`);
    play.install(mod);
  }
}

const PLACES = ["its file", "another file", "a new file"];
const UPDATES = [...EDITS, "new record", "record removal"];

export const SAFEGUARDS = {
  patching: {
    title: "an untagged patch of a record deletes nothing, whatever its file is called",
    holds: patchesDeleteNothing,
    scenario: (run) => ({
      kept: run % 3,
      options: PLAIN,
      without: ["item removal", "item beside a lone one"],
    }),
    cases: [...PLACES.map((where) => `patch in ${where}`), "patch of every number"],
  },
  pasting: {
    title: "an untagged pasted record neither loses nor keeps an item without a warning",
    holds: pastesWarn,
    scenario: (run) => ({ kept: run % 3, options: PLAIN }),
    cases: [...PLACES.map((where) => `pasted in ${where}`), "item kept", "item lost", "no item left out"],
  },
  adding: {
    title: "an item that is tagged ADD stands beside the one that is about the same thing",
    holds: taggedItemsAreAdded,
    scenario: (run) => ({ kept: run % 3, options: PLAIN }),
    cases: ["plain item", "item of single properties"],
  },
  translating: {
    title: "a translation of whole copies loses nothing of a later update but its wording",
    holds: translationsKeepUpdates,
    scenario: () => ({ kept: 0, options: PLAIN, updates: UPDATES }),
    cases: [
      ...ARRIVALS.map(arrival),
      ...UPDATES.flatMap((style) => [`text over ${style}`, `diff over ${style}`]),
    ],
  },
  capturing: {
    title: "an edit captured beside other mods is just that edit once they are removed",
    holds: capturesTheEdit,
    scenario: () => ({
      kept: 2,
      options: PLAIN,
      without: Object.keys(STYLES).filter((style) => !SUMS.includes(style)),
      updates: EDITS,
    }),
    cases: EDITS.map((style) => `captured ${style}`),
  },
  copying: {
    title: "an unchanged copy of the game changes nothing, and gets no warning",
    holds: copiesAreQuiet,
    scenario: (run) => ({ kept: run % 3 ? 0 : 4, options: PLAIN }),
    cases: [
      ...["diff", "text", undefined, "merge", "overwrite"].map((action) => `copy as ${action}`),
      "copy saved anew",
      "copy of the text",
      "copy after other mods",
    ],
  },
  checking: {
    title: "a mistake that is planted among other mods is found at its line",
    holds: findsMistakes,
    scenario: () => ({ options: { strict: false, disabled: [] } }),
    cases: [
      ...Object.keys(MISTAKES),
      ...["patch", "own file", "copy"].map((format) => `mistake in ${format}`),
    ],
  },
};
