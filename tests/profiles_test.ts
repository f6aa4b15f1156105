// Profiles, and the zip that shares one.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { moveMod, switchMods } from "../lib/commands/mod.ts";
import { add, compile, prefer, profile, remove, restore, set, share } from "../lib/mod.ts";
import { openDownload } from "../lib/mods/mod.ts";
import {
  codes,
  edit,
  FERRY,
  gameData,
  ITEMS,
  read,
  sample,
  scratch,
  TESTDATA,
  tree,
  write,
} from "./support/files.ts";
import { editedCopy, mod, recordIn, saved } from "./support/mods.ts";
import { thea2mc } from "./support/program.ts";
import { zipOf } from "./support/zip.ts";

const axe = (name, damage, info) => mod(name, { [ITEMS]: `<ITEM-BOG_AXE Damage="${damage}"/>` }, info);
const axeIn = (game) => recordIn(game, "ITEM-BOG_AXE", ITEMS).attributes;
const loaded = async (game, name) =>
  (await compile(await saved(game, name))).mods.map(({ name }) => name).join();
const install = (game, files) => add({ game, path: "m.zip", bytes: zipOf(files) });
const packed = async (game) => (await share({ game, out: join(scratch(), "Co-op.zip") })).out;
const unzip = async (path) =>
  Object.fromEntries(
    await Array.fromAsync(
      await openDownload({ path }),
      async ([name, file]) => [name, new TextDecoder().decode((await file.read()).bytes)],
    ),
  );

Deno.test("each profile has its own mods, order, winners and options, and a new mod is on in one only", async () => {
  const info = { options: { n: { type: "number", default: 1 } } };
  const sum = mod("@S", { [ITEMS]: '<ITEM-BOG_AXE MOD_MATH="Weight * 0 + $n"/>' }, info);
  const game = write(sample([]), {
    ...axe("@A-1.0", 1),
    ...axe("@B", 2),
    ...sum,
    "thea2mc.json": "// Mine.\n{}",
  });
  await prefer({ game, mod: "A" });
  assertEquals(thea2mc(["profile", "co-op", game]).code, 0);
  await moveMod({ game }, "@S", 0);
  await prefer({ game, mod: "B" });
  await set({ game, mod: "S", name: "n", value: 5 });
  await set({ game, mod: "S", name: "n", value: 3, profile: "Default" });
  await install(game, { ...axe("@A-1.1", 1), ...mod("@New", { "Scripts/N.cs": "" }) });
  write(game, mod("@Unzipped", { "Scripts/U.cs": "" }));
  const state = async (name) => [await loaded(game, name), axeIn(game).Damage, axeIn(game).Weight];
  const [solo, coop] = [["@A-1.1,@B,@S", "1", "3"], ["@S,@A-1.1,@B,@New,@Unzipped", "2", "5"]];
  assertEquals([await state(), await state("default"), await state()], [coop, solo, coop]);
  await profile({ game, name: "default" });
  assertEquals([await state(), await state("co-op")], [solo, coop]);
  assertMatch(
    thea2mc(["status", game, "--profile", "co-op"]).out,
    /Profile: co-op \(you also have: default\)/,
  );
  for (
    const args of [["compile", "--profile", "coop"], ["profile", "default", "--delete"], [
      "profile",
      "x",
      "--delete",
    ], ["profile", "__proto__"]]
  ) {
    assertEquals(thea2mc([...args, game]).code, 2, args.join(" "));
  }
  const before = read(game, "thea2mc.json");
  assertEquals((await profile({ game, name: "co-op", delete: true })).profiles, ["default"]);
  assert(
    before.startsWith("// Mine.") &&
      Object.values(tree(join(game, "Backup/Displaced"))).includes(btoa(before)),
  );
});

