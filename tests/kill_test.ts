import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { exists } from "../lib/common/mod.ts";
import { compile, restore, status } from "../lib/mod.ts";
import { codes, gameData, PROJECT, sample } from "./support/files.ts";
import { PLAIN, PROGRAM, run } from "./support/program.ts";
import { SCENARIOS, stage } from "./support/scenarios.ts";

const WITH_KILLER = PROGRAM.toSpliced(1, 0, "--preload", join(PROJECT, "tests", "support", "killer.ts"));

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  Deno.test(`${name} survives the process being killed at each write`, async () => {
    const { copy, after, restored } = await stage(scenario);
    let halfDone = 0;
    for (let step = 1, killed = true; killed; step++) {
      const game = copy();
      const args = [...WITH_KILLER, scenario.command.name, game, ...scenario.flags ?? []];
      killed = !run(Deno.execPath(), args, { env: { KILL_AT: String(step) } }).out.includes("Game:");
      if ((await status({ game })).state === "interrupted") halfDone++;
      const leftWork = exists(join(game, "Backup", ".staging"));
      const again = await scenario.command({ game, ...scenario.options });
      assertEquals(
        [again.ok, codes(again).includes("recovered"), gameData(game)],
        [true, leftWork, after],
        `step ${step}`,
      );
      await restore({ game });
      assertEquals(gameData(game), restored, `step ${step}`);
      assert(step < 200, "the program must finish in the end");
    }
    assert(halfDone > 5, "the kills must land between the swaps");
  });
}

Deno.test("a second run stops while the first works, and a dead run's lock blocks nobody", async () => {
  const game = sample();
  const options = { args: [...WITH_KILLER, "compile", game], env: PLAIN, stdin: "piped", stdout: "piped" };
  const first = new Deno.Command(Deno.execPath(), options).spawn();
  const reader = first.stdout.getReader();
  try {
    await reader.read();
    for (const command of [compile, restore, status]) assertEquals(codes(await command({ game })), ["busy"]);
  } finally {
    first.kill("SIGKILL");
    await Promise.all([first.status, reader.cancel()]);
    await first.stdin.close().catch(() => {});
  }
  assert((await compile({ game })).ok);
});
