// Whether a record is a patch or a whole record.

import { assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { compile, newMod } from "../lib/mod.ts";
import { codes, edit, read, sample, write } from "./support/files.ts";
import { compiledWith, editedCopy, KIN, listOf, mod, problems, recordIn, TAGS } from "./support/mods.ts";

const OWN = "DataBase/Mine.xml";
const cutter = (...edits) => /<KIN-REED_CUTTER[^]*<\/KIN-REED_CUTTER>/.exec(editedCopy(KIN, ...edits))[0];
const SWAPPED = cutter(['Amount="5" Tag="TAG-WITS"', 'Amount="5" Tag="TAG-WEBBED"']);
const traits = ({ game }) => listOf(recordIn(game, "KIN-REED_CUTTER"), "Trait").join();
const [REPLACED, KEPT] = ["3 TAG-STRENGTH,5 TAG-WEBBED", "3 TAG-STRENGTH,5 TAG-WITS,5 TAG-WEBBED"];
/** It has all that the class requires, and repeats little. */
const COMPLETE =
  '<KIN-BOG_TROLL Health="1"><DescriptionInfo Name="DES_REED_CHILD"/><Race Value="RACE-MARSHFOLK"/><Trait Amount="9" Tag="TAG-WITS"/></KIN-BOG_TROLL>';

for (
  const [what, file, info, record, result, warnings] of [
    ["in a file of its own replaces the game's", OWN, {}, SWAPPED, REPLACED, ["pasted-record:2"]],
    ["in the game's file is a patch", KIN, {}, SWAPPED, KEPT, ["pasted-record:2"]],
    ["is a patch where the mod says merge", OWN, { default: "merge" }, SWAPPED, KEPT, []],
    ["is whole where the mod says diff", OWN, { default: "diff" }, SWAPPED, REPLACED, []],
    [
      "is whole where its tag says so",
      KIN,
      { default: "merge" },
      SWAPPED.replace(">", ' MOD_PARAM="DIFF">'),
      REPLACED,
      [],
    ],
  ]
) {
  Deno.test(`a pasted record ${what}`, async () => {
    const compiled = await compiledWith(mod("@M", { [file]: record }, info));
    assertEquals([traits(compiled), problems(compiled)], [result, warnings]);
    for (const { message } of compiled.diagnostics) {
      assertMatch(message, /: Trait TAG-WITS\. .*"DIFF".*"MERGE"/);
    }
  });
}

Deno.test("a record that is only complete is a patch, but for a mod of the 2019 format", async () => {
  const strength = ({ game }) => listOf(recordIn(game, "KIN-BOG_TROLL"), "Trait").includes("12 TAG-STRENGTH");
  const patch = await compiledWith(mod("@M", { [OWN]: COMPLETE }));
  const old = await compiledWith({
    "@M/database.xml": '<D><DATA name="Mine.xml"/></D>',
    [`@M/${OWN}`]: `<P>\n${COMPLETE}</P>`,
  });
  assertEquals([strength(patch), strength(old), problems(old)], [true, false, ["pasted-record:2"]]);
});

Deno.test("a plain patch gets no note, and one that a mod's default makes whole gets a warning", async () => {
  const patch = {
    [OWN]: '<KIN-REED_CUTTER Health="11"><Trait Amount="9" Tag="TAG-WITS"/></KIN-REED_CUTTER>',
  };
  assertEquals(codes(await compiledWith(mod("@M", patch))), []);
  assertEquals(problems(await compiledWith(mod("@M", patch, { default: "diff" })))[0], "pasted-record:2");
  // The player's choice of DIFF is for the mod's whole files.
  const chosen = await compiledWith(mod("@M", patch), { order: [{ name: "@M", default: "diff" }] });
  assertEquals([traits(chosen), codes(chosen)], ["3 TAG-STRENGTH,9 TAG-WITS", []]);
});

Deno.test("a small record that repeats half of the game's keeps the rest, with a warning", async () => {
  const record =
    '<KNACK-EELING><OnLevel Level="0" Power="1.0"/><OnLevel Level="2" Power="3"/></KNACK-EELING>';
  const result = await compiledWith(mod("@M", { [OWN]: record }));
  const levels = listOf(recordIn(result.game, "KNACK-EELING", TAGS), "OnLevel");
  assertEquals([levels, problems(result)], [["0 1.0", "1 2.5", "2 3"], ["pasted-record:2"]]);
});

Deno.test("nothing in a mod from new is guessed to be whole", async () => {
  const game = sample([]);
  await newMod({ game, name: "M" });
  write(game, { [`@M/${OWN}`]: `<P>${SWAPPED}</P>` });
  assertEquals([problems(await compile({ game })), traits({ game })], [[], KEPT]);
});

Deno.test("two mods that declare merge and define one id are told what is blended", async () => {
  const defining = (name, record) =>
    mod(
      name,
      { [OWN]: record.replaceAll("REED_CUTTER H", "NEW H").replace("/KIN-REED_CUTTER", "/KIN-NEW") },
      { default: "merge" },
    );
  assertEquals(problems(await compiledWith([defining("@A", cutter()), defining("@B", SWAPPED)])), [
    "pasted-record:2",
  ]);
});

for (const file of [OWN, KIN]) {
  Deno.test(`a record pasted in ${file} keeps what an update changes in it`, async () => {
    const { game } = await compiledWith(mod("@M", { [file]: cutter(['Health="10"', 'Health="77"']) }));
    write(game, { [KIN]: read(join(game, "Backup"), KIN) });
    edit(game, KIN, 'Amount="3"', 'Amount="4"');
    for (const outside of ["adopt", undefined]) {
      write(game, mod("@Other", { [TAGS]: `<KNACK-N${outside}/>` }));
      const result = await compile({ game, outside });
      const { Health } = recordIn(game, "KIN-REED_CUTTER").attributes;
      assertEquals([Health, traits({ game }), problems(result)], ["77", "4 TAG-STRENGTH,5 TAG-WITS", []]);
    }
  });
}

Deno.test("new amounts alone get no warning, unless nothing else tells the items apart", async () => {
  const amounts = cutter(['Health="10"', 'Health="11"'], ['Amount="5"', 'Amount="6"']);
  const plain = await compiledWith(mod("@M", amounts));
  assertEquals([traits(plain), codes(plain)], ["3 TAG-STRENGTH,6 TAG-WITS", []]);

  const marks = (...values) =>
    `<TAG-WITS Visible="true">${values.map((one) => `<Mark Size="${one}"/>`).join("")}</TAG-WITS>`;
  const game = sample([]);
  edit(
    game,
    "DataBase/Prototype/FOLK.xml",
    '<TAG Name="Tag">',
    '<MARK><Size Type="int"/></MARK>$&<Mark Type="ArrayMARK"/>',
  );
  edit(game, TAGS, '<TAG-WITS Visible="TRUE"/>', marks(1, 2));
  write(game, mod("@M", { [TAGS]: marks(3, 4) }));
  assertEquals(codes(await compile({ game })).includes("pasted-record"), true);
});
