// Values that the player changes under Game data.

import { assert, assertEquals } from "@std/assert";
import { changeValue, loadIndex } from "../lib/commands/mod.ts";
import { compile } from "../lib/mod.ts";
import { ITEMS, sample, write } from "./support/files.ts";
import { listOf, mod, recordIn, saved } from "./support/mods.ts";

Deno.test("changes to two items that only their parents' keys tell apart are both kept", async () => {
  const parts = [1, 2].map((id) => `<Part ID="${id}"><Part ID="5" Size="1"/></Part>`).join("");
  const game = write(sample([]), mod("@Parts", { [ITEMS]: `<ITEM-NEW>${parts}</ITEM-NEW>` }));
  for (const [step, value] of [[0, "6"], [1, "7"]]) {
    const { index } = await loadIndex({ game });
    assert(
      (await changeValue({ game }, index, { id: "ITEM-NEW", steps: [step, 0], attribute: "ID" }, value)).ok,
    );
  }
  assert((await compile(await saved(game))).ok);
  assertEquals(listOf(recordIn(game, "ITEM-NEW", ITEMS), "Part"), ["1 6 1", "2 7 1"]);
});
