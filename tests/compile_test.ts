import { assert, assertEquals, assertMatch, assertNotEquals, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { check, compile, diff, newMod, restore, status } from "../lib/mod.ts";
import {
  codes,
  edit,
  FERRY,
  gameData,
  itemMod,
  ITEMS,
  read,
  remove,
  sample,
  scratch,
  tree,
  write,
  writeTimes,
} from "./support/files.ts";

Deno.test("compile backs up, merges, and restore gives every byte back", async () => {
  const game = sample();
  const before = gameData(game);
  const result = await compile({ game });
  assertEquals(result.mods.map(({ name }) => name), [
    "@Balance",
    "@GreatAxe",
    "@MoreNames",
    "@NewQuest",
    "@Portuguese",
  ]);
  assertEquals(codes(result).sort(), ["conflict", "scripts"]);
  assertMatch(read(game, FERRY), /parameter="3"[^]*O barqueiro divide a ceia/);
  assertStringIncludes(
    read(game, "eventModules.xml"),
    '\t<FILE path="Modules/Quests/Lantern.xml"/>\r\n</ROOT>',
  );
  const { "Scripts/Weather.cs": _, ...listed } = before;
  assertEquals(tree(join(game, "Backup"), { skip: /^(manifest|last-compile|\.lock)/ }), listed);
  assert((await restore({ game })).ok);
  assertEquals(gameData(game), before);
});

Deno.test("a second compile writes nothing, skipped or not", async () => {
  const game = sample();
  const first = await compile({ game });
  const times = writeTimes(game);
  const second = await compile({ game });
  assertEquals([second.skipped, second.written, second.fingerprint, second.diagnostics], [
    true,
    [],
    first.fingerprint,
    first.diagnostics,
  ]);
  assertEquals(writeTimes(game), times);
  const full = await compile({ game, verbose: true });
  assertEquals([full.skipped, full.written], [undefined, []]);
  // This cache sheds a library's keys, which only the first compile needed.
  const lasting = (all) => ({ ...all, "Backup/last-compile-files.txt": undefined });
  assertEquals(lasting(writeTimes(game)), lasting(times));
});

/** An edit that keeps the file's size and its time. */
function sneak(game, path, from, to) {
  const { atime, mtime } = Deno.statSync(join(game, path));
  edit(game, path, from, to);
  Deno.utimeSync(join(game, path), atime, mtime);
}

for (
  const [name, change, options, expected] of [
    ["an edited mod", (game) => sneak(game, `@Balance/${ITEMS}`, 'Damage="5"', 'Damage="9"'), {}, [ITEMS]],
    ["a new mod", (game) => write(game, itemMod("Extra/@Z", "<ITEM-NEW/>")), {}, [ITEMS]],
    ["a new script", (game) => write(game, { "@Balance/Scripts/A.cs": "//" }), {}, ["Scripts/A.cs"]],
    ["a mod taken away", (game) => remove(game, "@Balance"), {}, [ITEMS, FERRY]],
    ["an option", () => {}, { default: "add" }, [ITEMS, FERRY]],
    ["a disabled mod", () => {}, { disabled: ["balance"] }, [ITEMS, FERRY]],
    ["a verified game file", (game) => write(game, { [FERRY]: read(game, `Backup/${FERRY}`) }), {}, [FERRY]],
    ["an updated game file", (game) => sneak(game, "Terrain Sources/Marsh.xml", '"3"', '"4"'), {}, []],
    ["a damaged memo", (game) => edit(game, "Backup/last-compile.txt", '"changed":', '"changed":1'), {}, []],
  ]
) {
  Deno.test(`a compile is not skipped after ${name}`, async () => {
    const game = sample(["@Balance"]);
    await compile({ game });
    change(game);
    const { skipped, written } = await compile({ game, ...options });
    assertEquals([skipped, written], [undefined, expected]);
  });
}

Deno.test("taking mods away takes their effects, files and folders away", async () => {
  const game = sample();
  write(game, { "@Balance/Scripts/weather.cs": "// one", "@GreatAxe/Scripts/Weather.cs": "// two" });
  await compile({ game });
  assertEquals(read(game, "Scripts/Weather.cs"), "// two");
  for (const mod of ["@Balance", "@GreatAxe", "@NewQuest", "@Portuguese"]) remove(game, mod);
  await compile({ game });
  const fresh = sample(["@MoreNames"]);
  await compile({ game: fresh });
  assertEquals(gameData(game), gameData(fresh));
});

Deno.test("any error means that nothing is written, and every faulty file is named", async () => {
  const game = sample();
  write(game, { ...itemMod("@X", "<A>"), "@Y/terrains.xml": '<T><DEFINITION name="Gone.xml"/></T>' });
  const before = tree(game);
  const result = await compile({ game });
  const errors = result.diagnostics.filter(({ severity }) => severity === "error").map((
    { code, file, mod },
  ) => [code, file, mod]);
  assertEquals(errors, [["missing-file", "@Y/terrains.xml", "@Y"], ["xml-syntax", `@X/${ITEMS}`, "@X"]]);
  assertEquals(tree(game), before);
});

Deno.test("check, diff, status, a dry run and failOnWarnings write nothing", async () => {
  const game = sample();
  const before = tree(game);
  for (const command of [check, diff, status]) assert((await command({ game })).ok);
  assertEquals((await compile({ game, dryRun: true })).written.length, 7);
  assertEquals(codes(await compile({ game, failOnWarnings: true }), "error"), ["warnings"]);
  assertEquals(tree(game), before);
});

Deno.test("out gets the whole result, and may not be in the game", async () => {
  const game = sample();
  const before = tree(game);
  const out = join(scratch(), "new", "out");
  await compile({ game, out });
  for (const inside of ["", "DataBase", "@Balance"]) {
    assertEquals(codes(await compile({ game, out: join(game, inside) })), ["bad-output"]);
  }
  assertEquals(tree(game), before);
  await compile({ game });
  const { "Scripts/Weather.cs": _, ...result } = gameData(game);
  assertEquals(tree(out), result);
});

Deno.test("out is refused where a linked folder would take its files into the game or a mod", {
  ignore: Deno.build.os === "windows",
}, async () => {
  const game = sample();
  await compile({ game });
  const before = tree(game);
  for (const target of ["DataBase", "Backup/DataBase", "@Balance/DataBase"]) {
    const out = scratch();
    Deno.symlinkSync(join(game, target), join(out, "DataBase"));
    assertEquals([codes(await compile({ game, out }), "error"), tree(game)], [["bad-output"], before]);
  }
  const [other, out] = [sample(), scratch()];
  Deno.renameSync(join(other, "DataBase"), join(out, "DataBase"));
  Deno.symlinkSync(join(out, "DataBase"), join(other, "DataBase"));
  const originals = tree(out);
  assertEquals([codes(await compile({ game: other, out }), "error"), tree(out)], [["bad-output"], originals]);
});

Deno.test("the game is found by any of its four names", async () => {
  const root = sample([]);
  for (const game of [root, dirname(root), dirname(dirname(root)), join(root, "database.xml")]) {
    assertEquals((await status({ game })).root, root);
  }
  assertEquals(codes(await status({ game: scratch() })), ["game-not-found"]);
  assertEquals(codes(await compile({ game: join(sample(), "@Balance") })), ["game-not-found"]);
});

Deno.test("a missing index is an error; a missing file is a warning until a mod needs it", async () => {
  const game = sample(["@MoreNames"]);
  remove(game, ITEMS);
  assertEquals(codes(await check({ game }), "warning"), ["missing-file"]);
  write(game, itemMod("@X", ""));
  assertEquals(codes(await check({ game }), "error"), ["missing-file"]);
  remove(game, "terrains.xml");
  const { diagnostics: [{ code, file }] } = await compile({ game });
  assertEquals([code, file], ["missing-index", "terrains.xml"]);
});

for (
  const [code, files, advice] of [
    ["empty-mod", { "@X/readme.txt": "" }, /nothing in it/],
    ["unlisted-file", { ...itemMod("@X", ""), "@X/DataBase/Other.xml": "<r/>" }, /List it/],
    ["nested-mod", itemMod("@X/X-main", ""), /Move everything in "X-main" up/],
    ["nested-mod", itemMod("@X/@X", ""), /Move everything in "@X" up/],
    ["zipped-mod", { "@X.zip": "PK" }, /Unzip it/],
    ["zipped-mod", { "@X/X.7z": "7z" }, /Unzip it/],
    ["misplaced-mod", itemMod("X-main", ""), /rename it to "@X-main"/],
    ["misplaced-mod", itemMod("../../@X", ""), /Move this one into/],
  ]
) {
  Deno.test(`${Object.keys(files).at(-1)} is named with its fix`, async () => {
    const result = await check({ game: write(sample([]), files) });
    assertEquals(codes(result, "warning"), [code]);
    assertMatch(result.diagnostics[0].message, advice);
  });
}

Deno.test("clutter is ignored, and folder names may be in any script", async () => {
  const game = sample([], join(scratch(), "Игры 游戏 é"));
  const clutter = [
    "__MACOSX/@Мод/._database.xml",
    "@Мод 一/.git/a.xml",
    "@Мод 一/DataBase/._A.xml",
    "@Мод 一/Scripts/.DS_Store",
  ];
  write(game, {
    ...itemMod("@Мод 一", "<ITEM-NEW/>"),
    ...Object.fromEntries(clutter.map((path) => [path, "\0"])),
  });
  const result = await compile({ game });
  assertEquals([result.written, result.diagnostics], [[ITEMS], []]);
});

Deno.test("mods load by name ignoring case, or as chosen", async () => {
  const game = write(sample([]), { ...itemMod("@b", ""), ...itemMod("Sub/@A", ""), ...itemMod("@C", "") });
  const order = async (options) => (await status({ game, ...options })).mods.map(({ name }) => name);
  assertEquals(await order({}), ["@A", "@b", "@C"]);
  assertEquals(await order({ mods: ["c", "@a"] }), ["@C", "@A"]);
  assertMatch((await status({ game, mods: ["@Cc"] })).diagnostics[0].message, /Did you mean @C\?/);
});

Deno.test("status follows the game, and its fingerprint the result", async () => {
  const [game, twin] = [sample(), sample()];
  const state = async () => (await status({ game })).state;
  assertEquals(await state(), "original");
  const { fingerprint } = await compile({ game });
  assertEquals((await compile({ game: twin })).fingerprint, fingerprint);
  assertEquals([await state(), (await status({ game })).installedFingerprint], ["up-to-date", fingerprint]);
  remove(game, "@MoreNames");
  const stale = await status({ game });
  assertEquals([stale.state, stale.installedFingerprint], ["stale", fingerprint]);
  assertNotEquals(stale.fingerprint, fingerprint);
  edit(game, ITEMS, "Food", "Drink");
  assertEquals(await state(), "changed-outside");
});

Deno.test("a conflict names the value, the original, each mod's place, and the winner", async () => {
  const game = write(sample(["@Balance", "@GreatAxe"]), itemMod("@Same", '\n<ITEM-BOG_AXE Damage="12"/>'));
  const conflicts = (await check({ game })).diagnostics.flatMap(({ conflict }) => conflict ?? []);
  const claim = (mod, line, value) => ({ mod, file: `${mod}/${ITEMS}`, line, value });
  assertEquals(conflicts, [{
    file: ITEMS,
    path: "ITEM-BOG_AXE/@Damage",
    original: "7",
    claims: [claim("@Balance", 5, "8"), claim("@GreatAxe", 2, "12"), claim("@Same", 2, "12")],
    winner: "@Same",
  }]);
});

Deno.test("two mods that add one record in two files conflict, and a slip for a mod's record is caught", async () => {
  const game = write(sample([]), {
    ...itemMod("@A", '<ITEM-LANTERN Light="1"/>'),
    "@B/database.xml": '<D><DATA name="B.xml"/></D>',
    "@B/DataBase/B.xml": '<ITEMS><ITEM-LANTERN Light="2"/><ITEM-LANTREN/></ITEMS>',
  });
  assertEquals(codes(await check({ game }), "warning"), ["conflict", "similar-record"]);
});

Deno.test("diff lists old and new values, and filters by mod and text", async () => {
  const game = sample();
  const listed = async (options) =>
    (await diff({ game, ...options })).changes.map((
      change,
    ) => [change.path, change.old, change.new, change.mod]);
  assertEquals(await listed({ search: "VIAJANTE" }), [
    ["LOC_LIBRARY-UI/Entry[Key=UI_GREETING]/@Val", "Welcome, traveller", "Olá, viajante", "@Portuguese"],
  ]);
  assertEquals(await listed({ mod: "balance", search: "damage" }), [
    ["ITEM-REED_SPEAR/@Damage", "4", "5", "@Balance"],
    ["ITEM-BOG_AXE/@Damage", "7", "12", "@GreatAxe"],
  ]);
});

Deno.test("a removal shows the original's element, whatever earlier mods did to it", async () => {
  const game = write(sample([]), {
    ...itemMod("@A", '<ITEM-EEL_PIE Food="9"/>'),
    ...itemMod("@B", '<ITEM-EEL_PIE MOD_PARAM="REMOVE"/>'),
  });
  assertEquals((await diff({ game })).changes.map(({ old }) => old), [
    "5",
    '<ITEM-EEL_PIE Food="5" Weight="1"/>',
  ]);
  assertEquals((await diff({ game, mod: "Nope" })).changes, []);
  assertEquals((await check({ game: join(game, "@A", ITEMS) })).mods.map(({ name }) => name), ["@A"]);
});

Deno.test("a DIFF that drops most of a list is warned of", async () => {
  const game = write(sample([]), itemMod("@X", ""));
  write(game, {
    [ITEMS]: `<ITEMS>${Array.from({ length: 30 }, (_, i) => `<ITEM-N${i}/>`).join("")}</ITEMS>`,
  });
  for (const action of ["diff", "overwrite"]) {
    assertEquals(codes(await check({ game, default: action })), ["mass-removal"]);
  }
});

Deno.test("a mod alone gets the checks that need no game, whatever its folder is called", async () => {
  const module = (adventure) =>
    write(join(scratch(), "my-repo"), {
      "eventModules.xml": '<ROOT><FILE path="Modules/M.xml"/></ROOT>',
      "Modules/M.xml": `<MODULE>${adventure}</MODULE>`,
    });
  const link = '<outputs targetID="9"/></nodes>';
  for (
    const [adventure, expected] of [
      [`<Adventure uniqueID="1"><nodes ID="1">${link}</Adventure>`, []],
      [`<Adventure uniqueID="1" name="A"><nodes ID="1" xsi:type="NodeStarting">${link}</Adventure>`, [
        "broken-link",
      ]],
      [`<Adventure uniqueID="1" MOD_PARAM="DIFF"><nodes ID="1">${link}</Adventure>`, ["broken-link"]],
      ['<Adventure uniqueID="1"><nodes ID="1"/><nodes ID="1"/></Adventure>', ["duplicate-id"]],
      ['<Adventure MOD_PARAM="OVERWRITE"><nodes MOD_PARAM="MERGE"/><a MOD_PARAM="AD"/></Adventure>', [
        "unknown-param",
        "unused-param",
      ]],
      ["<Adventure>", ["xml-syntax"]],
    ]
  ) assertEquals(codes(await check({ game: module(adventure) })), expected, adventure);
});

Deno.test("a repository that holds mods in the game's folders has each checked alone", async () => {
  const repository = write(scratch(), itemMod("Thea2_Data/StreamingAssets/@X", "<"));
  assertEquals(codes(await check({ game: repository })), ["xml-syntax"]);
});

Deno.test("a new mod compiles cleanly, and never replaces one", async () => {
  const game = sample([]);
  assertEquals((await newMod({ name: "Meu Mod é", game })).out, join(game, "@Meu Mod é"));
  const result = await compile({ game, strict: true });
  assertEquals([result.diagnostics, result.mods[0].added], [[], 1]);
  assertEquals(codes(await newMod({ name: "@meu mod é", game })), ["exists"]);
  assertEquals(codes(await newMod({ name: "a?b", game })), ["usage"]);
});

Deno.test("a file larger than a chunk is patched like a small one", async () => {
  const lines = Array.from(
    { length: 60_000 },
    (_, i) => `\t<Entry Key="K${i}" Val="some text to fill the line ${i}"/>\n`,
  );
  const wrap = (entries) => `<ITEMS><L-ALL>\n${entries.join("")}</L-ALL></ITEMS>`;
  const game = write(sample([]), {
    [ITEMS]: wrap(lines),
    ...itemMod("@A", '<L-ALL><Entry Key="K50000" Val="a"/><Entry Key="N" Val="b"/></L-ALL>'),
    ...itemMod("@B", '<L-ALL><Entry Key="K7" MOD_PARAM="REMOVE"/><Entry Key="N" Val="c"/></L-ALL>'),
  });
  assertEquals(codes(await compile({ game })), ["conflict"]);
  const expected = lines.with(50000, '\t<Entry Key="K50000" Val="a"/>\n').with(7, "").concat(
    '\t<Entry Key="N" Val="c"/>\n',
  );
  assert(read(game, ITEMS) === wrap(expected));
});
