// `show` by the words that a player sees, `check --watch`, and paths from the game's folder.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { exists } from "../lib/common/mod.ts";
import { show } from "../lib/mod.ts";
import { itemMod, sample, write } from "./support/files.ts";
import { PLAIN, PROGRAM, thea2mc } from "./support/program.ts";

Deno.test("show finds a record by its name and a story by its words, and describes a class", async () => {
  const game = sample([]);
  assertEquals((await show({ game, id: "bog troll" })).shown.id, "KIN-BOG_TROLL");
  assertEquals((await show({ game, id: "reed c" })).matches.slice(0, 2).sort(), [
    "KIN-REED_CHILD",
    "KIN-REED_CUTTER",
  ]);
  assertMatch(thea2mc(["show", "his supper", game]).out, /shares his supper[^]*Thank him/);
  assertMatch(thea2mc(["show", "KIN", game]).out, /Health[^]*Trait/);
});

Deno.test("check --watch checks again at each save, in a new folder too", async () => {
  const game = sample([]);
  const child = new Deno.Command(Deno.execPath(), {
    args: [...PROGRAM, "check", game, "--watch", "--json"],
    env: PLAIN,
    stdout: "piped",
  }).spawn();
  const watchdog = setTimeout(() => child.kill(), 60_000);
  const output = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  const see = async (text) => {
    for (let seen = ""; !seen.includes(text);) {
      const { value, done } = await output.read();
      if (done) assertStringIncludes(seen, text);
      seen += value;
    }
  };
  await see('"ok": true');
  write(game, itemMod("@M", "<"));
  await see('"ok": false');
  write(game, itemMod("@M", '<ITEM-BOG_AXE Damage="2"/>'));
  await see('"ok": true');
  clearTimeout(watchdog);
  child.kill();
  await Promise.all([child.status, output.cancel()]);
});

Deno.test("from the game's folder, Mods/X is in the Mods that the game reads", () => {
  const game = sample(["@Balance"]);
  const cwd = dirname(dirname(game));
  assertEquals(thea2mc(["export", "--out", "Mods/X"], { cwd }).code, 0);
  assertEquals([exists(join(game, "Mods/X/info.txt")), exists(join(cwd, "Mods"))], [true, false]);
});
