// A cached run must equal a cold one.

import { assert, assertEquals } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { exists } from "../../lib/common/mod.ts";
import { compile, status } from "../../lib/mod.ts";
import {
  CACHES,
  FERRY,
  gameData,
  ITEMS,
  read,
  remove,
  sample,
  scratch,
  TEXTS,
  write,
} from "../support/files.ts";
import { editedCopy, KIN, mod, TAGS } from "../support/mods.ts";
import { FACTOR, seeded } from "../support/random.ts";

/** Mods that reach across files in every way there is. */
const CONTENTS = [
  (n) => ({ [ITEMS]: `<ITEM-BOG_AXE Damage="${n}"/>` }),
  (n) => ({ "DataBase/Own.xml": `${"\n".repeat(n)}<ITEM-BOG_AXE MOD_MATH="Damage + ${n}"/>` }),
  (n) => ({ [TAGS]: `<KNACK-N${n}/>` }),
  (n) => ({ [KIN]: `<KIN-BOG_TROLL><Knack Value="KNACK-N${n}"/></KIN-BOG_TROLL>` }),
  (n) => ({ [TEXTS]: `<LOC_LIBRARY-UI><Entry Key="KEY_${n}" Val="y"/></LOC_LIBRARY-UI>` }),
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
  // Files this new are never trusted on their stamps, unless the clock says that they are old.
  const { now } = Date;
  using _clock = { [Symbol.dispose]: () => Date.now = now };
  const changes = [
    () => Date.now = random(3) ? () => now() + 60_000 : now,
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
