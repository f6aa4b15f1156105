import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { setOptions } from "../../lib/commands/mod.ts";
import { add, compile, profile, set, share } from "../../lib/mod.ts";
import { FERRY, gameData, read, sample, scratch, write } from "../support/files.ts";
import { History } from "../support/histories.ts";
import { editedCopy, KIN, saved } from "../support/mods.ts";
import { FACTOR, SEED, seeded } from "../support/random.ts";

const numbersIn = (text) => [...text.matchAll(/(?<= (?:Amount|Level|Age|Weight)=")\d+(?=")/g)];

/** The text with its nth number raised. */
function raised(text, nth, by) {
  const numbers = numbersIn(text);
  const { 0: number, index } = numbers[nth % numbers.length];
  return text.slice(0, index) + (Number(number) + by) + text.slice(index + number.length);
}

const LAST = 3;
/** The game's files in each of its versions. */
const versionOf = (n) =>
  n === 0 ? { [KIN]: editedCopy(KIN), [FERRY]: editedCopy(FERRY) } : {
    [KIN]: raised(versionOf(n - 1)[KIN], n, 10),
    [FERRY]: versionOf(n - 1)[FERRY].replace(/(<outputs name=")/, `$1v${n} `),
  };

/** Some mods are whole copies of some version of the game, and one has options. */
function extras(kind, minor) {
  const game = versionOf(minor % (LAST + 1));
  const copy = (text, root) => text.replace(`<${root}`, `<${root} MOD_PARAM="DIFF"`);
  if (kind === "Ash") return { files: { [KIN]: copy(raised(game[KIN], 0, 100 + minor), "KINDRED") } };
  if (kind === "Cedar") {
    return { files: { [FERRY]: copy(game[FERRY].replace(/(.*<outputs name=")/s, "$1Cedar "), "MODULE") } };
  }
  if (kind !== "Birch") return {};
  return {
    files: { "DataBase/Birch.xml": '<X><ITEM-BOG_AXE MOD_MATH="Weight + $n" MOD_IF="!$n=2"/></X>' },
    info: { options: { n: { type: "number", default: 1, max: 3 + minor } } },
  };
}

async function player(seed) {
  const [game, random] = [write(sample([]), versionOf(0)), seeded(seed)];
  const history = new History(game, random, extras);
  // Some join only after some updates.
  let version = random(LAST + 1);
  write(game, versionOf(version));
  const play = async () =>
    assert((await compile({ ...await saved(game), outside: "adopt" })).ok, `seed ${seed}: ${history.log}`);
  for (let step = 0; step < 12 || version < LAST; step++) {
    await history.step();
    if (history.installed.has("Birch") && random(4) === 0) {
      await set({ game, mod: "Birch Wood", name: "n", value: random(4) });
    }
    if (random(10) === 0) await setOptions({ game }, { inferProto: random(2) === 0 });
    if (random(3) === 0) await play();
    if (version < LAST && random(5) === 0) {
      write(game, versionOf(++version));
      await play();
    }
  }
  await play();
  return game;
}

Deno.test("after share and add, two players with different histories have the same files, and the friend's own game stays", async () => {
  let withBases = 0;
  for (let round = 0; round < 6 * FACTOR; round++) {
    const seed = SEED + round * 2;
    const [game, friend] = [await player(seed), await player(seed + 1)];
    const own = gameData(friend);
    const { out } = await share({ game, out: join(scratch(), "set.zip") });
    const added = await add({ game: friend, path: out });
    await compile(await saved(friend));
    assertEquals([gameData(friend), added.shared.isSame], [gameData(game), true], `seed ${seed}`);
    withBases += read(friend, "thea2mc.json").includes("isOlder");
    await profile({ game: friend, name: "default" });
    await compile(await saved(friend));
    assertEquals(gameData(friend), own, `seed ${seed}`);
  }
  assert(withBases > 0, "some sets must depend on a base");
});
