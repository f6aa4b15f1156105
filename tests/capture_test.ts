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
import { compiledWith, editedCopy, KIN, mod, problems } from "./support/mods.ts";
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
  edit(game, FERRY, /<outputs name="Swim.*\/>/.exec(read(game, FERRY))[0], "");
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
      '<KINDRED><KIN-REED_CUTTER><Race/><Trait Amount="1" Tag="TAG-WEBBED" MOD_PARAM="INSERT"/>',
      '<LuckyTrait Chance="6"><Trait Tag="TAG-WITS"/></LuckyTrait></KIN-REED_CUTTER><KIN-REED_CHILD MOD_DROP="Shy"/></KINDRED>',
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

Deno.test("whatever two files are, the patch between them gives the second", () => {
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
  fc.assert(
    fc.property(document(), document(), (before, after) => {
      const patch = writePatch(open(before), open(after), { wholeAction: "DIFF" });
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
