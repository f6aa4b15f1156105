// Makes a scenario: mods in every style, about the same few things, and the player's options.

import { nodesOf } from "./games.ts";
import { PLOTS } from "./plots.ts";
import { isPatch, isWordingOnly, longLists, STYLES, WORDING } from "./styles.ts";
import { placeOf } from "./values.ts";

export const shuffled = (random, list) =>
  list.map((item) => [random(1e6), item]).sort(([a], [b]) => a - b).map(([, item]) => item);

export const changesOf = (mods) =>
  mods.filter(({ folder }) => !folder).flatMap(({ edits }) => edits).flatMap(({ changes }) => changes("new"));

/** What earlier mods see of a mod: a condition on it and the schema both look ahead. */
export const hollow = (mod) => ({
  ...mod,
  folder: undefined,
  edits: mod.edits.filter(({ style }) => style === "prototype"),
});

const FORMATS = [...Array(4).fill(["patch", "own file"]).flat(), "copy", "copy", "po"];
/** How a mod.json says that its mod builds on another. */
const WAYS = ["overrides", "overrides", "requires", "requires", "after"];
const UPDATES = ["value", "item value", "text", "reworded story", "new adventure"];

export const overlap = (a, b) => a.startsWith(b) || b.startsWith(a);

/** What a change touches, such that one which touches a part of it starts the same. */
export function touched({ thing, place, at = [], set = {}, sum, each, lone }) {
  if (place || each) return [each ? thing : thing + place];
  const names = sum ? [sum.name] : Object.keys(set);
  const places = names.length ? names.map((name) => placeOf(at, name)) : [placeOf(at)];
  return [...places, ...lone ? [placeOf(lone)] : []].map((place) => thing + place);
}

/**
 * With `apart`, no two edits touch one value. `often` names styles to use more, and `without` those to leave
 * out. A `plot` adds its mods among the others. Only the first `kept` mods stay, `options` are not left to
 * chance, and `updates` are the styles of the game's update.
 */
