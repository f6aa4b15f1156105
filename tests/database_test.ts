// Merging by the schema, and finding records and texts wherever the game keeps them.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { exists, memorySource } from "../lib/common/mod.ts";
import { quiet } from "../lib/diagnostics/mod.ts";
import { compile, diff, exportMod } from "../lib/mod.ts";
import { readSchema } from "../lib/schema/mod.ts";
import { tryReadXml } from "../lib/xml/mod.ts";
import { codes, edit, ITEMS, read, sample, scratch, TEXTS, write } from "./support/files.ts";
import { loadGame } from "./support/game_model.ts";
import { childrenOf, parse } from "./support/judge.ts";
import { compiledWith, editedCopy, KIN, listOf, mod, problems, recordIn, TAGS } from "./support/mods.ts";

const CUTTER = "KIN-REED_CUTTER";
const cutter = (inner, attributes = "") => `<${CUTTER}${attributes}>${inner}</${CUTTER}>`;
const lucky = (attributes) => `<LuckyTrait ${attributes}><Trait Tag="TAG-WITS"/></LuckyTrait>`;
const [STRONG, WEBBED] = ["3 TAG-STRENGTH", "50 1 TAG-WEBBED"];

for (
  const [what, patch, list, expected, warnings = [], options] of [
    ["a quantity never outranks a reference", '<Trait Amount="3" Tag="TAG-WITS"/>', "Trait", [
      STRONG,
      "3 TAG-WITS",
    ]],
    ["nor does a new quantity make a new item", '<Trait Amount="7" Tag="TAG-WITS"/>', "Trait", [
      STRONG,
      "7 TAG-WITS",
    ]],
    ["an item is known by its children", lucky('Chance="50"'), "LuckyTrait", [WEBBED, "50 2 TAG-WITS"]],
    ["and is removed by them", lucky('Chance="50" MOD_PARAM="REMOVE"'), "LuckyTrait", [WEBBED]],
    ["also with no quantity", lucky('MOD_PARAM="REMOVE"'), "LuckyTrait", [WEBBED]],
    ["a reference may be written as a child", '<Trait Amount="8"><Tag Value="TAG-WITS"/></Trait>', "Trait", [
      STRONG,
      "8 TAG-WITS",
    ]],
    ["a lone item is replaced, with a warning", '<Knack Value="KNACK-EELING"/>', "Knack", ["KNACK-EELING"], [
      "replaced-item:2",
    ]],
    ["in silence if that is meant", '<Knack Value="KNACK-EELING" MOD_PARAM="OVERWRITE"/>', "Knack", [
      "KNACK-EELING",
    ]],
    ["or added if that is", '<Knack Value="KNACK-EELING" MOD_PARAM="ADD"/>', "Knack", [
      "KNACK-WADING",
      "KNACK-EELING",
    ]],
    ["or inferred", '<Knack Value="KNACK-EELING"/>', "Knack", ["KNACK-WADING", "KNACK-EELING"], [], {
      inferProto: true,
    }],
    [
      "inference merges an item that the game has",
      lucky('Chance="9"'),
      "LuckyTrait",
      [WEBBED, "9 2 TAG-WITS"],
      [],
      { inferProto: true },
    ],
    [
      "ADD never doubles a single property",
      '<DescriptionInfo Name="DES_BOG_TROLL" MOD_PARAM="ADD"/>',
      "DescriptionInfo",
      ["DES_BOG_TROLL"],
    ],
    [
      "nor does giving it twice",
      '<DescriptionInfo Name="A"/><DescriptionInfo Name="B"/>',
      "DescriptionInfo",
      ["B"],
      ["doubled-property:2"],
    ],
    ["nor its other form", '<Health Value="11"/>', "Health", []],
    [
      "INSERT puts an item after the one before it",
      '<Trait Tag="TAG-STRENGTH"/><Trait Amount="1" Tag="TAG-WEBBED" MOD_PARAM="INSERT"/>',
      "Trait",
      [STRONG, "1 TAG-WEBBED", "5 TAG-WITS"],
    ],
    ["an item that says only a quantity is a doubt", '<Trait Amount="4"/>', "Trait", [
      STRONG,
      "5 TAG-WITS",
      "4",
    ], ["ambiguous:2", "missing-property:2"]],
  ]
) {
  Deno.test(`lists: ${what}`, async () => {
    const result = await compiledWith(mod("@M", cutter(patch)), options);
    assertEquals([listOf(recordIn(result.game, CUTTER), list), problems(result)], [expected, warnings]);
  });
}

