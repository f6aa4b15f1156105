import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { cleanPath } from "../lib/cli/_prompts.ts";
import { exists } from "../lib/common/mod.ts";
import { parseLibraryFolders } from "../lib/game/mod.ts";
import { compile, readSidecar } from "../lib/mod.ts";
import { edit, gameData, itemMod, ITEMS, read, remove, sample, scratch, write } from "./support/files.ts";
import { editedCopy } from "./support/mods.ts";
import { thea2mc } from "./support/program.ts";
import { zipOf } from "./support/zip.ts";
import { HAS_PTY, KEY, onTerminal } from "./support/terminal.ts";

const test = (name, fn) => Deno.test({ name: `menu: ${name}`, ignore: !HAS_PTY, fn });
const pick = (terminal, entry) => terminal.choose("What would you like to do?", entry);
const gameFolder = (root) => dirname(dirname(root));

test("Play compiles, and the window stays open on the result", async () => {
  const game = sample();
  const { code, raw } = await onTerminal({ cwd: gameFolder(game) }, async (terminal) => {
    await terminal.see("1. @Balance");
    await terminal.see("The game is original");
    await pick(terminal, "Play");
    await terminal.see("Done: 7 files written.");
    await terminal.see("The game is ready");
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
      await terminal.see("The game is out of date");
      await pick(terminal, "Preview");
      await terminal.see("Dry run");
      await terminal.answer("Finished.", KEY.enter);
      await pick(terminal, "Restore");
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
    await pick(terminal, "Switch mods");
    await terminal.answer("Which mods should load?", KEY.down, KEY.down, KEY.space, KEY.enter);
    await pick(terminal, "Reorder");
    await terminal.answer("Which mod should move?", KEY.enter);
    await terminal.answer("Where to?", KEY.down, KEY.enter);
    await terminal.see("1. @GreatAxe");
    await pick(terminal, "Options");
    await terminal.answer("Options (Space", KEY.space, KEY.enter);
    await terminal.answer("What are mods made of", KEY.down, KEY.enter);
    await pick(terminal, "Quit");
  });
  assertStringIncludes(read(game, "thea2mc.json"), "// mine");
  assertEquals((await readSidecar(join(game, "thea2mc.json"))).settings, {
    keys: ["Code"],
    disabled: ["@MoreNames"],
    order: ["@GreatAxe", "@Balance", "@MoreNames"],
    strict: true,
    inferProto: false,
    default: "diff",
  });
});

test("a listed mod that was deleted is marked, and Enter takes it off the list", async () => {
  const game = write(sample(["@Balance"]), { "thea2mc.json": '{"mods": ["@Gone", "@Balance"]}' });
  const { text } = await onTerminal({ cwd: game }, async (terminal) => {
    await terminal.answer("What would you like to do?", KEY.enter);
    await pick(terminal, "Quit");
  });
  assertStringIncludes(text, "@Gone is on your list of mods, but is gone.");
  assertEquals((await readSidecar(join(game, "thea2mc.json"))).settings, { order: ["@Balance"] });
});

test("it asks about files changed from outside", async () => {
  const game = sample(["@Balance"]);
  await compile({ game });
  edit(game, ITEMS, "Food", "Drink");
  await onTerminal({ cwd: game }, async (terminal) => {
    await pick(terminal, "Compile");

    await terminal.answer(`Something else has changed ${ITEMS}`, KEY.down, KEY.down, KEY.enter);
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
    const { text } = await onTerminal({ env: { HOME } }, (terminal) => pick(terminal, "Quit"));
    assertStringIncludes(text, `Game: ${game}`);
  });
}

test("it finds GOG's copy", async () => {
  const HOME = scratch();
  const game = sample([], join(HOME, "GOG Games", "Thea 2 - The Shattering"));
  assertStringIncludes(
    (await onTerminal({ env: { HOME } }, (terminal) => pick(terminal, "Quit"))).text,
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
    await pick(terminal, "Quit");
  });
});

test("the window stays open on an error, in a mod or in the sidecar", async () => {
  const game = write(sample([]), itemMod("@X", "<"));
  const broken = await onTerminal({ cwd: game }, async (terminal) => {
    await pick(terminal, "Compile");
    await terminal.answer("That did not work.", KEY.escape);
  });
  write(game, { "thea2mc.json": "{" });
  const unreadable = await onTerminal(
    { cwd: game },
    (terminal) => terminal.answer("Nothing more can be done", KEY.enter),
  );
  assertEquals([broken.code, unreadable.code], [1, 2]);
});

