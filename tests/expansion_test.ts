// The limit on what copies and patterns come to.

import { assert, assertEquals } from "@std/assert";
import { check, compile } from "../lib/mod.ts";
import { ITEMS, sample, write } from "./support/files.ts";
import { compiledWith, listOf, mod, problems, recordIn } from "./support/mods.ts";

const lines = (amount, line) => Array.from({ length: amount }, (_, index) => line(index)).join("\n");

Deno.test("too many or too large copies and patterns are refused at their line, in one file or in several", async () => {
  const large = `<KNACK-BIG><!--${"x".repeat(2 ** 20)}--></KNACK-BIG>\n`;
  const patterns = (amount, pattern) => lines(amount, () => `<X MOD_EACH="${pattern}" Health="1"/>`);
  for (
    const [files, line] of [
      [large + lines(3000, (n) => `<KNACK-C${n} MOD_COPY="KNACK-BIG"/>`), 34],
      [patterns(50_000, "KIN-*"), 2002],
      [
        {
          "DataBase/A.xml": lines(500, (n) => `<KNACK-N${n}/>`),
          "DataBase/B.xml": patterns(401, "KNACK-N*"),
        },
        402,
      ],
    ]
  ) assertEquals(problems(await check({ game: write(sample([]), mod("@M", files)) })), [`too-large:${line}`]);
  const split = { "DataBase/A.xml": patterns(1500, "NO-*"), "DataBase/B.xml": patterns(1500, "NO-*") };
  assertEquals(problems(await check({ game: write(sample([]), mod("@M", split)) })).at(-1), "too-large:502");
});

Deno.test("each link of a chain of copies has the changes of all before it, and the file is not merged again for each", async () => {
  const link = (n) =>
    `<KIN-C${n} MOD_COPY="${
      n ? `KIN-C${n - 1}` : "KIN-BOG_TROLL"
    }" MOD_MATH="Health + 1"><Trait Tag="TAG-WITS" MOD_MATH="Amount + 2"/></KIN-C${n}>`;
  const result = await compiledWith(mod("@M", lines(400, link)), { verbose: true });
  const last = recordIn(result.game, "KIN-C399");
  assertEquals([problems(result), last.attributes.Health, listOf(last, "Trait")[1]], [
    [],
    "425",
    "801 TAG-WITS",
  ]);
  assertEquals(result.decisions.filter(({ message }) => message === "merge KINDRED").length, 4);
});

Deno.test("a file of several chunks is read once, however many of its records a mod names", async () => {
  const records = (damage, more) =>
    Array.from({ length: 4000 }, (_, n) => `<ITEM-N${n} Damage="${damage}"${more}/>`).join("\n");
  const game = write(sample([]), {
    [ITEMS]: `<ITEMS>${records(1, ` Note="${"x".repeat(1200)}"`)}</ITEMS>`,
    ...mod("@M", { [ITEMS]: records(2, "") }),
  });
  const start = performance.now();
  assertEquals((await compile({ game })).mods[0].changed, 4000);
  // Read anew for each record, it takes many times this.
  assert(performance.now() - start < 20_000);
});
