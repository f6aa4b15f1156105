// The laws of merging, on generated mods for the real game, with its real translation and update.

import { join } from "@std/path";
import { archive, testsOn } from "../support/corpus.ts";
import { readGame } from "../support/laws/games.ts";
import { LAWS } from "../support/laws/laws.ts";
import { testLaw } from "../support/laws/runner.ts";

const test = testsOn("vanilla");

/** A compile takes seconds here, so the scenarios are few and large. */
const EFFORT = { runs: 1, size: 16, orders: 2, events: 3 };

let game;
for (const law of Object.values(LAWS)) {
  test(law.title, [], async (root) => {
    const [translation, update] = ["@Polish", "update"].map((name) => join(archive("vanilla"), name));
    game ??= readGame(root, { translation, update });
    await testLaw(law, game, { ...EFFORT, cases: law.cases });
  });
}