Deno.test("a single property keeps the game's form", async () => {
  const files = mod("@M", {
    "DataBase/DATABASE_RACES.xml": "<RACE-TROLL/>",
    [KIN]: cutter('<Health Value="11"/>', ' Race="RACE-TROLL"'),
  });
  const record = recordIn((await compiledWith(files)).game, CUTTER);
  assertEquals([record.attributes, listOf(record, "Race")], [{ Health: "11" }, ["RACE-TROLL"]]);
});

Deno.test("quantities break a tie between twins, and a doubt is a warning", async () => {
  const twins = [['<Trait Amount="5" Tag="TAG-WITS"/>', '$&<Trait Amount="9" Tag="TAG-WITS"/>']];
  const outcome = async (patch) => {
    const result = await compiledWith([{ [KIN]: editedCopy(KIN, ...twins) }, mod("@M", cutter(patch))]);
    return [listOf(recordIn(result.game, CUTTER), "Trait").slice(1), problems(result)];
  };
  assertEquals(await outcome('<Trait Amount="9" Tag="TAG-WITS" MOD_PARAM="REMOVE"/>'), [["5 TAG-WITS"], []]);
  assertEquals((await outcome('<Trait Amount="7" Tag="TAG-WITS"/>'))[1], ["ambiguous:2"]);
  assertEquals((await outcome('<Trait Amount="9" Tag="TAG-WITS"/>'))[1], ["ambiguous:2"]);
  assertEquals(await outcome('<Trait Amount="5" Tag="TAG-WITS"/><Trait Amount="7" Tag="TAG-WITS"/>'), [[
    "5 TAG-WITS",
    "7 TAG-WITS",
  ], []]);
});

const copyOf = (name, path, ...edits) =>
  mod(name, { [path]: editedCopy(path, ...edits) }, { default: "diff" });

Deno.test("two mods that add one item or one property differently leave one, and a conflict", async () => {
  const last = '<OnLevel Level="1" Power="2.5"/>';
  const ways = [
    (name, power) => copyOf(name, TAGS, [last, `$&<OnLevel Level="6" Power="${power}"/>`]),
    (name, power) =>
      mod(name, {
        [TAGS]: `<KNACK-EELING><OnLevel Level="6" Power="${power}" MOD_PARAM="ADD"/></KNACK-EELING>`,
      }),
    (name, power) =>
      mod(name, { [TAGS]: `<KNACK-EELING><OnLevel Level="6" Power="${power}"/></KNACK-EELING>` }),
  ];
  for (const [first, second] of ways.flatMap((a) => ways.map((b) => [a, b]))) {
    const result = await compiledWith([first("@A", 7), second("@B", 8)]);
    assertEquals([listOf(recordIn(result.game, "KNACK-EELING", TAGS), "OnLevel").slice(2), codes(result)], [[
      "6 8",
    ], ["conflict"]]);
  }
  for (const other of [[last, '$&<Season Value="Frost"/>'], ["<KNACK-EELING", '$& Season="Frost"']]) {
    const result = await compiledWith([
      copyOf("@A", TAGS, [last, '$&<Season Value="Thaw"/>']),
      copyOf("@B", TAGS, other),
    ]);
    const record = recordIn(result.game, "KNACK-EELING", TAGS);
    assertEquals([record.attributes, listOf(record, "Season"), codes(result)], [{}, ["Frost"], ["conflict"]]);
  }
});

Deno.test("an item that one mod removes is a conflict when another brings it back or edits it", async () => {
  const remover = mod("@A", cutter('<Trait Tag="TAG-STRENGTH" MOD_PARAM="REMOVE"/>'));
  const whole = /<KIN-REED_CUTTER[^]*<\/KIN-REED_CUTTER>/.exec(editedCopy(KIN))[0].replace(
    ">",
    ' MOD_PARAM="OVERWRITE">',
  );
  const back = await compiledWith([remover, mod("@B", whole)]);
  assertEquals([listOf(recordIn(back.game, CUTTER), "Trait"), codes(back)], [[STRONG, "5 TAG-WITS"], [
    "conflict",
  ]]);

  const replacer = copyOf("@A", KIN, [/<Trait Amount="3".*\n(.*)/, '$1<Trait Amount="3" Tag="TAG-WEBBED"/>']);
  const edited = await compiledWith([replacer, copyOf("@B", KIN, ['Amount="3"', 'Amount="4"'])]);
  assertEquals([listOf(recordIn(edited.game, CUTTER), "Trait").sort(), codes(edited)], [[
    "3 TAG-WEBBED",
    "4 TAG-STRENGTH",
    "5 TAG-WITS",
  ], ["conflict"]]);
});

