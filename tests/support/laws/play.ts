// A scenario installed in a game of its own, where the engine and the oracle are kept in step.

import { assertEquals } from "@std/assert";
import { copySync, emptyDirSync } from "@std/fs";
import { join } from "@std/path";
import { compile, prefer, readSidecar } from "../../../lib/mod.ts";
import { codes, scratch, write } from "../files.ts";
import { whole } from "./claims.ts";
import { filesOf, worldIn } from "./games.ts";
import { expected, preferring } from "./oracle.ts";
import { editedFiles, folderOf, render } from "./render.ts";
import { isPatch } from "./styles.ts";
import { differences } from "./values.ts";

const isRecord = (thing) => /^[A-Z_]+-/.test(thing);

export class Play {
  root = join(scratch(), "StreamingAssets");
  choices = [];
  winners = [];
  /** What was done, and each mod's files, to tell of a failure. */
  steps = [];
  installed = {};

  constructor(game, { mods, options, update }, met) {
    Object.assign(this, { game, version: game, mods, options: { ...options }, nextUpdate: update, met });
    copySync(game.root, this.root);
    for (const mod of mods) this.install(mod);
  }

  install(mod) {
    const folder = join(this.root, folderOf(mod));
    emptyDirSync(folder);
    if (mod.folder) copySync(mod.folder, folder, { overwrite: true });
    write(folder, this.installed[mod.name] = render(mod, isPatch(mod) ? this.version : this.game));
  }

  /** Installs a mod to load last. */
  add(mod) {
    this.mods = [...this.mods, mod];
    this.install(mod);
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
  async compile() {
    const { result, model } = await this.run(compile);
    assertOk(result);
    const files = filesOf(this.root);
    const world = worldIn(files);
    this.assertWorld(world, model.world, "The compile differs from the oracle");
    this.assertWarned(result, model);
    return { result, model, files, world };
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
    this.mods.filter(isPatch).forEach((mod) => this.install(mod));
  }
}

export const modsIn = (conflicts) =>
  [...new Set(conflicts.flatMap(({ claims }) => claims.map(({ mod }) => mod)))].sort();

export function assertOk(result) {
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  assertEquals(
    codes(result, "error"),
    [],
    errors.map(({ file, message }) => `${file}: ${message}`).join("\n"),
  );
}
