// deno task demo: compiles a scratch copy of the sample game, and shows what changed.

import { copySync } from "@std/fs";
import { join } from "@std/path";
import { main } from "../lib/cli/mod.ts";
import { PROJECT, scratchFolder, stop } from "./_shared.ts";

const game = join(scratchFolder(), "Thea 2 The Shattering");
copySync(join(PROJECT, "testdata", "sample"), game);

const STEPS = [
  ["Merge five mods into a copy of the sample game. Two of them clash on purpose.", "compile"],
  ["What changed, and which mod did it.", "diff", "--quiet"],
  ["Undo it all.", "restore"],
];

for (const [about, command, ...flags] of STEPS) {
  console.log(`\n# ${about}\n$ thea2mc ${[command, ...flags].join(" ")}`);
  if (await main([command, game, ...flags]) !== 0) stop("The demo failed.");
}
