// A patch of something that an earlier mod has removed.

import { assertEquals } from "@std/assert";
import { compile, diff, prefer } from "../lib/mod.ts";
import { FERRY, read } from "./support/files.ts";
import { compiledWith, KIN, listOf, mod, problems, recordIn, saved } from "./support/mods.ts";

const cutter = (content, attributes = "") => `<KIN-REED_CUTTER ${attributes}>${content}</KIN-REED_CUTTER>`;
const REMOVAL = cutter("", 'MOD_PARAM="REMOVE"');
const STRONGER = cutter('<Trait Tag="TAG-STRENGTH" Amount="9"/>');
const story = (nodes) => ({ [FERRY]: `<MODULE><Adventure uniqueID="1">${nodes}</Adventure></MODULE>` });

for (
  const [what, path, removal, patch] of [
    ["a record", KIN, REMOVAL, STRONGER],
    [
      "a record that it adds to",
      KIN,
      REMOVAL,
      cutter('<Trait Tag="TAG-WEBBED" Amount="9"/>', 'MOD_PARAM="ADD"'),
    ],
    [
      "an item",
      KIN,
      cutter('<LuckyTrait MOD_PARAM="REMOVE"><Trait Tag="TAG-WEBBED"/></LuckyTrait>'),
      cutter('<LuckyTrait Chance="9"><Trait Tag="TAG-WEBBED"/></LuckyTrait>'),
    ],
    [
      "a node",
      FERRY,
      story('<nodes ID="2" MOD_PARAM="REMOVE"/>'),
      story('<nodes ID="2">He eats alone.</nodes>'),
    ],
    [
      "a choice",
      FERRY,
      story('<nodes ID="2"><outputs targetID="3" MOD_PARAM="REMOVE"/></nodes>'),
      story('<nodes ID="2"><outputs targetID="3" name="Bow."/></nodes>'),
    ],
  ]
) {
  Deno.test(`a patch brings back ${what} whole and in its place, unless the player prefers the removal`, async () => {
    const [removed, patched] = [await compiledWith(mod("@A", removal)), await compiledWith(mod("@B", patch))];
    const { game, ...result } = await compiledWith([mod("@A", removal), mod("@B", patch)]);
    assertEquals([read(game, path), problems(result).map((one) => one.split(":")[0])], [
      read(patched.game, path),
      ["conflict"],
    ]);
    for (const [winner, alone] of [["@B", patched], ["@A", removed], ["@B", patched]]) {
      await prefer({ ...await saved(game), mod: winner });
      const settled = await compile(await saved(game));
      assertEquals([read(game, path), problems(settled)], [read(alone.game, path), problems(alone)], winner);
    }
  });
}

Deno.test("what comes back has the work of the mods before the removal, and later mods go on from it", async () => {
  const others = [
    mod("@0", cutter('<Knack Value="KNACK-WADING" MOD_PARAM="REMOVE"/>', 'Health="11"')),
    mod("@B", STRONGER),
    mod("@C", cutter('<Trait MOD_FIND="Amount=3" MOD_MATH="Amount + 1"/>', 'MOD_MATH="Health * 2"')),
  ];
  const [without, { game, ...result }] = [
    await compiledWith(others),
    await compiledWith([...others, mod("@A", REMOVAL)]),
  ];
  assertEquals([read(game, KIN), problems(result)], [read(without.game, KIN), ["conflict:2"]]);
  const health = (await diff({ game })).changes.find(({ path }) => path.endsWith("@Health"));
  assertEquals([health.new, health.claims.map(({ mod }) => mod)], ["22", ["@0", "@C"]]);
});

Deno.test("a mod that removes an item itself, and gives it again, gets only what it gives", async () => {
  const [removal, item] = ['MOD_PARAM="REMOVE"', 'Chance="9"'].map((own) =>
    `<LuckyTrait ${own}><Trait Tag="TAG-WEBBED"/></LuckyTrait>`
  );
  const { game } = await compiledWith(mod("@A", cutter(removal + item)));
  assertEquals(listOf(recordIn(game, "KIN-REED_CUTTER"), "LuckyTrait"), ["5 2 TAG-WITS", "9 TAG-WEBBED"]);
});

Deno.test("a sum brings nothing back, and says that a mod has removed its record", async () => {
  const { game, diagnostics } = await compiledWith([
    mod("@A", REMOVAL),
    mod("@B", cutter("", 'MOD_MATH="Health * 2"')),
  ]);
  assertEquals([
    recordIn(game, "KIN-REED_CUTTER"),
    diagnostics[0].message.includes("an earlier mod has removed it"),
  ], [undefined, true]);
});
