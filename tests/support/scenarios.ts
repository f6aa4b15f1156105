// The kinds of work that write into a game.

import { copySync } from "@std/fs";
import { join } from "@std/path";
import { add, capture, compile, prefer, remove as removeMod, restore } from "../../lib/mod.ts";
import { edit, itemMod, ITEMS, remove, sample, scratch, TESTDATA, tree, write } from "./files.ts";
import { compiledWith, editedCopy, mod } from "./mods.ts";
import { zipOf } from "./zip.ts";

const MODS = ["@Balance", "@NewQuest"];

const SET = join(TESTDATA, "format-set-1", "Co-op.zip");
const SIDECAR = '// Mine.\n{"order": ["@Net-1.0"], "disabled": ["@Net-1.0"]}';

export const SCENARIOS = {
  "the first backup": { command: compile, prepare: () => sample(MODS) },
  "a later compile": {
    command: compile,
    flags: ["--discard"],
    options: { outside: "discard" },
    async prepare() {
      const game = sample(MODS);
      await compile({ game });
      remove(game, "@NewQuest");
      edit(game, ITEMS, "Food", "Drink");
      edit(game, "Terrain Sources/Marsh.xml", "Fog", "Mist");
      return write(game, { "@Balance/Scripts/Weather.cs": "// replaced" });
    },
  },
  "a restore": {
    command: restore,
    async prepare() {
      const game = sample(MODS);
      await compile({ game });
      return game;
    },
  },
  "an update that leaves a base": {
    command: compile,
    flags: ["--adopt"],
    options: { outside: "adopt" },
    async prepare() {
      const copy = editedCopy(ITEMS, ['Damage="4"', 'Damage="5"']);
      const { game } = await compiledWith(mod("@M", { [ITEMS]: copy }, { default: "diff" }));
      return write(game, { [ITEMS]: editedCopy(ITEMS, ['Weight="12"', 'Weight="14"']) });
    },
  },
  "taking an update back": {
    command: restore,
    flags: ["--undo-update"],
    options: { undoUpdate: true },
    isDoneOnce: true,
    async prepare() {
      const game = sample(MODS);
      await compile({ game });
      edit(game, "Terrain Sources/Marsh.xml", "Fog", "Mist");
      await compile({ game });
      return game;
    },
  },
  "a capture": {
    command: capture,
    operands: ["Mine"],
    options: { name: "Mine" },
    isDoneOnce: true,
    async prepare() {
      const game = sample(["@Balance"]);
      await compile({ game });
      edit(game, ITEMS, 'Damage="8"', 'Damage="80"');
      edit(game, "Terrain Sources/Marsh.xml", "Fog", "Mist");
      return game;
    },
  },
  "an install over an older version": {
    command: add,
    get operands() {
      return [this.options.path];
    },
    options: {},
    isDoneOnce: true,
    prepare() {
      const zip = zipOf({ ...itemMod("@Net-1.1", '<ITEM-NET Weight="2"/>'), ...itemMod("@Other", "") });
      this.options.path = join(write(scratch(), { "mods.zip": zip }), "mods.zip");
      return write(sample([]), { ...itemMod("@Net-1.0", '<ITEM-NET Weight="1"/>'), "thea2mc.json": SIDECAR });
    },
  },
  "a removal": {
    command: removeMod,
    operands: ["Net"],
    options: { mod: "Net" },
    isDoneOnce: true,
    prepare: () =>
      write(sample([]), { ...itemMod("@Net-1.0", '<ITEM-NET Weight="1"/>'), "thea2mc.json": SIDECAR }),
  },
  "adding a shared set": {
    command: add,
    operands: [SET],
    options: { path: SET },
    prepare: () => write(sample([]), { "thea2mc.json": "{}" }),
  },
  "choosing a winner": {
    command: prefer,
    operands: ["A"],
    options: { mod: "A" },
    isOneSwap: true,
    prepare: () =>
      write(sample([]), {
        ...itemMod("@A", '<ITEM-BOG_AXE Damage="1"/>'),
        ...itemMod("@B", '<ITEM-BOG_AXE Damage="2"/>'),
      }),
  },
};

/** The game, its mods and the sidecar, less what the program keeps for itself. */
export const gameAndMods = (root) => tree(root, { skip: /^(Backup|Mods\/\.thea2mc.*)$/ });

/** A way to get copies of the scenario's game, and its data before the work, after it, and after a restore. */
export async function stage(scenario) {
  const { command, options } = scenario;
  const template = await scenario.prepare();
  const copy = () => {
    const game = join(scratch(), "StreamingAssets");
    copySync(template, game);
    return game;
  };
  const game = copy();
  await command({ game, ...options });
  const after = gameAndMods(game);
  await restore({ game });
  return { copy, before: gameAndMods(template), after, restored: gameAndMods(game) };
}
