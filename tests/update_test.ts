// Game updates, damage from outside, and a lost backup.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { exists } from "../lib/common/mod.ts";
import { compile, diff, exportMod, restore, status } from "../lib/mod.ts";
import { intercept, systemError } from "./support/faults.ts";
import {
  codes,
  edit,
  FERRY,
  gameData,
  ITEMS,
  read,
  remove,
  sample,
  scratch,
  TESTDATA,
  TEXTS,
  tree,
  write,
} from "./support/files.ts";
import { loadGame } from "./support/game_model.ts";
import { parse } from "./support/judge.ts";
import { compiledWith, editedCopy, mod, problems } from "./support/mods.ts";
import { renderSummary } from "../lib/report/mod.ts";

const OWN = [['Damage="4"', 'Damage="5"'], ['Weight="12"', 'Weight="10"'], ['Food="5"', 'Food="9"']];
const UPDATE = [['Weight="6"', 'Weight="7"'], ['Weight="12"', 'Weight="14"'], [
  /<ITEM-EEL_PIE.*/,
  '<ITEM-NET Weight="2"/>',
]];
const BOTH = parse(editedCopy(ITEMS, OWN[0], OWN[1], UPDATE[0], UPDATE[2]));
const copy = (...edits) => mod("@M", { [ITEMS]: editedCopy(ITEMS, ...edits) }, { default: "diff" });
const items = (game) => parse(read(game, ITEMS));
const bases = (game) =>
  exists(join(game, "Backup/Bases")) ? Object.keys(tree(join(game, "Backup/Bases"))).length : 0;

async function updated(options = {}) {
  const { game } = await compiledWith(copy(...OWN));
  // A native mod that copies a record needs its base too.
  remove(game, "Mods/LightSpear");
  write(game, { [ITEMS]: editedCopy(ITEMS, ...UPDATE) });
  return { game, result: await compile({ game, outside: "adopt", ...options }) };
}

Deno.test("a copy keeps its base: the update's changes stay, the mod's too, and what both changed is listed", async () => {
  const { game, result } = await updated();
  assertEquals([items(game), problems(result), bases(game)], [BOTH, [], 1]);
  assertEquals(
    (await diff({ game })).review.map((
      { label, kind, base, game, copy },
    ) => [label, kind, ...kind === "both" ? [base, game, copy] : []]),
    [
      ["ITEM-BOG_AXE > @Weight", "both", "12", "14", "10"],
      ["ITEM-EEL_PIE", "removed"],
    ],
  );
  write(game, { [ITEMS]: editedCopy(ITEMS, ...UPDATE, ['Amount="3"', 'Amount="4"']) });
  await compile({ game, outside: "adopt" });
  assertEquals([items(game), bases(game)], [
    parse(editedCopy(ITEMS, OWN[0], OWN[1], UPDATE[0], UPDATE[2], ['Amount="3"', 'Amount="4"'])),
    2,
  ]);
});

Deno.test("a new copy is matched to the original that it was made from, which outlasts the mod", async () => {
  const { game } = await updated();
  write(game, copy(...OWN, ["RUST", "MOULD"]));
  await compile({ game });
  assertEquals([read(game, ITEMS).includes("MOULD"), read(game, ITEMS).includes("ITEM-NET"), bases(game)], [
    true,
    true,
    1,
  ]);
  await compile({ game, disabled: ["@M"] });
  await restore({ game });
  assertEquals(bases(game), 1);
  write(game, copy(...UPDATE, ['Weight="7"', 'Weight="6"']));
  await compile({ game });
  assertEquals([items(game), bases(game)], [parse(read(game, `@M/${ITEMS}`)), 1]);
});

Deno.test("a copy that is away for a compile, or comes after the update, finds its base", async () => {
  const { game } = await updated();
  remove(game, "@M");
  await compile({ game });
  write(game, copy(...OWN));
  await compile({ game });
  assertEquals(items(game), BOTH);
});