Deno.test("a patch in another file lands on the record, under compile and export, and follows it when it moves", async () => {
  const game = write(sample([]), mod("@M", { "DataBase/MyTweaks.xml": '<ITEM-BOG_AXE Damage="9"/>' }));
  const { out } = await exportMod({ game, out: join(scratch(), "Out") });
  const expected = { ...loadGame(game).records["ITEM-BOG_AXE"], attributes: { Damage: "9", Weight: "12" } };
  assertEquals(loadGame(game, out).records["ITEM-BOG_AXE"], expected);
  const result = await compile({ game });
  assertEquals([result.written, codes(result), loadGame(game).records["ITEM-BOG_AXE"]], [
    [ITEMS],
    [],
    expected,
  ]);

  const axe = /<ITEM-BOG_AXE[^]*<\/ITEM-BOG_AXE>/;
  write(game, {
    [ITEMS]: editedCopy(ITEMS, [axe, ""]),
    [TAGS]: editedCopy(TAGS, ["</TAGS>", `${axe.exec(editedCopy(ITEMS))}$&`]),
  });
  await compile({ game, outside: "adopt" });
  assertEquals(recordIn(game, "ITEM-BOG_AXE", TAGS), expected);
});

Deno.test("a whole redefinition in another file replaces the record, and its new records load first", async () => {
  const troll =
    '<KIN-BOG_TROLL Health="1"><DescriptionInfo Name="DES_BOG_TROLL"/><Race Value="RACE-MARSHFOLK"/><Knack Value="KNACK-LURKING"/></KIN-BOG_TROLL>';
  const whole = troll.replace("<Knack", '<Trait Amount="1" Tag="TAG-WITS"/>$&');
  const result = await compiledWith(mod("@M", { "DataBase/Mine.xml": `<KNACK-LURKING/>${whole}` }));
  const { records, order } = loadGame(result.game);
  assertEquals([records["KIN-BOG_TROLL"], problems(result)], [parse(whole), ["pasted-record:2"]]);
  assertMatch(result.diagnostics[0].message, /That deletes: Trait TAG-STRENGTH\./);
  assert(order.indexOf("KNACK-LURKING") < order.indexOf("KIN-BOG_TROLL"));

  const sameFile = await compiledWith(mod("@M", `<KNACK-LURKING/>${troll}`));
  assertEquals(
    loadGame(sameFile.game).order.slice(-4, -1),
    ["KIN-REED_CHILD", "KNACK-LURKING", "KIN-BOG_TROLL"],
  );
});

const entries = (game) =>
  Object.values(loadGame(game).records).flatMap((record) =>
    listOf(record, "Entry").map((entry) => `${record.name} ${entry}`)
  );

Deno.test("entries go to the library that has their key, and none is lost", async () => {
  for (const action of ["merge", "diff"]) {
    const copy = editedCopy(TEXTS, [/LOC_LIBRARY-UI/g, "LOC_LIBRARY-EN_UI"], ["End turn", "Done"], [
      'UI_CAMP" Val="Make camp',
      'UI_NEW" Val="New',
    ]);
    const result = await compiledWith(mod("@M", { [TEXTS]: copy }, { default: action }));
    assertEquals(
      entries(result.game).slice(3).sort(),
      ["UI_CAMP Make camp", "UI_END_TURN Done", "UI_GREETING Welcome, traveller", "UI_NEW New"].map((entry) =>
        `LOC_LIBRARY-UI ${entry}`
      ),
    );
    assertEquals(codes(result, "warning"), action === "diff" ? ["outdated-copy"] : []);
  }
});

