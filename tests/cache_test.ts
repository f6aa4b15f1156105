// What the caches spare, and what they must notice.

import { assert, assertEquals } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { digestOf, stampOf } from "../lib/common/mod.ts";
import { fail } from "../lib/diagnostics/mod.ts";
import { compile, restore, status } from "../lib/mod.ts";
import {
  CACHES,
  codes,
  edit,
  FERRY,
  gameData,
  ITEMS,
  PROJECT,
  read,
  remove,
  sample,
  scratch,
  TEXTS,
  tree,
  write,
} from "./support/files.ts";
import { editedCopy, KIN, listOf, mod, recordIn } from "./support/mods.ts";
import { run } from "./support/program.ts";

Deno.test("only the file whose inputs changed is merged again", async () => {
  const game = sample();
  await compile({ game });
  edit(game, "@MoreNames/DataBase/DATABASE_RACES.xml", "Radko", "Ratko");
  const merged = [];
  const { written } = await compile({ game, onProgress: (_done, _total, file) => merged.push(file) });
  assertEquals([merged, written], Array(2).fill(["DataBase/DATABASE_RACES.xml"]));
});

Deno.test("another build of the same version trusts neither cache", async () => {
  const clone = scratch();
  for (const part of ["deno.json", "deno.lock", "main.ts", "lib"]) {
    copySync(join(PROJECT, part), join(clone, part));
  }
  const game = sample(["@Balance"]);
  const skips = () =>
    run(Deno.execPath(), ["run", "-A", "--cached-only", join(clone, "main.ts"), "compile", game, "--json"], {
      cwd: clone,
    }).json.skipped === true;
  assertEquals([skips(), skips()], [false, true]);
  edit(clone, "lib/merge/mod.ts", "Matching", "The matching");
  assertEquals([skips(), (await status({ game })).state], [false, "up-to-date"]);
});

Deno.test("a mod's file whose hash is remembered is read again when it changes, even with its size and time kept", async () => {
  const damage = (name, value) => mod(name, { [ITEMS]: `<ITEM-BOG_AXE Damage="${value}"/>` });
  const game = write(sample([]), damage("@A", 1));
  const file = `${game}/@A/${ITEMS}`;
  Deno.utimeSync(file, 1e9, 1e9);
  await new Promise((wake) => setTimeout(wake, 2100));
  await compile({ game });
  assert(read(game, "Backup/last-compile-files.txt").includes("input @A/"));
  write(game, damage("@A", 2));
  Deno.utimeSync(file, 1e9, 1e9);
  await new Promise((wake) => setTimeout(wake, 2100));
  await compile({ game });
  assert(read(game, ITEMS).includes('<ITEM-BOG_AXE Damage="2"'));
});

Deno.test("a change of any setting, or of a mod.json, is noticed", async () => {
  const patch =
    '<KIN-REED_CUTTER><Knack Value="KNACK-EELING"/><Trait Tag="TAG-WEBBED" MOD_PARAM="REMOVE"/></KIN-REED_CUTTER>';
  const copy = { [KIN]: editedCopy(KIN, ['"25"', '"3"']) };
  const game = write(sample([]), { ...mod("@Patch", patch), ...mod("@Copy", copy) });
  const after = async (options) => {
    await compile({ game });
    return await compile({ game, ...options });
  };
  assertEquals([(await after({})).skipped, (await after({ strict: true })).ok], [true, false]);
  await after({ inferProto: true });
  assertEquals(listOf(recordIn(game, "KIN-REED_CUTTER"), "Knack"), ["KNACK-WADING", "KNACK-EELING"]);
  assert(codes(await after({})).includes("whole-copy"));
  write(game, mod("@Copy", copy, { default: "merge" }));
  assert(!codes(await compile({ game })).includes("whole-copy"));
});

/** Works as if a minute had passed, so that no stamp is too fresh to trust. */
async function later(work) {
  const { now } = Date;
  Date.now = () => now() + 60_000;
  return await work().finally(() => Date.now = now);
}

const compileLater = (game, options = {}) => later(() => compile({ game, ...options }));

