// What must hold for any mods. `cases` are what a law must have met, so that it cannot pass idly.

import { assert, assertEquals } from "@std/assert";
import { copySync, existsSync } from "@std/fs";
import { basename, join } from "@std/path";
import { check, compile, diff, exportMod, show, status } from "../../../lib/mod.ts";
import { CACHES, codes, gameData, read, remove, scratch, tree, write } from "../files.ts";
import { loadGame } from "../game_model.ts";
import { covers, isWhole } from "./claims.ts";
import { befall, EVENTS } from "./events.ts";
import { treeOf } from "./games.ts";
import { changesOf, hollow, shuffled } from "./generate.ts";
import { assertOk, modsIn } from "./play.ts";
import { PLOTS } from "./plots.ts";
import { differences, same, script, thingsIn, valuesOf, worldOf } from "./values.ts";

const recordsOf = (
  mods,
) => [...new Set(changesOf(mods).filter((one) => one.numbers).map(({ thing }) => thing))];
const only = (thing, values) => new Map(values ? [[thing, values]] : []);

/** A mod that copies each record that exists, and leaves a mark for each that does not. */
function probe(ids) {
  const named = (id, end) => `${id.split("-")[0]}-PROBE_${ids.indexOf(id)}_${end}`;
  const edit = (when, thing, change) => ({
    style: "probe",
    when: [when],
    changes: () => [{ thing, file: "DataBase/", head: [{ name: thing, attributes: {} }], ...change }],
  });
  const edits = ids.flatMap((id) => [
    edit(id, named(id, "COPY"), { copy: id }),
    edit(`!${id}`, named(id, "ABSENT"), { paste: { attributes: {}, content: [] } }),
  ]);
  return { name: "@Probe", format: "own file", info: { default: "merge" }, edits, named };
}

async function seesWhatIsWritten(play, random) {
  await play.preferLoser(random);
  // Looking is most telling once a claim on a record has been left out.
  const { claims } = play.expected();
  const leftOut = recordsOf(play.mods).flatMap((id) => claims.of(id)).filter(({ isLeftOut }) => isLeftOut);
  const first = Math.max(play.mods.findIndex(({ name }) => leftOut.some(({ mod }) => mod === name)), 0);
  const point = first + 1 + random(play.mods.length - first);
  const [before, after] = [play.mods.slice(0, point), play.mods.slice(point)];
  const ids = recordsOf(play.mods);
  const looker = probe(ids);
  play.mods = [...before, looker, ...after];
  play.install(looker);
  const whole = await play.compile();

  play.mods = [...before, { ...looker, edits: [] }, ...after.map(hollow)];
  play.mods.slice(point).forEach((mod) => play.install(mod));
  const { world, model } = await play.compile();
  for (const id of ids) {
    const copy = whole.world.get(looker.named(id, "COPY"));
    play.assertWorld(only(id, copy), only(id, world.get(id)), "A copy saw something else");
    assertEquals(
      whole.world.has(looker.named(id, "ABSENT")),
      !world.has(id),
      "A condition saw something else",
    );
    if (!world.has(id)) play.met("absent record seen");
    if (differences(only(id, copy), only(id, whole.world.get(id))).length) {
      play.met("changed after it was seen");
    }
  }
  const settled = ids.filter((id) => model.claims.of(id).some(({ isLeftOut }) => isLeftOut));
  if (settled.length > 0) play.met("settled record seen");
  const id = random(settled.length > 0 ? settled : ids);
  if (!id) return;
  const xml = (await show({ ...play.settings, id })).shown?.xml;
  play.assertWorld(
    only(id, xml && valuesOf(treeOf(xml))),
    only(id, world.get(id)),
    "show saw something else",
  );
}