Deno.test("the originals of the last three updates are kept, and an older one while a mod needs it", async () => {
  const { game } = await updated();
  const counts = [];
  for (const amount of [4, 5, 6, 7]) {
    write(game, { [ITEMS]: editedCopy(ITEMS, ...UPDATE, ['Amount="3"', `Amount="${amount}"`]) });
    await compile({ game, outside: "adopt" });
    counts.push(bases(game));
  }
  remove(game, "@M");
  await compile({ game });
  assertEquals([...counts, bases(game)], [2, 3, 4, 4, 3]);
});

Deno.test("an update that restore takes in, or that meets a mod which is off, still leaves the base", async () => {
  const { game } = await compiledWith(copy(...OWN), { disabled: ["@M"] });
  write(game, { [ITEMS]: editedCopy(ITEMS, ...UPDATE) });
  await restore({ game });
  await compile({ game, disabled: ["@M"] });
  await compile({ game });
  assertEquals(items(game), BOTH);
});

Deno.test("a translation's list has the new texts, also across a library's new id", async () => {
  const translated = editedCopy(TEXTS, ["End turn", "Koniec"], ["Make camp", "Obóz"]);
  const { game } = await compiledWith(mod("@M", { [TEXTS]: translated }, { default: "diff" }));
  write(game, {
    [TEXTS]: editedCopy(TEXTS, [/LIBRARY-UI/g, "LIBRARY-MENUS"], [
      "Make camp",
      'Set up camp"/><Entry Key="UI_NEW" Val="New',
    ]),
  });
  const result = await compile({ game, outside: "adopt" });
  assertEquals(result.review.map(({ kind, game }) => [kind, game]), [["both", "Set up camp"], [
    "untranslated",
    "New",
  ]]);
  assertEquals([
    loadGame(game).records["LOC_LIBRARY-MENUS"].content.map(({ attributes }) => attributes.Val),
    problems(result),
  ], [["Welcome, traveller", "Koniec", "Obóz", "New"], []]);
});

Deno.test("a native mod keeps the update under export, before and after that is taken in", async () => {
  const { game } = await compiledWith({});
  write(game, {
    [ITEMS]: editedCopy(ITEMS, ['Amount="2"', 'Amount="8"']),
    [FERRY]: editedCopy(FERRY, ["Thank him", "Bow"]),
  });
  for (let round = 0; round < 2; round++) {
    const { out } = await exportMod({
      game,
      mods: ["LightSpear", "NoSwimming"],
      out: join(scratch(), "Out"),
    });
    assertMatch(read(out, "DATABASE_ITEMS.xml"), /Weight="2"[^]*Amount="8"/);
    assert(read(out, "Ferry.xml").includes("Bow") && !read(out, "Ferry.xml").includes("Swim"));
    await compile({ game });
  }
});