Deno.test("switching warns where a saved game's story ids would change, and only there", async () => {
  const story = (name) =>
    mod(name, {
      [FERRY]:
        `<MODULE><Adventure uniqueID="50" name="${name}" MOD_PARAM="ADD" nextNodeID="2"><nodes ID="1" xsi:type="NodeStart" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${name}</nodes></Adventure></MODULE>`,
    });
  for (
    const [change, expected] of [
      [(game) => switchMods({ game }, new Map([["@X", false]])), []],
      [(game) => moveMod({ game }, "@B", 0), ["story-ids-change"]],
      [(game) => switchMods({ game }, new Map([["@B", false]])), ["story-ids-change"]],
    ]
  ) {
    const game = write(sample([]), { ...story("@A"), ...story("@B"), ...axe("@X", 1) });
    await profile({ game, name: "other" });
    await change(game);
    await profile({ game, name: "default" });
    assertEquals(codes(await profile({ game, name: "other" })), expected);
  }
});

Deno.test("a set becomes a new profile beside the friend's own version of a mod, and holds nothing of the computer", async () => {
  const orcs = (version) => axe("@Orcs", version.at(-1), { name: "Mighty Orcs", version });
  const elsewhere = join(write(scratch(), mod("Far", { "Scripts/F.cs": "//" })), "Far");
  const game = write(sample([]), {
    ...orcs("1.1"),
    "@Orcs/.git/config": "me",
    "thea2mc.json": JSON.stringify({ mods: ["@Orcs", elsewhere] }),
  });
  const result = await share({ game, out: join(scratch(), "Co-op.zip") });
  assertMatch(result.diagnostics.map(({ message }) => message).join(), /not in the zip: .*Light Spear/);
  const files = await unzip(result.out);
  assertEquals(Object.entries(files).filter((entry) => /thea2mc-test|\.git/.test(entry.join())), []);

  const friend = write(sample([]), orcs("1.2"));
  const added = await add({ game: friend, path: result.out });
  assertEquals([codes(added), added.profile, added.shared.isSame], [
    ["other-version", "scripts"],
    "Co-op",
    true,
  ]);
  assertMatch(added.diagnostics[0].message, /You have Mighty Orcs 1\.2, and this set has 1\.1/);
  assertEquals((await add({ game: friend, path: result.out })).profiles, ["Co-op", "default"]);
  assertEquals([await loaded(friend), await loaded(game), gameData(friend)], [
    "@Orcs (2),@Far",
    "@Orcs,Far",
    gameData(game),
  ]);
  await profile({ game: friend, name: "default" });
  await install(friend, orcs("1.3"));
  assertEquals([
    await loaded(friend),
    axeIn(friend).Damage,
    await loaded(friend, "Co-op"),
    axeIn(friend).Damage,
  ], ["@Orcs", "3", "@Orcs (2),@Far", "1"]);
});

Deno.test("another version of the game is named by its files", async () => {
  const friend = sample([]);
  edit(friend, "Terrain Sources/Marsh.xml", "Fog", "Mist");
  const { diagnostics, shared } = await add({ game: friend, path: await packed(sample(["@Balance"])) });
  assertEquals([shared.isSame, shared.differing], [false, ["Terrain Sources/Marsh.xml"]]);
  assertMatch(diagnostics.at(-1).message, /Your game is another version: this file differs/);
});

Deno.test("a copy's base comes along, serves that profile alone, and never becomes an original", async () => {
  const copy = mod("@M", { [ITEMS]: editedCopy(ITEMS, ['Damage="4"', 'Damage="5"']) }, { default: "diff" });
  const update = { [ITEMS]: editedCopy(ITEMS, ['Weight="12"', 'Weight="14"']) };
  const early = write(sample([]), copy);
  await compile({ game: early });
  await compile({ game: write(early, update), outside: "adopt" });
  const late = write(sample([]), { ...update, ...copy });
  const [own, original] = [(await compile({ game: late })).fingerprint, update[ITEMS]];
  const [fromEarly, fromLate] = [await packed(early), await packed(late)];
  for (const [game, path, weight] of [[late, fromEarly, "14"], [early, fromLate, "12"]]) {
    const before = (await compile(await saved(game))).fingerprint;
    assert((await add({ game, path })).shared.isSame);
    await loaded(game);
    assert(read(game, ITEMS).includes(`Weight="${weight}"`));
    assertEquals((await compile(await saved(game, "default"))).fingerprint, before);
    await restore({ game });
    assertEquals(read(game, ITEMS), original);
  }
  assertEquals((await compile({ game: late })).fingerprint, own);
  // The friend can pass it on.
  assert((await add({ game: write(sample([]), update), path: await packed(late) })).shared.isSame);
});

