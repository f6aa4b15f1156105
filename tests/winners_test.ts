// One conflict rule, and one game for copies, conditions, patterns, the schema and the written files.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { applySidecar, compile, diff, exportMod, prefer, readSidecar, show } from "../lib/mod.ts";
import { renderChanges } from "../lib/report/mod.ts";
import { codes, read, sample, TESTDATA, TEXTS, write } from "./support/files.ts";
import { compiledWith, editedCopy, KIN, listOf, mod, problems, recordIn } from "./support/mods.ts";

const troll = (name, attributes, info) => mod(name, `<KIN-BOG_TROLL ${attributes}/>`, info);
const healthOf = (game, id = "KIN-BOG_TROLL") => recordIn(game, id)?.attributes.Health;
const saved = async (game) => applySidecar({ game }, await readSidecar(join(game, "thea2mc.json")));
const [A10, B20] = [troll("@A", 'Health="10"'), troll("@B", 'Health="20"')];
const TRIPLE = 'MOD_MATH="Health * 3"';
const COPY = '<KIN-TWIN MOD_COPY="KIN-BOG_TROLL"/>';

/** Lets each of `winners` win in turn, and compiles. */
async function preferring(mods, ...winners) {
  const game = write(sample([]), Object.assign({ "thea2mc.json": "{}" }, ...mods));
  for (const mod of winners) assert((await prefer({ game, mod })).settled.length > 0);
  return { game, ...await compile(await saved(game)) };
}

Deno.test("a copy and show see the chosen value", async () => {
  const { game, ...result } = await preferring([A10, B20, mod("@C", COPY)], "@A");
  assertEquals([healthOf(game), healthOf(game, "KIN-TWIN"), problems(result)], ["10", "10", []]);
  const { shown } = await show({ ...await saved(game), id: "KIN-BOG_TROLL" });
  assertEquals([shown.values[0].value, shown.values[0].setBy.mod], ["10", "@A"]);
});

Deno.test("a pattern and a condition find a record whose removal is overruled", async () => {
  const later = '<K MOD_EACH="KIN-BOG*" Shy="TRUE"/><KIN-REED_CHILD Health="1" MOD_IF="KIN-BOG_TROLL"/>';
  const { game, ...result } = await preferring([
    A10,
    troll("@B", 'MOD_PARAM="REMOVE"'),
    mod("@C", '<KIN-REED_CUTTER Health="2"/>'),
  ], "@A");
  write(game, mod("@C", later));
  assertEquals([problems(result), problems(await compile(await saved(game)))], [[], []]);
  assertEquals(recordIn(game, "KIN-BOG_TROLL").attributes, { Health: "10", Shy: "TRUE" });
  assertEquals(healthOf(game, "KIN-REED_CHILD"), "1");
});

Deno.test("a sum is no side in a conflict between earlier mods, and applies to the winner", async () => {
  const mods = [A10, B20, troll("@C", TRIPLE)];
  const { diagnostics: [{ conflict }] } = await compiledWith(mods);
  assertEquals([conflict.claims.map(({ mod }) => mod), conflict.winner], [["@A", "@B"], "@B"]);
  for (const [winner, health] of [["@A", "30"], ["@B", "60"]]) {
    const { game, ...result } = await preferring(mods, winner);
    assertEquals([healthOf(game), problems(result), result.settled[0].winner], [health, [], winner]);
    const lines = renderChanges((await diff(await saved(game))).changes, 100).join("\n");
    assertStringIncludes(lines, `"25" -> "${health}"  (${winner}, settled: wins over`);
  }
});

for (
  const [what, mods, winner, health] of [
    ["a sum that a plain value follows", [troll("@A", TRIPLE), B20], "@A", "75"],
    ["a plain value that a sum follows", [A10, troll("@AA", TRIPLE), B20], "@A", "30"],
    [
      "a winner of nought",
      [troll("@A", 'Health="0"'), B20, troll("@C", TRIPLE), troll("@D", 'Health="5"')],
      "@A",
      "0",
    ],
    [
      "a loser's own sum",
      [A10, mod("@B", `<KIN-BOG_TROLL Health="20"/><K MOD_EACH="KIN-B*" ${TRIPLE}/>`)],
      "@A",
      "10",
    ],
    [
      "two copies under one id",
      ["@A", "@B"].map((name, i) =>
        mod(name, `<KIN-BOG_TROLL MOD_COPY="KIN-REED_CHILD" Health="${i + 1}"/>`)
      ),
      "@A",
      "1",
    ],
  ]
) {
  Deno.test(`prefer settles ${what}`, async () => {
    const { game, ...result } = await preferring(mods, winner);
    assertEquals([healthOf(game), codes(result).includes("conflict")], [health, false]);
  });
}

