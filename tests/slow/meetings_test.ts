// Mods that meet each other, or the update, in the real game's files.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { compile, prefer, restore } from "../../lib/mod.ts";
import { archive, parseReal, readReal, testsOn } from "../support/corpus.ts";
import { codes, gameData, write } from "../support/files.ts";
import { childrenOf } from "../support/judge.ts";
import { mod, problems, saved } from "../support/mods.ts";

const [test, onCorpus] = [testsOn("vanilla"), testsOn("corpus")];
const [RESOURCES, SUBRACES, RESEARCH] = ["RESOURCES", "SUBRACE", "RESEARCH"].map((name) =>
  `DataBase/DATABASE_${name}.xml`
);
const own = (name, records) => mod(name, { "DataBase/Own.xml": records });
const recordIn = (game, path, id) => readReal(game, path).match(new RegExp(`<${id}[ >][^]*?</${id}>`))?.[0];

test("a pattern finds wood's essence after another mod has changed its amount", ["@Polish"], async (game) => {
  const [, tag] = recordIn(game, RESOURCES, "RES-WOOD").match(/<Essences Amount="0.5" Tag="([^"]+)"/);
  write(game, {
    ...own("@A", `<RES-WOOD><Essences Amount="0.7" Tag="${tag}"/></RES-WOOD>`),
    ...own("@B", '<RES MOD_EACH="RES-*"><Essences MOD_FIND="Amount=0.5" MOD_MATH="Amount * 2"/></RES>'),
  });
  await compile({ game, default: "merge" });
  assertMatch(recordIn(game, RESOURCES, "RES-WOOD"), /<Essences Amount="1.4"/);
});

test("the last of a chain of copies has its value", [], async (game) => {
  const original = readReal(game, RESEARCH);
  for (const [at, value] of ["5", "1", "5", "1"].entries()) {
    const links = at > 0 ? { requires: [`M${at - 1}`], overrides: [`M${at - 1}`] } : {};
    write(game, {
      [`@M${at}/mod.json`]: JSON.stringify({ default: "diff", ...links }),
      [`@M${at}/${RESEARCH}`]: original.replace('RPOnCompletion="1"', `RPOnCompletion="${value}"`),
    });
    const result = await compile({ game });
    assertEquals([readReal(game, RESEARCH).match(/RPOnCompletion="(\d+)/)[1], problems(result)], [value, []]);
  }
});

test("a patch of the removed wolf gives the whole wolf, and restore gives the game", [], async (game) => {
  const [before, text] = [gameData(game), readReal(game, SUBRACES)];
  const wolf = recordIn(game, SUBRACES, "SUBRACE-WOLF");
  write(game, {
    ...own("@A", '<SUBRACE-WOLF MOD_PARAM="REMOVE"/>'),
    ...own("@B", '<SUBRACE-WOLF><MainSubraceAttributes Amount="20" Tag="TAG-STRENGTH"/></SUBRACE-WOLF>'),
  });
  await prefer({ game, mod: "@B" });
  assertEquals(problems(await compile(await saved(game))), []);
  assertEquals(
    recordIn(game, SUBRACES, "SUBRACE-WOLF"),
    wolf.replace('"9" Tag="TAG-STRENGTH"', '"20" Tag="TAG-STRENGTH"'),
  );
  const idsIn = (one) => one.match(/<SUBRACE-\w+/g);
  assertEquals(idsIn(readReal(game, SUBRACES)), idsIn(text));
  await restore({ game });
  assertEquals(gameData(game), before);
});

test("a rounded sum keeps every subrace's attributes whole", [], async (game) => {
  write(
    game,
    own(
      "@A",
      '<SUBRACE MOD_EACH="SUBRACE-*"><MainSubraceAttributes MOD_EACH="*" MOD_MATH="max(1, round(Amount * 0.75))"/></SUBRACE>',
    ),
  );
  const amounts = () =>
    [
      ...readReal(game, SUBRACES).replace(/<!--[^]*?-->/g, "").matchAll(
        /<MainSubraceAttributes Amount="([^"]*)/g,
      ),
    ].map(([, one]) => Number(one));
  const wanted = amounts().map((amount) => Math.max(1, Math.round(amount * 0.75)));
  assertEquals([problems(await compile({ game })), amounts()], [[], wanted]);
});

test(
  "a step's tag that the update has changed is a warning, beside @Polish too",
  ["@Polish"],
  async (game) => {
    const step =
      '<LogicFilter name="wis">\n<scriptCallWithTag tag="TAG-WISDOM" parameter="5"/></LogicFilter>';
    const story =
      `<MODULE><Adventure uniqueID="28"><nodes ID="55"><logic><FilterBlock>${step}</FilterBlock></logic></nodes></Adventure></MODULE>`;
    write(game, mod("@Wise", { "Modules/Generic.xml": story }));
    assertEquals(problems(await compile({ game })), []);
    copySync(join(archive("vanilla"), "update"), game, { overwrite: true });
    for (const outside of ["adopt", undefined]) {
      assertEquals(problems(await compile({ game, outside })), [
        "undoes-update:2",
      ]);
    }
  },
);

onCorpus("the translation gives no node more logic than it had, and every value has an outcome", [
  "@Translation",
], async (game) => {
  const doubledIn = () =>
    childrenOf(parseReal(game, "Modules/Alphaclan.xml")).flatMap((adventure) =>
      childrenOf(adventure).flatMap((node) => {
        const { length } = childrenOf(node).filter(({ name }) => name === "logic");
        return length > 1 ? `${adventure.attributes.uniqueID}/${node.attributes.ID}: ${length}` : [];
      })
    );
  const before = doubledIn();
  assert(before.includes("52/60: 2"));
  const result = await compile({ game, verbose: true });
  assertEquals([doubledIn(), new Set(codes(result, "warning"))], [
    before,
    new Set(["translation-changes-logic"]),
  ]);
  assertEquals(new Set(result.account.map(({ outcome }) => outcome)), new Set(["applied"]));
});