/** A compiled game whose hashes are remembered, with one file then changed in a way that no stamp shows. */
async function afterSilentChange(path, from, to) {
  const game = sample(["@Balance"]);
  await compile({ game });
  await compileLater(game, { verbose: true });
  const stamp = stampOf(join(game, path));
  edit(game, path, from, to);
  edit(game, CACHES[2], stamp, stampOf(join(game, path)));
  edit(game, `@Balance/${ITEMS}`, 'Damage="5"', 'Damage="50"');
  return game;
}

for (
  const [name, path, from, to] of [
    ["a backup that is merged", `Backup/${ITEMS}`, "BOG_AXE", "BOG_AXF"],
    ["a backup that can no longer be parsed", `Backup/${ITEMS}`, "<ITEM-BOG_AXE", "<<TEM-BOG_AXE"],
    ["a file that is replaced", ITEMS, "BOG_AXE", "BOG_AXF"],
  ]
) {
  Deno.test(`a change that keeps the stamp of ${name} is met as any other is`, async () => {
    const [game, cold] = [await afterSilentChange(path, from, to), await afterSilentChange(path, from, to)];
    remove(cold, CACHES[2]);
    const [result, expected] = [await compileLater(game), await compileLater(cold)];
    assert(expected.diagnostics.length > 0);
    assertEquals([result.ok, codes(result), gameData(game)], [expected.ok, codes(expected), gameData(cold)]);
  });
}

Deno.test("a compile does not hash a backup that it does not use, and restore does", async () => {
  const game = await afterSilentChange(`Backup/${FERRY}`, "Ferry", "Fairy");
  assertEquals((await compileLater(game)).written, [ITEMS]);
  const before = tree(game);
  assertEquals([(await restore({ game })).ok, tree(game)], [false, before]);
});

/** Compiles, and acts just before or just after the first read of that file. */
async function compileWhile(game, file, { before, after }) {
  const { readFileSync } = Deno;
  Deno.readFileSync = (path) => {
    if (!String(path).replaceAll("\\", "/").endsWith(file)) return readFileSync(path);
    Deno.readFileSync = readFileSync;
    before?.();
    const bytes = readFileSync(path);
    after?.();
    return bytes;
  };
  return await compile({ game }).finally(() => Deno.readFileSync = readFileSync);
}

const saying = (words) => ({
  [FERRY]: `<MODULE><Adventure uniqueID="1"><nodes ID="2">${words}</nodes></Adventure></MODULE>`,
});

Deno.test("a mod's file that cannot be read for a moment stops the compile, and leaves the backup sound", async () => {
  const game = write(sample([]), mod("@A", saying("One")));
  const before = () => fail("changed-meanwhile", "An editor has cut it short, to save it.");
  assertEquals((await compileWhile(game, `@A/${FERRY}`, { before })).ok, false);
  assertEquals([(await compile({ game })).ok, (await restore({ game })).ok], [true, true]);
});

Deno.test("what is merged from a file that was saved meanwhile is not remembered for its earlier content", async () => {
  const game = write(sample([]), mod("@A", saying("One")));
  await compileWhile(game, `@A/${FERRY}`, { after: () => write(game, mod("@A", saying("Other"))) });
  assert(read(game, FERRY).includes("Other"));
  write(game, mod("@A", saying("One")));
  await compile({ game });
  assert(read(game, FERRY).includes("One"));
});

/** Compiles, and gives the result with the paths that were read. */
async function compileWatched(game) {
  const { readFileSync } = Deno;
  const paths = [];
  Deno.readFileSync = (path) => (paths.push(String(path).replaceAll("\\", "/")), readFileSync(path));
  const result = await compileLater(game).finally(() => Deno.readFileSync = readFileSync);
  return { ...result, hasRead: (file) => paths.some((path) => path.endsWith(file)) };
}

