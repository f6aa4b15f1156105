// Real executables for Linux and Windows, the second under Wine. The tools that make and run them are not in
// this repository, and the tests are skipped without them.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { RUNTIME_FLAGS } from "../../.tasks/_shared.ts";
import { bundle } from "../../.tasks/bundle.ts";
import { exists } from "../../lib/common/mod.ts";
import { HAS_BROWSER, withPage } from "../support/browser.ts";
import { FERRY, gameData, itemMod, ITEMS, PROJECT, read, sample, scratch, write } from "../support/files.ts";
import { PLAIN, run } from "../support/program.ts";
import { HAS_PTY, KEY, onTerminal } from "../support/terminal.ts";
import { zipOf } from "../support/zip.ts";

const TOOLS = Deno.env.get("THEA2MC_TOOLS") ?? join(PROJECT, "..", "shared", "tools");
const ignore = !HAS_PTY || !exists(join(TOOLS, "test-executables"));
// The tools keep what they install in the real home.
const env = { HOME: Deno.env.get("HOME") };

let built;
function executables() {
  if (built) return built;
  const folder = scratch();
  const { code, err } = run("bash", [
    join(TOOLS, "test-executables"),
    bundle(join(folder, "a.js")),
    folder,
    ...RUNTIME_FLAGS,
  ]);
  assertEquals(code, 0, err);
  return built = folder;
}

/** Puts an executable into a folder, and gives the words that start it. */
function drop(file, folder) {
  Deno.copyFileSync(join(executables(), file), join(folder, file));
  return [...file.endsWith(".exe") ? ["bash", join(TOOLS, "windows-run")] : [], join(folder, file)];
}

const start = ([command, ...words], ...args) => run(command, [...words, ...args]);
const spawn = ([command, ...words], ...args) =>
  new Deno.Command(command, {
    args: [...words, ...args],
    env: PLAIN,
    stdin: "null",
    stdout: "piped",
    stderr: "null",
  }).spawn();
const inWindows = (path) => `Z:${path.replaceAll("/", "\\")}`;
const pause = (ms) => new Promise((wake) => setTimeout(wake, ms));

function test(name, fn, files = ["thea2mc", "thea2mc.exe"]) {
  for (const file of files) {
    Deno.test(
      { name: `${file}: ${name}`, ignore, sanitizeOps: false, sanitizeResources: false },
      async () => {
        const game = sample();
        await fn(game, drop(file, dirname(dirname(game))), file);
      },
    );
  }
}

test("it finds the game around it, installs a zip, compiles and restores", (game, program, file) => {
  const before = gameData(game);
  const zip = join(
    write(scratch(), { "m.zip": zipOf(itemMod("@Zip", '<ITEM-EEL_PIE Food="77"/>')) }),
    "m.zip",
  );
  assertEquals(start(program, "add", file.endsWith(".exe") ? inWindows(zip) : zip).code, 0);
  write(game, { "thea2mc.json": '{ /* needs the reader for comments */ "inferProto": true }' });
  assertEquals(start(program).code, 0);
  assertStringIncludes(read(game, FERRY), "O barqueiro");
  assertStringIncludes(read(game, ITEMS), 'Food="77"');
  assertEquals(start(program, "compile", "--json").json.skipped, true);
  assertEquals([start(program, "restore").code, gameData(game)], [0, before]);
});

/** On a busy machine, a start under Wine has ended before it drew anything. Only that is tried once more. */
async function playMenu(program, play) {
  try {
    return await onTerminal({ program, env }, play);
  } catch (error) {
    if (!program.at(-1).endsWith(".exe") || !/^never saw .* in:\s*$/.test(error.message)) throw error;
    return await onTerminal({ program, env }, play);
  }
}

