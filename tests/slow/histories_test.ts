import { assert, assertEquals } from "@std/assert";
import { overview } from "../../lib/commands/mod.ts";
import { compile } from "../../lib/mod.ts";
import { ITEMS, read, sample, tree } from "../support/files.ts";
import { History, KINDS } from "../support/histories.ts";
import { recordIn, saved } from "../support/mods.ts";
import { FACTOR, SEED, seeded } from "../support/random.ts";

Deno.test("installs, updates, removals, renames and undos load no mod twice, drop no choice and lose no file", async () => {
  const kinds = Object.keys(KINDS);
  const seen = new Set();
  for (let round = 0; round < 5 * FACTOR; round++) {
    const game = sample([]);
    const history = new History(game, seeded(SEED + round));
    const weight = Number(recordIn(game, "ITEM-REED_SPEAR", ITEMS).attributes.Weight);
    let [order, beforeLast] = [[], []];
    for (let step = 0; step < 30; step++) {
      const listed = (await saved(game)).order ?? [];
      const wasListed = [...history.installed].every(([, { folder }]) => listed.includes(folder));
      const action = await history.step();
      const { installed, on, choice, log, marks } = history;
      const at = `seed ${SEED + round}: ${log.join(", ")}`;
      const kindOf = ({ name }) => kinds.find((kind) => installed.get(kind)?.folder === name);
      const result = await compile(await saved(game));
      assertEquals(result.mods.map(kindOf).sort(), on.toSorted(), at);
      const sums = on.reduce((sum, kind) => sum + 10 ** (kinds.indexOf(kind) + 2), weight);
      assertEquals(Number(recordIn(game, "ITEM-REED_SPEAR", ITEMS).attributes.Weight), sums, at);

      const now = (await overview({ game })).mods.map(kindOf);
      const shared = (a, b) => a.filter((kind) => b.includes(kind));
      // A mod that no saved order lists goes by its name, so renaming it by hand may move it.
      if (action !== "move" && (wasListed || !["rename", "unzip"].includes(action))) {
        assertEquals(shared(now, order), shared(order, now), at);
      }
      if (action === "undo") assertEquals(now, beforeLast, at);
      [order, beforeLast] = [now, order];

      if (choice && on.includes(choice.kind) && on.length > 1 && on.every((kind) => choice.among.has(kind))) {
        assertEquals(
          recordIn(game, "ITEM-BOG_AXE", ITEMS).attributes.Damage,
          `${100 + kinds.indexOf(choice.kind)}`,
          at,
        );
        seen.add(`winner after ${action}`);
      }
      const texts = Object.values(tree(game, { view: (path) => read(path, "") })).join();
      assertEquals(marks.filter((mark) => !texts.includes(mark)), [], at);
    }
  }
  assert(seen.size > 3, "the histories must put choices to the test");
});
