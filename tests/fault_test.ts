import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { compile, restore, status } from "../lib/mod.ts";
import { intercept, systemError } from "./support/faults.ts";
import { codes, gameData, ITEMS, read, sample, tree, WINDOWS, write } from "./support/files.ts";
import { SCENARIOS, stage } from "./support/scenarios.ts";

async function withFault(fails, work) {
  const undo = intercept(fails);
  try {
    return await work();
  } finally {
    undo();
  }
}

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
        assertEquals(codes(result, "error"), result.ok ? [] : ["io"], at);
        assert(!halfDone || (lasting && !result.ok), at);
        if (!halfDone) assertEquals(gameData(game), result.ok ? after : before, at);

        const again = await run(game);
        assert(again.ok && (!halfDone || codes(again).includes("recovered")), at);
        assertEquals(gameData(game), after, at);
        // Only what the mods can make again may be gone.
        const kept = Object.values(tree(game));
        assertEquals(
          contents.filter((content) => !kept.includes(content) && !Object.values(before).includes(content)),
          [],
          at,
        );
        await restore({ game });
        assertEquals(gameData(game), restored, at);
      }
      assert(step > 40, "the faults must reach the program");
    });
  }
}

Deno.test("a full disk, a read-only folder and a busy file each get their own advice", async () => {
  for (
    const [code, advice] of [["ENOSPC", /disk is full/], ["EACCES", /read-only/], ["EBUSY", /Close the game/]]
  ) {
    const game = sample(["@Balance"]);
    const { diagnostics } = await withFault((name) => {
      if (name === "writeSync") throw systemError(code);
    }, () => compile({ game }));
    assertMatch(diagnostics.at(-1).message, advice);
  }
});

Deno.test("undoing never overwrites a file that was put in place after the crash", async () => {
  const game = sample(["@Balance"]);
  const original = read(game, ITEMS);
  let renames = 0;
  await withFault((name) => {
    if (name === "renameSync") renames++;
    if (renames >= 14) throw systemError("EIO");
  }, () => compile({ game }));
  assertEquals((await status({ game })).state, "interrupted");
  write(game, { [ITEMS]: "<ITEMS/>" });
  const { diagnostics: [{ message }] } = await restore({ game });
  assertEquals(read(game, ITEMS), "<ITEMS/>");
  assertEquals(read(game, `${/Backup\S+\d/.exec(message)}/interrupted/${ITEMS}`), original);
});

Deno.test(
  { name: "on Windows, a read-only game file is replaced and restored", ignore: !WINDOWS },
  async () => {
    const game = sample(["@Balance"]);
    const before = gameData(game);
    Deno.chmodSync(join(game, ITEMS), 0o444);
    assertEquals(codes(await compile({ game })), []);
    assertEquals(codes(await restore({ game })), []);
    assertEquals(gameData(game), before);
  },
);