Deno.test("a set that is damaged, newer or unsafe changes nothing", async () => {
  const good = await unzip(await packed(sample(["@Balance"])));
  const changed = (change) => ({
    ...good,
    "thea2mc-set.json": JSON.stringify({ ...JSON.parse(good["thea2mc-set.json"]), ...change }),
  });
  const hash = "0".repeat(64);
  for (
    const [files, code] of [
      [{ ...good, "thea2mc-set.json": "{" }, "bad-set"],
      [changed({ format: 2 }), "bad-set"],
      [changed({ mods: ["@Gone"] }), "bad-set"],
      [{ ...changed({ mods: ["DataBase"] }), "mods/DataBase/X.xml": "" }, "unsafe-path"],
      [changed({ mods: ["@Balance/../Backup"] }), "unsafe-path"],
      [{
        ...changed({
          settings: { bases: [{ mod: "x", copy: hash, path: ITEMS, base: hash, isOlder: true }] },
        }),
        [`bases/${hash}.xml`]: "<X/>",
      }, "bad-set"],
    ]
  ) {
    const game = sample([]);
    const before = tree(game);
    assertEquals([codes(await install(game, files)), tree(game)], [[code], before]);
  }
  const game = sample([]);
  await install(game, {
    ...changed({ settings: { mods: ["/etc"], profiles: { x: {} } } }),
    "Backup/database.xml": "<X/>",
  });
  assertEquals([await loaded(game), read(game, "Backup/database.xml")], [
    "@Balance",
    read(sample([]), "database.xml"),
  ]);
});

Deno.test("share replaces only an earlier set", async () => {
  const [game, folder] = [sample(["@Balance"]), write(scratch(), { "mine.zip": zipOf({ a: "" }) })];
  for (const out of [join(folder, "mine.zip"), join(game, "@Balance/x.zip"), join(game, "database.xml")]) {
    assertEquals(codes(await share({ game, out })), ["bad-output"]);
  }
  const out = await packed(game);
  const first = Deno.readFileSync(out);
  assertEquals([thea2mc(["share", game, "--out", out]).code, Deno.readFileSync(out)], [0, first]);
});

Deno.test("a set and a sidecar in format 1 open whole", async () => {
  const folder = join(TESTDATA, "format-set-1");
  const update = { [ITEMS]: editedCopy(ITEMS, ['Weight="12"', 'Weight="14"']) };
  const game = write(sample([]), update);
  const { shared } = await add({ game, path: join(folder, "Co-op.zip") });
  assertEquals([shared.isSame, await loaded(game), axeIn(game).Damage], [true, "@Copy,@Sharp,@Blunt", "30"]);
  write(game, { "thea2mc.json": read(folder, "thea2mc.json") });
  assertEquals([(await compile(await saved(game))).fingerprint, await loaded(game, "default")], [
    shared.fingerprint,
    "",
  ]);
});

/** A player with version 1 of a mod, who has added a friend's set with version 2. */
async function withBothVersions(folder, id) {
  const friend = write(sample([]), axe("@Core", 2, { id, version: "2" }));
  const game = write(sample([]), axe(folder, 1, { id, version: "1" }));
  assert((await add({ game, path: await packed(friend) })).shared.isSame);
  const damages = async () => {
    const own = (await loaded(game, "default"), axeIn(game).Damage);
    return [own, (await loaded(game), axeIn(game).Damage)].join();
  };
  return { game, damages };
}

const undo = (game, { installs }) =>
  add({ game, path: join(game, installs[0].old[0].keptIn), replace: true });

