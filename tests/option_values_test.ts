// An option's name as a value.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { capture, check, compile } from "../lib/mod.ts";
import { codes, FERRY, read } from "./support/files.ts";
import { compiledWith, editedCopy, KIN, listOf, mod, problems, recordIn } from "./support/mods.ts";

const OPTIONS = {
  options: {
    power: { type: "number", default: 3 },
    shy: { type: "switch", default: true },
    name: { type: "choice", default: '<"Ogre" & co>', choices: ['<"Ogre" & co>', "Imp"] },
  },
};
const text = (words) => `<LOC_LIBRARY-KIN><Entry Key="DES_BOG_TROLL" Val="${words}"/></LOC_LIBRARY-KIN>`;
const troll = (game) => recordIn(game, "KIN-BOG_TROLL");

Deno.test("a value that is an option's name becomes the option's value, and stays data", async () => {
  const records =
    '<KIN-BOG_TROLL Health="$power" Shy="$shy"><Trait Tag="TAG-WITS" Amount=" $power"/></KIN-BOG_TROLL>';
  const { game, ...result } = await compiledWith(mod("@M", records + text("$name"), OPTIONS));
  assertEquals([{ ...troll(game).attributes }, listOf(troll(game), "Trait")[1]], [{
    Health: "3",
    Shy: "TRUE",
  }, "3 TAG-WITS"]);
  assertEquals(listOf(recordIn(game, "LOC_LIBRARY-KIN"), "Entry")[2], 'DES_BOG_TROLL <"Ogre" & co>');
  assertEquals([problems(result), problems(await check({ game: join(game, "@M") }))], [[], []]);

  await compile({ game, options: { "@M": { power: 7, shy: false } } });
  assertEquals({ ...troll(game).attributes }, { Health: "7", Shy: "FALSE" });
  assertEquals(
    new Set(codes(await capture({ game, name: "Frozen", from: "@M" }), "warning")),
    new Set(["not-captured"]),
  );
});

Deno.test("in a story it may be a text, and a switch is written as .NET reads it", async () => {
  const story =
    '<MODULE><Adventure uniqueID="1" allowToUse="$shy"><nodes ID="2">$name</nodes></Adventure></MODULE>';
  const { game } = await compiledWith(mod("@M", { [FERRY]: story }, OPTIONS));
  assertStringIncludes(read(game, FERRY), 'allowToUse="true"');
  assertStringIncludes(read(game, FERRY), "&amp; co&gt;</nodes>");
});

Deno.test("inside a longer text it stays, with a warning, and what is no option is only text", async () => {
  for (
    const [words, expected] of [["Troll of $power", ["option-in-text:2"]], ["$powers", []], ["Costs $5", []]]
  ) {
    const result = await compiledWith(mod("@M", text(words), OPTIONS));
    assertEquals([read(result.game, KIN).includes(words), problems(result)], [true, expected], words);
  }
});

Deno.test("an add-on's copy that undoes such a value says so", async () => {
  const result = await compiledWith([
    mod("@A", '<KIN-BOG_TROLL Health="$power" Shy="TRUE"/>', OPTIONS),
    mod("@B", editedCopy(KIN, ['Health="25"', 'Health="3" Shy="TRUE"']), {
      default: "diff",
      overrides: ["A"],
    }),
  ], { options: { "@A": { power: 9 } } });
  assertEquals(problems(result), ["option-undone:1"]);
});

Deno.test("a file that is merged again for another mod's sake still gets the value", async () => {
  const { game } = await compiledWith([
    mod("@A", '<KIN-REED_CHILD Health="6"/>'),
    mod("@B", '<KIN-BOG_TROLL Health="$power"/>', OPTIONS),
  ]);
  await compile({ game, order: ["@B", "@A"] });
  assertEquals(troll(game).attributes.Health, "3");
});