Deno.test("a mod that joins reopens the conflict, and preferring it changes nothing", async () => {
  const { game } = await preferring([A10, B20, mod("@C", COPY)], "@A");
  write(game, troll("@D", 'Health="5"'));
  const joined = await compile(await saved(game));
  assertEquals([problems(joined), healthOf(game), healthOf(game, "KIN-TWIN")], [["conflict:2"], "5", "10"]);
  await prefer({ game, mod: "@D" });
  const settled = await compile(await saved(game));
  assertEquals([problems(settled), settled.fingerprint], [[], joined.fingerprint]);
  await prefer({ game, mod: "@B" });
  await compile(await saved(game));
  assertEquals([healthOf(game), healthOf(game, "KIN-TWIN")], ["20", "20"]);
});

Deno.test("the winners that release 1.1.0 stored still hold", async () => {
  const game = sample([]);
  copySync(join(TESTDATA, "format-1-winners"), game, { overwrite: true });
  const result = await compile(await saved(game));
  assertEquals([problems(result), result.settled.length], [[], 5]);
  assertEquals(["BOG_TROLL", "REED_CUTTER", "REED_CHILD"].map((id) => healthOf(game, `KIN-${id}`)), [
    "30",
    "44",
    "6",
  ]);
  assertStringIncludes(read(game, KIN), 'Val="Big Big');
  assertEquals(read(game, "Scripts/S.cs"), "// A\n");
});

Deno.test("a chain of overrides quiets a script as it does a value", async () => {
  const version = (name, n, overrides) =>
    mod(name, { [KIN]: `<KIN-BOG_TROLL Health="${n}"/>`, "Scripts/S.cs": `${n}` }, { overrides });
  const chain = [version("@A", 1), version("@B", 2, ["A"])];
  const { game, ...result } = await compiledWith([...chain, version("@C", 3, ["B"])]);
  assertEquals([problems(result), read(game, "Scripts/S.cs")], [[], "3"]);
  assertEquals(codes(await compiledWith([...chain, version("@C", 3)]), "warning"), ["conflict", "conflict"]);
});

Deno.test("the schema is that of the prototypes as they are written", async () => {
  const typed = (name, type, condition = "@Sum") =>
    mod(name, {
      "DataBase/Prototype/FOLK.xml":
        `<PROTOTYPE_FOLK><KINDRED><Health Type="${type}" MOD_IF="${condition}"/></KINDRED></PROTOTYPE_FOLK>`,
    });
  const sum = troll("@Sum", 'MOD_MATH="Health * 1.5"');
  for (
    const [condition, health] of [["@Absent", "38"], ["!KIN-BOG_TROLL", "38"], ["KIN-BOG_TROLL", "37.5"]]
  ) {
    assertEquals(
      healthOf((await compiledWith([typed("@P", "float", condition), sum])).game),
      health,
      condition,
    );
  }
  assertEquals(
    healthOf((await preferring([typed("@P", "float"), typed("@Q", "Int"), sum], "@P")).game),
    "37.5",
  );
});

Deno.test("preferring a patch over a pasted record keeps the item that the paste adds", async () => {
  const trait = (amount) => `<Trait Amount="${amount}" Tag="TAG-STRENGTH"/>`;
  const pasted =
    `<KIN-BOG_TROLL Health="25"><DescriptionInfo Name="DES_BOG_TROLL"/><Race Value="RACE-MARSHFOLK"/>${
      trait(99) + trait(12)
    }<Trait Amount="1" Tag="TAG-WITS"/></KIN-BOG_TROLL>`;
  for (const file of [KIN, "DataBase/Own.xml"]) {
    const { game } = await preferring([
      mod("@A", `<KIN-BOG_TROLL>${trait(7)}</KIN-BOG_TROLL>`),
      mod("@B", { [file]: pasted }),
    ], "@A");
    assertEquals(listOf(recordIn(game, "KIN-BOG_TROLL"), "Trait").sort(), [
      "1 TAG-WITS",
      "7 TAG-STRENGTH",
      "99 TAG-STRENGTH",
    ]);
  }
});

