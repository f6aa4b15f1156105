// The laws that two ways of saying one thing agree, on the sample game, until their rarer cases have come up too.

import { AGREEMENTS } from "../support/laws/agreements.ts";
import { readGame } from "../support/laws/games.ts";
import { LINK_STYLES, UNDONE } from "../support/laws/links.ts";
import { PATTERN_PARTS } from "../support/laws/patterns.ts";
import { testLaw } from "../support/laws/runner.ts";
import { richSample } from "../support/laws/sample.ts";

const FORMATS = ["patch", "own file", "copy", "po"];

const EFFORT = {
  expanding: {
    runs: 20,
    rounds: 4,
    cases: [
      ...PATTERN_PARTS.map((kind) => `pattern of ${kind}`),
      ...["a removed record", "a removed item", "a new record"].map((what) => `pattern over ${what}`),
      "pattern beside a lone item",
      "record that fails a WHERE",
      "record in which one sum misses",
      "changed item found",
    ],
  },
  chaining: {
    runs: 20,
    longest: 6,
    cases: [
      ...LINK_STYLES.map((style) => `link with ${style}`),
      ...UNDONE.map((style) => `link undoes ${style}`),
      "copy that holds little",
      "conflict between links",
    ],
  },
  shortcutting: {
    runs: 12,
    events: 4,
    cases: [
      ...["diff", "merge", "text"].map((action) => `copy as ${action} among others`),
      ...["patch", "own file"].map((format) => `${format} alone`),
      "po among others",
    ],
  },
  accounting: {
    runs: 40,
    cases: [
      ...FORMATS.map((format) => `value of a ${format} accounted for`),
      ...["sum of a patch", "pattern of a patch", "removal of a patch", "removal of a copy"]
        .map((what) => `${what} accounted for`),
      "overruled",
      "reported no-match",
      "left-out finds",
      "left-out pattern",
      "colliding id",
      "equal steps",
    ],
  },
};

let game;
for (const [name, law] of Object.entries(AGREEMENTS)) {
  Deno.test(law.title, async () => {
    const { cases, ...effort } = EFFORT[name];
    await testLaw(law, game ??= readGame(richSample()), {
      size: 6,
      ...effort,
      cases: [...law.cases, ...cases],
    });
  });
}