Deno.test("two mods that set one key, each in a library of its own, are in conflict", async () => {
  for (const key of ["UI_CAMP", "UI_NEW"]) {
    const own = (name) =>
      mod(`@${name}`, {
        [`DataBase/${name}.xml`]:
          `<LOC_LIBRARY-${name}><Entry Key="${key}" Val="${name}"/></LOC_LIBRARY-${name}>`,
      });
    const result = await compiledWith([own("A"), own("B")]);
    assertEquals([
      entries(result.game).filter((entry) => entry.includes(key)).map((entry) => entry.at(-1)),
      codes(result, "warning"),
    ], [["B"], ["conflict"]]);
    assert(!exists(join(result.game, "DataBase/B.xml")));
  }
});

Deno.test("libraries for different languages keep their own texts", async () => {
  const own = (name) =>
    mod(`@${name}`, {
      [`DataBase/${name}.xml`]:
        `<LOC_LIBRARY-${name} Language="${name}"><Entry Key="UI_NEW" Val="${name}"/></LOC_LIBRARY-${name}>`,
    });
  const result = await compiledWith([own("PL"), own("DE")]);
  assertEquals([entries(result.game).slice(-2), codes(result)], [[
    "LOC_LIBRARY-DE UI_NEW DE",
    "LOC_LIBRARY-PL UI_NEW PL",
  ], []]);
});

Deno.test("both blocks of one library in a native mod count", async () => {
  for (const id of ["LOC_LIBRARY-UI", "LOC_LIBRARY-OWN"]) {
    const block = (key) => `<${id}><Entry Key="${key}" Val="x"/></${id}>`;
    const game = write(sample([]), {
      "Mods/N/info.txt": "<ModInfo><DB>T.xml</DB></ModInfo>",
      "Mods/N/T.xml": `<T>${block("A")}${block("B")}</T>`,
    });
    const { out } = await exportMod({ game, mods: ["N"], out: join(scratch(), "Out") });
    assertEquals(listOf(loadGame(game, out).records[id], "Entry").slice(-2), ["A x", "B x"]);
  }
});

Deno.test("of one record that two mods add to different files, load order decides, and diff shows the earlier value", async () => {
  const own = (name, file, light) => mod(name, { [file]: `<ITEM-LANTERN Light="${light}"/>` });
  const game = write(sample([]), { ...own("@A", "DataBase/A.xml", 1), ...own("@B", ITEMS, 2) });
  for (const [mods, light] of [[["@A", "@B"], "2"], [["@B", "@A"], "1"]]) {
    assertEquals(codes(await compile({ game, mods }), "warning"), ["conflict"]);
    assertEquals(loadGame(game).records["ITEM-LANTERN"].attributes.Light, light);
  }
  const { changes } = await diff({ game, mods: ["@A", "@B"], search: "@Light" });
  assertEquals(changes.map((change) => [change.old, change.new, change.addedBy]), [["1", "2", "@A"]]);
});

Deno.test("a prototype that adds a property is a warning; so is a broken one, and the general rules hold", async () => {
  const prototype = '<PROTOTYPE_FOLK><KINDRED><Friend Type="ArrayKINDRED"/></KINDRED></PROTOTYPE_FOLK>';
  const added = await compiledWith(
    mod("@M", { "DataBase/Prototype/FOLK.xml": prototype, [KIN]: cutter('<Friend Value="KIN-NOBODY"/>') }),
  );
  assertEquals(problems(added), ["changed-class:1", "unknown-property:2"]);

  const game = write(
    sample([]),
    mod("@M", {
      [KIN]: cutter('<Knack Value="KNACK-EELING"/>'),
      "DataBase/Prototype/Own.xml": "<PROTO><A></PROTO>",
    }),
  );
  edit(game, "DataBase/Prototype/FOLK.xml", "</KNACK>", "");
  const result = await compile({ game });
  assertEquals([result.ok, codes(result), result.written], [true, ["broken-prototype", "broken-prototype"], [
    KIN,
  ]]);
  assertEquals(childrenOf(parse(read(game, KIN))).flatMap((record) => listOf(record, "Knack")), [
    "KNACK-EELING",
  ]);
});

