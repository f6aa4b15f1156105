// The laws of merging, on generated mods for the sample game.

import { assertEquals } from "@std/assert";
import { check } from "../lib/mod.ts";
import { codes, FERRY, write } from "./support/files.ts";
import { readGame } from "./support/laws/games.ts";
import { LAWS } from "./support/laws/laws.ts";
import { testLaw } from "./support/laws/runner.ts";
import { SAFEGUARDS } from "./support/laws/safeguards.ts";
import { richSample } from "./support/laws/sample.ts";
import { STYLES } from "./support/laws/styles.ts";

const CONDITIONS = ["true", "false"].flatMap((holds) =>
  ["mod", "record"].map((kind) => `${holds} condition on a ${kind}`)
);

/** How much each law runs, and the rarer cases that there is time for on a small game. */
const EFFORT = {
  seeing: { runs: 15, cases: [...Object.keys(STYLES), ...CONDITIONS, "removal left out"] },
  preferring: {
    runs: 20,
    cases: [
      "disputed value changed",
      "copy changed",
      "removal left out",
      "sum after a choice",
      "override",
      "update",
      "chain over a script",
      "rivals in files of one name",
      "rivals in files of two names",
      "earlier rival preferred",
      "patch preferred to a pasted record",
    ],
  },
  surviving: { runs: 12, orders: 3, cases: ["patch", "own file", "copy", "wording only"] },
  caching: {
    runs: 3,
    events: Infinity,
    cases: ["strict", "inferProto", "order", "winners", "mod.json default"].map((event) =>
      `${event} mattered`
    ),
  },
  exporting: { runs: 12, cases: ["export refused", "update", "value left out", "colliding id"] },
  patching: { runs: 5, rounds: 8 },
  pasting: { runs: 4, rounds: 6 },
  translating: { runs: 15 },
  capturing: { runs: 10 },
  copying: { runs: 10 },
  checking: { runs: 5, rounds: 6 },
};

let game;
for (const [name, law] of Object.entries({ ...LAWS, ...SAFEGUARDS })) {
  Deno.test(law.title, async () => {
    const { cases = [], ...effort } = EFFORT[name];
    await testLaw(law, game ??= readGame(richSample()), {
      size: 6,
      ...effort,
      cases: [...law.cases, ...cases],
    });
  });
}

// The generator keeps clear of this, as no oracle could say which choice is meant.
Deno.test("a patch's choice with the target of one and the words of another is ambiguous", async () => {
  const game = write(richSample(), {
    "@Mixed/mod.json": '{ "default": "merge" }',
    [`@Mixed/${FERRY}`]: `<MODULE><Adventure uniqueID="2"><nodes ID="2">
      <outputs name="Turn back." targetID="3"/>
    </nodes></Adventure></MODULE>`,
  });
  assertEquals(codes(await check({ game }), "warning"), ["ambiguous"]);
});
