// A mod's own options and pictures.

import { assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { applyFix } from "../lib/commands/mod.ts";
import { add, check, compile, exportMod, set } from "../lib/mod.ts";
import { codes, FERRY, ITEMS, read, sample, scratch, tree, write } from "./support/files.ts";
import { compiledWith, KIN, mod, problems, recordIn, saved } from "./support/mods.ts";
import { thea2mc } from "./support/program.ts";
import { zipOf } from "./support/zip.ts";

const options = {
  power: { type: "number", default: 1.5, min: -3, max: 3, label: "How much stronger" },
  curses: { type: "switch", default: false },
  size: { type: "choice", default: "small", choices: ["small", "large", '<a b="&">'] },
};
const axeIn = (game) => recordIn(game, "ITEM-BOG_AXE", ITEMS).attributes;
const withOptions = (records, name = "@M", info = {}) =>
  mod(name, { [ITEMS]: records }, { options, ...info });
const SUM = '<ITEM-BOG_AXE Damage="10" MOD_MATH="Damage - $power * 2"/>';

Deno.test("set changes a sum and a story, status shows it, and a wrong name or value is exit 2", async () => {
  const story =
    '<MODULE><Adventure uniqueID="1"><nodes ID="2" MOD_IF="$curses">Cursed!</nodes></Adventure></MODULE>';
  const game = write(sample([]), { ...withOptions(SUM), [`@M/${FERRY}`]: story });
  const state =
    async () => (await compile(await saved(game)),
      [axeIn(game).Damage, read(game, FERRY).includes("Cursed!")]);
  assertEquals(await state(), ["7", false]);
  for (const pair of ["power=-2", "Curses=on"]) assertEquals(thea2mc(["set", "M", pair, game]).code, 0);
  assertEquals(await state(), ["14", true]);
  assertMatch(
    thea2mc(["status", game]).out,
    /power=-2 +How much stronger: a number from -3 up to 3; the default is 1.5/,
  );
  const before = tree(game);
  for (const pair of ["power", "pwer=1"]) assertEquals(thea2mc(["set", "M", pair, game]).code, 2);
  for (
    const [name, value] of [["power", 4], ["power", ""], ["power", "1+1"], ["power", "1,5"], ["curses", 2], [
      "size",
      "huge",
    ], ["constructor", 1]]
  ) {
    assertEquals(codes(await set({ game, mod: "M", name, value })), ["bad-option"]);
  }
  assertEquals(tree(game), before);
  await set({ game, mod: "M", name: "power", value: "default" });
  assertEquals(await state(), ["7", true]);
});

Deno.test("in a condition, | binds tighter than the comma, and a value is only compared", async () => {
  for (
    const [condition, values, holds] of [
      ["$curses | $size=small", {}, true],
      ["$curses | @Gone, $size=small", {}, false],
      ["$size=small | $curses, @Gone", {}, false],
      ["@Gone|ITEM-BOG_AXE, !$curses", {}, true],
      ["$size != small", { size: '<a b="&">' }, true],
      ["!$size=large", { size: "large" }, false],
      ["$power=2", { power: 2 }, true],
    ]
  ) {
    const result = await compiledWith(withOptions(`<ITEM-BOG_AXE MOD_IF="${condition}" Damage="77"/>`), {
      options: { M: values },
    });
    assertEquals([problems(result), axeIn(result.game).Damage === "77"], [[], holds], condition);
  }
});

Deno.test("an unknown or misused option is an error at its line, even in a part that is skipped", async () => {
  for (
    const use of [
      'MOD_MATH="Damage * $pwer"',
      'MOD_MATH="Damage * $size"',
      'MOD_IF="$power"',
      'MOD_IF="$size=huge"',
      'MOD_IF="$toString"',
    ]
  ) {
    const result = await compiledWith(
      withOptions(`<ITEM-BOG_AXE MOD_IF="$curses">\n<Tag ${use}/></ITEM-BOG_AXE>`),
    );
    assertEquals(problems(result), ["unknown-option:3"], use);
  }
  for (
    const wrong of [
      { type: "number", default: 5, max: 3 },
      { type: "choice", default: "x", choices: ["y"] },
      { type: "switch" },
    ]
  ) {
    assertEquals(problems(await compiledWith(withOptions("", "@M", { options: { wrong } }))), ["mod-json:1"]);
  }
});

Deno.test("values follow an update, and one that it makes invalid falls back with a warning", async () => {
  const game = write(sample([]), withOptions(SUM, "@M-1.0"));
  await set({ game, mod: "M", name: "power", value: 3 });
  const update = (name, info) => add({ game, path: "m.zip", bytes: zipOf(withOptions(SUM, name, info)) });
  await update("@M-1.1");
  assertEquals([codes(await compile(await saved(game))), axeIn(game).Damage], [[], "4"]);
  assertEquals(
    codes(await update("@M-1.2", { options: { power: { type: "number", default: 1, max: 2 } } }), "warning"),
    ["option-reset"],
  );
  const result = await compile(await saved(game));
  assertEquals([codes(result), axeIn(game).Damage], [["option-reset"], "8"]);
  await applyFix(result.diagnostics[0].fixes[0], { game });
  assertEquals(codes(await compile(await saved(game))), []);
});

Deno.test("check on a mod alone also checks what its defaults skip", async () => {
  const facts = join(scratch(), "facts.json");
  await check({ game: sample([]), saveFacts: facts });
  const alone = async (records, more) =>
    await check({ game: join(write(scratch(), withOptions(records)), "@M"), ...more });
  const typo = await alone('<KIN-BOG_TROLL MOD_IF="$curses, $size=large" Health="many"/>', { facts });
  assertEquals(problems(typo), ["bad-value:2"]);
  assertMatch(typo.diagnostics.at(-1).message, /^With curses=true, size=large: /);
  const idle =
    '<ITEM-BOG_AXE MOD_IF="$curses" MOD_PARAM="OVERWRITE">\n<Tag MOD_PARAM="MERGE"/></ITEM-BOG_AXE>';
  assertEquals(problems(await alone(idle)), ["unused-param:3"]);
  assertEquals(
    problems(
      await alone('<ITEM-NET MOD_IF="$curses" Weight="1"/><ITEM-NET MOD_IF="!$curses" Weight="2"/>', {
        facts,
      }),
    ),
    problems(await alone('<ITEM-NET Weight="1"/>', { facts })),
  );
});

Deno.test("images ship with an export, and a compile says that they need one", async () => {
  const images = [{ name: "BogAxe", path: "Images/axe.png", tagMode: true }, {
    Name: "Lost",
    Path: "lost.png",
  }];
  const game = write(sample([]), { ...mod("@M", { "Images/axe.png": "PNG" }, { images }) });
  for (let round = 0; round < 2; round++) {
    assertEquals(problems(await compile({ game })), ["missing-file", "needs-export"]);
  }
  const { out } = await exportMod({ game, out: join(scratch(), "Out") });
  assertEquals([read(out, "info.txt").match(/<IMAGE.*>/g), read(out, "Images/axe.png")], [[
    '<IMAGE Name="BogAxe" Path="Images/axe.png" TagMode="true"/>',
  ], "PNG"]);
  write(game, mod("@M", {}, { images: [{ name: "X", path: "../../database.png" }] }));
  assertEquals(codes(await check({ game }), "error"), ["unsafe-path"]);
});

for (
  const [how, line] of [
    ["a sum", '<KIN-BOG_TROLL MOD_MATH="Health * $power"/>'],
    ["a pattern", '<ALL MOD_EACH="KIN-BOG*" MOD_MATH="Health * $power"/>'],
    ["a condition", '<KIN-BOG_TROLL Health="1" MOD_IF="$power=2"/>'],
  ]
) {
  Deno.test(`an add-on's copy that may undo an option in ${how} says so, once that is changed`, async () => {
    const own = `<KIN-REED_CUTTER Health="77" Shy="true"/>\n${line}`;
    const { game } = await compiledWith(mod("@A", { [KIN]: own }, { options }));
    const copy = read(game, KIN).replace('Amount="3"', 'Amount="4"');
    write(game, mod("@B", { [KIN]: copy }, { default: "diff", overrides: ["A"] }));
    assertEquals(codes(await compile({ game })), []);
    await set({ game, mod: "A", name: "curses", value: true });
    assertEquals(codes(await compile(await saved(game))), []);
    await set({ game, mod: "A", name: "power", value: 2 });
    const { diagnostics } = await compile(await saved(game));
    assertEquals(diagnostics.map(({ code, mod }) => [code, mod]), [["option-undone", "@B"]]);
    assertMatch(diagnostics[0].message, /builds on @A, .*: power\./);
  });
}