Deno.test("ADD adds a list item that holds only single properties, beside one about the same thing", async () => {
  const item = '<LuckyTrait Chance="9" MOD_PARAM="ADD"><Trait Amount="4" Tag="TAG-WITS"/></LuckyTrait>';
  const result = await compiledWith(mod("@A", `<KIN-REED_CUTTER>${item}</KIN-REED_CUTTER>`));
  assertEquals([problems(result), listOf(recordIn(result.game, "KIN-REED_CUTTER"), "LuckyTrait")], [
    [],
    ["50 1 TAG-WEBBED", "5 2 TAG-WITS", "9 4 TAG-WITS"],
  ]);
});

Deno.test("a reference in a prototype's value is resolved once", async () => {
  const text = '<P><A Abbreviation=" &#x4B;IN "><B Type="&amp;lt;"/></A></P>';
  const { classes: [{ abbreviation, properties }] } = await readSchema(
    [tryReadXml(memorySource(text))],
    quiet,
  );
  assertEquals([abbreviation, properties[0].type], ["KIN", "&lt;"]);
});

Deno.test("in a record that was removed and brought back, a patch of another item keeps the first", async () => {
  const trait = (tag, amount) =>
    `<KIN-REED_CUTTER><Trait Tag="TAG-${tag}" Amount="${amount}"/></KIN-REED_CUTTER>`;
  const { game, ...result } = await compiledWith({
    ...mod("@A", '<KIN-REED_CUTTER MOD_PARAM="REMOVE"/>'),
    ...mod("@B", trait("STRENGTH", 71)),
    ...mod("@C", trait("WITS", 72)),
  });
  assertEquals(listOf(recordIn(game, "KIN-REED_CUTTER"), "Trait"), ["71 TAG-STRENGTH", "72 TAG-WITS"]);
  assert(!codes(result).includes("replaced-item"));
});

const webbed = (attributes) => `<KIN-BOG_TROLL><Trait Tag="TAG-WEBBED" ${attributes}/></KIN-BOG_TROLL>`;

for (
  const [what, later, expected] of [
    ["sets", webbed('Amount="2"'), ["TAG-WEBBED 2"]],
    ["calculates", webbed('MOD_MATH="Amount * 3"') + webbed('MOD_MATH="Amount + 1"'), ["TAG-WEBBED 4"]],
    ["removes", webbed('MOD_PARAM="REMOVE"'), []],
  ]
) {
  Deno.test(`a later block of one file ${what} the item that an earlier block adds`, async () => {
    for (const file of [KIN, "DataBase/Own.xml"]) {
      const result = await compiledWith(mod("@M", { [file]: webbed('Amount="1"') + later }));
      const traits = listOf(recordIn(result.game, "KIN-BOG_TROLL"), "Trait").slice(2);
      assertEquals([traits, problems(result)], [expected, []]);
    }
  });
}

const campText = (game) =>
  [...(read(game, TEXTS)).matchAll(/Key="UI_CAMP" Val="([^"]*)"/g)].map(([, words]) => words);
const GAMES_LIBRARY = /<(LOC_LIBRARY-\w+)/.exec(editedCopy(TEXTS))[1];

Deno.test("of two libraries in one file that set one key, the later counts", async () => {
  for (const ids of [["LOC_LIBRARY-OWN", GAMES_LIBRARY], [GAMES_LIBRARY, "LOC_LIBRARY-OWN"]]) {
    const blocks = ids.map((id, index) => `<${id}><Entry Key="UI_CAMP" Val="${index}"/></${id}>`);
    for (const more of ["", '<KIN MOD_EACH="KIN-*" Health="1"/>']) {
      const { game } = await compiledWith(mod("@M", { "DataBase/Own.xml": blocks.join("") + more }));
      assertEquals(campText(game), ["1"]);
    }
  }
});

Deno.test("a sum works on a value that is given as a child", async () => {
  const patch = '<KIN-BOG_TROLL MOD_MATH="Health * 2"><Health Value="10"/></KIN-BOG_TROLL>';
  assertEquals(
    recordIn((await compiledWith(mod("@M", patch))).game, "KIN-BOG_TROLL").attributes.Health,
    "20",
  );
});