async function prefersOnlyTheDisputed(play, random) {
  const first = await play.compile();
  const { conflicts } = first.model;
  const winsAll = (mod) =>
    conflicts.every(({ claims }) => claims.at(-1).mod === mod || claims.every((one) => one.mod !== mod));
  const winner = random(conflicts.map(({ claims }) => claims.at(-1).mod).filter(winsAll));
  if (winner) {
    await play.prefer(winner);
    assertEquals((await play.compile()).files, first.files, "Preferring the winner changed something");
    play.met("winner preferred");
  }

  const won = await play.preferLoser(random);
  const second = await play.compile();
  const changes = changesOf(play.mods);
  // A removal that is left out brings back a whole record or item, and what hangs on a condition may then be
  // anywhere.
  const isWide = won.some(({ claims }) => claims.some(({ value }) => value === null));
  for (const { thing, place } of isWide ? [] : differences(first.world, second.world)) {
    const source = changes.find((one) => one.thing === thing && one.copy)?.copy;
    const isDisputed = (thing) => won.some((one) => one.thing === thing && covers(one.place, place));
    assert(
      isDisputed(thing) || isDisputed(source),
      `Preferring changed what was not disputed:\n${thing}${place}`,
    );
    play.met(isDisputed(thing) ? "disputed value changed" : "copy changed");
  }
  for (const { winner, claims } of won) {
    if (winner === "@Rival0") play.met("earlier rival preferred");
    if (winner !== "@Pasted" && claims.at(-1).mod === "@Pasted") {
      play.met("patch preferred to a pasted record");
    }
  }

  // The choices must last, or lapse, as the game and the mods change.
  await random([
    () => play.preferLoser(random),
    () => play.disable(random(play.mods).name),
    () => play.options.disabled = [],
    () => play.update(),
  ])();
  await play.compile();
}

async function keepsSeparateEdits(play, random, { orders }) {
  for (let order = 0; order < orders; order++) {
    if (order === orders - 1 && (orders < 3 || random(2))) play.update();
    const { result, model, world } = await play.compile();
    const conflicts = result.diagnostics.filter(({ code }) => code === "conflict");
    assertEquals(conflicts.map(({ message }) => message), [], "Separate edits are in conflict");
    for (const [thing, claims] of model.claims.byThing) {
      if (play.version.skipped?.has(thing)) continue;
      for (const { mod, place, value } of claims.filter(({ isSum, place }) => !isSum && !isWhole(place))) {
        assert(
          same(world.get(thing)?.get(place) ?? null, value),
          `An edit is lost:\n${mod} ${thing}${place}`,
        );
      }
      if (claims.some(({ mod }) => mod !== claims[0].mod)) play.met("two mods in one thing");
    }
    play.mods = shuffled(random, play.mods);
  }
}

async function cachesTruly(play, random, { events }) {
  /**
   * What a player can tell of a run. Only a game that was just updated keeps a file, under the time of day.
   */
  async function outcome(game, commands) {
    const results = [];
    let merged = 0;
    for (const command of commands) {
      const { root: _, skipped: __, ...result } = await command({
        ...play.settings,
        game,
        onProgress: () => merged++,
      });
      results.push({ ...result, diagnostics: result.diagnostics.filter(({ code }) => code !== "displaced") });
    }
    return { merged, results: JSON.parse(JSON.stringify(results)), bytes: gameData(game) };
  }
  const gist = ({ results, bytes }) => JSON.stringify([results.at(-1).ok, results.at(-1).settled, bytes]);

  Object.assign(play.options, { strict: false, keys: [] });
  // `inferProto` goes first, before other events take away what it decides.
  const deck = ["inferProto", ...shuffled(random, [...Object.keys(EVENTS), "mod.json default"])];
  let last = await outcome(play.root, [compile]);
  for (const event of deck.slice(0, events)) {
    await befall(play, event, random);
    const folder = scratch();
    const cold = join(folder, "StreamingAssets");
    copySync(play.root, cold);
    for (const path of CACHES) if (existsSync(join(cold, path))) remove(cold, path);
    const commands = random(3) ? [compile] : [status, compile];
    const [a, b] = [await outcome(play.root, commands), await outcome(cold, commands)];
    remove(folder, "");
    assertEquals(a.results, b.results, "The cached result differs from the cold one");
    assertEquals(
      Object.keys({ ...a.bytes, ...b.bytes }).filter((path) => a.bytes[path] !== b.bytes[path]),
      [],
    );
    if (a.merged < b.merged) play.met("cache used");
    if (last.results.at(-1).ok && gist(a) !== gist(last)) play.met(`${event} mattered`);
    // A run that fails leaves nothing to cache.
    if (!a.results.at(-1).ok) play.options.strict = false;
    last = a.results.at(-1).ok ? a : await outcome(play.root, [compile]);
  }
}