Deno.test("a copy that is out of date on arrival warns of what it deletes, and keeps the texts", async () => {
  const files = {
    [ITEMS]: editedCopy(ITEMS, [/<ITEM-EEL_PIE.*/, ""]),
    [TEXTS]: editedCopy(TEXTS, [/<Entry Key="UI_CAMP.*/, ""]),
  };
  const result = await compiledWith(mod("@M", files, { default: "diff" }));
  assertEquals([codes(result, "warning").slice(0, 2), result.written], [["outdated-copy", "outdated-copy"], [
    ITEMS,
  ]]);
});

for (
  const [what, path, content, message] of [
    ["emptied", TEXTS, "", /is empty/],
    ["cut off", TEXTS, "<A><B>" + " ".repeat(300), /cut off/],
    ["deleted", TEXTS, undefined, /is missing/],
    ["shrunk", TEXTS, "<A><LOC_LIBRARY-UI/></A>", /lost most of its content/],
    [
      "replaced by a mod's index",
      "database.xml",
      '<DATA_BASE><DATA name="DATABASE_ITEMS.xml"/></DATA_BASE>',
      /mod is unzipped/,
    ],
  ]
) {
  Deno.test(`a file that is ${what} is no update`, async () => {
    const game = sample(["@Balance"]);
    const before = gameData(game);
    await compile({ game });
    if (content === undefined) remove(game, path);
    else write(game, { [path]: content });
    for (const command of [compile, restore]) {
      const { diagnostics } = await command({ game });
      assertEquals(codes({ diagnostics }), ["changed-outside"]);
      assertMatch(diagnostics[0].message, message);
    }
    await restore({ game, outside: "discard" });
    assertEquals(gameData(game), before);
  });
}

Deno.test("any other change may be an update or an edit; reading says so truly, and one command takes it back", async () => {
  for (const takeIn of [status, restore, compile]) {
    const game = sample(["@Balance"]);
    const before = gameData(game);
    await compile({ game });
    edit(game, TEXTS, "Make camp", "Nap");
    const { message } = (await takeIn({ game })).diagnostics.find(({ code }) => code === "game-updated");
    assertMatch(message, /update, or an edit by hand[^]*restore --undo-update[^]*capture/);
    assertEquals(message.includes("from now on"), takeIn !== status);
    await restore({ game, undoUpdate: true });
    assertEquals(gameData(game), before);
    assert(
      Object.values(tree(join(game, "Backup/Displaced"), { view: (path) => read(path, "") })).some((text) =>
        text.includes("Nap")
      ),
    );
    assertEquals(codes(await restore({ game, undoUpdate: true })), ["no-update"]);
  }
});

Deno.test("adopting a file that still holds a mod's work warns", async () => {
  for (const command of [compile, restore]) {
    const game = sample(["@MoreNames"]);
    await compile({ game });
    edit(game, "DataBase/DATABASE_RACES.xml", "Borko", "Barko");
    // A compile adds the mod's two names again.
    const doubled = command === compile ? ["doubled-item", "doubled-item"] : [];
    assertEquals(codes(await command({ game, outside: "adopt" }), "warning"), [...doubled, "adopted-modded"]);
  }
});

const SCRIPTED = { "@NewQuest/Scripts/Weather.cs": "// replaced" };

Deno.test("a lost Backup stops everything, and verifying the game then ends in a clean one", async () => {
  const game = write(sample(["@MoreNames", "@NewQuest"]), SCRIPTED);
  const before = gameData(game);
  await compile({ game });
  const modded = gameData(game);
  remove(game, "Backup");
  for (const command of [compile, restore, status]) {
    assertEquals(codes(await command({ game }), "error"), ["backup-lost"]);
  }
  assertEquals(gameData(game), modded);
  write(
    game,
    Object.fromEntries(
      Object.entries(before).map(([path, content]) => [path, Uint8Array.fromBase64(content)]),
    ),
  );
  assert((await restore({ game })).ok);
  assertEquals(gameData(game), before);
});

Deno.test("a lost manifest loses nothing, scripts included, with the copy outside Backup or without", async () => {
  const signs = ["Backup/manifest.json", "Mods/.thea2mc-manifest.json", "Backup/last-compile-files.txt"];
  for (const lost of [1, 2, 3].map((amount) => signs.slice(0, amount))) {
    const game = write(sample(["@MoreNames", "@NewQuest"]), SCRIPTED);
    remove(game, "@NewQuest/Scripts/Lantern.cs");
    const before = gameData(game);
    const { fingerprint } = await compile({ game });
    for (const path of lost) remove(game, path);
    // With only the cache left, a modded file cannot be told from an updated one.
    const outside = lost.length === 2 ? "discard" : undefined;
    if (outside) assertEquals(new Set(codes(await compile({ game }), "error")), new Set(["changed-outside"]));
    assertEquals((await compile({ game, outside })).fingerprint, fingerprint);
    await restore({ game });
    assertEquals(tree(join(game, "Scripts")), { "Weather.cs": before["Scripts/Weather.cs"] });
    assertEquals(loadGame(game), loadGame(sample([])));
  }
});

Deno.test("a file that a mod had added, and that an update ships, is the game's", async () => {
  const { game } = await compiledWith(
    mod("@M", { "DataBase/NEW.xml": '<ITEMS><ITEM-NET Weight="1"/></ITEMS>' }),
  );
  const index = read(game, "database.xml");
  write(game, { "DataBase/NEW.xml": '<ITEMS><ITEM-ROD Weight="3"/></ITEMS>' });
  await compile({ game, outside: "adopt" });
  assertEquals(parse(read(game, "DataBase/NEW.xml")).content.map(({ name }) => name), [
    "ITEM-ROD",
    "ITEM-NET",
  ]);
  await restore({ game });
  assertEquals([read(game, "database.xml"), read(game, "DataBase/NEW.xml").includes("NET")], [index, false]);
});

Deno.test("where a swap fails and so does its undo, the summary says so", async () => {
  const game = sample(["@Balance"]);
  let renames = 0;
  const undo = intercept((name) => {
    if ((renames += name === "renameSync") > 5) throw systemError("EIO");
  });
  const result = await compile({ game }).finally(undo);
  assertMatch(renderSummary(result).at(-1), /^Stopped halfway/);
});

for (const format of [1, 2]) {
  Deno.test(`a game compiled in format ${format} compiles, keeps its bases, and restores`, async () => {
    const game = join(scratch(), "StreamingAssets");
    copySync(join(TESTDATA, `format-${format}`, "compiled"), game);
    assertEquals(problems(await compile({ game })), []);
    if (format === 2) assertMatch(read(game, ITEMS), /Damage="5" Weight="7"/);
    assertEquals(JSON.parse(read(game, "Backup/manifest.json")).format, 2);
    await restore({ game });
    assertEquals(gameData(game), tree(join(TESTDATA, `format-${format}`, "original")));
  });
}

Deno.test("with the manifest gone after a restore, a changed file is asked about", async () => {
  const { game } = await compiledWith(copy(...OWN));
  await restore({ game });
  remove(game, "Backup/manifest.json");
  write(game, { [ITEMS]: editedCopy(ITEMS, ...UPDATE) });
  assertEquals(codes(await restore({ game })), ["changed-outside"]);
  await restore({ game, outside: "adopt" });
  assertEquals(read(game, ITEMS), editedCopy(ITEMS, ...UPDATE));
});

Deno.test("a whole copy that is out of date warns as a MERGE too", async () => {
  const texts = (amount) =>
    `<DATABASE_T><LOC_LIBRARY-UI>${
      Array.from({ length: amount }, (_, i) => `<Entry Key="K${i}" Val="v"/>`).join("\n")
    }</LOC_LIBRARY-UI></DATABASE_T>`;
  const warnings = async (amount) => {
    const game = write(sample([]), {
      [TEXTS]: texts(700),
      ...mod("@M", { [TEXTS]: texts(amount).replace('"v"', '"w"') }),
    });
    return codes(await compile({ game }), "warning");
  };
  assertEquals([await warnings(699), await warnings(700)], [["outdated-copy"], []]);
});

Deno.test("a patch that rewords a choice follows it where an update has rewired it", async () => {
  const story = (target) =>
    `<MODULE name="Ferry"><Adventure uniqueID="1"><nodes ID="1"><outputs name="Go" targetID="${target}"/></nodes><nodes ID="2"/><nodes ID="3"/></Adventure></MODULE>`;
  const patch =
    '<MODULE><Adventure uniqueID="1"><nodes ID="1"><outputs name="Idz" targetID="2"/></nodes></Adventure></MODULE>';
  const game = write(sample([]), { [FERRY]: story(2), ...mod("@M", { [FERRY]: patch }) });
  await compile({ game });
  write(game, { [FERRY]: story(3) });
  assertEquals([problems(await compile({ game, outside: "adopt" })), read(game, FERRY)], [
    [],
    story(3).replace("Go", "Idz"),
  ]);
});