test("the menu follows the arrow keys", async (game, program) => {
  await playMenu(program, async (terminal) => {
    await terminal.see("@Portuguese");
    await terminal.see("Quit");
    await terminal.type(KEY.up);
    await pause(500);
    await terminal.type(KEY.down);
    await pause(500);
    await terminal.type(KEY.enter);
    await terminal.see("Finished.");
    await terminal.see("Back");
    await terminal.type(KEY.enter);
  });
  assertStringIncludes(read(game, FERRY), "O barqueiro");
  const { text } = await playMenu(program, async (terminal) => {
    await terminal.see("Quit");
    await terminal.type(KEY.up);
    await pause(500);
    await terminal.type(KEY.enter);
  });
  assert(!text.includes("Finished."), "the arrow must lead to Quit");
});

test("it serves the page, which compiles, and ends after it", async (game, program) => {
  assert(HAS_BROWSER, "this needs Chromium");
  const child = spawn(program, "ui", "--no-open");
  let [output, address] = ["", undefined];
  const reader = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  while (!(address = /^http\S+(?=\r?\n)/m.exec(output)?.[0])) {
    const { value, done } = await reader.read();
    assert(!done, output);
    output += value;
  }
  await withPage(async (page) => {
    await page.goto(address);
    await page.getByRole("button", { name: "Play" }).click();
    await page.getByText("ready to play").waitFor();
  });
  assertStringIncludes(read(game, FERRY), "O barqueiro");
  assertEquals((await child.status).code, 0);
});

const onWindows = (name, fn) => test(name, fn, ["thea2mc.exe"]);

onWindows("a game at the end of a long path compiles", (_, program) => {
  const top = scratch();
  const game = sample(undefined, join(top, "a".repeat(100), "b".repeat(104 - top.length)));
  const { code, err } = start(program, "compile", inWindows(game));
  assertEquals(code, 0, err);
  assertStringIncludes(read(game, FERRY), "O barqueiro");
});

onWindows("the game runs on when the program is closed", async (game, program) => {
  const folder = write(scratch(), {
    "game.js": "Deno.writeTextFileSync(`${Deno.args[0]}/started`, `${Deno.ppid}`);" +
      "Deno.kill(Deno.ppid, 'SIGKILL'); setTimeout(() => Deno.writeTextFileSync(`${Deno.args[0]}/alive`, ''), 2000);",
  });
  spawn(
    program,
    "compile",
    inWindows(game),
    "--",
    "deno.exe",
    "run",
    "-A",
    "--no-config",
    inWindows(join(folder, "game.js")),
    inWindows(folder),
  );
  for (let tries = 0; tries < 300 && !exists(join(folder, "alive")); tries++) await pause(100);
  assertEquals(["started", "alive"].map((name) => exists(join(folder, name))), [true, true]);
});

onWindows("the registry leads to a Steam with an accent in its path, and to GOG's copy", async () => {
  const reg = (...args) =>
    assertEquals(
      run("bash", [
        join(TOOLS, "windows-deno"),
        "eval",
        "Deno.exit(new Deno.Command('reg', { args: JSON.parse(decodeURIComponent(Deno.args[0])) }).outputSync().code)",
        encodeURIComponent(JSON.stringify(args)),
      ]).code,
      0,
    );
  const elsewhere = drop("thea2mc.exe", scratch());
  const [steam, gog] = [join(scratch(), "Stéam"), join(scratch(), "Gry")];
  sample([], join(steam, "steamapps", "common", "Thea 2 The Shattering"));
  sample([], gog);
  for (
    const [key, name, path, shown] of [
      ["HKCU\\Software\\Valve\\Steam", "SteamPath", steam, "Stéam"],
      ["HKLM\\SOFTWARE\\WOW6432Node\\GOG.com\\Games\\1", "path", gog, "Gry"],
    ]
  ) {
    reg("add", key, "/v", name, "/d", inWindows(path), "/f");
    try {
      await onTerminal({ program: elsewhere, env: { ...env, LANG: "C.UTF-8" } }, async (terminal) => {
        await terminal.see(shown);
        await terminal.see("Quit");
        await terminal.type(KEY.escape);
      });
    } finally {
      reg("delete", key, "/f");
    }
  }
});
