// The three kinds of work that write into a game.

import { copySync } from "@std/fs";
import { join } from "@std/path";
import { compile, restore } from "../../lib/mod.ts";
import { edit, gameData, ITEMS, remove, sample, scratch, write } from "./files.ts";

const MODS = ["@Balance", "@NewQuest"];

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
};

/** A way to get copies of the scenario's game, and its data before the work, after it, and after a restore. */
export async function stage({ command, options, prepare }) {
  const template = await prepare();
  const copy = () => {
    const game = join(scratch(), "StreamingAssets");
    copySync(template, game);
    return game;
  };
  const game = copy();
  await command({ game, ...options });
  const after = gameData(game);
  await restore({ game });
  return { copy, before: gameData(template), after, restored: gameData(game) };
}
