// The law that each way to build on a mod gives a copy the same base, however long the chain.

import { assertEquals } from "@std/assert";
import { compile } from "../../../lib/mod.ts";
import { filesOf, worldIn } from "./games.ts";
import { changesOf, shuffled } from "./generate.ts";
import { Links } from "./links.ts";
import { expected } from "./oracle.ts";
import { assertOk, assertSameBytes } from "./play.ts";
import { editedFiles } from "./render.ts";
import { differences, same } from "./values.ts";

const WAYS = ["after", "requires", "MOD_IF"];
const isLink = (name) => name.startsWith("@Link");

/** The link as it says in one way that it builds on the mod before it. */
function linked(mod, way, before) {
  if (!before) return mod;
  return way === "MOD_IF"
    ? { ...mod, asksFor: before.name }
    : { ...mod, info: { ...mod.info, [way]: [before.name.slice(1)] } };
}

/**
 * Whether a copy of a file holds most of what the links before it have done there, as the manual asks. That does not
 * say if an element that is added or removed counts once or for each of its values, so each count must give most.
 */
function holdsMost(path, ...texts) {
  const [games, modded, own] = texts.map((text) => worldIn({ [path]: text }));
  const work = differences(games, modded);
  const isWithin = (one) =>
    work.some(({ thing, place }) =>
      thing === one.thing && place.endsWith("/") && place !== one.place && one.place.startsWith(place)
    );
  const isHeld = ({ thing, place, to }) => same(own.get(thing)?.get(place), to);
  const outermost = work.filter((one) => !isWithin(one));
  const [added, removed] = [false, true].map((isRemoval) =>
    [work, outermost].map((all) => all.filter(({ to }) => (to === undefined) === isRemoval))
  );
  const isMostHeld = (all) => all.filter(isHeld).length > all.length / 2;
  return work.length === 0 || added.every((some) => removed.every((more) => isMostHeld([...some, ...more])));
}

/**
 * Makes each link from the game with just the earlier ones compiled in. Gives those, and the files in which a copy
 * holds too little for the manual to promise its values.
 */
async function makeChain(play, random, length, run) {
  const { game } = play;
  const links = new Links(play, random);
  const [chain, unsure] = [[], new Set()];
  let version = game;
  while (true) {
    const isLast = chain.length === length - 1;
    const isPatch = !isLast && (chain.length === (run + 1) % 2 || random(6) === 0);
    const format = isPatch ? random(["patch", "own file"]) : "copy";
    const isThorough = run % 3 === 2 && random(2) === 0;
    const counts = { fresh: chain.length === 0 ? 16 : 1 + random(5), undone: isThorough ? 8 : 2, isThorough };
    const mod = links.next(`@Link${chain.length}`, format, version, counts);
    for (const [path, text] of Object.entries(format === "copy" ? editedFiles(mod, version) : {})) {
      if (!holdsMost(path, game.files[path], version.files[path], text)) unsure.add(path);
    }
    play.add(linked(mod, "after", chain.at(-1)));
    chain.push(mod);
    if (isLast) return { chain, unsure };
    const { order: _, disabled: __, ...settings } = play.settings;
    play.steps.push(`compile the first ${chain.length} links`);
    assertOk(await compile({ ...settings, mods: chain.map(({ name }) => name) }));
    const files = filesOf(play.root);
    version = { files, world: worldIn(files) };
    const { world } = expected(game.world, chain, play.options, []);
    assertPromised(play, version.world, world, chain, unsure, "A link does not give its own values");
  }
}

/** Compares all but what the chain changes in the `unsure` files. */
function assertPromised(play, actual, wanted, chain, unsure, what) {
  const open = changesOf(chain).filter(({ file }) => unsure.has(file));
  // An adventure's id depends on those that were added before it.
  const isOpen = (name) => open.some(({ thing }) => name.startsWith(thing.replace(/ new$/, " ")));
  const sure = (world) => new Map([...world].filter(([name]) => !isOpen(name)));
  play.assertWorld(sure(actual), sure(wanted), what);
}

/** Compiles with the links in each list of ways. Gives what is written before any update. */
async function assertWaysAgree(play, chain, lists, isUpdated) {
  let first, firstUpdated;
  for (const ways of lists) {
    chain.forEach((mod, at) => play.add(linked(mod, ways[at], chain[at - 1])));
    play.steps.push(`links by ${ways.slice(1)}`);
    const { result, bytes } = await play.written();
    assertSameBytes(bytes, first ??= bytes, "Two ways to build on a mod differ");
    const isOfChain = ({ conflict }) => conflict?.claims.every(({ mod }) => isLink(mod));
    const conflicts = result.diagnostics.filter(isOfChain).map(({ message }) => message);
    if (ways.every((way) => way === "requires")) {
      assertEquals(conflicts, [], "Required links are in conflict");
    } else if (conflicts.length > 0) play.met("conflict between links");
    if (!isUpdated || new Set(ways).size > 1) continue;
    // In a twin, as a file that gets its MOD_IF after an update counts as made for that.
    const updated = await play.inTwin((twin) => {
      twin.update();
      return twin.written();
    });
    assertSameBytes(updated.bytes, firstUpdated ??= updated.bytes, "Two ways differ after an update");
  }
  return worldIn(filesOf(play.root));
}

async function basesAgree(play, random, { run, longest }) {
  const others = play.mods;
  const { chain, unsure } = await makeChain(play, random, 3 + random(longest - 2), run);
  const waiting = [[...others], [...chain]];
  play.mods = play.mods.map(() => random(waiting.filter(({ length }) => length > 0)).shift());

  const deck = shuffled(random, [...WAYS, "overrides"]);
  const mixed = chain.map((_, at) => deck[at % deck.length]);
  const lists = [...WAYS.map((way) => chain.map(() => way)), mixed];
  const world = await assertWaysAgree(play, chain, lists, run % 3 === 0);
  assertPromised(play, world, play.expected().world, chain, unsure, "A chain differs from the oracle");
  noteCases(play, chain, unsure);
}

function noteCases({ mods, met }, chain, unsure) {
  if (unsure.size > 0) met("copy that holds little");
  const between = mods.slice(
    ...[chain[0], chain.at(-1)].map(({ name }) => mods.findIndex((mod) => mod.name === name)),
  );
  const others = changesOf(between.filter(({ name }) => !isLink(name)));
  for (const [at, { format, edits }] of chain.entries()) {
    if (format !== "copy") met("patch as a link");
    for (const { style, undoes, changes } of format === "copy" && at > 0 ? edits : []) {
      const [{ file }] = changes("new");
      if (unsure.has(file)) continue;
      met(undoes ? `link undoes ${undoes}` : `link with ${style}`);
      if (undoes && at > 1) met("third link sets back");
      if (others.some((other) => other.file === file)) met("other mod between links");
    }
  }
}

export const CHAINING = {
  title: "after, requires and MOD_IF give a copy the same base, in chains of any length",
  holds: basesAgree,
  scenario: (run) => ({
    kept: [4, 2, 6, 1][run % 4],
    options: { strict: false, disabled: [], default: undefined },
    // The oracle brings a removed record back with the game's values, and not with those of a copy's base.
    without: ["record removal"],
  }),
  cases: ["third link sets back", "patch as a link", "other mod between links"],
};