for (const [folder, id] of [["@Core", "core"], ["@Core 1.0", "core"], ["@Core", "me.core"]]) {
  Deno.test(`each profile keeps its own version through removals and undos: ${folder} with the id ${id}`, async () => {
    const { game, damages } = await withBothVersions(folder, id);
    assertEquals(await damages(), "1,2");
    const theirs = await loaded(game);
    const games = axeIn(sample([])).Damage;
    for (const [name, without] of [[folder, `${games},2`], [theirs, `1,${games}`]]) {
      const removed = await remove({ game, mod: name });
      assertEquals(await damages(), without);
      await undo(game, removed);
      assertEquals(await damages(), "1,2");
    }
    const updated = await install(game, axe("@Core", 3, { id, version: "3" }));
    assertEquals(await damages(), "1,3");
    await profile({ game, name: "default" });
    await undo(game, updated);
    await remove({ game, mod: folder });
    await install(game, axe("@Core", 4, { id, version: "4" }));
    await profile({ game, name: "Co-op" });
    assertEquals(await damages(), "4,2");
  });
}

Deno.test("a removed mod's choices wait for that mod, and for no other", async () => {
  const game = write(sample([]), {
    ...axe("@A", 1),
    ...axe("@O", 2, { id: "x" }),
    "thea2mc.json": '{"mods":["A"]}',
  });
  await undo(game, await remove({ game, mod: "O" }));
  assertEquals(await loaded(game), "@A");
  await remove({ game, mod: "O" });
  await install(game, axe("@O", 3, { id: "y" }));
  assertEquals(await loaded(game), "@A,@O (2)");
});

Deno.test("remove warns for a waiting profile, and set says which choice it reopens", async () => {
  const options = { n: { type: "number", default: 2 } };
  const game = write(sample([]), {
    ...axe("@A", 7),
    ...mod("@S", { [ITEMS]: '<ITEM-BOG_AXE MOD_MATH="Damage * $n"/>' }, { options }),
    ...axe("@Z", 9, { requires: ["A"] }),
  });
  await prefer({ game, mod: "S" });
  assertEquals(codes(await set({ game, mod: "S", name: "n", value: 3 })), ["lapsed-choice"]);
  await profile({ game, name: "p" });
  await switchMods({ game }, new Map([["@Z", false]]));
  assertMatch(
    (await remove({ game, mod: "A" })).diagnostics.at(-1).message,
    /^In the profile "default": @Z needs/,
  );
});

Deno.test("two mods of one folder name that change other texts are not taken for one", async () => {
  const text = (key) =>
    mod("@K", {
      [`${key}.xml`]:
        `<DATABASE><LOC_LIBRARY-EN_UI><Entry Key="${key}" Val="x"/></LOC_LIBRARY-EN_UI></DATABASE>`,
    });
  assertEquals(codes(await install(write(sample([]), text("c")), text("d")), "error"), ["not-sure"]);
});

Deno.test("an undo brings back one variant, and the mod's switch in every profile", async () => {
  const both = { path: "v.zip", bytes: zipOf({ ...axe("@Loot x2", 2), ...axe("@Loot x3", 3) }) };
  const game = write(sample([]), mod("@B", { "Scripts/B.cs": "" }));
  await add({ game, ...both, mods: ["Loot x2"] });
  await undo(game, await add({ game, ...both, mods: ["Loot x3"] }));
  assertEquals(await loaded(game), "@B,@Loot x2");
  assertEquals(codes(await install(game, axe("@Loot x4", 4))), ["same-mod"]);
  await profile({ game, name: "b" });
  const removed = await remove({ game, mod: "B" });
  await profile({ game, name: "default" });
  await undo(game, removed);
  assertMatch(await loaded(game, "b"), /^@B,/);
});

Deno.test("a download of another branch or commit is the same mod, and a name that fits two mods removes none", async () => {
  const game = write(sample([]), { "Mods/wood/info.txt": "<Name>ex</Name>" });
  for (const [version, suffix] of ["main", "develop", "0a".repeat(20)].entries()) {
    assert((await install(game, axe(`wood-${suffix}`, 2, { version: `1.${version}` }))).ok);
  }
  assertEquals([await loaded(game), codes(await remove({ game, mod: "wood" }))], ["@wood", ["unknown-mod"]]);
});
