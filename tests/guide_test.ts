// Follows each task of the modder's guide on the sample game, as a reader would.

import { assert, assertEquals } from "@std/assert";
import { edit, PROJECT, read, sample, write } from "./support/files.ts";
import { thea2mc } from "./support/program.ts";

const STEP =
  /Write `(?<path>\S+)`:\n\n```\w+\n(?<content>[^]*?)```|Copy `(?<source>\S+)` to `(?<copy>\S+)`\.|Change `(?<from>.+?)` to `(?<to>.+?)` in `(?<file>\S+)`\.|^\$ thea2mc (?<command>.*)\n(?<output>(?:[^$`].*\n|\n)*)/gm;

for (const task of read(PROJECT, "docs/modding.md").split(/^## /m).slice(1)) {
  Deno.test(`the guide: ${task.split("\n")[0]}`, () => {
    const game = sample([]);
    const steps = [...task.matchAll(STEP)].map(({ groups }) => groups);
    assert(steps.length > 2 && steps.at(-1).command);
    assertEquals(steps.filter(({ path }) => path).length, task.match(/```(xml|json)/g)?.length ?? 0);
    for (const { path, content, source, copy, from, to, file, command, output } of steps) {
      if (path) write(game, { [path]: content });
      if (source) write(game, { [copy]: read(game, source) });
      if (file) edit(game, file, from, to);
      if (!command) continue;
      const { code, out, err } = thea2mc(command.split(" "), { cwd: game });
      assertEquals([code, err.includes("warning:")], [0, false], err);
      if (output) assertEquals(out, output);
    }
  });
}
