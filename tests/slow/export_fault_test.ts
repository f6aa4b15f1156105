import { assert, assertEquals, equal } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { exportMod } from "../../lib/mod.ts";
import { systemError, withFault } from "../support/faults.ts";
import { codes, remove, sample, scratch, tree, write } from "../support/files.ts";
import { run, WITH_KILLER } from "../support/program.ts";

const OUT = "Mods/All";
const EDITS = { "DATABASE_ITEMS.xml": "replaced", "DATABASE_RACES.xml": "removed" };
const exportFrom = (game, mods = ["@GreatAxe"]) => exportMod({ game, mods, out: join(game, OUT) });

/** The whole game, with the time taken out of the displaced files' paths. A list, so that a second copy shows. */
function stateOf(game, skip) {
  return Object.entries(tree(game, { skip })).map(([path, content]) => [
    path.replace(/(?<=Displaced\/)[^/]+/, ""),
    // A source that could not be read is recorded as changed, which does no harm.
    path.endsWith(".thea2mc-export") ? atob(content).replace(/"digest":"\w*"/, "") : content,
  ]).filter(([path, content]) => !skip || content || !path.endsWith("/")).sort();
}

/** What the game would load: no work files and no empty folders. */
const visible = (game) => stateOf(game, /^Backup|\.thea2mc-(?!export)/);

async function stage(isRepeated) {
  const start = sample(["@Balance", "@GreatAxe", "@MoreNames"]);
  for (const mod of ["LightSpear", "NoSwimming"]) remove(start, `Mods/${mod}`);
  write(start, { "Mods/readme.md": "" });
  if (isRepeated) {
    await exportFrom(start, ["@Balance", "@MoreNames"]);
    write(join(start, OUT), EDITS);
  }
  // Each file that is read is one more step.
  for (const mod of ["@Balance", "@MoreNames"]) remove(start, mod);
  const copy = () => {
    const game = join(scratch(), "StreamingAssets");
    copySync(start, game);
    return game;
  };
  const done = copy();
  assertEquals(
    codes(await exportFrom(done)).filter((code) => code === "displaced").length,
    isRepeated ? 2 : 0,
  );
  return { copy, before: visible(start), after: visible(done), whole: stateOf(done) };
}

for (const [name, isRepeated] of [["a first export", false], ["a repeated export", true]]) {
  // Once, as with a file held open; or for good, as with a disk that has gone, so that undoing fails too.
  for (const lasting of [false, true]) {
    Deno.test(`${name} survives each file operation failing ${lasting ? "for good" : "once"}`, async () => {
      const { copy, before, after, whole } = await stage(isRepeated);
      let step = 0;
      for (let struck = true; struck; step++) {
        const game = copy();
        let seen = 0;
        struck = false;
        const result = await withFault((name, _path, options) => {
          // From a read on, a lasting fault leaves what it would from the next write on.
          const isRead = name.startsWith("read") || (name === "openSync" && !options?.write);
          if (lasting && !struck && isRead) return;
          if (seen++ !== step && !(struck && lasting)) return;
          struck = true;
          throw systemError(lasting ? "ENOSPC" : "EBUSY");
        }, () => exportFrom(game));
        const at = `step ${step}: ${result.diagnostics.at(-1)?.message}`;
        assertEquals(codes(result, "error").includes("io"), !result.ok, at);
        const isHalfDone = lasting && at.includes("could not be put back");
        if (!isHalfDone) assertEquals(visible(game), result.ok ? after : before, at);
        const again = await exportFrom(game);
        assertEquals([again.ok, codes(again).includes("recovered")], [true, isHalfDone], at);
        assertEquals(stateOf(game), whole, at);
      }
      assert(step > 20, "the faults must reach the program");
    });
  }

  Deno.test(`${name} survives the process being killed at each write`, async () => {
    const { copy, before, after, whole } = await stage(isRepeated);
    let halfDone = 0;
    for (let step = 1, killed = true; killed; step++) {
      const game = copy();
      const args = [...WITH_KILLER, "export", game, "--mods", "@GreatAxe", "--out", join(game, OUT)];
      killed = run(Deno.execPath(), args, { env: { KILL_AT: String(step) } }).code !== 0;
      if (![before, after].some((state) => equal(state, visible(game)))) halfDone++;
      assertEquals([(await exportFrom(game)).ok, stateOf(game)], [true, whole], `step ${step}`);
      assert(step < 200, "the program must finish in the end");
    }
    assert(halfDone > 1, "the kills must land between the swaps");
  });
}