const definition = (id, tag, health = 25) =>
  `<${id} Health="${health}"><DescriptionInfo Name="DES_BOG_TROLL"/><Race Value="RACE-MARSHFOLK"/><Trait Amount="12" Tag="${tag}"/><Trait Amount="1" Tag="TAG-WITS"/></${id}>`;

Deno.test("two mods' versions of one new record are one conflict, whatever their files are called", async () => {
  for (
    const [a, b] of [["DataBase/A.xml", "DataBase/B.xml"], ["DataBase/New.xml", "DataBase/New.xml"], [
      KIN,
      KIN,
    ]]
  ) {
    const mods = [
      mod("@A", { [a]: definition("KIN-OGRE", "TAG-STRENGTH") }),
      mod("@B", { [b]: definition("KIN-OGRE", "TAG-WEBBED") }),
    ];
    const traits = ({ game }) => listOf(recordIn(game, "KIN-OGRE", a), "Trait");
    const open = await compiledWith(mods);
    assertEquals([problems(open), traits(open)], [["conflict:2"], ["12 TAG-WEBBED", "1 TAG-WITS"]]);
    assertEquals(traits(await preferring(mods, "@A")), ["12 TAG-STRENGTH", "1 TAG-WITS"]);
  }
});

for (
  const [what, patch, file, whole] of [
    ["a copy", '<KIN-TWIN Health="3"/>', "DataBase/New.xml", COPY],
    ["a new record", '<KIN-OGRE Health="3"/>', "DataBase/New.xml", definition("KIN-OGRE", "TAG-WEBBED")],
    [
      "a pasted record",
      '<KIN-BOG_TROLL Health="3"/>',
      "DataBase/New.xml",
      definition("KIN-BOG_TROLL", "TAG-STRENGTH"),
    ],
    [
      "a record pasted in the game's file",
      '<KIN-BOG_TROLL Health="3"/>',
      KIN,
      definition("KIN-BOG_TROLL", "TAG-STRENGTH"),
    ],
    [
      "a paste, after a pattern",
      `<K MOD_EACH="KIN-*" ${TRIPLE}/>`,
      "DataBase/New.xml",
      definition("KIN-BOG_TROLL", "TAG-STRENGTH"),
    ],
    [
      "a paste, after an added item",
      '<KIN-BOG_TROLL><Knack Value="KNACK-EELING"/></KIN-BOG_TROLL>',
      "DataBase/New.xml",
      definition("KIN-BOG_TROLL", "TAG-STRENGTH"),
    ],
    [
      "a paste, after a removal",
      '<KIN-BOG_TROLL><Trait Tag="TAG-WITS" MOD_PARAM="REMOVE"/></KIN-BOG_TROLL>',
      "DataBase/New.xml",
      definition("KIN-BOG_TROLL", "TAG-STRENGTH"),
    ],
  ]
) {
  Deno.test(`a patch that its own mod undoes with ${what} is a warning, and none in the other order`, async () => {
    for (const inferProto of [false, true]) {
      const { diagnostics } = await compiledWith(
        mod("@M", { "DataBase/Balance.xml": patch, [file]: whole }, { inferProto }),
      );
      const lost = diagnostics.filter(({ code }) => code === "superseded");
      assertEquals(lost.map(({ file, line }) => `${file}:${line}`), ["@M/DataBase/Balance.xml:2"]);
      const right = await compiledWith(
        mod("@M", { "DataBase/Tweaks.xml": patch, [file]: whole }, { inferProto }),
      );
      assertEquals(problems(right), []);
    }
  });
}

Deno.test("the chosen winner also beats a mod that overrides it", async () => {
  const overriding = troll("@B", 'Health="20"', { overrides: ["A"] });
  const { game, ...result } = await preferring([
    A10,
    overriding,
    mod("@C", COPY),
    troll("@D", 'MOD_PARAM="REMOVE"'),
  ], "@A");
  assertEquals([healthOf(game), healthOf(game, "KIN-TWIN"), problems(result)], ["10", "10", []]);
});

