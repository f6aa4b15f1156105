// The law that a pattern means the same as its lines, written out for each record that it does not pass over.

import { changesOf, hollow, shuffled } from "./generate.ts";
import { expected } from "./oracle.ts";
import { assertSameBytes } from "./play.ts";
import { xml } from "./render.ts";
import { longLists } from "./styles.ts";
import { someSum, textOf } from "./sums.ts";
import { itemsIn, placeOf, same } from "./values.ts";

const element = (name, attributes, content = []) => ({ name, attributes, content });
const hasItem = (item) => (now) => now.has(placeOf([item]));
const amountSum = (random) => ({ MOD_MATH: textOf(someSum(random, "Amount")) });

/** The item that has this amount in the game, or if none has, among those that mods have added. */
function itemByAmount(name, amount, now, games) {
  const among = (values) =>
    itemsIn(values, name).filter((item) => same(values.get(`${item}@Amount`), amount));
  const found = among(games).length > 0 ? among(games) : among(now).filter((item) => !games?.has(item));
  return found.length === 1 && now.has(found[0]) ? found[0] : undefined;
}

const bySubject = ({ item }, attributes) => [element(item.name, { ...item.attributes, ...attributes })];
const byAmount = ({ item, amount }, attributes) => [
  element(item.name, { MOD_FIND: `Amount=${amount}`, ...attributes }),
];

/**
 * What a pattern can hold. Each part gives `attributes` or `children` for the record. A sum says whether it `finds`
 * its value, and a WHERE whether it `picks` a record, from the record's values now and in the game.
 */
const OF_NUMBERS = {
  "sum": ({ random, name }) => ({
    attributes: { MOD_MATH: textOf(someSum(random, name)) },
    finds: (now) => now.has(`/@${name}`) || now.has(`/${name}[]/@Value`),
  }),
  "plain value": ({ name }) => ({ attributes: { [name]: "6010" } }),
  "drop": ({ name }) => ({ attributes: { MOD_DROP: name } }),
};
const OF_ITEMS = {
  "item sum": (context) => ({
    children: bySubject(context, amountSum(context.random)),
    finds: hasItem(context.item),
  }),
  "item value": (context) => ({ children: bySubject(context, { Amount: "6011" }) }),
  "item removal": (context) => ({ children: bySubject(context, { MOD_PARAM: "REMOVE" }) }),
  "WHERE": (context) => ({
    children: bySubject(context, { MOD_PARAM: "WHERE" }),
    picks: hasItem(context.item),
  }),
  "found sum": (context) => ({
    children: byAmount(context, amountSum(context.random)),
    finds: (now, games) => itemByAmount(context.item.name, context.amount, now, games),
  }),
  "found value": (context) => ({ children: byAmount(context, { Amount: "6012" }) }),
  "found removal": (context) => ({ children: byAmount(context, { MOD_PARAM: "REMOVE" }) }),
  "sum on each item": ({ random, item: { name } }) => ({
    children: [element(name, { MOD_EACH: "*", ...amountSum(random) })],
    finds: (now) => itemsIn(now, name).length > 0,
  }),
};
const OF_LISTS = {
  "new item": ({ random, list, tag }) => ({
    children: [
      element(list, {
        Amount: "6013",
        Tag: tag,
        ...random([{}, {}, { MOD_PARAM: "ADD" }, { MOD_PARAM: "INSERT" }]),
      }),
    ],
  }),
};
const REMOVAL = { kind: "record removal", attributes: { MOD_PARAM: "REMOVE" } };

export const PATTERN_PARTS = [...Object.keys({ ...OF_NUMBERS, ...OF_ITEMS, ...OF_LISTS }), REMOVAL.kind];

/**
 * A pattern about one of the records that the `earlier` mods change, and mostly about an item that they change. One
 * that `isAimed` is only a sum that goes by MOD_FIND, which depends the most on what a pattern sees of the game.
 */