export function generate(
  game,
  random,
  { size, apart, native, often = [], without = [], plot, kept, options: fixed, updates = UPDATES },
) {
  const some = (count, list) => shuffled(random, list).slice(0, count);
  const judged = (list) => list.filter(({ thing }) => !game.unjudged.has(thing));
  const updated = game.stories.filter((file) => file in game.update);
  const story = random(updated.length && random(2) ? updated : game.stories);
  // By class first, or one large class would crowd out the rest.
  const classes = Object.values(Object.groupBy(judged(game.records), ({ type }) => type.name));
  const withLists = judged(game.records).filter((record) => longLists(record).length > 0);
  const records = Array.from(
    { length: Math.ceil(size / (apart ? 1.5 : 2.5)) },
    (_, i) => random(i % 2 ? random(classes) : withLists),
  );
  const texts = some(2, judged(game.texts));
  const nodes = some(2, judged(nodesOf(story, game.files[story])));
  const names = some(size, Array.from({ length: size }, (_, i) => `@M${i}`));
  const earlier = [];
  const taken = game.translation?.edits.flatMap(({ changes }) => changes().flatMap(touched)) ?? [];
  let serial = 0;

  function condition() {
    const added = earlier.filter(({ copy, paste }) => copy || paste);
    return random(["", "!"]) + random([random(names), "@Absent", random([...records, ...added]).thing]);
  }

  function editsFor(mod, styles, count) {
    const deck = styles.filter((style) => STYLES[style].formats?.includes(mod.format) ?? true)
      .flatMap((style) => Array((STYLES[style].weight ?? 1) + (often.includes(style) ? 4 : 0)).fill(style));
    const edits = [];
    const used = [];
    for (let tries = 0; deck.length > 0 && edits.length < count && tries < 30; tries++) {
      const style = random(deck);
      // In a mod that builds on another, what has the same id and links is a version of the other's.
      if (/new choice|written node|new adventure/.test(style) && mod.way) continue;
      // An update that takes over a mod's value would end its conflicts, which the oracle does not model.
      // Nor that a copy which repeats the value of a mod that it builds on counts as made from that mod.
      const isUnique = mod.name === "update" || (mod.format === "copy" && mod.way);
      const value = random(8) || isUnique ? ++serial : serial++ % 2;
      const context = {
        game,
        random,
        earlier,
        serial,
        record: random(records),
        text: random(texts),
        node: random(nodes),
        number: String(7001 + 6 * value),
        words: `Words ${value} & <mörę>`,
      };
      const made = (context.node || !/story|choice|node|adventure/.test(style)) &&
        STYLES[style].make(context);
      if (!made || (mod.format === "po" && style !== "text" && !context.node.isPage)) continue;
      const changes = typeof made === "function" ? made : () => made;
      const list = changes(`new ${serial}`);
      const [{ thing, needs }] = list;
      const terms = isPatch(mod) && style !== "script" && random(style === "prototype" ? 2 : 4) === 0
        ? [style === "prototype" ? random(["", "!"]) + random(names) : condition()]
        : [];
      const when = [...terms, ...needs ? [needs] : []];
      const idIn = STYLES[style].idIn?.(context);
      // The rules give no order to one mod's edits, so those keep to things of their own.
      const uses = [thing, ...when.map((term) => term.replace("!", ""))].filter((name) => name[0] !== "@");
      if (style === "new adventure") uses.push(`new in ${idIn}`);
      const places = list.flatMap(touched);
      if (uses.some((a) => used.some((b) => overlap(a, b)))) continue;
      // A copy that repeats what the mod it builds on adds or removes counts as made from that mod, too.
      const standsApart = apart || (mod.format === "copy" && mod.way && /new|removal/.test(style));
      if (standsApart && places.some((a) => taken.some((b) => overlap(a, b)))) continue;
      used.push(...uses);
      taken.push(...places);
      earlier.push(...list);
      edits.push({ style, when, idIn, writtenId: STYLES[style].writtenId?.(context), changes });
    }
    return edits;
  }

  const options = {
    strict: random(4) === 0,
    inferProto: random(2) === 0,
    default: random([undefined, "merge", "diff"]),
    keys: random([[], ["Tag"]]),
    disabled: random(3) ? [] : [random(names)],
    ...fixed,
  };
  const styles = Object.keys(STYLES).filter((style) => !without.includes(style));
  const formats = [...FORMATS, ...native ? Array(4).fill("native") : []];
  const mods = [];
  for (const name of names) {
    const mod = { name, format: random(formats), info: {} };
    if (mod.format === "native") mod.name = name.replace("@M", "N");
    else {
      const action = mod.format !== "copy" ? "merge" : random(["diff", "diff", "diff", "text"]);
      const isImplied = action === (options.default ?? "merge");
      mod.isTagged = action === "diff" && random(3) === 0;
      if (!mod.isTagged && (!isImplied || random(2))) mod.info.default = action;
      if (isPatch(mod)) mod.namesAdventures = random([undefined, "by address", "in blocks"]);
      if (random(4) === 0) mod.info.inferProto = random(2) === 0;
      const others = mods.filter(({ format }) => format !== "native").slice(-2);
      if (!apart && others.length && random(5) < 2) {
        const { name } = random(others);
        // A missing requirement is an error.
        mod.way = random(WAYS.filter((way) => way !== "requires" || !options.disabled.includes(name)));
        mod.info[mod.way] = [name.slice(1)];
      }
      mod.findsItems = isPatch(mod) && random(2) === 0;
      mod.hasOptions = isPatch(mod) && random(4) === 0;
      // With MOD_EACH, a removal does not bring back a record that another mod has removed.
      if (isPatch(mod)) mod.picksEach = random(3) ? [] : apart ? ["sum", "remove"] : ["sum"];
      else mod.hasOwnLibrary = action === "diff" && !mod.way && random(2) === 0;
    }
    const own = styles.filter((style) => !isWordingOnly(mod) || WORDING.includes(style));
    mods.push({ ...mod, edits: editsFor(mod, own, 2 + random(4)) });
  }
  mods.splice(kept ?? size);
  if (game.translation) mods.splice(random(mods.length), 0, game.translation);

  const update = { name: "update", format: "copy" };
  taken.length = 0;
  update.edits = editsFor(update, updates, 4);

  const record = random(withLists.filter(({ thing }) => !records.some((one) => thing.startsWith(one.thing))));
  let position = 0;
  for (const mod of plot && record ? PLOTS[plot]({ game, random, record }) : []) {
    position += random(mods.length - position + 1);
    mods.splice(position++, 0, mod);
  }
  return { mods, options, update, subjects: { records, texts, nodes } };
}
