// MOD_IF, MOD_EACH, WHERE, MOD_MATH, MOD_COPY and MOD_DROP, across mods and files. Each also has golden cases.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { check, compile, diff } from "../lib/mod.ts";
import { codes, FERRY, gameData, read, sample, write } from "./support/files.ts";
import { loadGame } from "./support/game_model.ts";
import { compiledWith, editedCopy, KIN, listOf, mod, problems, recordIn, TAGS } from "./support/mods.ts";

const IDS = ["KIN-REED_CUTTER", "KIN-REED_CHILD", "KIN-BOG_TROLL"];
const healths = (game) => IDS.map((id) => Number(recordIn(game, id).attributes.Health));
const troll = (attributes) => `<KIN-BOG_TROLL ${attributes}/>`;

Deno.test("a mod is loaded wherever it stands, and a record exists from where it is added", async () => {
  const later = mod("@Z", { [TAGS]: '<TAG-LATE Visible="TRUE"/>' }, { id: "zed" });
  const earlier = mod("@A", { [TAGS]: '<TAG-EARLY Visible="TRUE"/><KNACK-EELING MOD_PARAM="REMOVE"/>' });
  for (
    const [condition, holds] of Object.entries({
      "@Z": true,
      "@zed, TAG-EARLY": true,
      "!@Other": true,
      "!TAG-LATE, !KNACK-EELING": true,
      "@Other": false,
      "TAG-LATE": false,
      "@A, !TAG-WITS": false,
    })
  ) {
    const story = `<MODULE><Adventure uniqueID="1" name="x" mod_if="${condition}"/></MODULE>`;
    const result = await compiledWith([
      earlier,
      later,
      mod("@M", { [KIN]: troll(`Health="1" MOD_IF="${condition}"`), [FERRY]: story }),
    ]);
    assertEquals([healths(result.game)[2] === 1, result.written.includes(FERRY), problems(result)], [
      holds,
      holds,
      [],
    ], condition);
    assertEquals(result.mods.map(({ name }) => name), ["@A", "@M", "@Z"]);
  }
});

Deno.test("in a whole copy, a failed condition leaves the game's element as it is", async () => {
  const copy = editedCopy(KIN, ['Health="25"', 'Health="1" MOD_IF="@Other"'], ['Health="5"', 'Health="6"']);
  assertEquals(healths((await compiledWith(mod("@M", copy, { default: "diff" }))).game), [10, 6, 25]);
});

Deno.test("sums compose in load order with no conflict, and a later plain value over one is a conflict", async () => {
  const sums = [
    mod("@A", troll('Health="30"')),
    mod("@B", troll('MOD_MATH="Health * 1.25"')),
    mod("@C", troll('MOD_MATH="(Health - 1) / -2"')),
  ];
  const composed = await compiledWith(sums);
  assertEquals([healths(composed.game)[2], codes(composed)], [-19, []]);
  assertEquals(codes(await compiledWith([sums[1], mod("@D", troll('Health="7"'))])), ["conflict"]);
});

Deno.test("a pattern applies once to each record, sees earlier mods' records, and passes over what lacks its value", async () => {
  const extra = mod("@A", { "DataBase/New.xml": '<KIN-REED_ELDER MOD_COPY="KIN-REED_CUTTER"/>' });
  const pattern =
    '<KIN MOD_EACH="KIN-REED_*, KIN-*_C*" Shy="FALSE"><Trait Tag="TAG-STRENGTH" MOD_MATH="Amount * 1.1"/></KIN>';
  const result = await compiledWith([extra, mod("@B", { "DataBase/Patch.xml": pattern })], { strict: true });
  const { records } = loadGame(result.game);
  assertEquals(
    [...IDS, "KIN-REED_ELDER"].map((id) => [listOf(records[id], "Trait")[0], records[id].attributes.Shy]),
    [
      ["3.3 TAG-STRENGTH", "FALSE"],
      ["2 TAG-WITS", "TRUE"],
      ["12 TAG-STRENGTH", undefined],
      ["3.3 TAG-STRENGTH", "FALSE"],
    ],
  );
  assertEquals(codes(result), []);
  const { changes, decisions } = await diff({
    game: result.game,
    mod: "@B",
    search: "Amount",
    verbose: true,
  });
  assertEquals(
    changes.map((change) => [change.new, change.claims.at(-1).file, change.claims.at(-1).line]),
    Array(2).fill(["3.3", "@B/DataBase/Patch.xml", 2]),
  );
  assert(decisions.some(({ line, message }) => line === 2 && message.endsWith('"3" -> "3.3"')));
});