function somePattern({ game, version, subjects }, random, earlier, isAimed) {
  const changes = changesOf(earlier).filter(({ thing, lists }) => lists && version.world.has(thing));
  const ofItems = changes.filter((one) =>
    one.at && !(isAimed && one.remove) && version.world.get(one.thing).has(placeOf(one.at))
  );
  const record = random(
    [ofItems, changes].find(({ length }) => length > 0 && (isAimed || random(4))) ?? subjects.records,
  );
  const { thing, numbers, lists, at } = record;
  const item = ofItems.includes(record) ? at[0] : random(longLists(record).flat());
  const context = {
    random,
    item,
    name: random(numbers),
    amount: item && version.world.get(thing).get(placeOf([item], "Amount")),
    list: random(lists)?.[0].name,
    tag: random(game.tags.filter((tag) => tag !== item?.attributes.Tag)),
  };
  const partOf = (table, kind = random(Object.keys(table))) => ({ kind, ...table[kind](context) });
  const parts = isAimed && item ? [partOf(OF_ITEMS, "found sum")] : [
    ...!item || random(3) === 0 ? [partOf(OF_NUMBERS)] : [],
    ...item ? [partOf(OF_ITEMS)] : [],
    ...item && random(3) === 0 ? [partOf(OF_LISTS)] : [],
  ];
  const where = parts.filter(({ picks }) => picks);
  const [prefix] = thing.split("-");
  const start = thing.slice(0, prefix.length + 2 + random(thing.length - prefix.length - 1));
  const other = random(game.records.filter((one) => one.type === record.type)).thing;
  return {
    prefix,
    context,
    ids: random([[`${prefix}-*`], [`${prefix}-*`], [`${start}*`], [`${thing}*`, other]]),
    parts: random(where.length > 0 ? 3 : 12) ? shuffled(random, parts) : [...where, REMOVAL],
  };
}

const bodyOf = (name, parts, more = {}) =>
  element(
    name,
    Object.assign(more, ...parts.map(({ attributes }) => attributes)),
    parts.flatMap(({ children = [] }) => children),
  );

/** The ids that a pattern patches, by the manual: those that fit, meet its WHERE, and give some sum a value. */
function patchedBy({ ids, parts, context: { item, amount, list } }, world, { version, met }) {
  const fits = (id) => ids.some((one) => one.endsWith("*") ? id.startsWith(one.slice(0, -1)) : id === one);
  if ([...version.world.keys()].some((id) => fits(id) && !world.has(id))) {
    met("pattern over a removed record");
  }
  const sums = parts.filter(({ finds }) => finds);
  const has = (kind) => parts.some((part) => part.kind === kind);
  return [...world.keys()].filter(fits).filter((id) => {
    const [now, games] = [world.get(id), version.world.get(id)];
    if (item && games?.has(placeOf([item])) && !hasItem(item)(now)) met("pattern over a removed item");
    if (!parts.every(({ picks }) => picks?.(now) ?? true)) return void met("record that fails a WHERE");
    if (sums.length > 0 && !sums.some(({ finds }) => finds(now, games))) {
      return void met("record passed over");
    }
    for (const { kind } of parts) met(`pattern of ${kind}`);
    if (!games) met("pattern over a new record");
    if (sums.some(({ finds }) => !finds(now, games))) met("record in which one sum misses");
    if (has("new item") && itemsIn(now, list).length === 1) met("pattern beside a lone item");
    const found = has("found sum") && sums.length === 1 && itemByAmount(item.name, amount, now, games);
    if (found && !same(now.get(`${found}@Amount`), amount)) met("pattern that finds a changed item");
    return true;
  });
}

const modOf = (records, inferProto) => ({
  name: "@Pattern",
  format: "own file",
  info: { default: "merge", inferProto },
  edits: [],
  // A file with no records would be added to the game as it is.
  files: records.length > 0 ? { "DataBase/Pattern.xml": xml(element("PATCH", {}, records)) } : {},
});

async function equalsItsExpansion(play, random, { run, rounds }) {
  if (random(4) === 0) await play.preferLoser(random);
  await play.compile();
  if (run % 3 === 0) play.update();
  const point = play.mods.length - random(Math.min(3, play.mods.length));
  const [earlier, later] = [play.mods.slice(0, point), play.mods.slice(point)];
  const { world } = expected(
    play.version.world,
    [...earlier, ...later.map(hollow)],
    play.options,
    play.choices,
  );
  for (let round = 0; round < rounds; round++) {
    const pattern = somePattern(play, random, earlier, round === 0);
    const { prefix, ids, parts } = pattern;
    const own = parts.filter(({ picks }) => !picks);
    const patched = patchedBy(pattern, world, play);
    // Under a pattern an item never replaces a list's only one, and `inferProto` says the same of a plain record.
    play.add(modOf(patched.map((id) => bodyOf(id, own)), true), point);
    const expansion = await play.written();
    play.steps.push(`that was for ${patched.join(", ") || "no record"}`);
    play.add(modOf([bodyOf(prefix, parts, { MOD_EACH: ids.join(", ") })], random(2) === 0));
    assertSameBytes((await play.written()).bytes, expansion.bytes, "A pattern differs from its expansion");
  }
}

export const EXPANDING = {
  title: "a pattern gives the same bytes as its lines, written out for each record",
  holds: equalsItsExpansion,
  scenario: () => ({
    options: { strict: false },
    often: ["item value", "item sum", "item removal", "record removal", "record copy"],
  }),
  cases: ["record passed over", "pattern that finds a changed item"],
};
