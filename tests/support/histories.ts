// Random histories of installs, updates, removals, renames and undos, with a model of what the player chose.

import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { moveMod, putBack, switchMods } from "../../lib/commands/mod.ts";
import { add, prefer, remove as removeMod } from "../../lib/mod.ts";
import { ITEMS, remove, write } from "./files.ts";
import { mod } from "./mods.ts";
import { zipOf } from "./zip.ts";

/** How each mod says which it is. Those that declare it may have any folder. */
export const KINDS = {
  Ash: (version, any) => [any, { id: "ash", version }],
  Birch: (version, any) => [any, { name: "Birch Wood", version }],
  Cedar: (version) => [`Cedar-${version}`, {}],
  Elm: (version) => [`Elm-12-${version.replace(".", "-")}-1699731371`, {}],
  Fir: (version, any) => [`Fir_${version}_${any}x9Zq`, {}],
};

export class History {
  /** By kind, the installed mods' folders and versions. */
  installed = new Map();
  off = new Set();
  /** The winner, and the mods that it won against. */
  choice;
  /** Something that is in every file that was ever installed. */
  marks = [];
  log = [];
  #last;

  /** `more(kind, version)` gives further `files` and `info`. */
  constructor(game, random, more = () => ({})) {
    Object.assign(this, { game, random, more });
  }

  get on() {
    return [...this.installed.keys()].filter((kind) => !this.off.has(kind));
  }

  #anyName = () => `${this.random([..."adkpz"])}${this.log.length}`;

  /** Every mod sets the axe's damage, and adds its own power of ten to the spear's weight. */
  #version(kind, minor) {
    const [name, info] = KINDS[kind](`1.${minor}`, this.#anyName());
    const index = Object.keys(KINDS).indexOf(kind);
    const mark = `<!-- ${kind} ${this.log.length} -->`;
    const records = `<ITEM-BOG_AXE Damage="${100 + index}"/>${mark}<ITEM-REED_SPEAR MOD_MATH="Weight + ${
      10 ** (index + 2)
    }"/>`;
    const more = this.more(kind, minor);
    return {
      folder: `@${name}`,
      mark,
      files: mod(`@${name}`, { [ITEMS]: records, ...more.files }, { ...info, ...more.info }),
    };
  }

  /** Does one thing. Returns what that was. */
  async step() {
    const { game, random, installed } = this;
    const kind = random(Object.keys(KINDS));
    const old = installed.get(kind);
    const action = this.#last && random(3) === 0 ? "undo" : !old ? "install" : random([
      "install",
      "install",
      "remove",
      "remove",
      "rename",
      "unzip",
      "switch",
      "move",
      "move",
      "prefer",
    ]);
    const [before, last] = [new Map(installed), this.#last];
    this.log.push(`${action} ${kind}`);
    this.#last = undefined;
    const done = (result) => (assert(result.ok, `${this.log} ${JSON.stringify(result.diagnostics)}`), result);
    if (action === "install") {
      const minor = random(12);
      const { files, mark } = this.#version(kind, minor);
      const download = { game, path: "download.zip", bytes: zipOf(files) };
      let result = await add(download);
      assertEquals(result.ok, !(minor < old?.minor), `${this.log} ${JSON.stringify(result.diagnostics)}`);
      if (!result.ok) result = done(await add({ ...download, replace: true }));
      installed.set(kind, { folder: result.mods[0].folder, minor });
      this.marks.push(mark);
      if (old) this.#last = { result, before };
    } else if (action === "remove") {
      this.#last = { result: done(await removeMod({ game, mod: old.folder })), before };
      installed.delete(kind);
    } else if (action === "undo") {
      done(await putBack({ game }, last.result));
      this.installed = last.before;
    } else if (action === "rename" && ["Ash", "Birch"].includes(kind)) {
      installed.set(kind, { ...old, folder: `@${this.#anyName()}` });
      Deno.renameSync(join(game, old.folder), join(game, installed.get(kind).folder));
    } else if (action === "unzip") {
      const { folder, files } = this.#version(kind, old.minor + 1);
      const text = Deno.readTextFileSync(join(game, old.folder, ITEMS));
      this.marks = this.marks.filter((mark) => !text.includes(mark));
      remove(game, old.folder);
      write(game, files);
      installed.set(kind, { folder, minor: old.minor + 1 });
    } else if (action === "switch") {
      done(await switchMods({ game }, new Map([[old.folder, this.off.has(kind)]])));
      if (!this.off.delete(kind)) this.off.add(kind);
    } else if (action === "move") {
      done(await moveMod({ game }, old.folder, random(installed.size)));
    } else if (action === "prefer" && !this.off.has(kind) && this.on.length > 1) {
      done(await prefer({ game, mod: old.folder }));
      this.choice = { kind, among: new Set(this.on) };
    }
    return action;
  }
}