Deno.test("a pattern or a sum that finds nothing at all warns, and fails under strict", async () => {
  for (
    const patch of [
      '<K MOD_EACH="KIN-ORC_*" Health="1"/>',
      '<K MOD_EACH="KIN-*" MOD_MATH="Helth * 2"/>',
      '<K MOD_EACH="*"><Race Value="RACE-ORC" MOD_PARAM="WHERE"/></K>',
      '<KIN-NOBODY MOD_MATH="Health * 2"/>',
    ]
  ) {
    const [lax, strict] = [
      await compiledWith(mod("@M", patch)),
      await compiledWith(mod("@M", patch), { strict: true }),
    ];
    assertEquals([problems(lax), lax.written, strict.ok], [["no-match:2"], [], false], patch);
  }
});

Deno.test("a copy is taken at its place in the load order, and loads after its source", async () => {
  const copy =
    '<KIN-BOG_IMP MOD_COPY="KIN-BOG_TROLL" MOD_MATH="Health / 4">\n<Trait Tag="TAG-WITS" Amount="x"/></KIN-BOG_IMP>';
  const result = await compiledWith([
    mod("@A", troll('Health="40"')),
    mod("@B", { [TAGS]: copy }),
    mod("@C", troll('Health="80"'), { overrides: ["A"] }),
  ]);
  const { records, order } = loadGame(result.game);
  assertEquals([records["KIN-BOG_IMP"].attributes, listOf(records["KIN-BOG_IMP"], "Trait")], [{
    Health: "10",
  }, ["12 TAG-STRENGTH", "x TAG-WITS"]]);
  assertEquals([order.indexOf("KIN-BOG_IMP") > order.indexOf("KIN-BOG_TROLL"), problems(result)], [true, [
    "bad-value:3",
  ]]);

  const chained = await compiledWith(
    mod(
      "@M",
      `${
        troll('Health="9"')
      }<KIN-A MOD_COPY="KIN-BOG_TROLL"/><KIN-B MOD_COPY="KIN-A" MOD_MATH="Health + 1"/>${
        troll('Health="2"')
      }`,
    ),
  );
  assertEquals(
    ["KIN-A", "KIN-B", "KIN-BOG_TROLL"].map((id) => recordIn(chained.game, id).attributes.Health),
    ["9", "10", "2"],
  );
});

Deno.test("a missing source, a value that is no number and a division by zero are errors that change nothing", async () => {
  for (
    const [patch, code, message] of [
      ['<KIN-X MOD_COPY="KIN-BOG_TROL"/>', "missing-source", /Did you mean KIN-BOG_TROLL/],
      ['<KIN-REED_CHILD MOD_MATH="Shy + 1"/>', "bad-math", /needs a number/],
      [troll('MOD_MATH="1 / (Health - 25)"'), "bad-math", /divides by zero/],
      [troll('MOD_MATH="Health * 1000000000"'), "bad-math", /too large/],
    ]
  ) {
    const game = write(sample([]), mod("@M", patch));
    const before = gameData(game);
    const result = await compile({ game });
    assertEquals([result.ok, problems(result), gameData(game)], [false, [`${code}:2`], before]);
    assertMatch(result.diagnostics[0].message, message);
  }
});

Deno.test("a mod that is checked alone has its syntax checked", async () => {
  for (
    const [attributes, code] of Object.entries({
      'MOD_MATH="Health * 1,5"': "bad-math",
      'MOD_MATH="Deno.exit(1)"': "bad-math",
      'MOD_MATH="Health / 0"': "bad-math",
      'MOD_MATH="Health *"': "bad-math",
      'MOD_IF="@A or @B,"': "bad-param",
      'MOD_EACH=""': "bad-param",
      'MOD_COPY="A, B"': "bad-param",
      'MOD_DROP="Shy" Shy="TRUE"': "bad-param",
      'MOD_PARAM="WHERE"': "bad-param",
      'MOD_MAHT="Health * 2"': "unknown-param",
    })
  ) {
    const game = write(sample([]), mod("@M", troll(attributes)));
    assertEquals(problems(await check({ game: join(game, "@M") })), [`${code}:2`], attributes);
  }
});

