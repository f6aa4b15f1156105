// Rounding and limits in sums.

import { assertEquals, assertMatch } from "@std/assert";
import { compiledWith, listOf, mod, problems, recordIn } from "./support/mods.ts";

/** The troll's strength is 12. */
const calculated = (sum) =>
  compiledWith(mod("@M", `<KIN-BOG_TROLL><Trait Tag="TAG-STRENGTH" MOD_MATH="${sum}"/></KIN-BOG_TROLL>`));

Deno.test("a sum can round, and keep to limits", async () => {
  for (
    const [sum, amount] of [
      ["round(Amount * 0.7)", "8"],
      ["Round (Amount / 8)", "2"],
      ["round(-Amount / 8)", "-2"],
      ["round(Amount * 0 + 0.145 * 100)", "15"],
      ["min(Amount*2,20)", "20"],
      ["max(1, round(Amount * 0.01)) + 0.5", "1.5"],
      ["2 * min(max(Amount, 3), (1 + 4))", "10"],
    ]
  ) {
    const result = await calculated(sum);
    assertEquals([listOf(recordIn(result.game, "KIN-BOG_TROLL"), "Trait")[0], problems(result)], [
      `${amount} TAG-STRENGTH`,
      [],
    ], sum);
  }
});

Deno.test("a function with the wrong number of values, or an unknown one, is an error that says why", async () => {
  for (
    const [sum, advice] of [
      ["min(Amount)", /max\(1, round/],
      ["round(Amount, 2)", /max\(1, round/],
      ["floor(Amount)", /max\(1, round/],
      ["max(Amount, 1", /max\(1, round/],
      ["(Amount, 1)", /is no sum/],
      ["min(Amount * 1,5, 20)", /with a point/],
      ["round(Amount * 0,75)", /with a point/],
    ]
  ) {
    const result = await calculated(sum);
    assertEquals(problems(result), ["bad-math:2"], sum);
    assertMatch(result.diagnostics[0].message, advice);
  }
});