/** The world that the game would load: from its own files, and from an export. */
function loadedWorld({ game, version }, out) {
  const indices = ["database.xml", "eventModules.xml"].map((path) => [path, read(game.root, path)]);
  const { records, modules } = loadGame(
    write(scratch(), { ...version.files, ...Object.fromEntries(indices) }),
    out,
  );
  const scripts = Object.keys(tree(out, { view: () => "" })).filter((path) => path.endsWith(".cs"));
  return worldOf([
    ...[...version.world].filter(([name]) => /^(class |Scripts\/)/.test(name)),
    ...scripts.map((path) => script(`Scripts/${basename(path)}`, read(out, path))),
    ...thingsIn("", { content: Object.values(records) }),
    ...Object.entries(modules).flatMap(([path, root]) => thingsIn(path, root)),
  ]);
}

/**
 * `check` must name the mods that are in conflict, and `diff` the numbers of the game's records that change.
 */
async function assertReported(play) {
  const { result, model } = await play.run(check);
  assertOk(result);
  const reported = [...result.diagnostics.flatMap(({ conflict }) => conflict ?? []), ...result.settled ?? []];
  assertEquals(modsIn(reported), modsIn(model.conflicts), "check names other mods than the oracle");

  const { changes } = await diff(play.settings);
  const original = play.version.world;
  const isNeverRemoved = (id) => !model.claims.of(id).some(({ place }) => place === "/");
  for (const id of recordsOf(play.mods).filter((id) => original.has(id) && isNeverRemoved(id))) {
    const rows = changes.filter((row) => row.path.startsWith(`${id}/@`) && !same(row.old, row.new));
    const listed = new Map([...original.get(id), ...rows.map((row) => [row.path.slice(id.length), row.new])]);
    const own = (values) => only(id, new Map([...values].filter(([place]) => place.startsWith("/@"))));
    play.assertWorld(own(listed), own(model.world.get(id)), "diff differs from the oracle");
    if (rows.length > 0) play.met("value in diff");
  }
}

async function exportsTheCompile(play, random) {
  const hasNative = play.loaded.some(({ format }) => format === "native");
  if (play.mods.every(({ format }) => format !== "native")) {
    await play.compile();
    play.update();
    await play.compile();
  }
  await play.preferLoser(random);
  const out = join(scratch(), "Combined");
  const { result, model } = await play.run(exportMod, { out });
  const isInexpressible = ({ thing, place, to }) =>
    thing.startsWith("class ") || (place === "/" && to === undefined);
  if (differences(play.version.world, model.world).some(isInexpressible)) {
    assertEquals([...new Set(codes(result, "error"))], ["cannot-export"], "The export was not refused");
    return play.met("export refused");
  }
  assertOk(result);
  const world = loadedWorld(play, out);
  play.assertWorld(world, model.world, "The export differs from the oracle");
  if (hasNative) return await assertReported(play);
  assertEquals(differences((await play.compile()).world, world), [], "The export differs from the compile");
  play.met("export compared with a compile");
}

export const LAWS = {
  seeing: {
    title: "a copy, a condition and show see what would be written at that point",
    holds: seesWhatIsWritten,
    scenario: () => ({ often: ["value", "record removal"] }),
    cases: ["settled record seen", "absent record seen", "changed after it was seen"],
  },
  preferring: {
    title: "preferring the winner changes nothing, and preferring another only what is disputed",
    holds: prefersOnlyTheDisputed,
    scenario(run) {
      const plot = Object.keys(PLOTS)[run % 5];
      // Rivals declare no action, so the player's `diff` would take their small files for whole copies.
      const options = plot === "rivals" ? { default: undefined } : {};
      return { often: ["value", "record copy", "sum"], plot, options };
    },
    cases: ["winner preferred", "value left out"],
  },
  surviving: {
    title: "edits of different things all survive, in any order and any mix of styles",
    holds: keepsSeparateEdits,
    scenario: () => ({ apart: true }),
    cases: ["two mods in one thing", "colliding id", "update"],
  },
  caching: {
    title: "a cached run equals a cold one, whatever changes between runs",
    holds: cachesTruly,
    // These give `inferProto` and `strict` something to decide.
    scenario: () => ({ often: ["item beside a lone one", "record removal", "item removal"] }),
    cases: ["cache used"],
  },
  exporting: {
    title: "an export, loaded as the game loads it, equals the compile",
    holds: exportsTheCompile,
    scenario: (run) => ({
      native: run % 2 === 0,
      [run % 5 < 4 ? "without" : "often"]: ["record removal", "prototype"],
    }),
    cases: ["export compared with a compile", "native", "value in diff"],
  },
};