test("it opens the report", async () => {
  const game = sample(["@Balance"]);
  const bin = write(scratch(), {
    "xdg-open": `#!/bin/sh\ncd "$(dirname "$0")" && cp "$1" part && mv part opened.html\n`,
  });
  Deno.chmodSync(join(bin, "xdg-open"), 0o755);
  await onTerminal(
    { cwd: game, env: { PATH: `${bin}:${Deno.env.get("PATH")}`, TMPDIR: scratch() } },
    async (terminal) => {
      await pick(terminal, "Open the report");
      await terminal.answer("Finished.", KEY.enter);
      for (let tries = 0; tries < 600 && !exists(join(bin, "opened.html")); tries++) {
        await new Promise((wake) => setTimeout(wake, 50));
      }

      await pick(terminal, "Quit");
    },
  );
  assertStringIncludes(read(bin, "opened.html"), "ITEM-BOG_AXE");
});

test("ten mods fit 80 x 24, each with how it stands, and Enter switches a broken one off", async () => {
  const small = [1, 2, 3, 4].map((n) => itemMod(`@A rather long name for a mod, ${n}`, `<ITEM-N${n}/>`));
  const game = write(sample(), Object.assign(itemMod("@Bad", "<"), ...small));
  let screen;
  await onTerminal({ cwd: game, size: [80, 24] }, async (terminal) => {
    await terminal.see("└");
    screen = terminal.text().slice(terminal.text().indexOf("Game: ")).split("\r\n");
    await terminal.type(KEY.enter);
    await terminal.see("The game is original");
    await pick(terminal, "Quit");
  });
  assert(screen.length <= 24 && screen.every((line) => line.length <= 80), screen.join("\n"));
  const states = screen.flatMap((line) => /^ +\d+\. .*? {2,}(fine|clashing|broken)/.exec(line)?.[1] ?? []);
  assertEquals([states.length, new Set(states).size], [10, 3]);
  assertStringIncludes(screen.join("\n"), "clashing with Light Spear");
  assert(!/--\w|json/i.test(screen.join("\n")));
  assertEquals((await readSidecar(join(game, "thea2mc.json"))).settings.disabled, ["@Bad"]);
});

test("after a reorder, a new folder loads and a deleted one is forgotten", async () => {
  const game = sample(["@Balance", "@GreatAxe"]);
  await onTerminal({ cwd: game }, async (terminal) => {
    await pick(terminal, "Reorder");
    await terminal.choose("Which mod should move?", "@GreatAxe");
    await terminal.choose("Where to?", "First");
    await pick(terminal, "Quit");
  });
  remove(game, "@Balance");
  write(game, itemMod("@Added", '<ITEM-BOG_AXE Weight="1"/>'));
  const { code, json } = thea2mc(["compile", game, "--json"]);
  assertEquals([code, json.mods.map(({ name }) => name)], [0, ["@GreatAxe", "@Added"]]);
});

test("it offers a zip that it finds, DIFF for whole copies, and a winner for a clash", async () => {
  const copy = editedCopy(ITEMS, [/Damage="\d+"/, 'Damage="77"'], [
    /<ITEM-BOG_AXE Damage="\d+"/,
    '<ITEM-BOG_AXE Damage="77" Tint="1"',
  ]);
  const game = write(sample(["@GreatAxe"]), {
    "Copy.zip": await zipOf({ ...itemMod("@Copy", ""), [`@Copy/${ITEMS}`]: copy }),
  });
  await onTerminal({ cwd: game }, async (terminal) => {
    await pick(terminal, "Install Copy.zip");
    await terminal.choose("Finished.", "Back");
    await pick(terminal, "Apply only the edits of @Copy");
    await pick(terminal, "Choose who wins");
    await terminal.choose("Which should win?", "@Copy over @GreatAxe");
    await terminal.choose("Finished.", "Back");
    await pick(terminal, "Compile");
    await terminal.choose("Finished.", "Close");
  });
  assertStringIncludes(read(game, ITEMS), '<ITEM-BOG_AXE Damage="77"');
});

