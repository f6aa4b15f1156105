// The laws of merging, on generated mods for the real game, with its real translation and update.

import { join } from "@std/path";
import { archive, testsOn } from "../support/corpus.ts";
import { AGREEMENTS } from "../support/laws/agreements.ts";
import { readGame } from "../support/laws/games.ts";
import { LAWS } from "../support/laws/laws.ts";
import { testLaw } from "../support/laws/runner.ts";

const test = testsOn("vanilla");

/** A compile takes seconds here, so the scenarios are few and large. */
const EFFORT = { runs: 1, size: 16, orders: 2, events: 3 };

/** The first scenario of each of these has the update, and the translation is a DIFF, a MERGE and a TEXT in turn. */
const OWN_EFFORT = {
  expanding: { runs: 1, rounds: 3 },
  chaining: { runs: 1, longest: 4 },
  shortcutting: { runs: 3, events: 1 },
};

let game;
for (const [name, law] of Object.entries({ ...LAWS, ...AGREEMENTS })) {
  test(law.title, [], async (root) => {
    const [translation, update] = ["@Polish", "update"].map((name) => join(archive("vanilla"), name));
    game ??= readGame(root, { translation, update });
    await testLaw(law, game, { ...EFFORT, ...OWN_EFFORT[name], cases: law.cases });
  });
}
