import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { cleanPath } from "../lib/cli/_prompts.ts";
import { exists } from "../lib/common/mod.ts";
import { parseLibraryFolders } from "../lib/game/mod.ts";
import { compile, readSidecar } from "../lib/mod.ts";
import { edit, gameData, itemMod, ITEMS, read, sample, scratch, write } from "./support/files.ts";
import { HAS_PTY, KEY, onTerminal } from "./support/terminal.ts";

const test = (name, fn) => Deno.test({ name: `menu: ${name}`, ignore: !HAS_PTY, fn });
const ENTRIES = ["compile", "preview", "restore", "switch", "reorder", "options", "report", "export", "quit"];
const pick = (terminal, entry) =>
  terminal.answer("What would you like to do?", KEY.down.repeat(ENTRIES.indexOf(entry)), KEY.enter);
const gameFolder = (root) => dirname(dirname(root));

test("Enter alone compiles, and the window stays open on the result", async () => {
  const game = sample();
  const { code, raw } = await onTerminal({ cwd: gameFolder(game) }, async (terminal) => {
    await terminal.see("1. @Balance");
    await terminal.see("The game is original");
    await pick(terminal, "compile");
    await terminal.see("Done: 7 files written.");
    await terminal.answer("Finished.", KEY.enter);
  });
  assertEquals([code, read(game, ITEMS).includes('Damage="12"')], [0, true]);
  assertStringIncludes(raw, "\x1b[1;33mwarning");
});

