// A cached run must equal a cold one.

import { assert, assertEquals } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { exists, stampOf } from "../lib/common/mod.ts";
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
import { editedCopy, KIN, listOf, mod, recordIn, TAGS } from "./support/mods.ts";
import { run } from "./support/program.ts";
import { FACTOR, seeded } from "./support/random.ts";

/** Mods that reach across files in every way there is. */
const CONTENTS = [
  (n) => ({ [ITEMS]: `<ITEM-BOG_AXE Damage="${n}"/>` }),
  (n) => ({ "DataBase/Own.xml": `${"\n".repeat(n)}<ITEM-BOG_AXE MOD_MATH="Damage + ${n}"/>` }),
  (n) => ({ [TAGS]: `<KNACK-N${n}/>` }),
  (n) => ({ [TAGS]: `<${["KNACK-WADING", "TAG-WEBBED", "KNACK-N1"][n]} MOD_PARAM="REMOVE"/>` }),
  (n) => ({
    [KIN]: `<KIN-BOG_TROLL><Knack Value="KNACK-N${n}"/><Event ModuleName="Ferry" EventID="${
      n + 1
    }"/><DescriptionInfo Name="KEY_${n}"/></KIN-BOG_TROLL>`,
  }),
  (n) => ({
    [TEXTS]:
      `<LOC_LIBRARY-L${n}><Entry Key="KEY_${n}" Val="x"/><Entry Key="DES_BOG_TROLL" Val="${n}"/></LOC_LIBRARY-L${n}>`,
  }),
  (n) => ({
    "DataBase/Copies.xml": `<KIN-C${n} MOD_COPY="KIN-BOG_TROLL"/><K MOD_EACH="KIN-*" MOD_MATH="Health * 2"/>`,
  }),
  (n) => ({
    [FERRY]: `<MODULE><Adventure uniqueID="1" name="${n}" MOD_IF="KNACK-N${n}, !@M${n}"/></MODULE>`,
  }),
  (n) => ({
    [FERRY]:
      `<MODULE><Adventure name="${n}" uniqueID="2"><nodes xsi:type="NodeStarting" ID="1"><s tag="KNACK-N${n}"/></nodes></Adventure></MODULE>`,
  }),
  (n) => ({
    "DataBase/Prototype/FOLK.xml": `<PROTOTYPE_FOLK><KINDRED><Health Type="${
      ["int", "float", "bool"][n]
    }"/></KINDRED></PROTOTYPE_FOLK>`,
  }),
  (n) => ({
    [KIN]: editedCopy(KIN, ["<KINDRED>", '<KINDRED MOD_PARAM="DIFF">'], ['"25"', `"${n}"`]),
    "Scripts/S.cs": `${n}`,
  }),
];

Deno.test("after random changes, a cached run equals a cold one, byte for byte and word for word", async () => {
  const random = seeded();
  const game = sample([]);
  const options = { game };
  const changes = [
    ...Array(6).fill(() => {
      const name = `@M${random(5)}`;
      if (exists(join(game, name))) remove(game, name);
      write(
        game,
        mod(name, { ...random(CONTENTS)(random(3)), ...random(CONTENTS)(random(3)) }, {
          inferProto: random(2) > 0,
          ...random(4) === 0 && { overrides: ["M0"] },
        }),
      );
    }),
    () => options.order = [`@M${random(5)}`, `@M${random(5)}`],
    () => options.disabled = [`@M${random(5)}`],
    () => options.keys = random(2) ? ["Tag"] : [],
    () => write(game, { [KIN]: editedCopy(KIN, ['Health="10"', `Health="${11 + random(50)}"`]) }),
    () =>
      exists(join(game, CACHES[1])) &&
      write(game, {
        [random(CACHES)]: read(game, CACHES[1]).replace("warning", "note").slice(
          0,
          random(2) ? 500 : undefined,
        ),
      }),
    () => {},
  ];
  let reused = 0;
  for (let step = 0; step < 120 * FACTOR; step++) {
    random(changes)();
    const cold = join(scratch(), "StreamingAssets");
    copySync(game, cold);
    for (const path of CACHES) if (exists(join(cold, path))) remove(cold, path);
    const merged = { [game]: 0, [cold]: 0 };
    for (const command of [status, compile]) {
      const [a, b] = await Promise.all([game, cold].map(async (root) => {
        const { root: _, skipped: __, diagnostics, ...rest } = await command({
          ...options,
          game: root,
          outside: "adopt",
          onProgress: () => merged[root]++,
        });
        return JSON.parse(
          JSON.stringify([rest, diagnostics.filter(({ code }) => code !== "displaced"), gameData(root)]),
        );
      }));
      assertEquals(a, b, `step ${step}`);
    }
    reused += merged[cold] - merged[game];
  }
  assert(reused > 100, "the cache must be used");
});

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

/** Compiles as if a minute had passed, so that no stamp is too fresh to trust. */
async function compileLater(game, options = {}) {
  const { now } = Date;
  Date.now = () => now() + 60_000;
  return await compile({ game, ...options }).finally(() => Date.now = now);
}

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
