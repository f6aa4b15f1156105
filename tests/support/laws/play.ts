// A scenario installed in a game of its own, where the engine and the oracle are kept in step.

import { assertEquals } from "@std/assert";
import { copySync, emptyDirSync } from "@std/fs";
import { join } from "@std/path";
import { compile, prefer, readSidecar } from "../../../lib/mod.ts";
import { codes, gameData, remove, scratch, write } from "../files.ts";
import { whole } from "./claims.ts";
import { filesOf, worldIn } from "./games.ts";
import { expected, preferring } from "./oracle.ts";
import { editedFiles, folderOf, render } from "./render.ts";
import { isPatch } from "./styles.ts";
import { differences } from "./values.ts";

const isRecord = (thing) => /^[A-Z_]+-/.test(thing);
const followsUpdates = (mod) => isPatch(mod) || mod.format === "po";

export class Play {
  root = join(scratch(), "StreamingAssets");
  choices = [];
  winners = [];
  /** What was done, and each mod's files, to tell of a failure. */
  steps = [];
  installed = {};

  constructor(game, { mods, options, update, subjects }, met) {
    Object.assign(this, { game, version: game, mods, options: { ...options }, nextUpdate: update, met });
    this.subjects = subjects;
    copySync(game.root, this.root);
    for (const mod of mods) this.install(mod);
  }

  install(mod) {
    const folder = join(this.root, folderOf(mod));
    emptyDirSync(folder);
    if (mod.folder) copySync(mod.folder, folder, { overwrite: true });
    const version = mod.madeFrom ?? (followsUpdates(mod) ? this.version : this.game);
    write(folder, this.installed[mod.name] = render(mod, version));
  }

  /** Switches off just this mod, and those that cannot load without it. */
  disable(name) {
    const disabled = [name];
    for (const off of disabled) {
      disabled.push(
        ...this.mods.filter(({ info }) => info.requires?.includes(off.slice(1))).map(({ name }) => name),
      );
    }
    this.options.disabled = disabled;
  }

  /** Installs a mod in the place of its namesake, or else at that point of the load order. */
  add(mod, point = this.mods.length) {
    const known = this.mods.findIndex(({ name }) => name === mod.name);
    this.mods = known < 0 ? this.mods.toSpliced(point, 0, mod) : this.mods.with(known, mod);
    this.install(mod);
  }

  /** Runs `act` on a copy of the game, which then goes. */
  async inTwin(act) {
    const root = join(scratch(), "StreamingAssets");
    copySync(this.root, root);
    try {
      return await act(Object.assign(Object.create(Play.prototype), this, { root }));
    } finally {
      remove(root, "");
    }
  }

  get loaded() {
    return this.mods.filter(({ name }) => !this.options.disabled.includes(name));
  }

  /** The options for any command. Native mods load only where `mods` names them. */
  get settings() {
    const { root: game, options: { disabled, ...options }, winners } = this;
    const list = this.mods.some(({ format }) => format === "native")
      ? { mods: this.loaded.map(({ name }) => name) }
      : { order: this.mods.map(({ name }) => name), disabled };
    return { game, ...options, ...list, winners, outside: "adopt" };
  }

  expected(choices = this.choices) {
    return expected(this.version.world, this.mods, this.options, choices);
  }

  assertWorld(actual, wanted, what) {
    const wrong = differences(wanted, actual)
      .filter(({ thing }) => !this.version.skipped?.has(thing))
      .map(({ thing, place, from, to }) => `${thing}${place} is ${to}, not ${from}`);
    assertEquals(wrong.slice(0, 8), [], what);
  }

  /**
   * Runs a command that must fail just where the oracle says. After an error that `strict` made, it goes on
   * without.
   */
  async run(command, more = {}) {
    const model = this.expected();
    this.steps.push(`${command.name} ${JSON.stringify(this.options)}`);
    const result = await command({ ...this.settings, ...more });
    if (model.misses === 0) {
      model.cases.forEach(this.met);
      return { result, model };
    }
    // Whether an export is refused as well is judged in the next run.
    const errors = codes(result, "error").filter((code) => code !== "cannot-export");
    assertEquals([...new Set(errors)], ["no-match"], "A miss must fail under strict");
    this.met("strict error");
    this.options.strict = false;
    return this.run(command, more);
  }

  /** Compiles, and holds what is written against the oracle. */
  async compile(more = {}) {
    const { result, model } = await this.run(compile, more);
    assertOk(result);
    const files = filesOf(this.root);
    const world = worldIn(files);
    this.assertWorld(world, model.world, "The compile differs from the oracle");
    this.assertWarned(result, model);
    return { result, model, files, world };
  }

