import { assert, assertEquals, equal } from "@std/assert";
import { join } from "@std/path";
import { exists } from "../../lib/common/mod.ts";
import { restore, status } from "../../lib/mod.ts";
import { codes } from "../support/files.ts";
import { run, WITH_KILLER } from "../support/program.ts";
import { gameAndMods, SCENARIOS, stage } from "../support/scenarios.ts";

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  Deno.test(`${name} survives the process being killed at each write`, async () => {
    const { copy, after, restored } = await stage(scenario);
    let halfDone = 0;
    for (let step = 1, killed = true; killed; step++) {
      const game = copy();
      const args = [
        ...WITH_KILLER,
        scenario.command.name,
        ...scenario.operands ?? [],
        game,
        ...scenario.flags ?? [],
      ];
      killed = run(Deno.execPath(), args, { env: { KILL_AT: String(step) } }).code !== 0;
      const isHalfDone = (await status({ game })).state === "interrupted";
      if (isHalfDone) halfDone++;
      const isDone = scenario.isDoneOnce && !isHalfDone && equal(gameAndMods(game), after);
      const leftWork = exists(join(game, "Backup", ".staging"));
      const again = await scenario.command({ game, ...scenario.options });
      assertEquals(
        [again.ok || isDone, codes(again).includes("recovered"), gameAndMods(game)],
        [true, leftWork, after],
        `step ${step}`,
      );
      await restore({ game });
      assertEquals(gameAndMods(game), restored, `step ${step}`);
      assert(step < 200, "the program must finish in the end");
    }
    assert(halfDone > (scenario.isOneSwap ? 0 : 3), "the kills must land between the swaps");
  });
}