Deno.test("a plain file of records is not read again until its target is merged again", async () => {
  const game = write(sample(["@Balance"]), mod("@Kin", { [KIN]: '<KIN-BOG_TROLL Health="77"/>' }));
  await compileLater(game);
  edit(game, `@Balance/${ITEMS}`, 'Damage="5"', 'Damage="50"');
  const { written, hasRead } = await compileWatched(game);
  assertEquals([written, hasRead(`@Kin/${KIN}`)], [[ITEMS], false]);
  write(game, mod("@Later", { [KIN]: '<KIN-REED_CUTTER Health="78"/>' }));
  assert((await compileWatched(game)).hasRead(`@Kin/${KIN}`));
  assertEquals(read(game, KIN).match(/Health="7[78]"/g).sort(), ['Health="77"', 'Health="78"']);
});

const adventure = (name) => ({
  [FERRY]:
    `<MODULE><Adventure name="${name}" uniqueID="2"><nodes xsi:type="NodeStarting" ID="1"/></Adventure></MODULE>`,
});
const library = (id, key) => `<LOC_LIBRARY-${id}><Entry Key="${key}" Val="${id}"/></LOC_LIBRARY-${id}>`;
const troll = (inside) => `<KIN-BOG_TROLL>${inside}</KIN-BOG_TROLL>`;

for (
  const [name, own, earlier] of [
    ["a message", { [KIN]: '<KIN-BOG_TROLL Health="7" MOD_PRAM="x"/>' }, { [ITEMS]: "" }],
    ["a condition", {
      [KIN]: editedCopy(KIN, ["<KINDRED>", '<KINDRED MOD_PARAM="DIFF">'], [
        'Health="25"',
        'Health="7" MOD_IF="@A"',
      ]),
    }, { [ITEMS]: "" }],
    ["a new record", { [KIN]: '<KIN-NEW Health="7"/>' }, { "DataBase/Own.xml": '<KIN-NEW Health="8"/>' }],
    ["a new key", { [TEXTS]: library("UI", "NEW") }, { "DataBase/Own.xml": library("OWN", "NEW") }],
    ["a record that it names", { [KIN]: troll('<Knack Value="KNACK-NEW"/>') }, {
      "DataBase/Own.xml": "<KNACK-NEW/>",
    }],
    [
      "an adventure that it links to",
      { [KIN]: troll('<Event ModuleName="Ferry" EventID="2"/>'), ...adventure("Own") },
      adventure("Other"),
    ],
  ]
) {
  Deno.test(`an unchanged file of records with ${name} is planned as a cold run plans it`, async () => {
    const files = [mod("@B", own), mod("@A", earlier)];
    const [warm, cold] = [write(sample([]), files[0]), write(sample([]), { ...files[0], ...files[1] })];
    await compileLater(warm);
    const [a, b] = [await compileLater(write(warm, files[1])), await compileLater(cold)];
    assertEquals([a.ok, a.diagnostics, a.fingerprint], [true, b.diagnostics, b.fingerprint]);
  });
}

Deno.test("a game file that changes after the run's first look at the disk stops the compile", async () => {
  const game = sample(["@Balance"]);
  await compile({ game });
  await compileLater(game, { verbose: true });
  edit(game, `@Balance/${ITEMS}`, 'Damage="5"', 'Damage="50"');
  const before = () => edit(game, KIN, 'Health="25"', 'Health="250"');
  const result = await later(() => compileWhile(game, "@Balance/database.xml", { before }));
  assertEquals([codes(result), read(game, ITEMS).includes('Damage="50"')], [["changed-meanwhile"], false]);
});

Deno.test("a fresh file is compared by its bytes, where stamp and short digest would both miss an edit", async () => {
  const name = (number) => Math.imul(number, 0x9e3779b1).toString(36).padStart(8, "_");
  const saysNumber = (number) => mod("@A", saying(name(number)));
  const seen = new Map();
  let number = 0, twin;
  while (twin === undefined) {
    const digest = digestOf(saying(name(++number))[FERRY]);
    twin = seen.get(digest);
    seen.set(digest, number);
  }
  const game = write(sample([]), saysNumber(twin));
  await compile({ game });
  const stamp = stampOf(`${game}/@A/${FERRY}`);
  write(game, { [`@A/${FERRY}`]: saying(name(number))[FERRY] });
  edit(game, CACHES[0], stamp, stampOf(`${game}/@A/${FERRY}`));
  await compile({ game });
  assert(read(game, FERRY).includes(name(number)));
});