Deno.test("a chosen removal takes no value out of a record that another mod brings back", async () => {
  const { game } = await preferring([
    A10,
    troll("@B", 'MOD_PARAM="REMOVE"'),
    mod("@C", { [KIN]: editedCopy(KIN, ['"25"', '"1"']) }, { default: "diff", overrides: ["B"] }),
    troll("@D", 'Health="4"'),
  ], "@B");
  assertEquals(healthOf(game), "1");
});

Deno.test("an export has the chosen version of a script", async () => {
  const { game } = await preferring(["@A", "@B"].map((name) => mod(name, { "Scripts/S.cs": name })), "@A");
  const out = join(game, "Mods", "Out");
  assertEquals(problems(await exportMod({ ...await saved(game), out })), ["restore-first"]);
  assertEquals(read(out, "Scripts/S.cs"), "@A");
});

Deno.test("prefer settles only the conflicts that there are, and may cure a missing source", async () => {
  const later = mod("@C", `${COPY}<KIN-BOG_TROLL MOD_IF="KIN-BOG_TROLL" Health="30"/>`);
  const { game, ...result } = await preferring([A10, troll("@B", 'MOD_PARAM="REMOVE"'), later], "@A");
  assertEquals([healthOf(game, "KIN-TWIN"), healthOf(game), problems(result)], ["10", "30", ["conflict:2"]]);
});

Deno.test("of two mods' copies under one new id, the chosen one stands whole", async () => {
  const other =
    '<KIN-TWIN MOD_COPY="KIN-REED_CUTTER" Shy="TRUE"><Knack Value="KNACK-EELING" MOD_PARAM="ADD"/></KIN-TWIN>';
  const { game, ...result } = await preferring([mod("@A", COPY), mod("@B", other)], "@A");
  assertEquals([problems(result), recordIn(game, "KIN-TWIN")], [[], {
    ...recordIn(game, "KIN-BOG_TROLL"),
    name: "KIN-TWIN",
  }]);
});

Deno.test("a patch above its own copy is a warning, and a copy under a condition is none", async () => {
  assertEquals(problems(await compiledWith(mod("@M", `<KIN-TWIN Health="3"/>\n${COPY}`))), ["superseded:2"]);
  const files = {
    "DataBase/1.xml": COPY,
    "DataBase/2.xml": '<KIN-TWIN MOD_COPY="KIN-REED_CHILD" MOD_IF="@M"/>',
  };
  assertEquals(problems(await compiledWith(mod("@M", files))), []);
});

const SAMPLE_TEXTS = [...editedCopy(TEXTS).matchAll(/<Entry [^>]*Val="([^"]+)"/g)].map(([, words]) => words);
const rewording = (index, words) => editedCopy(TEXTS, [`Val="${SAMPLE_TEXTS[index]}"`, `Val="${words}"`]);
const wordsIn = (game) => [...read(game, TEXTS).matchAll(/Val="(First|Second)"/g)].map(([, words]) => words);

Deno.test("a text that a later file of the same mod sets back is a warning, with a report or without", async () => {
  const files = { "DataBase/A.xml": rewording(0, "First"), "DataBase/B.xml": rewording(1, "Second") };
  for (const changes of [false, true]) {
    const { game, ...result } = await compiledWith(mod("@M", files, { default: "merge" }), { changes });
    assertEquals([codes(result, "warning"), wordsIn(game)], [["superseded"], ["Second"]]);
  }
});

Deno.test("under DIFF, a copy of a library in a file of another name changes only what it rewords", async () => {
  const [first, second] = [{ "DataBase/A.xml": rewording(0, "First") }, {
    "DataBase/B.xml": rewording(1, "Second"),
  }];
  const diff = { default: "diff" };
  for (
    const mods of [mod("@M", { ...first, ...second }, diff), [
      mod("@A", first, diff),
      mod("@B", second, diff),
    ]]
  ) {
    const { game, ...result } = await compiledWith(mods);
    assertEquals([problems(result), wordsIn(game)], [[], ["First", "Second"]]);
  }
  const addOn = await compiledWith([
    mod("@A", first, diff),
    mod("@B", second, { ...diff, overrides: ["A"] }),
  ]);
  assertEquals(wordsIn(addOn.game), ["Second"]);
});