test("a zip dropped on the program is installed", async () => {
  const game = sample([]);
  const zip = join(
    write(scratch(), { "x.zip": await zipOf(itemMod("@Drop", '<ITEM-BOG_AXE Damage="3"/>')) }),
    "x.zip",
  );
  await onTerminal({ cwd: game, args: [zip] }, async (terminal) => {
    await terminal.choose("Finished.", "Back");
    await terminal.see("1. @Drop");
    await pick(terminal, "Quit");
  });
});

test("Combine orders its sources, says what a restore takes away, and notices a changed source", async () => {
  const game = sample(["@GreatAxe", "@MoreNames"]);
  const before = gameData(game);
  await compile({ game });
  await onTerminal({ cwd: game }, async (terminal) => {
    await pick(terminal, "Combine");
    await terminal.answer(
      "Which mods should become one?",
      KEY.space,
      KEY.down,
      KEY.space,
      KEY.down,
      KEY.space,
      KEY.enter,
    );
    await terminal.choose("In this order?", "Put Light Spear last");
    await terminal.choose("In this order?", "Go on: No Swimming, then GreatAxe, then Light Spear");
    await terminal.answer("Name for the new mod", KEY.enter);
    await terminal.see("you would play without MoreNames");
    await terminal.choose("Restore the game now?", "Yes");
    await terminal.choose("Finished.", "Close");
  });
  assertEquals(gameData(game), before);
  assertStringIncludes(read(game, "Mods/Combined/DATABASE_ITEMS.xml"), 'Weight="2"');
  write(game, { "Mods/LightSpear/info.txt": `${read(game, "Mods/LightSpear/info.txt")}\n` });
  const { text } = await onTerminal({ cwd: game }, (terminal) => pick(terminal, "Quit"));
  assertStringIncludes(text, "changed since Combined was made");
  assertEquals((await readSidecar(join(game, "thea2mc.json"))).settings.disabled, ["@GreatAxe"]);
});

test("of two Steam libraries it takes the one where the game is installed, and offers the other", async () => {
  const [old, present] = [scratch(), scratch()];
  const [leftover, game] = [old, present].map((library) =>
    sample([], join(library, "steamapps", "common", "Thea 2 The Shattering"))
  );
  write(present, { "steamapps/appmanifest_606230.acf": "" });
  const HOME = write(scratch(), {
    ".local/share/Steam/steamapps/libraryfolders.vdf": `"path" "${old}"\n"path" "${present}"`,
  });
  await onTerminal({ env: { HOME } }, async (terminal) => {
    await terminal.see(`Game: ${game}`);
    await pick(terminal, "Use another game folder");
    await terminal.choose("Which one?", leftover);
    await terminal.see(`Game: ${leftover}`);
    await pick(terminal, "Quit");
  });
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

test("it asks which variant to install, and a removal can be undone", async () => {
  const game = sample([]);
  const variant = (times) => itemMod(`x${times}/@Axe`, `<ITEM-BOG_AXE Damage="${times}"/>`);
  const zip = join(write(scratch(), { "x.zip": zipOf({ ...variant(2), ...variant(3) }) }), "x.zip");
  await onTerminal({ cwd: game, args: [zip] }, async (terminal) => {
    await terminal.choose("What now?", "Install x3");
    await terminal.choose("Finished.", "Back");
    await pick(terminal, "Remove a mod");
    await terminal.answer("Which mod should go?", KEY.enter);
    await terminal.see("Removed Axe");
    await terminal.choose("Finished.", "Undo");
    await terminal.choose("Finished.", "Close");
  });
  assertStringIncludes(read(game, `@Axe/${ITEMS}`), 'Damage="3"');
});

test("Play asks Steam to start a game that lies in its library", async () => {
  const game = sample([], join(scratch(), "steamapps", "common", "Thea 2 The Shattering"));
  const bin = write(scratch(), { "xdg-open": '#!/bin/sh\necho "$1" > "$0.txt"\n' });
  Deno.chmodSync(join(bin, "xdg-open"), 0o755);
  await onTerminal({ cwd: game, env: { PATH: `${bin}:${Deno.env.get("PATH")}` } }, async (terminal) => {
    await pick(terminal, "Play");
    await terminal.see("Thea 2 is starting");
    await terminal.answer("Finished.", KEY.enter);
  });
  assertEquals(read(bin, "xdg-open.txt"), "steam://run/606230\n");
});
