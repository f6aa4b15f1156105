// Two revisions of a real translation, on a game with no prototypes.

import { assert, assertEquals } from "@std/assert";
import { copySync } from "@std/fs";
import { dirname, join } from "@std/path";
import { check, compile, exportMod, restore } from "../../lib/mod.ts";
import { archive, testsOn } from "../support/corpus.ts";
import { codes, gameData, read, TEXTS, tree, write, writeTimes } from "../support/files.ts";
import { childrenOf, descendants, parse } from "../support/judge.ts";

const test = testsOn("corpus");

// The later revision also repairs the logic of three stories.
const REPAIRS = Array(3).fill("translation-changes-logic");
const dataFiles = () =>
  Object.keys(tree(join(archive("corpus"), "@Translation"), { view: () => "" })).filter((path) =>
    path.includes("/")
  );
const both = (game, path) =>
  [game, join(archive("corpus"), "@Translation")].map((folder) => parse(read(folder, path)));
const storyOf = (node) => node.content.filter((item) => typeof item === "string").join("");

test("@Translation merges to the known counts with its stories, then is idle, then restores", [
  "@Translation",
], async (game) => {
  const before = gameData(game);
  const result = await compile({ game });
  assertEquals([codes(result, "note").length, codes(result, "warning")], [46, REPAIRS]);
  const counts = { Entry: 0, nodes: 0, outputs: 0, LogicModifiers: 0 };
  for (const path of dataFiles()) {
    const [merged, translation] = both(game, path);
    for (const { name } of descendants(merged)) if (name in counts) counts[name]++;
    childrenOf(translation).forEach((record, i) => {
      const ours = childrenOf(childrenOf(merged)[i]);
      if (record.name !== "Adventure") return assertEquals(ours, childrenOf(record));
      const stories = new Map(ours.map((node) => [node.attributes.ID, storyOf(node)]));
      for (const node of childrenOf(record).filter(storyOf)) {
        assertEquals(stories.get(node.attributes.ID), storyOf(node));
      }
    });
  }
  assertEquals(counts, { Entry: 6106, nodes: 25047, outputs: 37973, LogicModifiers: 14365 });
  const times = writeTimes(game);
  assertEquals([(await compile({ game })).written, writeTimes(game)], [[], times]);
  await restore({ game });
  assert(JSON.stringify(gameData(game)) === JSON.stringify(before));
});

test("@Translation as a DIFF gives exactly its 46 files", ["@Translation"], async (game) => {
  assertEquals(codes(await compile({ game, default: "diff" })), REPAIRS);
  assertEquals(dataFiles().length, 46);
  for (const path of dataFiles()) assertEquals(...both(game, path));
});

test("the root merged with itself changes no byte", [], async (game) => {
  copySync(join(archive("corpus"), "StreamingAssets"), join(game, "@Self"));
  assertEquals((await compile({ game })).written, []);
  // With other spacing no subtree is equal, so the matching rules decide everything.
  for (const path of dataFiles()) {
    write(game, { [`@Self/${path}`]: read(game, path).replaceAll("\r\n", "\n").replace(/<\w+ /g, "$& ") });
  }
  const result = await compile({ game });
  assertEquals([result.written, codes(result, "warning")], [[], []]);
});

test("@Tweak changes two lines of one file", ["@Tweak"], async (game) => {
  const before = read(game, TEXTS).split("\r\n");
  assertEquals((await compile({ game })).written, [TEXTS]);
  const expected = before.with(2, '\t\t<Entry Key="QUOTE_MARKS_EXAMPLE" Val="Tweaked"/>').toSpliced(
    -2,
    0,
    '\t\t<Entry Key="UI_TWEAK_NEW" Val="New"/>',
  );
  assertEquals(read(game, TEXTS).split("\r\n"), expected);
});

test("mods checked alone show their known faults", [], async () => {
  assertEquals(
    codes(await check({ game: join(archive("corpus"), "@Translation") })),
    Array(58).fill("broken-link"),
  );
  assertEquals(codes(await check({ game: join(archive("corpus"), "native", "AxeSubskills") })), [
    "missing-file",
  ]);
});

test("an export holds both the translation and a changed reward", ["@Translation"], async (game) => {
  const withReward = (folder) =>
    read(folder, "Modules/Nest.xml").replace('"FMO_AddTags" parameter="1"', '"FMO_AddTags" parameter="99"');
  write(game, {
    "Mods/R/info.txt": '<ModInfo Name="R"><STORY_MODULE>Nest.xml</STORY_MODULE></ModInfo>',
    "Mods/R/Nest.xml": withReward(game),
  });
  const out = join(dirname(game), "Both");
  const mods = [
    "R",
    { name: "@Translation", default: "diff" },
    join(archive("corpus"), "native", "AxeSubskills"),
  ];
  assertEquals(codes(await exportMod({ game, mods, out })), ["missing-file", ...REPAIRS]);
  assert(read(out, "Nest.xml").includes('parameter="99"'));
  assertEquals(parse(read(out, "Nest.xml")), parse(withReward(join(archive("corpus"), "@Translation"))));
});