  /** Compiles without asking the oracle, and gives the bytes of all that the game would load. */
  async written() {
    this.steps.push(`compile ${JSON.stringify(this.options)}`);
    const result = await compile(this.settings);
    assertOk(result);
    return { result, bytes: gameData(this.root) };
  }

  /**
   * The warnings name the mods whose conflicts are not settled, and a script or a rival record has just one.
   * What mods add or bring back is passed over: that is reported by element, and the oracle goes by value.
   */
  assertWarned({ diagnostics }, { original, claims, conflicts }) {
    const warnings = diagnostics.flatMap(({ conflict }) => conflict ?? []);
    for (const [thing, all] of claims.byThing) {
      const isWhole = thing.endsWith(".cs") || (isRecord(thing) && all[0].place === whole("/"));
      const isPlain = isRecord(thing) && all.every(({ place }) => original.get(thing)?.has(place));
      if (!isWhole && !isPlain) continue;
      const warned = warnings.filter(({ file, path }) => [file, path.split("/")[0]].includes(thing));
      const open = conflicts.filter((one) => one.thing === thing && !claims.choiceIn(one));
      assertEquals(modsIn(warned), modsIn(open), `The warnings name other mods than the oracle:\n${thing}`);
      if (isWhole) assertEquals(warned.length, open.length, `Not one conflict:\n${thing}`);
    }
  }

  /** Lets a mod win its conflicts, and gives those. */
  async prefer(mod) {
    this.steps.push(`prefer ${mod}`);
    // A choice may leave a later patch nothing to find, which `strict` would refuse.
    const result = await prefer({ ...this.settings, mod, strict: false });
    assertOk(result);
    const { choices, won } = preferring(mod, this.choices, this.expected(this.choices).conflicts);
    this.choices = choices;
    if (result.sidecar) this.winners = (await readSidecar(result.sidecar)).settings.winners;
    return won;
  }

  /**
   * Prefers a mod that loses a conflict, if any does. Mostly in a plot, or over a record, as only they have copies and
   * sums.
   */
  async preferLoser(random) {
    const { conflicts } = this.expected();
    const ofRecords = conflicts.filter(({ thing }) => isRecord(thing));
    const ofPlot = conflicts.filter(({ claims }) =>
      this.mods.find(({ name }) => name === claims[0].mod).isOfPlot
    );
    const conflict = random([ofPlot, ofRecords].find(({ length }) => length > 0 && random(3)) ?? conflicts);
    return conflict ? await this.prefer(random(conflict.claims.slice(0, -1)).mod) : [];
  }

  /**
   * The real update, if any, and some edits on top. The mods must have been compiled, to give the copies
   * their bases.
   */
  update() {
    const real = { ...this.game.files, ...this.game.update };
    const edited = editedFiles(this.nextUpdate, { files: real, world: worldIn(real) });
    const files = { ...real, ...edited };
    const declared = ([path, text]) => [path, text.replace(/^(<\?xml[^>]*)windows-1252/i, "$1utf-8")];
    write(this.root, Object.fromEntries(Object.entries({ ...this.game.update, ...edited }).map(declared)));
    this.version = { files, world: worldIn(files), skipped: this.game.unjudged };
    this.installed.update = edited;
    this.steps.push("update");
    this.met("update");
    // A patch has no base to show that its new id is not the update's, so its author takes the next.
    this.mods.filter(followsUpdates).forEach((mod) => this.install(mod));
  }
}

export const modsIn = (conflicts) =>
  [...new Set(conflicts.flatMap(({ claims }) => claims.map(({ mod }) => mod)))].sort();

/** Tells of the first line that differs in each file. */
export function assertSameBytes(actual, wanted, what) {
  const paths = Object.keys({ ...actual, ...wanted }).filter((path) => actual[path] !== wanted[path]);
  const differing = paths.map((path) => {
    const [a, b] = [actual, wanted].map((bytes) => atob(bytes[path] ?? "").split("\n"));
    const at = Math.max(a.findIndex((line, index) => line !== b[index]), 0);
    return `${path}:${at + 1} has ${a[at]}, not ${b[at]}`;
  });
  assertEquals(differing, [], what);
}

export function assertOk(result) {
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  assertEquals(
    codes(result, "error"),
    [],
    errors.map(({ file, message }) => `${file}: ${message}`).join("\n"),
  );
}
