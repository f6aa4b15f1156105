import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { formatManifest } from "../lib/backup/manifest.ts";
import { compile, restore, status } from "../lib/mod.ts";
import { withFault } from "./support/faults.ts";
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

const UPDATE = read(join(TESTDATA, "sample"), `Thea2_Data/StreamingAssets/${ITEMS}`).replace(
  'Damage="4"',
  'Damage="4" Range="2"',
);

async function compiled(mods) {
  const game = sample(mods);
  assert((await compile({ game })).ok);
  return game;
}

/** What the run says it has kept, by path. */
function displaced(game, { diagnostics }) {
  const [folder] = /Backup\/Displaced\/\S+/.exec(
    diagnostics.find(({ code }) => code === "displaced").message,
  );
  return tree(join(game, folder), { view: (path) => read(path, "") });
}

Deno.test("an update to a file that was never modded becomes its original", async () => {
  const game = await compiled(["@MoreNames"]);
  const old = read(game, ITEMS);
  write(game, { [ITEMS]: UPDATE });
  const result = await compile({ game });
  assertEquals(codes(result), ["game-updated", "displaced"]);
  assertEquals(displaced(game, result), { [`backup/${ITEMS}`]: old });
  assertEquals(codes(await compile({ game })), []);
  await restore({ game });
  assertEquals([read(game, ITEMS), read(game, `Backup/${ITEMS}`)], [UPDATE, UPDATE]);
});

Deno.test("an update that lists a new file has it backed up", async () => {
  const game = await compiled(["@MoreNames"]);
  edit(game, "database.xml", "</DATA_BASE>", '<DATA name="New.xml"/></DATA_BASE>');
  write(game, { "DataBase/New.xml": "<N/>" });
  assert((await compile({ game })).ok);
  assertEquals(read(game, "Backup/DataBase/New.xml"), "<N/>");
});

Deno.test("after Steam verifies the files, a compile just compiles", async () => {
  const game = await compiled();
  const modded = gameData(game);
  copySync(sample([]), game, { overwrite: true });
  assertEquals(codes(await compile({ game })).sort(), ["conflict", "scripts"]);
  assertEquals(gameData(game), modded);
});

for (const command of [compile, restore]) {
  Deno.test(`${command.name} stops at a modded file that has changed, until told to adopt or discard`, async () => {
    for (const outside of ["adopt", "discard"]) {
      const game = await compiled(["@Balance"]);
      const [modded, original] = [read(game, ITEMS), read(game, `Backup/${ITEMS}`)];
      write(game, { [ITEMS]: UPDATE });
      const before = tree(game);
      const { diagnostics: [stop] } = await command({ game });
      assertEquals([stop.code, stop.file, tree(game)], ["changed-outside", ITEMS, before]);
      assertStringIncludes(stop.message, "--adopt");

      const result = await command({ game, outside });
      const adopts = outside === "adopt";
      assertEquals(
        displaced(game, result),
        adopts ? { [`backup/${ITEMS}`]: original } : { [`game/${ITEMS}`]: UPDATE },
      );
      assertEquals(read(game, `Backup/${ITEMS}`), adopts ? UPDATE : original);
      if (command === restore) assertEquals(read(game, ITEMS), adopts ? UPDATE : original);
      else if (adopts) assertStringIncludes(read(game, ITEMS), 'Damage="5" Range="2"');
      else assertEquals(read(game, ITEMS), modded);
    }
  });
}

Deno.test("an added file that the player edited is not deleted unasked", async () => {
  const game = await compiled(["@NewQuest"]);
  write(game, { "Scripts/Lantern.cs": "// mine" });
  assertEquals(codes(await restore({ game })), ["changed-outside"]);
  assertEquals(displaced(game, await restore({ game, outside: "discard" })), {
    "game/Scripts/Lantern.cs": "// mine",
  });
  assertEquals(gameData(game), gameData(sample([])));
});

Deno.test("an unlisted file that a mod's new file replaces comes back", async () => {
  const game = write(sample(["@NewQuest"]), { "Modules/Quests/Lantern.xml": "my notes" });
  await compile({ game });
  await restore({ game });
  assertEquals(read(game, "Modules/Quests/Lantern.xml"), "my notes");
});

for (
  const [name, code, damage] of [
    [
      "a newer format",
      "manifest-newer",
      (game) => edit(game, "Backup/manifest.json", '"format": 2', '"format": 3'),
    ],
    [
      "a cut-off manifest",
      "manifest-damaged",
      (game) => write(game, { "Backup/manifest.json": '{"format": 1, "fi' }),
    ],
    [
      "an altered manifest",
      "manifest-damaged",
      (game) =>
        edit(
          game,
          "Backup/manifest.json",
          /"written": "\w+"/.exec(read(game, "Backup/manifest.json"))[0],
          '"written": null',
        ),
    ],
    ["a damaged backup file", "backup-damaged", (game) => edit(game, `Backup/${ITEMS}`, "Food", "Fool")],
    ["a missing backup file", "backup-damaged", (game) => remove(game, `Backup/${TEXTS}`)],
    ["a damaged journal", "journal-damaged", (game) => write(game, { "Backup/.staging/journal.json": "{" })],
  ]
) {
  Deno.test(`${name} stops compile and restore`, async () => {
    const game = await compiled(["@Balance"]);
    damage(game);
    const before = tree(game);
    for (const command of [compile, restore]) assertEquals(codes(await command({ game })), [code]);
    assertEquals(tree(game), before);
  });
}

