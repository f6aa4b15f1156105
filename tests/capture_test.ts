import { assert, assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";
import { join } from "@std/path";
import { memorySource } from "../lib/common/mod.ts";
import { quiet } from "../lib/diagnostics/mod.ts";
import { readPatch, writePatch } from "../lib/merge/mod.ts";
import { capture, compile, restore } from "../lib/mod.ts";
import { document, mergeTexts, serialize } from "./support/documents.ts";
import {
  codes,
  edit,
  FERRY,
  gameData,
  ITEMS,
  read,
  remove,
  sample,
  TEXTS,
  tree,
  write,
} from "./support/files.ts";
import { loadGame } from "./support/game_model.ts";
import { parse } from "./support/judge.ts";
import { compiledWith, editedCopy, KIN, listOf, mod, problems, recordIn } from "./support/mods.ts";
import { thea2mc } from "./support/program.ts";
import { FACTOR, SEED, seeded } from "./support/random.ts";

Deno.test("edits become a small mod, beside other mods, and the originals come back", async () => {
  const game = sample(["@Balance"]);
  const before = gameData(game);
  await compile({ game });
  edit(game, ITEMS, 'Damage="8"', 'Damage="9"');
  edit(game, KIN, ' Shy="TRUE"', "");
  edit(game, KIN, 'Chance="5"', 'Chance="6"');
  edit(game, KIN, '<Trait Amount="3"', '<Trait Amount="1" Tag="TAG-WEBBED"/>$&');
  edit(game, FERRY, /\s*<outputs name="Swim.*\/>/.exec(read(game, FERRY))[0], "");
  edit(game, "database.xml", "</DATA_BASE>", '<DATA name="Mine.xml"/>$&');
  write(game, {
    "DataBase/Mine.xml": '<X><ITEM-NET Weight="1"/></X>',
    "Scripts/Weather.cs": read(game, "Scripts/Weather.cs"),
  });
  const edited = loadGame(game);
  assertEquals(thea2mc(["capture", "Aaa", game]).code, 0);
  assertEquals(gameData(game), before);
  assertEquals(read(game, `@Aaa/${ITEMS}`), '<ITEMS>\r\n\t<ITEM-BOG_AXE Damage="9"/>\r\n</ITEMS>\r\n');
  assertEquals(
    read(game, `@Aaa/${KIN}`).replace(/\r\n\t*/g, ""),
    [
      '<KINDRED><KIN-REED_CUTTER><Race MOD_FIND=""/><Trait Amount="1" Tag="TAG-WEBBED" MOD_PARAM="INSERT"/>',
      '<LuckyTrait MOD_FIND="Tag=TAG-WITS" Chance="6"/></KIN-REED_CUTTER><KIN-REED_CHILD MOD_DROP="Shy"/></KINDRED>',
    ].join(""),
  );
  assertEquals([
    problems(await compile({ game, default: "diff", order: [{ name: "@Balance", default: "merge" }] })),
    loadGame(game),
  ], [[], edited]);
  await restore({ game });
  assertEquals(gameData(game), before);
});

Deno.test("capturing in a story whose nodes were renumbered warns", async () => {
  const branch = (name) =>
    mod(`@${name}`, {
      [FERRY]: editedCopy(FERRY, [
        "</Adventure>",
        `<nodes xsi:type="NodeAdventure" ID="50">${name} text</nodes>$&`,
      ]),
    }, { default: "diff" });
  const { game } = await compiledWith([branch("A"), branch("B")]);
  edit(game, FERRY, "B text", "Edited");
  assertEquals(codes(await capture({ game, name: "Mine" }), "warning"), ["renumbered-elsewhere"]);
});

Deno.test("an edit that was taken for an update is captured on request", async () => {
  const game = sample([]);
  const before = gameData(game);
  await compile({ game });
  edit(game, TEXTS, "Make camp", "Nap");
  await compile({ game });
  assertMatch((await capture({ game, name: "Mine" })).diagnostics[0].message, /add --undo-update/);
  assert((await capture({ game, name: "Mine", undoUpdate: true })).ok);
  assertEquals([gameData(game), (await compile({ game })).written], [before, [TEXTS]]);
});

Deno.test("it stops, with nothing changed, where it cannot be sure or would overwrite a mod", async () => {
  for (
    const [name, prepare, code] of [
      ["Balance", () => {}, "exists"],
      ["a/b", () => {}, "usage"],
      ["X", (game) => edit(game, `@Balance/${ITEMS}`, '"8"', '"80"'), "cannot-capture"],
      ["X", (game) => remove(game, TEXTS), "cannot-capture"],
      ["X", (game) => edit(game, TEXTS, "</LOC", "<LOC"), "xml-syntax"],
      ["X", (game) => edit(game, TEXTS, "<LOC", '<ITEM-EEL_PIE Food="1"/><LOC'), "cannot-capture"],
    ]
  ) {
    const game = sample(["@Balance"]);
    await compile({ game });
    edit(game, ITEMS, "Food", "Drink");
    prepare(game);
    const before = tree(game);
    assertEquals([codes(await capture({ game, name }), "error"), tree(game)], [[code], before]);
  }
  assertEquals(codes(await capture({ game: sample([]), name: "X" })), ["nothing-to-capture"]);
});

Deno.test("a mod of whole copies, or a native one, becomes a patch and is left alone", async () => {
  const game = sample(["@Portuguese"]);
  const before = tree(game);
  assert(
    (await capture({ game, name: "Pt", from: "Portuguese" })).ok &&
      (await capture({ game, name: "Spear", from: "Light Spear" })).ok,
  );
  assertEquals(tree(game, { skip: /^@(Pt|Spear)$/ }), before);
  await compile({ game, mods: ["@Portuguese"], default: "diff" });
  const expected = loadGame(game);
  await compile({ game, mods: ["@Pt"] });
  assertEquals(loadGame(game), expected);
  await compile({ game, mods: ["@Spear"] });
  assertEquals(
    ["ITEM-REED_SPEAR", "ITEM-HARPOON"].map((id) => loadGame(game).records[id].attributes.Weight),
    ["2", "5"],
  );
});

Deno.test("whatever two files are, the patch between them gives the second", async () => {
  const open = (root) => readPatch(memorySource(serialize(root)), {}, quiet);
  // Where text stands among the children is the one thing that it does not keep.
  const meaning = (
    { name, attributes, content },
  ) => [
    name,
    attributes,
    content.filter((one) => one.name).map(meaning),
    content.filter((one) => !one.name).join(""),
  ];
  await fc.assert(
    fc.property(document(), document(), (before, after) => {
      const patch = writePatch(open(before), open(after));
      assertEquals(
        meaning(parse(mergeTexts(serialize(before), patch ? [patch] : []).text)),
        meaning(parse(serialize(after))),
      );
    }),
    { seed: SEED, numRuns: 150 * FACTOR },
  );
});

Deno.test("no sequence of compiles, updates, edits and captures loses an original or an edit", async () => {
  const FILES = {
    [ITEMS]: ["ITEM-REED_SPEAR", "Weight", "ITEM-EEL_PIE", "Food"],
    [KIN]: ["KIN-REED_CUTTER", "Health", "KIN-BOG_TROLL", "Health"],
  };
  const setValue = (text, id, name, value) =>
    text.replace(new RegExp(`(<${id} [^>]*?${name}=")[^"]*`), `$1${value}`);
  const random = seeded();
  for (let round = 0; round < 6 * FACTOR; round++) {
    const game = sample(["@Balance"]);
    write(game, {
      [`@Copy/${ITEMS}`]: editedCopy(ITEMS, ["RUST", "MOULD"], ['Weight="12"', 'Weight="13"']),
      "@Copy/mod.json": '{"default":"diff"}',
    });
    const originals = Object.fromEntries(Object.keys(FILES).map((path) => [path, read(game, path)]));
    const edits = {};
    const log = [];
    let disabled = [];
    const must = (result) => assert(result.ok, `${log}: ${result.diagnostics.at(-1)?.message}`);
    const valueOf = (id, name) => loadGame(game).records[id].attributes[name];
    const steps = {
      async compile() {
        must(await compile({ game, disabled }));
        for (const [path, [id, name, editedId, editedName]] of Object.entries(FILES)) {
          assertEquals(
            valueOf(id, name),
            parse(originals[path]).content.find((one) => one.name === id).attributes[name],
            `${log}`,
          );
          if (edits[path]) assertEquals(valueOf(editedId, editedName), edits[path], `${log}`);
        }
        assertEquals(valueOf("ITEM-BOG_AXE", "Weight"), disabled.includes("@Copy") ? "12" : "13", `${log}`);
      },
      async restore() {
        must(await restore({ game }));
        for (const path of Object.keys(FILES)) assertEquals(read(game, path), originals[path], `${log}`);
      },
      async update(path, value) {
        write(game, {
          [path]: originals[path] = setValue(originals[path], ...FILES[path].slice(0, 2), value),
        });
        must(await random([compile, restore])({ game, disabled, outside: "adopt" }));
      },
      verify: () => write(game, originals),
      async "edit and capture"(path, value) {
        // A capture compares with the last compile.
        must(await compile({ game, disabled }));
        write(game, { [path]: setValue(read(game, path), ...FILES[path].slice(2), edits[path] = value) });
        must(await capture({ game, disabled, name: `Edit${value}` }));
      },
      async "edit and undo"(path, value) {
        must(await compile({ game, disabled }));
        write(game, { [path]: setValue(read(game, path), ...FILES[path].slice(2), value) });
        const { ok } = await compile({ game, disabled });
        must(await restore({ game, ...ok ? { undoUpdate: true } : { outside: "discard" } }));
        const kept = Object.values(tree(join(game, "Backup"), { view: (file) => read(file, "") }));
        assert(kept.some((text) => text.includes(`"${value}"`)), `${log}`);
      },
      switch: () => disabled = ["@Balance", "@Copy"].filter(() => random(2)),
    };
    for (
      const name of [
        "compile",
        ...Array.from({ length: 14 }, () => random(Object.keys(steps))),
        "compile",
        "restore",
      ]
    ) {
      await steps[name](random(Object.keys(FILES)), String(100 + log.push(name)));
    }
  }
});

Deno.test("a changed list item is captured alone, and a second edit joins one that was taken for an update", async () => {
  const RACES = "DataBase/DATABASE_RACES.xml";
  const game = sample([]);
  const before = gameData(game);
  await compile({ game });
  edit(game, RACES, 'Speed Value="3"', 'Speed Value="4"');
  await compile({ game });
  edit(game, RACES, "Borko", "Branko");
  const edited = loadGame(game);
  assert((await capture({ game, name: "Mine", undoUpdate: true })).ok);
  assertEquals([gameData(game), /Milos|DIFF/.test(read(game, `@Mine/${RACES}`))], [before, false]);
  await compile({ game });
  assertEquals(loadGame(game), edited);
});

Deno.test("capture says what it leaves behind, and keeps its source's rules", async () => {
  const game = write(
    sample([]),
    mod("@C", { [ITEMS]: editedCopy(ITEMS, ["Food", "Drink"]) }, { default: "diff", overrides: ["D"] }),
  );
  await capture({ game, name: "FromC", from: "C" });
  assertEquals(JSON.parse(read(game, "@FromC/mod.json")).overrides, ["D"]);
  await compile({ game, mods: [] });
  edit(game, ITEMS, 'Damage="4"', 'Damage="40"');
  write(game, { "Scripts/New.cs": "// mine" });
  Deno.utimeSync(join(game, "Scripts/Weather.cs"), 0, 0);
  Deno.utimeSync(join(game, "Scripts/New.cs"), new Date(), new Date(Date.now() + 5000));
  assertEquals(codes(await capture({ game, name: "Off", disabled: ["@Off"] }), "warning"), [
    "not-captured",
    "mod-left-out",
  ]);
});

const THANKS = '<outputs name="Thank him." ownerID="2" targetID="3" fromY="0" />';
const SWIM = '<outputs name="Swim instead." ownerID="2" targetID="4" fromY="80" />';
const SWIM_LINE = /<outputs name="[^"]*" ownerID="2" targetID="4"[^>]*>/;
const NEW_CHOICE = '<outputs name="Wait." ownerID="2" targetID="3"/>';

/** Rewords the story, and scales its numbers and the kindred's. */
const OTHERS = {
  ...mod("@Other", {
    [FERRY]: editedCopy(
      FERRY,
      ["Thank him.", "Obrigado."],
      ["Swim instead.", "Nadar."],
      ["The ferryman shares", "O barqueiro"],
      ['parameter="1"', 'parameter="100"'],
    ),
  }, { default: "diff" }),
  ...mod(
    "@Scale",
    '<KIN MOD_EACH="KIN-*"><Trait MOD_EACH="*" MOD_MATH="Amount * 100"/><LuckyTrait MOD_EACH="*" MOD_MATH="Chance * 100"/></KIN>',
  ),
};

/** Compiles the mods, makes the edit, and captures it as `@Zed`. */
async function captured(mods, path, from, to) {
  const { game } = await compiledWith(mods);
  write(game, { [path]: read(game, path).replace(from, to) });
  const edited = loadGame(game);
  assertEquals(problems(await capture({ game, name: "Zed" })), []);
  assertEquals([codes(await compile({ game })).includes("no-match"), loadGame(game)], [false, edited]);
  return game;
}

for (
  const [what, path, from, to] of [
    ["a new choice", FERRY, SWIM_LINE, `$&${NEW_CHOICE}`],
    ["a removed choice", FERRY, new RegExp(`\\s*${SWIM_LINE.source}`), ""],
    ["a rewired choice", FERRY, 'targetID="4"', 'targetID="3"'],
    ["a moved choice", FERRY, /(<outputs name[^>]*>)(\s*)(<outputs name[^>]*>)/, "$3$2$1"],
    ["a removed text", FERRY, /(fromY="80" \/>)[^<]*/, "$1"],
    ["a logic value", FERRY, "ITEM-EEL_PIE", "ITEM-BOG_AXE"],
    ["an item that is now about something else", KIN, '"TAG-STRENGTH"', '"TAG-WEBBED"'],
    ["a moved item", KIN, /(<Trait [^>]*>)(\s*)(<Trait [^>]*>)/, "$3$2$1"],
    ["a value deep in an item", KIN, 'Amount="2" Tag="TAG-WITS"', 'Amount="7" Tag="TAG-WITS"'],
  ]
) {
  Deno.test(`a capture holds nothing of other mods, and sets nothing that it only names: ${what}`, async () => {
    const game = await captured(OTHERS, path, from, to);
    await compile({ game, mods: ["@Zed"] });
    assertEquals(parse(read(game, path)), parse(editedCopy(path, [from, to])));

    const alone = await captured({}, path, from, to);
    await compile({ game: write(alone, OTHERS) });
    await compile({ game });
    assertEquals(loadGame(alone), loadGame(game));
  });
}

Deno.test("a choice after another mod's keeps its place with that mod, and without it", async () => {
  const theirs = '<outputs name="Theirs." ownerID="2" targetID="4"/>';
  const other = mod("@A", { [FERRY]: editedCopy(FERRY, [THANKS, `$&${theirs}`]) }, { default: "diff" });
  const game = await captured(other, FERRY, theirs, `$&${NEW_CHOICE}`);
  assertEquals(problems(await compile({ game, mods: ["@Zed"] })), []);
  assertEquals(parse(read(game, FERRY)), parse(editedCopy(FERRY, [THANKS, `$&${NEW_CHOICE}`])));
});

Deno.test("an edit of another mod's record adds nothing where that mod is gone, and says so", async () => {
  const game = await captured(
    mod("@A", { [ITEMS]: '<ITEM-NET Weight="77" Damage="1"/>' }),
    ITEMS,
    '"77"',
    '"78"',
  );
  assertEquals(problems(await compile({ game, mods: ["@Zed"] })), ["no-match:2"]);
  assertEquals(loadGame(game).records["ITEM-NET"], undefined);
});

Deno.test("a captured choice follows an update that rewords and rewires it, and warns of one that removes it", async () => {
  for (
    const [update, warnings] of [[SWIM.replace("Swim", "Wade").replace('"4"', '"1"'), []], ["", ["no-match"]]]
  ) {
    const game = await captured({}, FERRY, 'fromY="80"', '$& group="G1"');
    write(game, { [FERRY]: editedCopy(FERRY, [SWIM, update]) });
    assertEquals(codes(await compile({ game, outside: "adopt" }), "warning"), warnings);
    assertEquals(
      parse(read(game, FERRY)),
      parse(editedCopy(FERRY, [SWIM, update.replace("/>", 'group="G1"/>')])),
    );
  }
});

Deno.test("an edit of one of two equal items lands in that one, beside an edit of the other", async () => {
  const row = (chance) => `<LuckyTrait Chance="${chance}"><Trait Amount="1" Tag="TAG-WITS"/></LuckyTrait>`;
  const withRows = (...chances) => editedCopy(KIN, ["</KIN-BOG_TROLL>", `${chances.map(row).join("")}$&`]);
  const game = write(sample([]), { [KIN]: withRows(9, 9) });
  const chances = async (mods) => [
    codes(await compile({ game, mods }), "warning"),
    listOf(recordIn(game, "KIN-BOG_TROLL"), "LuckyTrait").map((one) => parseInt(one)),
  ];
  for (const [name, rows] of [["First", [1, 9]], ["Second", [9, 2]]]) {
    await compile({ game, mods: [] });
    await capture({ game: write(game, { [KIN]: withRows(...rows) }), name });
  }
  assertEquals(await chances(["@First", "@Second"]), [[], [1, 2]]);
  assertEquals(await chances(["@Second", "@First"]), [[], [1, 2]]);
  // Release 1.1.0 wrote out the whole list.
  write(game, mod("@Old", `<KIN-BOG_TROLL>${row(9)}${row(2)}</KIN-BOG_TROLL>`, { default: "merge" }));
  assertEquals(await chances(["@First", "@Old"]), [["conflict"], [9, 2]]);
  await compile({ game, mods: [] });
  write(game, { [KIN]: withRows(9, 9, 9) });
  assertEquals(await chances(["@Second"]), [["no-match"], [9, 9, 9]]);
});

Deno.test("a MOD_FIND that cannot be read is an error", async () => {
  for (const address of ["TAG-WITS", "3 of 2", "0 of 1", "1 of 2, Tag=TAG-WITS"]) {
    const patch = `<KIN-BOG_TROLL><Trait MOD_FIND="${address}" Amount="2"/></KIN-BOG_TROLL>`;
    assertEquals(problems(await compiledWith(mod("@A", patch))), ["bad-param:2"], address);
  }
});

Deno.test("a captured mod loads after a mod that copies what was edited, and after no other", async () => {
  const copies = mod("@Zz", { "DataBase/Z.xml": '<KIN-ELDER MOD_COPY="KIN-BOG_TROLL"/>' });
  const unrelated = mod("@Zz", { [ITEMS]: '<ITEM-EEL_PIE Food="9"/>' });
  for (const [later, after] of [[copies, ["Zz"]], [unrelated, undefined]]) {
    const game = await captured(later, KIN, 'Health="25"', 'Health="26"');
    assertEquals(JSON.parse(read(game, "@Zed/mod.json")).after, after);
  }
});

Deno.test("capture --from names each rule of which it keeps only the result", async () => {
  const rules = '<KIN-BOG_TROLL MOD_MATH="Health * 2"/>\n<KIN-REED_CHILD Health="1" MOD_IF="@Absent"/>';
  const result = await capture({ game: write(sample([]), mod("@A", rules)), name: "B", from: "A" });
  assertEquals(problems(result), ["not-captured:2", "not-captured:3"]);
  assertMatch(result.nextSteps[0], /but for what the warnings name/);
});

Deno.test("capture --from takes a whole copy and a small patch of one mod each for what it is", async () => {
  const copy = editedCopy(KIN, [/<Knack [^>]*>/, ""]);
  const game = write(sample([]), mod("@A", { [KIN]: copy, [ITEMS]: '<ITEM-EEL_PIE Food="9"/>' }));
  assertEquals(problems(await capture({ game, name: "B", from: "A" })), ["guessed-copy"]);
  await compile({ game, mods: ["@B"] });
  assertEquals(
    [KIN, ITEMS].map((path) => parse(read(game, path))),
    [copy, editedCopy(ITEMS, ['Food="5"', 'Food="9"'])].map(parse),
  );
});

Deno.test("the indentation that a deleted choice leaves is no edit of the text", async () => {
  const { game } = await compiledWith(OTHERS);
  write(game, { [FERRY]: read(game, FERRY).replace(SWIM_LINE, "") });
  assert((await capture({ game, name: "Zed" })).ok);
  assertEquals(read(game, `@Zed/${FERRY}`).includes("barqueiro"), false);
});

Deno.test("capture --from an add-on leaves out the work of a required mod, and keeps what it sets back", async () => {
  const base = mod("@Base", '<KIN-BOG_TROLL Health="1"/><KIN-REED_CHILD Health="2"/>');
  const copy = editedCopy(KIN, ['Health="10"', 'Health="11"']);
  const from = async (files, info) => {
    const game = write(sample([]), { ...base, ...mod("@On", files, { overrides: ["Base"], ...info }) });
    await compile({ game });
    const wanted = loadGame(game);
    const result = await capture({ game, name: "Small", from: "On" });
    await compile({ game, mods: ["Base", "Small"] });
    return { game, wanted, warnings: problems(result) };
  };
  const patch = '<KIN-BOG_TROLL Health="25"/><KIN-REED_CUTTER Health="3"/>';
  for (const [files, info] of [[patch, {}], [{ [KIN]: copy }, { default: "diff" }]]) {
    const { game, wanted, warnings } = await from(files, { requires: ["Base"], ...info });
    assertEquals([loadGame(game), warnings, /Health="[12]"/.test(read(game, `@Small/${KIN}`))], [
      wanted,
      [],
      false,
    ]);
  }
  assertEquals((await from(patch, {})).warnings, ["not-captured"]);
});

Deno.test("an edit that undoes all that mods did to a file is captured, or else named", async () => {
  const undoing = async (value) => {
    const game = write(sample([]), mod("@A", '<KIN-BOG_TROLL Health="1"/>'));
    await compile({ game });
    edit(game, KIN, 'Health="1"', value);
    edit(game, ITEMS, 'Food="5"', 'Food="6"');
    const warnings = problems(await capture({ game, name: "Mine" }));
    await compile({ game });
    return [warnings, read(game, KIN).includes('Health="25"')];
  };
  assertEquals(await undoing('Health="25"'), [["not-captured"], false]);
  assertEquals(await undoing(' Health="25"'), [[], true]);
});
