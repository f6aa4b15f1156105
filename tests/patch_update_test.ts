// A small patch and a game update that meet in one value.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { compile, diff } from "../lib/mod.ts";
import { CACHES, edit, FERRY, read, sample, write } from "./support/files.ts";
import { compiledWith, editedCopy, KIN, listOf, mod, problems, recordIn } from "./support/mods.ts";

const TROLL = '<KIN-BOG_TROLL Health="25">\n<Trait Tag="TAG-WITS" Amount="4"/></KIN-BOG_TROLL>';
const UPDATE = {
  [KIN]: editedCopy(KIN, ['Health="25"', 'Health="28"'], [
    'Amount="1" Tag="TAG-WITS"',
    'Amount="2" Tag="TAG-WITS"',
  ]),
};

const rowsOf = ({ review = [] }) =>
  review.map(({ label, kind, base, game, copy }) => [label, kind, base, game, copy].join("|"));
const ROW = "KIN-BOG_TROLL > Trait TAG-WITS > @Amount|both|1|2|4";

async function updated(mods, update = UPDATE) {
  const { game } = await compiledWith(mods);
  return { game, ...await compile({ game: write(game, update), outside: "adopt" }) };
}

for (const path of [KIN, "DataBase/Own.xml"]) {
  Deno.test(`a patch in ${path} wins over an update and says so, until it is edited`, async () => {
    const { game, ...first } = await updated(mod("@M", { [path]: TROLL }));
    assertStringIncludes(
      first.diagnostics.find(({ code }) => code === "undoes-update").message,
      'Health from "28" to "25"',
    );
    const cached = await compile({ game });
    for (const cache of CACHES) write(game, { [cache]: "" });
    const cold = await compile({ game });
    await compile({ game, disabled: ["@M"] });
    for (const result of [first, cached, cold, await diff({ game }), await compile({ game })]) {
      assertEquals([problems(result), rowsOf(result)], [["undoes-update:2"], [ROW]]);
    }
    const troll = recordIn(game, "KIN-BOG_TROLL");
    assertEquals([troll.attributes.Health, listOf(troll, "Trait")[1]], ["25", "4 TAG-WITS"]);

    edit(game, `@M/${path}`, 'Amount="4"', 'Amount="5"');
    for (const result of [await compile({ game }), await diff({ game })]) {
      assertEquals([problems(result), rowsOf(result)], [[], []]);
    }
  });
}

Deno.test("a patch that comes together with the update is taken as older than it", async () => {
  const game = sample([]);
  await compile({ game });
  write(game, { ...UPDATE, ...mod("@M", TROLL) });
  assertEquals(problems(await compile({ game, outside: "adopt" })), ["undoes-update:2"]);
});

Deno.test("a sum follows an update, and a patch that agrees with it or lies elsewhere says nothing", async () => {
  for (
    const patch of [
      '<KIN-BOG_TROLL MOD_MATH="Health * 2"/>',
      '<KIN-BOG_TROLL Health="28" Shy="TRUE"><Race Value="RACE-MARSHFOLK"/><Knack Value="KNACK-WADING"/></KIN-BOG_TROLL>',
      '<KIN-REED_CHILD Health="5"/>',
    ]
  ) {
    const result = await updated(mod("@M", patch));
    assertEquals([problems(result), rowsOf(result)], [[], []], patch);
  }
});

Deno.test("a patch that brings back an item which the update removed says so", async () => {
  const result = await updated(mod("@M", TROLL), {
    [KIN]: editedCopy(KIN, [/<Trait Amount="12"[^]*?WITS"\/>/, ""]),
  });
  assertEquals(problems(result), ["undoes-update:3"]);
});

Deno.test("a counter that a patch repeats from before the update is no warning", async () => {
  const counting = (last) => ({
    [FERRY]: editedCopy(FERRY, ['name="Ferry"', `$& lastEventIndex="${last}"`]),
  });
  const patch =
    '<MODULE lastEventIndex="7" MOD_PARAM="MERGE"><Adventure uniqueID="1"><nodes ID="2">Mine.</nodes></Adventure></MODULE>';
  const game = write(sample([]), { ...counting(7), ...mod("@M", { [FERRY]: patch }) });
  await compile({ game });
  const result = await compile({ game: write(game, counting(8)), outside: "adopt" });
  assertStringIncludes(read(game, FERRY), "Mine.");
  assertEquals([problems(result), rowsOf(result)], [[], []]);
});

Deno.test("in a story, a step's old tag is a warning, and a text that both change is listed", async () => {
  const call = '<scriptCallWithTag tag="ITEM-EEL_PIE" parameter="5"/>';
  const node =
    `<nodes ID="2"><logic><ModifierBlock><LogicModifiers>\n${call}</LogicModifiers></ModifierBlock></logic>Mine.</nodes>`;
  const result = await updated(
    mod("@M", { [FERRY]: `<MODULE><Adventure uniqueID="1">${node}</Adventure></MODULE>` }),
    {
      [FERRY]: editedCopy(FERRY, ["ITEM-EEL_PIE", "ITEM-BOG_AXE"], ["his supper", "his axe"]),
    },
  );
  assertStringIncludes(read(result.game, FERRY), 'parameter="5" tag="ITEM-EEL_PIE"');
  assertEquals([problems(result), result.review.map(({ kind, copy }) => [kind, copy])], [
    ["undoes-update:2"],
    [["both", "Mine."]],
  ]);
});
