// The laws of merging, on generated mods for the sample game.

import { assertEquals } from "@std/assert";
import { check, compile, prefer, readSidecar } from "../lib/mod.ts";
import { codes, FERRY, read, TEXTS, write } from "./support/files.ts";
import { AGREEMENTS } from "./support/laws/agreements.ts";
import { filesOf, readGame, treeOf, worldIn } from "./support/laws/games.ts";
import { LAWS } from "./support/laws/laws.ts";
import { xml } from "./support/laws/render.ts";
import { testLaw } from "./support/laws/runner.ts";
import { SAFEGUARDS } from "./support/laws/safeguards.ts";
import { richSample } from "./support/laws/sample.ts";
import { STYLES } from "./support/laws/styles.ts";
import { KIN } from "./support/mods.ts";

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
      "removal undone by a patch",
      "sum after a choice",
      "override",
      "requires",
      "after",
      "update",
      "chain over a script",
      "rivals in files of one name",
      "rivals in files of two names",
      "earlier rival preferred",
      "patch preferred to a pasted record",
    ],
  },
  surviving: {
    runs: 12,
    orders: 3,
    cases: [
      "patch",
      "own file",
      "copy",
      "po",
      "wording only",
      "option as a value",
      "rounded sum",
      "min sum",
      "max sum",
    ],
  },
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
  adding: { runs: 3, rounds: 4 },
  translating: { runs: 15 },
  capturing: { runs: 10 },
  copying: { runs: 10 },
  checking: { runs: 5, rounds: 6 },
  // The slow tests run these for longer, and ask for their rarer cases.
  expanding: { runs: 4, rounds: 3 },
  chaining: { runs: 3, longest: 4 },
  shortcutting: { runs: 3, events: 2 },
  accounting: { runs: 6 },
};

let game;
for (const [name, law] of Object.entries({ ...LAWS, ...SAFEGUARDS, ...AGREEMENTS })) {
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

// A copy that builds on another mod, which the laws meet only under some seeds.

const patch = (name, records) => ({
  [`${name}/mod.json`]: '{ "default": "merge" }',
  [`${name}/DataBase/${name.slice(1)}.xml`]: `<PATCH>${records}</PATCH>`,
});
const copy = (name, path, text, info = {}) => ({
  [`${name}/mod.json`]: JSON.stringify({ default: "diff", ...info }),
  [`${name}/${path}`]: text,
});
const without = (text, id) => text.replace(new RegExp(`<${id} [^]*</${id}>`), "");

async function compiledWorld(game, options = {}) {
  assertEquals(codes(await compile({ game, ...options }), "error"), []);
  return worldIn(filesOf(game));
}

Deno.test("an add-on's copy does not double a text that two earlier mods add", async () => {
  const game = richSample();
  const entry = (words) => `<Entry Key="NEW" Val="${words}"/>`;
  write(game, {
    ...patch("@A", `<LOC_LIBRARY-UI>${entry("a")}</LOC_LIBRARY-UI>`),
    ...patch("@B", `<LOC_LIBRARY-UI>${entry("b")}</LOC_LIBRARY-UI>`),
    ...copy("@C", TEXTS, read(game, TEXTS).replace("</LOC_", `${entry("c")}</LOC_`), { after: ["B"] }),
  });
  await compiledWorld(game);
  assertEquals(read(game, TEXTS).match(/<Entry Key="NEW"[^>]*>/g), [entry("c")]);
});

Deno.test("an add-on's copy does not double an item after two mods remove one record", async () => {
  const game = richSample();
  const kin = read(game, KIN);
  write(game, {
    ...patch("@A", '<KIN-REED_CHILD MOD_PARAM="REMOVE"/>'),
    ...copy("@B", KIN, without(xml(treeOf(kin)), "KIN-REED_CHILD")),
    ...copy("@C", KIN, kin.replace('"5" Tag="TAG-OMEN_0"', '"99" Tag="TAG-OMEN_0"'), { after: ["B"] }),
  });
  const heron = (await compiledWorld(game)).get("KIN-HERON_I4");
  assertEquals([heron.get("/Trait[TAG-OMEN_0]/@Amount"), heron.has("/Trait[TAG-OMEN_0]#2/")], ["99", false]);
});

Deno.test("an add-on's copy that only removes a record does not set back another's value", async () => {
  const game = richSample();
  write(game, {
    ...patch("@A", '<KIN-BOG_TROLL Health="30"/>'),
    ...copy("@B", KIN, without(read(game, KIN), "KIN-REED_CHILD"), { overrides: ["A"] }),
  });
  assertEquals((await compiledWorld(game)).get("KIN-BOG_TROLL").get("/@Health"), "30");
});

Deno.test("an add-on's copy removes its item when the mod that it builds on has lost a value", async () => {
  const game = richSample();
  const kin = xml(treeOf(read(game, KIN)));
  write(game, {
    ...patch("@A", '<KIN-REED_CUTTER Health="11"/>'),
    ...copy("@B", KIN, kin.replace('Health="10"', 'Health="12"')),
    ...copy("@C", KIN, kin.replace('<Trait Amount="5" Tag="TAG-WITS"/>', ""), { overrides: ["B"] }),
  });
  const { winners } = (await readSidecar((await prefer({ game, mod: "@A" })).sidecar)).settings;
  const cutter = (await compiledWorld(game, { winners })).get("KIN-REED_CUTTER");
  assertEquals([cutter.get("/@Health"), cutter.has("/Trait[TAG-WITS]/")], ["11", false]);
});