Deno.test("the way out of a damaged backup file works, and never adopts a modded file", async () => {
  const game = await compiled(["@Balance"]);
  const modded = gameData(game);
  edit(game, `Backup/${ITEMS}`, "Food", "Fool");
  assertEquals(codes(await compile({ game, outside: "adopt" })), ["backup-damaged"]);
  copySync(sample([]), game, { overwrite: true });
  assert((await compile({ game, outside: "adopt" })).ok);
  assertEquals(gameData(game), modded);
});

Deno.test("a backup in format 1 opens, and restores whole", async () => {
  const game = join(scratch(), "StreamingAssets");
  copySync(join(TESTDATA, "format-1", "compiled"), game);
  assertEquals((await status({ game })).state, "stale");
  assertEquals(codes(await restore({ game })), []);
  assertEquals(gameData(game), tree(join(TESTDATA, "format-1", "original")));
});

Deno.test("a manifest opens in which 1.1.0 has left the hash of a mod's file empty", async () => {
  for (const command of [compile, restore]) {
    const [game, sound] = [sample(), sample()];
    for (const one of [game, sound]) await compile({ game: one });
    const manifest = JSON.parse(read(game, "Backup/manifest.json"));
    manifest.bases[0].copy = "";
    write(game, { "Backup/manifest.json": await formatManifest(manifest) });
    assertEquals([(await command({ game })).ok, (await command({ game: sound })).ok], [true, true]);
    assertEquals(gameData(game), gameData(sound));
  }
});

/** The sample as the 2019 compiler leaves it. */
function legacyGame() {
  const game = sample(["@MoreNames"]);
  const withoutMark = (path) => read(game, path).replace("\ufeff", "");
  const saved = [
    ITEMS,
    TEXTS,
    "DataBase/DATABASE_RACES.xml",
    "Terrain Sources/Marsh.xml",
    "database.xml",
    "terrains.xml",
    "eventModules.xml",
  ];
  const originals = Object.fromEntries([...saved, FERRY].map((path) => [path, withoutMark(path)]));
  write(game, originals);
  const expected = gameData(game);
  for (const path of saved) {
    write(game, { [`Backup/${path}`]: `\ufeff<?xml version="1.0" encoding="utf-8"?>\r\n${originals[path]}` });
  }
  write(game, { [`Backup/${FERRY}`]: `\ufeff${originals[FERRY]}`, "Modules/Old.xml": "<MODULE/>" });
  edit(game, ITEMS, 'Damage="7"', 'Damage="70"');
  edit(game, "eventModules.xml", "</ROOT>", '<FILE path="Modules/Old.xml"/></ROOT>');
  return { game, expected };
}

for (const command of [compile, restore]) {
  Deno.test(`${command.name} takes over from the 2019 compiler, and keeps all that it displaces`, async () => {
    const { game, expected } = legacyGame();
    const before = Object.values(tree(game));
    assertEquals(codes(await command({ game })), ["legacy-backup", "displaced"]);
    assertEquals(read(game, "DataBase/DATABASE_RACES.xml").includes("Radko"), command === compile);
    assertEquals(codes(await restore({ game })), []);
    assertEquals(gameData(game), expected);
    const after = Object.values(tree(game));
    assertEquals(before.filter((content) => !after.includes(content)), []);
  });
}

Deno.test("a cut-off 2019 backup is not taken for an original", async () => {
  const { game } = legacyGame();
  write(game, { [`Backup/${ITEMS}`]: "<ITEMS><ITEM-" });
  const before = tree(game);
  assertEquals(codes(await compile({ game }), "error"), ["backup-damaged"]);
  assertEquals(tree(game), before);
});

Deno.test("restoring a game that was never compiled leaves no trace", async () => {
  const game = sample();
  const before = tree(game);
  assertEquals((await restore({ game })).written, []);
  assertEquals(tree(game), before);
});

Deno.test("a game file that changes during the run stops it", async () => {
  const game = sample(["@Balance"]);
  const result = await compile({
    game,
    onProgress: (done) => done === 1 && write(game, { [ITEMS]: UPDATE }),
  });
  assertEquals([codes(result), read(game, ITEMS)], [["changed-meanwhile"], UPDATE]);
});

for (const [what, path] of [["replaced", ITEMS], ["new", "Scripts/Lantern.cs"]]) {
  Deno.test(`what is written in the place of a ${what} file while the commit flushes is not lost`, async () => {
    const game = sample();
    const atJournal = (name, _from, to) =>
      name === "renameSync" && to.endsWith("journal.json") && write(game, { [path]: UPDATE });
    const result = await withFault(atJournal, () => compile({ game }));
    const expected = gameData(write(sample(), { [path]: UPDATE }));

    assertEquals([codes(result, "error"), gameData(game)], [["changed-meanwhile"], expected]);
  });
}

Deno.test("a folder in the place of a mod's new file is named as such", async () => {
  const game = write(sample(["@NewQuest"]), { "Modules/Quests/Lantern.xml/x": "" });
  assertStringIncludes((await compile({ game })).diagnostics.at(-1).message, "A folder stands");
});
