// Which mod is which: updates, doubts, variants, removal and undoing.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { dirname, join } from "@std/path";
import { switchMods } from "../lib/commands/mod.ts";
import { add, check, compile, prefer, readSidecar, remove } from "../lib/mod.ts";
import { compareVersions, parseName } from "../lib/mods/mod.ts";
import { codes, ITEMS, read, sample, scratch, tree, utf16, WINDOWS, write } from "./support/files.ts";
import { compiledWith, mod, problems, recordIn, saved } from "./support/mods.ts";
import { thea2mc } from "./support/program.ts";
import { zipOf } from "./support/zip.ts";

const axe = (name, damage, info) => mod(name, { [ITEMS]: `<ITEM-BOG_AXE Damage="${damage}"/>` }, info);
const spear = (name, info) => mod(name, { [ITEMS]: '<ITEM-REED_SPEAR Weight="9"/>' }, info);
const flat = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path.replace(/^.*?\//, ""), text]));
const install = (game, name, files, more) => add({ game, path: `${name}.zip`, bytes: zipOf(files), ...more });
const loaded = async (game) => (await compile(await saved(game))).mods.map(({ name }) => name);
const damageIn = (game) => recordIn(game, "ITEM-BOG_AXE", ITEMS).attributes.Damage;

Deno.test("a download's name gives the mod and its version", () => {
  for (
    const [name, plain, version] of [
      ["Axe_1.0_sHlUHDmPm", "Axe", "1.0"],
      ["Axe_2_trg5df", "Axe", "2"],
      ["Axe-1.1_1.1_trg5df", "Axe", "1.1"],
      ["Axe_1.0_Lite", "Axe_Lite", "1.0"],
      ["Axe_1.0_hotfix", "Axe", "1.0_hotfix"],
      ["Axe-12-1-1b-1699731371 (1)", "Axe", "1.1b"],
      ["@Cheap Wood-12-1-0-1699731371", "Cheap Wood", "1.0"],
      ["Thea-2-Axe v1.0 beta", "Thea-2-Axe", "1.0 beta"],
      ["Axe x1.5", "Axe x1.5", undefined],
      ["Part 2", "Part 2", undefined],
      ["1.0", "1.0", undefined],
    ]
  ) assertEquals([parseName(name).plain, parseName(name).version], [plain, version], name);
  const rising = [
    "0.9",
    "1.0 alpha",
    "1.0 beta",
    "1.0-beta.2",
    "1.0rc1",
    "1.0",
    "1.0-hotfix",
    "1.2",
    "1.2a",
    "1.2.1",
    "v1.10",
  ];
  rising.forEach((a, i) =>
    rising.forEach((b, j) => assertEquals(Math.sign(compareVersions(a, b)), Math.sign(i - j), `${a} ${b}`))
  );
});

Deno.test("an update says what it does, and keeps the place, the switch and the winners that still hold", async () => {
  const info = (version) => ({ name: "Mighty Orcs", version });
  const game = write(sample([]), { ...axe("@A-1.0", 1, info("1.0")), ...axe("@B", 2) });
  await prefer({ game, mod: "A" });
  const path = join(write(scratch(), { "a.zip": zipOf(axe("@Z-1.1", 1, info("1.1"))) }), "a.zip");
  assertMatch(thea2mc(["add", path, game]).out, /Mighty Orcs 1\.0 → 1\.1/);
  assertEquals([await loaded(game), damageIn(game)], [["@Z-1.1", "@B"], "1"]);
  const changed = await install(game, "a", axe("@Z-1.2", 5, info("1.2")));
  assertEquals([codes(changed, "warning"), changed.lapsed.map(({ winner }) => winner)], [["lapsed-choice"], [
    "@B",
  ]]);
});

Deno.test("requires and MOD_IF find a mod under a site's name for it", async () => {
  const game = write(
    sample([]),
    mod("@Z", { [ITEMS]: '<ITEM-BOG_AXE MOD_IF="@Cheap Wood" Damage="77"/>' }, {
      requires: "Cheap Wood >= 1",
    }),
  );
  for (const name of ["Cheap Wood-12-1-0-1699731371", "Cheap_Wood_1.1_trg5df"]) {
    await install(game, name, flat(spear("X")));
    assertEquals([await loaded(game), damageIn(game)], [[`@${name}`, "@Z"], "77"]);
  }
});

const scripts = (names) => Object.fromEntries([...names].map((name) => [`Scripts/${name}.cs`, name]));
for (
  const [why, old, files, code] of [
    ["one fixed file", mod("@M", scripts("ABC")), { "@M/Scripts/A.cs": "fixed" }, "not-sure"],
    [
      "a newer version with a third of the files",
      mod("@M", scripts("ABC"), { version: "1" }),
      mod("@M", scripts("A"), { version: "2" }),
      "not-sure",
    ],
    [
      "another name and author",
      axe("@M", 1, { name: "A", author: "Ann" }),
      axe("@M", 2, { name: "B", author: "Bob" }),
      "not-sure",
    ],
    [
      "another author under one id",
      axe("@M", 1, { id: "m", author: "Ann" }),
      axe("@M", 2, { id: "m", author: "Bob" }),
      "not-sure",
    ],
    ["nothing in common", axe("@M", 1), spear("@M"), "not-sure"],
    ["no version", axe("@M", 1, { version: "2" }), axe("@M", 2), "not-sure"],
    ["an older version", axe("@M", 1, { version: "2" }), axe("@M", 2, { version: "1" }), "older-version"],
    ["another id", axe("@M", 1, { id: "a" }), axe("@M", 2, { id: "b" }), "exists"],
    ["a repository", { ...axe("@M", 1), "@M/.git/HEAD": "mine" }, axe("@M", 2), "not-sure"],
  ]
) {
  Deno.test(`add asks before it replaces a mod: ${why}. Replacing can be undone`, async () => {
    const game = write(sample([]), old);
    const before = tree(game);
    const asked = await install(game, "m", files);
    assertEquals([codes(asked), asked.diagnostics[0].fixes, tree(game)], [
      [code],
      [{ do: "replace" }],
      before,
    ]);
    const { advice } = await install(game, "m", files, { replace: true });
    for (const [path, text] of Object.entries(files)) assertEquals(read(game, path), text);
    assertEquals(
      thea2mc(["add", advice.find((step) => step.do === "put-back").target, game, "--replace"]).code,
      0,
    );
    assertEquals(tree(game, { skip: /^Backup$/ }), before);
  });
}

Deno.test("mods whose names only look alike stand side by side", async () => {
  for (
    const [a, b] of [
      [axe("@Pack v1", 1), spear("@Pack v2")],
      [axe("@A", 1, { name: "Fix", author: "Ann" }), spear("@B", { name: "Fix", author: "Bob" })],
      [axe("@Fix-12-1-0-1699731371", 1), spear("@Fix-13-1-1-1699731372")],
    ]
  ) {
    const game = write(sample([]), a);
    await install(game, "b", b);
    const result = await compile({ game });
    assertEquals([result.mods.length, codes(result)], [2, []]);
  }
  assertEquals(problems(await compiledWith([axe("@Pack v1", 1), axe("@Pack v2", 2)])), ["same-mod"]);
});

Deno.test("reference copies are only offered, and a bundled older library is left out", async () => {
  const game = write(sample([]), spear("@Lib", { version: "2.0" }));
  const files = { ...axe("r/New", 1), ...spear("r/@Lib", { version: "1.0" }), [`r/EN/${ITEMS}`]: "<ITEMS/>" };
  const result = await install(game, "r", files);
  assertEquals([codes(result), await loaded(game)], [["older-version", "not-installed"], ["@Lib", "@New"]]);
  assertMatch(read(game, "@Lib/mod.json"), /2\.0/);
  assertEquals((await install(game, "r", files, { mods: ["EN"] })).installs.map(({ folder }) => folder), [
    "@EN",
  ]);
});

Deno.test("of variants the player chooses one, which takes the place of another", async () => {
  for (const [two, three] of [["x2/@Axe", "x3/@Axe"], ["@Axe x2", "@Axe x3"], ["Easy", "Hard"]]) {
    const [game, files] = [sample([]), { ...axe(two, 2), ...axe(three, 3) }];
    const { diagnostics: [{ code, mods }] } = await install(game, "v", files);
    assertEquals([code, await loaded(game)], ["variants", []]);
    for (const [index, label] of mods.entries()) {
      await install(game, "v", files, { mods: [label] });
      assertEquals([(await loaded(game)).length, damageIn(game)], [1, String(index + 2)]);
    }
    assertEquals(codes(await install(game, "v", files, { mods: ["x4"] })), ["unknown-mod"]);
  }
});

Deno.test("remove warns of what needs the mod, takes native mods too, and nothing else", async () => {
  const game = write(sample([]), { ...axe("@Core", 1), ...spear("@Needs", { requires: ["Core"] }) });
  assertEquals(codes(await remove({ game, mod: "core" }), "warning"), ["missing-mod"]);
  const { json } = thea2mc(["remove", "Light Spear", game, "--json"]);
  assertEquals(json.removed, ["Mods/LightSpear"]);
  assertEquals(
    (await add({ game, path: join(game, json.installs[0].old[0].keptIn) })).installs[0].folder,
    "Mods/LightSpear",
  );
  for (const name of ["Core", join(game, "DataBase")]) assertEquals(thea2mc(["remove", name, game]).code, 2);
});

Deno.test("switching an old version off does not switch the new one off once the old is deleted", async () => {
  const game = write(sample([]), { ...axe("@A-1.0", 1), ...axe("@A-1.1", 2) });
  await switchMods({ game }, new Map([["@A-1.0", false]]));
  await remove({ game, mod: "@A-1.0" });
  assertEquals(await loaded(game), ["@A-1.1"]);
});

Deno.test("mod.json is read as meant, and only a likely typo gets a warning", async () => {
  for (
    const [text, expected, version] of [
      [
        '{"homepage": "x", "dependencies": {}, "version": 1.10, "author": ["A", "B"], "picture": null}',
        [],
        "1.10",
      ],
      ['{"requires": "B", "version": ""}', []],
      ['{\n"require": ["B"], "nmae": "x"}', ["mod-json:2", "mod-json:2"]],
      ['{"author": {"name": "A"}}', ["mod-json:1"]],
      [Uint8Array.from('{"name": "\xcc\xe5\xf7"}', (c) => c.charCodeAt(0)), ["encoding-guessed"]],
    ]
  ) {
    const result = await compiledWith([axe("@A", 1), spear("@B"), { "@A/mod.json": text }]);
    const own = result.mods.find(({ name }) => name === "@A");
    assertEquals([result.ok, problems(result), own.version, own.title ?? "Меч"], [
      true,
      expected,
      version,
      "Меч",
    ]);
  }
});

Deno.test("a faulty sidecar stops an update that it would have to follow, and no plain install", async () => {
  const game = write(sample([]), { ...axe("@A-1.0", 1), "thea2mc.json": '{"ordr": ["@A-1.0"]}' });
  const before = tree(game);
  assertEquals([codes(await install(game, "a", axe("@A-1.1", 2))), tree(game)], [["sidecar"], before]);
  assertEquals(codes(await install(game, "b", spear("@B")), "warning"), ["sidecar"]);
});

Deno.test("saving keeps a sidecar's encoding, and a copy of what was written by hand", async () => {
  const text = '// Меч\n{"disabled": ["@Меч"]}';
  const cp1251 = (text) => Uint8Array.from(text, (c) => c > "~" ? c.charCodeAt(0) - 0x350 : c.charCodeAt(0));
  for (const encode of [cp1251, utf16, (text) => new TextEncoder().encode("\ufeff" + text)]) {
    const game = write(sample([]), { ...axe("@Меч", 1), ...spear("@Щит"), "thea2mc.json": encode(text) });
    assertEquals(
      codes(await check(await saved(game)), "warning"),
      encode === cp1251 ? ["encoding-guessed"] : [],
    );
    await switchMods({ game }, new Map([["@Щит", false]]));
    assertEquals(Deno.readFileSync(join(game, "thea2mc.json")), encode(text.replace('"]', '", "@Щит"]')));
    assertEquals(Object.values(tree(join(game, "Backup"))), [encode(text).toBase64()]);
  }
});

Deno.test(
  { name: "a linked sidecar is written through, and a read-only one is refused", ignore: WINDOWS },
  async () => {
    const [game, real] = [
      write(sample([]), axe("@A", 1)),
      join(write(scratch(), { "s.json": "{}" }), "s.json"),
    ];
    Deno.symlinkSync(real, join(game, "thea2mc.json"));
    await switchMods({ game }, new Map([["@A", false]]));
    assertEquals([(await readSidecar(real)).settings, Object.keys(tree(dirname(real)))], [{
      disabled: ["@A"],
    }, ["s.json"]]);
    Deno.chmodSync(real, 0o444);
    const before = tree(game);
    assertMatch((await install(game, "a", axe("@A-1.1", 2))).diagnostics[0].message, /read-only/);
    assertEquals(tree(game), before);
  },
);

Deno.test("of two choices made at once, each is saved or says that it is not", async () => {
  const game = write(sample([]), { ...axe("@A", 1), ...axe("@B", 2), ...axe("@C", 3) });
  const [first, second] = await Promise.all([prefer({ game, mod: "A" }), prefer({ game, mod: "B" })]);
  assert(first.ok);
  assertEquals([codes(second), (await saved(game)).winners.map(({ mod }) => mod)], [["busy"], ["@A"]]);
});
