import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { compile, restore, status } from "../lib/mod.ts";
import { systemError, withFault } from "./support/faults.ts";
import { codes, gameData, ITEMS, read, sample, WINDOWS, write } from "./support/files.ts";
import { PLAIN, WITH_KILLER } from "./support/program.ts";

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
  let isAside = false;
  await withFault((name, from) => {
    if (isAside) throw systemError("EIO");
    isAside = name === "renameSync" && from === join(game, ITEMS);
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

Deno.test("every file is flushed to the disk before the first is swapped in", async () => {
  const game = sample(["@Balance"]);
  const counts = { opened: 0, flushed: 0 };
  let atFirstSwap;
  await withFault((name, _, options) => {
    if (name === "openSync" && options?.truncate) counts.opened++;
    if (name === "syncData") counts.flushed++;
    if (name === "renameSync") atFirstSwap ??= { ...counts };
  }, () => compile({ game }));
  assert(counts.opened > 10);
  assertEquals(atFirstSwap, { opened: counts.opened, flushed: counts.opened });
});