for (
  const [what, files] of [
    ["a whole copy", {
      [KIN]: editedCopy(KIN, ["<KINDRED>", '<KINDRED MOD_PARAM="DIFF">'], ['"25"', '"30"']),
    }],
    ["a pasted record", {
      "DataBase/Z.xml": /<KIN-BOG_TROLL[^]*<\/KIN-BOG_TROLL>/.exec(editedCopy(KIN, ['"25"', '"30"']))[0],
    }],
  ]
) {
  Deno.test(`a sum that ${what} in a later file of the same mod replaces is a warning`, async () => {
    const result = await compiledWith(
      mod("@M", { "DataBase/A.xml": `<KIN-BOG_TROLL ${TRIPLE}/>`, ...files }),
    );
    assertEquals([healthOf(result.game), codes(result, "warning")], ["30", [
      "superseded",
    ]]);
  });
}

Deno.test("a conflict under a later sum does not blame the order of numbers in names", async () => {
  const { diagnostics: [{ code, message }] } = await compiledWith([A10, B20, troll("@C", TRIPLE)]);
  assertEquals([code, message.includes("letter by letter")], ["conflict", false]);
});

Deno.test("an add-on's copy whose only edit goes to another file does not set back its base mod's only value", async () => {
  const entry = (words) => `<Entry Key="NEW" Val="${words}"/>`;
  const { game } = await compiledWith([
    mod("@A", { "DataBase/Own.xml": `<LOC_LIBRARY-OWN>${entry("One")}</LOC_LIBRARY-OWN>` }),
    mod("@B", { [TEXTS]: rewording(0, "First") }, { default: "diff" }),
    mod("@C", { [TEXTS]: editedCopy(TEXTS, ["<Entry ", `${entry("Other")}$&`]) }, {
      default: "diff",
      overrides: ["B"],
    }),
  ]);
  assertEquals([wordsIn(game), read(game, "DataBase/Own.xml").includes("Other")], [["First"], true]);
});

Deno.test("a choice between other mods in the same place stays", async () => {
  const game = write(sample([]), { ...A10, ...B20, ...troll("@C", 'Health="30"'), "thea2mc.json": "{}" });
  await prefer({ game, mod: "A", mods: ["A", "B"] });
  await prefer({ game, mod: "B", mods: ["B", "C"] });
  await compile({ ...await saved(game), mods: ["A", "B"] });
  assertEquals(healthOf(game), "10");
});

Deno.test("a sum or a value that the same mod sets again is a warning at its line, unless that looks meant", async () => {
  const troll = (attributes) => `<KIN-BOG_TROLL ${attributes}/>`;
  const each = (attributes) => `<KIN MOD_EACH="KIN-*" ${attributes}/>`;
  const [sum, eight] = ['MOD_MATH="Health * 2"', troll('Health="8"')];
  for (
    const [first, second, inTwoFiles, inOneFile] of [
      [troll(sum), eight, true, true],
      [each(sum), eight, true, false],
      [troll('Health="7"'), eight, true, false],
      [each('Health="7"'), eight, false, false],
      [troll(sum), troll('Health="8" MOD_IF="KIN-BOG_TROLL"'), false, false],
      [troll('Health="4"'), troll(sum), false, false],
      [eight, eight, false, false],
    ]
  ) {
    for (
      const [files, isLost] of [
        [{ "DataBase/Difficulty.xml": first, "DataBase/Values.xml": second }, inTwoFiles],
        [{ "DataBase/Difficulty.xml": `${first}\n${second}` }, inOneFile],
      ]
    ) {
      const { game, diagnostics } = await compiledWith(mod("@M", files, { default: "merge" }));
      assertEquals(
        [
          recordIn(game, "KIN-BOG_TROLL").attributes.Health,
          diagnostics.map(({ code, file, line }) => `${code} ${file}:${line}`),
        ],
        ["8", isLost ? ["superseded @M/DataBase/Difficulty.xml:2"] : []],
        JSON.stringify(files),
      );
    }
  }
});
