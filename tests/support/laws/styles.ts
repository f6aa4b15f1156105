// What a mod can do. Each style makes the `changes` of one edit, or nothing if the game has no place for it.
//
// A change names a `thing`, the `file` that holds it, the steps to it (`head`) and those inside it (`at`).
// It then has `set`, `sum`, `remove`, `paste` or `copy`. With `each` it is for every record whose id starts
// like the thing's, and with `needs` only if that record exists. `isRival` marks one of two versions
// of a new record, and `ownFile` names the file for a mod of that format.

import { basename } from "@std/path";
import { someSum } from "./sums.ts";
import { stepTo, TEXT } from "./values.ts";

const PATCHES = ["patch", "own file"];
const COMPILED = [...PATCHES, "copy"];
export const step = (name, attributes = {}) => ({ name, attributes });
export const renamed = (record, id) => ({ ...record, thing: id, head: [step(id)] });
export const longLists = ({ lists }) => lists.filter((items) => items.length > 1);

/** A record's first numbers and items, so that mods often meet. */
const numberOf = (random, record) => random(record.numbers.slice(0, 2));
const itemOf = (random, record) => random(longLists(record)[0]?.slice(0, 2) ?? []);

export function newItem({ game, random }, items) {
  const tags = game.tags.filter((tag) => !items.some(({ attributes }) => attributes.Tag === tag));
  return step(items[0].name, { Tag: random(tags.slice(0, 2)) });
}

const newChoice = ({ node, serial }) => (ID) => [
  {
    ...node,
    at: [node.node, step("outputs", { targetID: ID })],
    set: { name: `Take way ${serial}.`, ownerID: node.node.attributes.ID },
    action: "ADD",
  },
  {
    ...node,
    at: [step("nodes", { ID })],
    set: { "xsi:type": "NodeAdventure", [TEXT]: `Way ${serial} ends here.` },
  },
];

/**
 * `formats` are those that can say it, by default all. `make` gets a `record`, a `text` and a `node` that
 * the scenario is about, and a `number` and `words` that are seldom another edit's. With `idIn`, it gives a
 * function of the next free id in that module or adventure. With `writtenId`, the mod has that id in its place.
 */
