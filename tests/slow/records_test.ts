// Every record of the real game, patched and pasted: nothing is deleted, or kept, in silence.

import { assert, assertEquals } from "@std/assert";
import { compile } from "../../lib/mod.ts";
import { classesOf, listed, parseReal, testsOn } from "../support/corpus.ts";
import { remove, write } from "../support/files.ts";
import { childrenOf, descendants } from "../support/judge.ts";

const test = testsOn("vanilla");
const escape = (text) => text.replace(/[&<"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
const xmlOf = ({ name, attributes, content }) =>
  `<${name}${Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(value)}"`).join("")}>` +
  `${childrenOf({ content }).map(xmlOf).join("")}</${name}>`;
const sizeOf = (element) =>
  [...descendants(element)].reduce((sum, { attributes }) => sum + 1 + Object.keys(attributes).length, 0);
const numbersOf = ({ attributes }) =>
  Object.entries(attributes).filter(([key, value]) => /^-?[\d.]+$/.test(value) && !/Level|EventID/.test(key));
const hasNumber = (element) => [...descendants(element)].some((one) => numbersOf(one).length > 0);
const raisedNumbersOf = (element) =>
  Object.fromEntries(numbersOf(element).map(([key, value]) => [key, String(Number(value) + 1)]));
const onlyNumbers = (element) => ({ ...element, attributes: raisedNumbersOf(element), content: [] });
const raised = (element) => ({
  ...element,
  attributes: { ...element.attributes, ...raisedNumbersOf(element) },
  content: childrenOf(element).map(raised),
});

/** Each makes a mod's record from the game's and its list items, or nothing. */
const PATCHES = {
  "its single numbers": (record, items) => {
    const singles = childrenOf(record).filter((child) => !items.includes(child)).map(onlyNumbers);
    const patch = { ...onlyNumbers(record), content: singles.filter(hasNumber) };
    return hasNumber(patch) && patch;
  },
  "one item": (record, items) =>
    items.some(hasNumber) && { ...record, attributes: {}, content: [raised(items.find(hasNumber))] },
  "all its items": (record, items) =>
    items.some(hasNumber) && { ...record, attributes: {}, content: items.filter(hasNumber).map(raised) },
};
const pasteLessAnItem = (record, [first]) =>
  first && { ...record, content: record.content.filter((child) => child !== first) };

/** Compiles one mod with all the cases, in a file of its own and then in the game's files. */
async function* sweep(game, make) {
  const { classes } = classesOf(game);
  const paths = listed(game).records;
  const roots = new Map(paths.map((path) => [path, parseReal(game, path)]));
  const all = paths.flatMap((path) => childrenOf(roots.get(path)).map((record) => ({ record, path })));
  const cases = Map.groupBy(all, ({ record }) => record.name).values().flatMap(([one, twin]) => {
    const properties = !twin && !one.record.name.startsWith("LOC_") && classes[one.record.name.split("-")[0]];
    const items = childrenOf(one.record).filter(({ name }) => properties?.[name]?.Type.startsWith("Array"));
    const written = properties && make(one.record, items);
    return written ? [{ ...one, written }] : [];
  }).toArray();
  assert(cases.length > 1000);
  for (const pathOf of [() => "DataBase/M.xml", ({ path }) => path]) {
    write(game, { "@M/mod.json": "{}" });
    for (const [path, own] of Map.groupBy(cases, pathOf)) {
      const root = roots.get(path)?.name ?? "PATCH";
      const lines = own.map(({ written }) => xmlOf(written));
      write(game, { [`@M/${path}`]: [`<${root}>`, ...lines, `</${root}>`].join("\n") });
      own.forEach((one, index) => one.place = `@M/${path}:${index + 2}`);
    }
    const { diagnostics } = await compile({ game });
    const warnings = diagnostics.filter(({ severity }) => severity === "warning");
    const warned = new Set(warnings.map(({ file, line }) => `${file}:${line}`));
    const results = paths.flatMap((path) => childrenOf(parseReal(game, path)));
    const sizes = new Map(results.map((record) => [record.name, sizeOf(record)]));
    yield cases.map(({ record, place }) => ({
      id: record.name,
      isWarned: warned.has(place),
      isSmaller: sizes.get(record.name) < sizeOf(record),
    }));
    remove(game, "@M");
  }
}

for (const [what, make] of Object.entries(PATCHES)) {
  test(`a patch of ${what} deletes nothing from any record`, [], async (game) => {
    for await (const outcomes of sweep(game, make)) {
      console.log(what, outcomes.length, "warned:", outcomes.filter(({ isWarned }) => isWarned).length);
      assertEquals(outcomes.filter(({ isSmaller }) => isSmaller).slice(0, 5), []);
    }
  });
}

test("no record that is pasted less an item loses or keeps it in silence", [], async (game) => {
  for await (const outcomes of sweep(game, pasteLessAnItem)) {
    console.log("pasted", outcomes.length);
    assertEquals(outcomes.filter(({ isWarned }) => !isWarned).slice(0, 5), []);
  }
});

test(
  "most records that are pasted less an item, with every number changed, get a warning too",
  [],
  async (game) => {
    const make = (record, items) => items.length > 1 && raised(pasteLessAnItem(record, items));
    for await (const outcomes of sweep(game, make)) {
      const silent = outcomes.filter(({ isWarned }) => !isWarned).length;
      console.log("pasted and changed", outcomes.length, "silent:", silent);
      assert(silent < outcomes.length / 20);
    }
  },
);
