// Follows each task of the modder's guide on the real game, as a reader would.

import { assert, assertEquals } from "@std/assert";
import { testsOn } from "../support/corpus.ts";
import { edit, PROJECT, read, write } from "../support/files.ts";
import { thea2mc } from "../support/program.ts";

const STEP =
  /Write `(?<path>\S+)`:\n\n```\w+\n(?<content>[^]*?)```|Copy `(?<source>\S+)` to `(?<copy>\S+)`\.|(?<verb>Change|Translate) `(?<from>.+?)` (?:to|as) `(?<to>.+?)` in `(?<file>\S+)`\.|^\$ thea2mc (?<command>.*)\n(?<output>(?:[^$`].*\n|\n)*)/gm;

for (const task of read(PROJECT, "docs/modding.md").split(/^## /m).slice(1)) {
  testsOn("vanilla")(`the guide: ${task.split("\n")[0]}`, [], (game) => {
    const steps = [...task.matchAll(STEP)].map(({ groups }) => groups);
    assert(steps.length > 2 && steps.at(-1).command);
    assertEquals(steps.filter(({ path }) => path).length, task.match(/```(xml|json)/g)?.length ?? 0);
    for (const { path, content, source, copy, verb, from, to, file, command, output } of steps) {
      if (path) write(game, { [path]: content });
      if (source) write(game, { [copy]: read(game, source) });
      if (verb === "Change") edit(game, file, from, to);
      if (verb === "Translate") edit(game, file, `"${from}"\nmsgstr ""`, `"${from}"\nmsgstr "${to}"`);
      if (!command) continue;
      const { code, out, err } = thea2mc(command.match(/(?<=")\w[^"]*(?=")|[^\s"]+/g), { cwd: game });
      assertEquals([code, err.includes("warning:")], [0, false], err);
      if (output) assertEquals(out, output);
    }
  });
}