Deno.test("no patch attribute reaches the game, in a new file either", async () => {
  const { game, written } = await compiledWith(
    mod("@M", {
      "DataBase/New.xml": '<TAG-NEW Visible="TRUE" Mod_If="@M" MOD_WHAT="1"/><TAG-NOT MOD_IF="@X"/>',
    }),
  );
  assertEquals([written.length, read(game, "DataBase/New.xml").replace(/\s+/g, " ")], [
    2,
    '<PATCH> <TAG-NEW Visible="TRUE"/> </PATCH>',
  ]);
});

Deno.test("under MOD_EACH, what is found nowhere warns, and what is found somewhere does not", async () => {
  for (
    const [inner, expected] of [
      ['<Trait Tag="TAG-WEBBED" MOD_PARAM="REMOVE"/>', ["no-match:3"]],
      ['<Trait Tag="TAG-STRENGTH" MOD_PARAM="REMOVE"/>', []],
      ['<Trait MOD_EACH="*" MOD_DROP="Amont"/>', ["no-match:3"]],
      ['<LuckyTrait Chance="1"><Trait Tag="TAG-STRENGTH" MOD_PARAM="WHERE"/></LuckyTrait>', ["no-match:3"]],
      ['<LuckyTrait Chance="1"><Trait Tag="TAG-WITS" MOD_PARAM="WHERE"/></LuckyTrait>', []],
      ['<Shy MOD_PARAM="REMOVE"/>', []],
    ]
  ) {
    assertEquals(
      problems(await compiledWith(mod("@M", `<KIN MOD_EACH="KIN-*">\n${inner}</KIN>`))),
      expected,
      inner,
    );
  }
  const inList = (sum) =>
    compiledWith(mod("@M", `<KIN-BOG_TROLL>\n<Trait MOD_EACH="*" MOD_MATH="${sum}"/></KIN-BOG_TROLL>`));
  assertEquals([problems(await inList("Amont * 2")), problems(await inList("Amount * 2"))], [
    ["no-match:3"],
    [],
  ]);
  const unclear = await compiledWith(
    mod("@M", '<KIN MOD_EACH="KIN-BOG*"><Trait MOD_MATH="Amount * 2"/></KIN>'),
  );
  assertStringIncludes(unclear.diagnostics[0].message, "more than one");
});

Deno.test("many patterns in one file each apply once, in their order", async () => {
  const { game } = await compiledWith(mod(
    "@M",
    [
      '<KIN MOD_EACH="KIN-BOG*" MOD_MATH="Health + 1"/>',
      '<KIN MOD_EACH="KIN-*CHILD" MOD_MATH="Health + 2"/>',
      '<KIN MOD_EACH="KIN-*" MOD_MATH="Health * 10"/>',
      '<KIN-REED_CHILD Health="7"/>',
      '<KIN MOD_EACH="KIN-*"><Health Value="7" MOD_PARAM="WHERE"/><Shy Value="FALSE"/></KIN>',
    ].join("\n"),
  ));
  assertEquals(
    ["KIN-BOG_TROLL", "KIN-REED_CUTTER", "KIN-REED_CHILD"].map((id) => recordIn(game, id).attributes),
    [{ Health: "260" }, { Health: "100" }, { Health: "7", Shy: "FALSE" }],
  );
});

Deno.test("a new file leaves out a record that works on what is not there", async () => {
  const result = await compiledWith(
    mod("@M", {
      "DataBase/New.xml": '<KIN-ABSENT Health="1"><Trait Tag="TAG-WITS" MOD_MATH="Amount * 2"/></KIN-ABSENT>',
    }),
  );
  assertEquals([problems(result), recordIn(result.game, "KIN-ABSENT", "DataBase/New.xml")], [
    ["no-match:2"],
    undefined,
  ]);
});
