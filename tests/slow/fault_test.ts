import { assert, assertEquals } from "@std/assert";
import { restore, status } from "../../lib/mod.ts";
import { systemError, withFault } from "../support/faults.ts";
import { codes, tree } from "../support/files.ts";
import { gameAndMods, SCENARIOS, stage } from "../support/scenarios.ts";

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  // Once, as with a file held open; or for good, as with a disk that has gone, so that undoing fails too.
  for (const lasting of [false, true]) {
    Deno.test(`${name} survives each file operation failing ${lasting ? "for good" : "once"}`, async () => {
      const { copy, before, after, restored } = await stage(scenario);
      const run = (game) => scenario.command({ game, ...scenario.options });
      let step = 0;
      for (let struck = true; struck; step++) {
        const game = copy();
        const contents = Object.values(tree(game, { skip: /last-compile|manifest|\.lock/ }));
        let seen = 0;
        struck = false;
        const result = await withFault(() => {
          if (seen++ !== step && !(struck && lasting)) return;
          struck = true;
          throw systemError(lasting ? "ENOSPC" : "EBUSY");
        }, () => run(game));
        const at = `step ${step}: ${result.diagnostics.at(-1)?.message}`;
        const halfDone = (await status({ game })).state === "interrupted";
        assertEquals(codes(result, "error").includes("io"), !result.ok, at);
        assert(!halfDone || (lasting && !result.ok), at);
        // A disk that has gone keeps the sidecar's draft until the next run.
        const { "thea2mc.json.thea2mc-draft": draft, ...now } = gameAndMods(game);
        assert(draft === undefined || (lasting && !result.ok), at);
        if (!halfDone) assertEquals(now, result.ok ? after : before, at);

        const again = result.ok && scenario.isDoneOnce ? result : await run(game);
        assert(again.ok && (!halfDone || codes(again).includes("recovered")), at);
        assertEquals(gameAndMods(game), after, at);
        // Only what the mods can make again may be gone.
        const kept = Object.values(tree(game));
        assertEquals(
          contents.filter((content) => !kept.includes(content) && !Object.values(before).includes(content)),
          [],
          at,
        );
        await restore({ game });
        assertEquals(gameAndMods(game), restored, at);
      }
      assert(step > 40, "the faults must reach the program");
    });
  }
}