export const STYLES = {
  "value": {
    weight: 5,
    make: ({ random, record, number }) => [{ ...record, set: { [numberOf(random, record)]: number } }],
  },
  "item value": {
    weight: 2,
    make({ random, record, number }) {
      const item = itemOf(random, record);
      return item && [{ ...record, at: [item], set: { Amount: number } }];
    },
  },
  "sum": {
    weight: 3,
    formats: PATCHES,
    make: ({ random, record }) => [{ ...record, sum: someSum(random, numberOf(random, record)) }],
  },
  "item sum": {
    formats: PATCHES,
    make({ random, record }) {
      const item = itemOf(random, record);
      return item && [{ ...record, at: [item], sum: someSum(random, "Amount") }];
    },
  },
  "pattern": {
    weight: 2,
    formats: PATCHES,
    make: ({ random, record }) => [{ ...record, each: true, sum: someSum(random, numberOf(random, record)) }],
  },
  "item pattern": {
    formats: PATCHES,
    // Any item, as the records that lack it are passed over.
    make({ random, record }) {
      const item = random(longLists(record).flat());
      const [thing] = record.thing.match(/^[^-]*-[^_]*/);
      return item && [{ ...record, thing, each: true, at: [item], sum: someSum(random, "Amount") }];
    },
  },
  "record copy": {
    weight: 2,
    formats: PATCHES,
    // A missing source is an error, and another mod may remove it.
    make: ({ record, serial }) => [{
      ...renamed(record, `${record.thing}_COPY${serial}`),
      copy: record.thing,
      needs: record.thing,
    }],
  },
  "new record": {
    make: ({ record, serial }) => [{
      ...renamed(record, `${record.thing}_NEW${serial}`),
      paste: record.element,
    }],
  },
  "value of a new record": {
    formats: PATCHES,
    make({ random, earlier, number }) {
      const added = random(earlier.filter(({ copy, paste }) => copy || paste));
      if (!added) return;
      const { thing, file, head } = added;
      return [{ thing, file, head, needs: thing, set: { [numberOf(random, added)]: number } }];
    },
  },
  "record removal": { formats: COMPILED, make: ({ record }) => [{ ...record, remove: true }] },
  "new item": {
    make(context) {
      const [items] = longLists(context.record);
      return items && [{ ...context.record, at: [newItem(context, items)], set: { Amount: context.number } }];
    },
  },
  "item beside a lone one": {
    formats: PATCHES,
    make(context) {
      const { record, earlier, number } = context;
      const items = record.lists.find(({ length }) => length === 1);
      if (!items || earlier.some(({ thing, lone }) => lone && thing === record.thing)) return;
      return [{ ...record, at: [newItem(context, items)], set: { Amount: number }, lone: items }];
    },
  },
  "item removal": {
    make({ random, record }) {
      const item = itemOf(random, record);
      return item && [{ ...record, at: [item], remove: true }];
    },
  },
  "text": { make: ({ text, words }) => [{ ...text, set: { Val: words } }] },
  "new text": {
    make({ random, text: { file, head: [library] }, words }) {
      const Key = `LAW_TEXT_${random(2)}`;
      return [{ thing: `text ${Key}`, file, head: [library, step("Entry", { Key })], set: { Val: words } }];
    },
  },
  "reworded story": { make: ({ node, words }) => [{ ...node, at: [node.node], set: { [TEXT]: words } }] },
  "story value": { make: ({ node, number }) => [{ ...node, at: [node.node], set: { image: number } }] },
  "reworded choice": {
    // A patch is ambiguous if its words are those of another choice.
    make: ({ random, node, words, serial }) => [{
      ...node,
      at: [node.node, stepTo(random(node.choices))],
      set: { name: `${words} ${serial}` },
    }],
  },
  "story step": {
    weight: 2,
    make: ({ random, node, number }) =>
      node.calls.length > 0 &&
      [{ ...node, at: random(node.calls), set: { parameter: number }, action: "MERGE" }],
  },
  "story step sum": {
    weight: 2,
    formats: PATCHES,
    make: ({ random, node }) =>
      node.calls.length > 0 && [{ ...node, at: random(node.calls), sum: someSum(random, "parameter") }],
  },
  "new step": {
    make({ random, node }) {
      const call = node.calls.find((at) => at.at(-3).name === "ModifierBlock");
      if (!call) return;
      // There are only two, so that mods often add the same one.
      const number = random(2);
      const at = [...call.slice(0, -2), step("LogicModifiers", { list: `Law${number}` })];
      const added = step("scriptCallWithTag", { scriptName: `FMO_Law${number}` });
      return [{ ...node, at, set: {}, action: "ADD" }, {
        ...node,
        at: [...at, added],
        set: { parameter: `${number + 1}` },
      }];
    },
  },
  "new choice": { idIn: ({ node }) => node.thing, make: newChoice },
  "hand-written node": {
    formats: PATCHES,
    idIn: ({ node }) => node.thing,
    writtenId: ({ node }) => node.start,
    make: (context) => context.node.start && newChoice(context),
  },
  "new adventure": {
    idIn: ({ node }) => basename(node.file),
    make: ({ node: { file }, serial }) => (uniqueID) => {
      const adventure = {
        thing: `${basename(file)} ${uniqueID}`,
        file,
        head: [step("Adventure", { uniqueID })],
      };
      const [start, end] = ["1", "2"].map((ID) => step("nodes", { ID }));
      // Its place in the editor tells it from another tale with the same links.
      const drawn = { positionX: String(serial), positionY: "0" };
      return [
        { ...adventure, set: { name: `Tale ${serial}` } },
        { ...adventure, at: [start], set: { "xsi:type": "NodeStarting", ...drawn } },
        { ...adventure, at: [start, step("outputs", { targetID: "2" })], set: { ownerID: "1" } },
        {
          ...adventure,
          at: [end],
          set: { "xsi:type": "NodeAdventure", ...drawn, [TEXT]: `Tale ${serial} is told.` },
        },
      ];
    },
  },
  "script": {
    make({ random, number }) {
      const file = `Scripts/Law${random(2)}.cs`;
      return [{ thing: file, file, head: [], set: { [TEXT]: `// ${number}` } }];
    },
  },
  "prototype": {
    formats: PATCHES,
    make({ game, record: { type, numbers } }) {
      const thing = `class ${type.name}`;
      const name = numbers.slice(0, 2).find((name) =>
        game.world.get(thing).get(`/${name}[]/@Type`) === "int"
      );
      return name &&
        [{ thing, file: type.file, head: [step(type.name)], at: [step(name)], set: { Type: "float" } }];
    },
  },
};

/** The styles that change only what a player reads. */
export const WORDING = ["text", "reworded story", "reworded choice"];

export const isPatch = ({ format }) => PATCHES.includes(format);
export const isWordingOnly = ({ format, info }) => format === "po" || info.default === "text";