test("a dropped database.xml is the game; preview and restore work; NO_COLOR is obeyed", async () => {
  const game = sample();
  const before = gameData(game);
  await compile({ game, mods: ["@Balance"] });
  const { raw } = await onTerminal(
    { args: [join(game, "database.xml")], env: { NO_COLOR: "1" } },
    async (terminal) => {
      await terminal.see("The game is stale");
      await pick(terminal, "preview");
      await terminal.see("Dry run");
      await terminal.answer("Finished.", KEY.enter);
      await pick(terminal, "restore");
      await terminal.answer("Finished.", KEY.enter);
    },
  );
  assertEquals(gameData(game), before);
  assert(!raw.split("\x1b").some((part) => /^\[[\d;]*(3|9)\dm/.test(part)));
});

test("choices go into the sidecar, which keeps what else it holds", async () => {
  const game = write(sample(["@Balance", "@GreatAxe", "@MoreNames"]), {
    "thea2mc.json": '{\n  // mine\n  "keys": ["Code"]\n}\n',
  });
  await onTerminal({ cwd: game }, async (terminal) => {
    await pick(terminal, "switch");
    await terminal.answer("Which mods should load?", KEY.down, KEY.down, KEY.space, KEY.enter);
    await pick(terminal, "reorder");
    await terminal.answer("Which mod should move?", KEY.enter);
    await terminal.answer("Where to?", KEY.down, KEY.enter);
    await terminal.see("1. @GreatAxe");
    await pick(terminal, "options");
    await terminal.answer("Options (Space", KEY.space, KEY.enter);
    await terminal.answer("Default action", KEY.down, KEY.enter);
    await pick(terminal, "quit");
  });
  assertStringIncludes(read(game, "thea2mc.json"), "// mine");
  assertEquals((await readSidecar(join(game, "thea2mc.json"))).settings, {
    keys: ["Code"],
    disabled: ["@MoreNames"],
    mods: ["@GreatAxe", "@Balance", "@MoreNames"],
    strict: true,
    inferProto: false,
    default: "diff",
  });
});

test("a listed mod that was deleted is marked, and Enter takes it off the list", async () => {
  const game = write(sample(["@Balance"]), { "thea2mc.json": '{"mods": ["@Gone", "@Balance"]}' });
  const { text } = await onTerminal({ cwd: game }, async (terminal) => {
    await pick(terminal, "switch");
    await terminal.answer("Which mods should load?", KEY.enter);
    await pick(terminal, "quit");
  });
  assertStringIncludes(text, "@Gone (missing)");
  assertEquals((await readSidecar(join(game, "thea2mc.json"))).settings.mods, ["@Balance"]);
});

test("it asks about files changed from outside", async () => {
  const game = sample(["@Balance"]);
  await compile({ game });
  edit(game, ITEMS, "Food", "Drink");
  await onTerminal({ cwd: game }, async (terminal) => {
    await pick(terminal, "compile");
    await terminal.answer(`Something else has changed ${ITEMS}`, KEY.up, KEY.enter);
    await terminal.see("Backup/Displaced/");
    await terminal.answer("Finished.", KEY.enter);
  });
  assertStringIncludes(read(game, ITEMS), "Food");
});

for (const steam of [".local/share/Steam", ".var/app/com.valvesoftware.Steam/.local/share/Steam"]) {
  test(`it finds the game in a library of ${steam}`, async () => {
    const library = join(scratch(), "SD card");
    const game = sample([], join(library, "steamapps", "common", "Thea 2 The Shattering"));
    const HOME = write(scratch(), {
      [`${steam}/steamapps/libraryfolders.vdf`]:
        `"libraryfolders"\n{\n"1"\n{\n\t"path"\t\t"${library}"\n}\n}`,
    });
    const { text } = await onTerminal({ env: { HOME } }, (terminal) => pick(terminal, "quit"));
    assertStringIncludes(text, `Game: ${game}`);
  });
}

test("it finds GOG's copy", async () => {
  const HOME = scratch();
  const game = sample([], join(HOME, "GOG Games", "Thea 2 - The Shattering"));
  assertStringIncludes(
    (await onTerminal({ env: { HOME } }, (terminal) => pick(terminal, "quit"))).text,
    `Game: ${game}`,
  );
});

test("failing that it asks, until it gets a path, quotes and all", async () => {
  const game = sample([]);
  await onTerminal({}, async (terminal) => {
    await terminal.answer("Where is the game?", "nowhere", KEY.enter);
    await terminal.see("no such file or folder");
    await terminal.answer("Where is the game?", `"${gameFolder(game)}" `, KEY.enter);
    await terminal.see(`Game: ${game}`);
    await pick(terminal, "quit");
  });
});

test("the window stays open on an error, in a mod or in the sidecar", async () => {
  const game = write(sample([]), itemMod("@X", "<"));
  const broken = await onTerminal({ cwd: game }, async (terminal) => {
    await pick(terminal, "compile");
    await terminal.answer("That did not work.", KEY.escape);
  });
  write(game, { "thea2mc.json": "{" });
  const unreadable = await onTerminal(
    { cwd: game },
    (terminal) => terminal.answer("Nothing more can be done", KEY.enter),
  );
  assertEquals([broken.code, unreadable.code], [1, 2]);
});

test("it opens the report, and exports", async () => {
  const game = sample(["@Balance"]);
  const bin = write(scratch(), {
    "xdg-open": `#!/bin/sh\ncd "$(dirname "$0")" && cp "$1" part && mv part opened.html\n`,
  });
  Deno.chmodSync(join(bin, "xdg-open"), 0o755);
  await onTerminal(
    { cwd: game, env: { PATH: `${bin}:${Deno.env.get("PATH")}`, TMPDIR: scratch() } },
    async (terminal) => {
      await pick(terminal, "report");
      await terminal.answer("Finished.", KEY.enter);
      for (let tries = 0; tries < 600 && !exists(join(bin, "opened.html")); tries++) {
        await new Promise((wake) => setTimeout(wake, 50));
      }
      await pick(terminal, "export");
      await terminal.answer("Which mods should become one?", KEY.space, KEY.up, KEY.space, KEY.enter);
      await terminal.answer("Folder for the new mod", KEY.enter);
      await terminal.answer("Finished.", KEY.enter);
    },
  );
  assertStringIncludes(read(bin, "opened.html"), "ITEM-BOG_AXE");
  assertStringIncludes(read(game, "Mods/Combined/DATABASE_ITEMS.xml"), 'Damage="5" Weight="2"');
});

Deno.test("pasted and dragged paths are cleaned as each system writes them", () => {
  assertEquals(cleanPath(' "D:\\My Games\\Thea" ', true), "D:\\My Games\\Thea");
  assertEquals(cleanPath("& 'D:\\Al''s Games'", true), "D:\\Al's Games");
  assertEquals(cleanPath("D:\\Games", true), "D:\\Games");
  assertEquals(cleanPath("/home/a/Thea\\ 2 ", false), "/home/a/Thea 2");
  assertEquals(cleanPath("file:///home/a/Thea%202", false), "/home/a/Thea 2");
  assertEquals(cleanPath("file:///home/100%", false), "/home/100%");
});

Deno.test("both forms of libraryfolders.vdf are read", () => {
  const text = '"0"\n{\n"path" "C:\\\\Steam"\n"apps"\n{\n"606230"\t"12345"\n}\n}\n"1"\t\t"D:\\\\Old Library"';
  assertEquals(parseLibraryFolders(text), ["C:\\Steam", "D:\\Old Library"]);
});
