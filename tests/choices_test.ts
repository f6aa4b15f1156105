import { assertEquals, assertStringIncludes } from "@std/assert";
import { FERRY, read } from "./support/files.ts";
import { compiledWith, mod, problems } from "./support/mods.ts";

Deno.test("in a mod that adds what the game lacks, new words for a known target say how to mean either", async () => {
  const CHARGE = '<outputs name="Charge!" targetID="3"/>';
  const tagged = (action) => CHARGE.replace("/>", ` MOD_PARAM="${action}"/>`);
  for (
    const [node, choices, inferProto, expected, names] of [
      [2, CHARGE, true, ["ambiguous:1"], "Charge!|Swim instead."],
      [
        2,
        `${CHARGE}<outputs name="Run!" targetID="4"/>`,
        true,
        ["ambiguous:1", "ambiguous:1"],
        "Charge!|Run!",
      ],
      [1, CHARGE.replace("3", "2"), true, ["ambiguous:1"], "Charge!|Thank him.|Swim instead."],
      [2, tagged("MERGE"), true, [], "Charge!|Swim instead."],
      [2, tagged("ADD"), true, [], "Thank him.|Swim instead.|Charge!"],
      [2, CHARGE.replace("/>", ' fromY="0"/>'), true, [], "Charge!|Swim instead."],
      [2, CHARGE, false, [], "Charge!|Swim instead."],
    ]
  ) {
    const patch =
      `<MODULE><Adventure uniqueID="1"><nodes ID="${node}">${choices}</nodes></Adventure></MODULE>`;
    const result = await compiledWith(mod("@A", { [FERRY]: patch }, { inferProto }));
    const found = read(result.game, FERRY).matchAll(/<outputs[^>]* name="([^"]*)"/g).map(([, name]) => name);
    assertEquals([problems(result), [...found].join("|")], [expected, names], choices);
    for (const action of expected.length > 0 ? ["ADD", "MERGE"] : []) {
      assertStringIncludes(result.diagnostics[0].message, `MOD_PARAM="${action}"`);
    }
  }
});