for (
  const [action, id] of ["diff", "text", "merge", undefined].flatMap((
    action,
  ) => [[action, GAMES_LIBRARY], [action, "LOC_LIBRARY-OWN"]])
) {
  Deno.test(`under ${action ?? "no default"}, a copy of a library as ${id} in a file of another name keeps an update's words`, async () => {
    const { game } = await compiledWith(
      mod("@M", {
        "DataBase/Own.xml": editedCopy(TEXTS, [/Val="(?!Make camp)/, "$&My "]).replaceAll(GAMES_LIBRARY, id),
      }, {
        default: action,
      }),
    );
    write(game, { [TEXTS]: editedCopy(TEXTS, ["Make camp", "Pitch camp"]) });
    await compile({ game, outside: "adopt" });
    assertEquals([campText(game), read(game, TEXTS).includes('Val="My ')], [["Pitch camp"], true]);
  });
}

Deno.test("one text that sets back an update's words is taken at its word", async () => {
  const key = editedCopy(TEXTS).match(/Key="(\w+)" Val="Make camp/)[1];
  const one = (id) =>
    mod("@M", { "DataBase/Own.xml": `<${id}><Entry Key="${key}" Val="Make camp"/></${id}>` });
  for (const id of [GAMES_LIBRARY, "LOC_LIBRARY-OWN"]) {
    const { game } = await compiledWith(one(id));
    write(game, { [TEXTS]: editedCopy(TEXTS, ["Make camp", "Pitch camp"]) });
    await compile({ game, outside: "adopt" });
    assertEquals(campText(game), ["Make camp"]);
  }
});

Deno.test("a few texts under DIFF are not up for review when an update changes others", async () => {
  const few = `<${GAMES_LIBRARY}><Entry Key="MINE" Val="Mine"/></${GAMES_LIBRARY}>`;
  const { game } = await compiledWith(mod("@M", { "DataBase/Own.xml": few }, { default: "diff" }));
  write(game, {
    [TEXTS]: editedCopy(TEXTS, ["Make camp", "Pitch camp"], ["<Entry ", '<Entry Key="N" Val="New"/>$&']),
  });
  const { review } = await compile({ game, outside: "adopt" });
  assertEquals([campText(game), read(game, TEXTS).match(/Key="(MINE|N)"/g).length, review], [
    ["Pitch camp"],
    2,
    undefined,
  ]);
});

Deno.test("an entry whose key is a child goes to the library that has the key", async () => {
  const own = '<LOC_LIBRARY-OWN><Entry Val="Rest"><Key Value="UI_CAMP"/></Entry></LOC_LIBRARY-OWN>';
  const path = "DataBase/Prototype/RACE.xml";
  const classes =
    '<LOC_LIBRARY><Entry Type="ArrayENTRY"/></LOC_LIBRARY><ENTRY><Key Type="string"/><Val Type="string"/></ENTRY>';
  const { game } = await compiledWith([
    { [path]: editedCopy(path, ["<RACE>", `${classes}$&`]) },
    mod("@M", { "DataBase/Own.xml": own }),
  ]);
  assertEquals(campText(game), ["Rest"]);
});

Deno.test("a copy of a library under another id leaves alone what another mod has reworded", async () => {
  const copy = editedCopy(TEXTS, [/Val="(?!Make camp)/, "$&My "]).replaceAll(
    GAMES_LIBRARY,
    "LOC_LIBRARY-OWN",
  );
  const result = await compiledWith([
    mod("@A", { [TEXTS]: editedCopy(TEXTS, ["Make camp", "Rest"]) }, { default: "diff" }),
    mod("@B", { "DataBase/Own.xml": copy }, { default: "diff" }),
  ]);
  assertEquals([campText(result.game), problems(result)], [["Rest"], []]);
});

Deno.test("an ADD of an item that the game has too is a warning, however it is written, and an INSERT is not", async () => {
  for (
    const [item, expected] of [
      ['<Trait Tag="TAG-WITS" Amount="1" MOD_PARAM="ADD"/>', ["doubled-item:2"]],
      ['<Trait Amount="1.0" MOD_PARAM="ADD"><Tag Value="TAG-WITS"/></Trait>', ["doubled-item:2"]],
      ['<Trait Tag="TAG-WITS" Amount="2" MOD_PARAM="ADD"/>', []],
      ['<Trait Tag="TAG-WITS" Amount="1" MOD_PARAM="INSERT"/>', []],
    ]
  ) {
    const result = await compiledWith(mod("@M", `<KIN-BOG_TROLL>${item}</KIN-BOG_TROLL>`));
    assertEquals([listOf(recordIn(result.game, "KIN-BOG_TROLL"), "Trait").length, problems(result)], [
      3,
      expected,
    ], item);
  }
});
