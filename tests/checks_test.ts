// The checks on the merged result, the facts that stand in for a game, and `show`.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { check, show } from "../lib/mod.ts";
import { codes, edit, FERRY, read, sample, scratch, TESTDATA, write } from "./support/files.ts";
import { compiledWith, editedCopy, KIN, mod, problems, TAGS } from "./support/mods.ts";
import { thea2mc } from "./support/program.ts";

const troll = (inner, attributes = "") => `<KIN-BOG_TROLL${attributes}>${inner}</KIN-BOG_TROLL>`;
const story = (node) => ({ [FERRY]: `<MODULE><Adventure uniqueID="1">\n${node}</Adventure></MODULE>` });
const fresh = '<DescriptionInfo Name="DES_BOG_TROLL"/><Race Value="RACE-MARSHFOLK"/>';

let facts;
async function savedFacts() {
  if (!facts) assert((await check({ game: sample(), saveFacts: facts = join(scratch(), "facts.json") })).ok);
  return facts;
}

for (
  const [files, code, message, needsGame] of [
    [troll('<Knack Value="KNACK-WADNIG"/>'), "broken-reference", /Did you mean KNACK-WADING\?/],
    [troll('<Knack Value="TAG-WITS"/>'), "broken-reference", /is a TAG, but a KNACK is needed/],
    [story('<nodes ID="3"><step tag="TAG-WIST"/></nodes>'), "broken-reference", /Did you mean TAG-WITS\?/],
    [
      { [TAGS]: '<KNACK-WADING MOD_PARAM="REMOVE"/>' },
      "broken-reference",
      /still named by KIN-REED_CUTTER/,
      true,
    ],
    [troll("", ' Helth="1"'), "unknown-property", /Did you mean Health\?/],
    [troll("<Wings/>"), "unknown-property", /KINDRED has no property Wings/],
    [troll('<Trait Tag="TAG-WITS" Amount="1,5"/>'), "bad-value", /with a point: "1.5"/],
    [troll("", ' Health="1.5"'), "bad-value", /a whole number/],
    [{ [TAGS]: '<KNACK-EELING Season="Flod"/>' }, "bad-value", /Did you mean Flood\?/],
    [
      `<KIN-NEW Health="1">${fresh}<Race Value="RACE-MARSHFOLK"/></KIN-NEW>`,
      "doubled-property",
      /Race twice/,
    ],
    ['<KNI-NEW Health="1"/>', "unknown-class", /no class KNI.*MOD_IF/],
    ['<KIN-NEW Health="1"/>', "missing-property", /lacks DescriptionInfo, Race.*not installed.*MOD_IF/],
    [troll('<Event ModuleName="Fery" EventID="1"/>'), "broken-event", /Did you mean Ferry\?/],
    [troll('<Event ModuleName="Ferry" EventID="2"/>'), "broken-event", /adventure 2 of Ferry/],
    [
      { [FERRY]: '<MODULE>\n<Adventure uniqueID="1" MOD_PARAM="REMOVE"/></MODULE>' },
      "broken-event",
      /KIN-REED_CUTTER starts/,
      true,
    ],
    [story('<nodes ID="3" linkedEventUniqueID="7"/>'), "broken-event", /goes on to adventure 7/],
    [troll('<DescriptionInfo Name="DES_BOG_TROL"/>'), "missing-text", /Did you mean DES_BOG_TROLL\?/],
  ]
) {
  Deno.test(`${code}: ${message.source}`, async () => {
    const game = write(sample([]), mod("@M", files));
    for (
      const options of [{ game }, ...needsGame ? [] : [{ game: join(game, "@M"), facts: await savedFacts() }]]
    ) {
      const result = await check(options);
      assertEquals([result.ok, problems(result), result.diagnostics[0].mod], [true, [`${code}:2`], "@M"]);
      assertMatch(result.diagnostics[0].message, message);
    }
  });
}

Deno.test("only what mods bring about is reported, and a later mod may set it right", async () => {
  const faulty = editedCopy(KIN, ['"TAG-WEBBED"', '"TAG-GONE"'], ['<Race Value="RACE-MARSHFOLK"/>', ""], [
    'DES_BOG_TROLL"/>',
    'DES_NONE"/>',
  ]);
  const game = write(sample([]), {
    [KIN]: faulty,
    ...mod("@A", faulty.replace('Health="10"', 'Health="11"'), { default: "diff" }),
    ...mod(
      "@B",
      `${
        troll('<Knack Value="KNACK-LATER"/>')
      }<KIN-NEW Health="1"><DescriptionInfo Name="Plain words"/></KIN-NEW><KIN-TWIN MOD_COPY="KIN-BOG_TROLL"/>`,
    ),
    ...mod("@C", { [TAGS]: "<KNACK-LATER/>" }),
  });
  assertEquals(codes(await check({ game })), []);
});

Deno.test("a native mod's declaration, a text for no module and an unlisted picture are named", async () => {
  const game = write(sample([]), {
    "Mods/N/info.txt": "<ModInfo>\n<DB>D.xml</DB>\n<LOCALIZATION>Fery.txt</LOCALIZATION></ModInfo>",
    "Mods/N/D.xml": '<?xml version="1.0"?><D/>',
    "Mods/N/Fery.txt": "",
    "Mods/N/spare.png": "",
  });
  const result = await check({ game, mods: ["N"] });
  assertEquals([problems(result), codes(result, "note")], [["db-declaration:1", "unknown-module:3"], [
    "unlisted-file",
  ]]);
  assertEquals(problems(await check({ game: join(game, "Mods/N") })), ["db-declaration:1"]);
});

Deno.test("the facts hold no text or value, work from a mod's repository, and say when they cannot be read", async () => {
  const folder = scratch();
  assertEquals(thea2mc(["check", sample(), "--save-facts", "facts.json"], { cwd: folder }).code, 0);
  assert(!/Welcome|ferryman|Borko|Reed cutter/.test(read(folder, "facts.json")));
  write(folder, mod("repo", troll('<Knack Value="KNACK-X"/>', ' MOD_MATH="Health * 2"')));
  assertEquals(
    problems(thea2mc(["check", "--facts", "../facts.json", "--json"], { cwd: join(folder, "repo") }).json),
    ["broken-reference:2"],
  );
  const codeFor = async () =>
    codes(await check({ game: join(folder, "repo"), facts: join(folder, "facts.json") }));
  edit(folder, "facts.json", '"format":1', '"format":2');
  assertEquals(await codeFor(), ["bad-facts"]);
  for (const text of ["", "{}", '{"format":1,"files":[3]}']) {
    assertEquals(write(folder, { "facts.json": text }) && await codeFor(), ["bad-facts"]);
  }
  assertEquals(codes(await check({ game: sample(), saveFacts: join(folder, "repo/mod.json") })), [
    "bad-output",
  ]);
});

Deno.test("show says where a record is, who set each value, and what names it", async () => {
  const game = write(sample(["@Balance"]), mod("@Pie", { "DataBase/P.xml": '<ITEM-EEL_PIE Food="6"/>' }));
  const { shown } = await show({ game, id: "ITEM-EEL_PIE" });
  assertEquals(shown.values, [
    {
      label: "@Food",
      value: "6",
      original: "5",
      setBy: { mod: "@Pie", file: "@Pie/DataBase/P.xml", line: 2 },
    },
    { label: "@Weight", value: "1" },
  ]);
  assertEquals([shown.file, shown.usedBy.map(({ file }) => file)], ["DataBase/DATABASE_ITEMS.xml", [FERRY]]);
  const { out } = thea2mc(["show", "ITEM-BOG_AXE", game]);
  for (
    const line of [
      '@Damage: "7" -> "8"  (@Balance, @Balance/DataBase/DATABASE_ITEMS.xml:5)',
      "Curse: removed",
    ]
  ) assertStringIncludes(out, line);

  const text = (await show({ game, id: "DES_BOG_TROLL" })).shown;
  assertEquals([text.library, text.usedBy[0].label], [
    "LOC_LIBRARY-KIN",
    "KIN-BOG_TROLL > DescriptionInfo > @Name",
  ]);
  assertEquals((await show({ game, id: "*reed_c*" })).matches, [
    "DES_REED_CHILD",
    "DES_REED_CUTTER",
    "KIN-REED_CHILD",
    "KIN-REED_CUTTER",
  ]);
  const missed = await show({ game, id: "KIN-BOG_TORLL" });
  assertEquals(missed.ok, false);
  assertMatch(missed.diagnostics.at(-1).message, /Did you mean KIN-BOG_TROLL\?/);
});

Deno.test("taking a required property from a record warns, as does a patch of a node that is not there", async () => {
  const taken = '<KIN-BOG_TROLL MOD_DROP="Health">\n<Race MOD_PARAM="REMOVE"/></KIN-BOG_TROLL>';
  assertEquals(problems(await compiledWith(mod("@M", taken))), ["missing-property:2", "missing-property:3"]);
  const story = '<MODULE><Adventure uniqueID="1">\n<nodes ID="77">Text</nodes></Adventure></MODULE>';
  assertEquals(problems(await compiledWith(mod("@M", { [FERRY]: story }))), ["untyped-node:2"]);
});

Deno.test("against facts, what a required mod may bring is only a note", async () => {
  const facts = join(scratch(), "facts.json");
  await check({ game: sample([]), saveFacts: facts });
  const records = '<KIN-THEIRS Health="1"/><KIN-MINE MOD_COPY="KIN-ALSO_THEIRS"/>';
  const checked = (info) => check({ game: join(write(scratch(), mod("@M", records, info)), "@M"), facts });
  const [alone, needy] = [await checked({}), await checked({ requires: ["Other"] })];
  assertEquals([alone.ok, problems(alone).length, needy.ok, problems(needy)], [false, 2, true, []]);
});

Deno.test("renaming a module that the database starts warns, as does using a key that a mod removes", async () => {
  assertEquals(problems(await compiledWith(mod("@M", { [FERRY]: '<MODULE name="Boat"/>' }))), [
    "broken-event:1",
  ]);
  const records = '<LOC_LIBRARY-KIN><Entry Key="DES_REED_CHILD" MOD_PARAM="REMOVE"/></LOC_LIBRARY-KIN>\n' +
    troll('<DescriptionInfo Name="DES_REED_CHILD"/>');
  assertEquals(problems(await compiledWith(mod("@M", records))), ["missing-text:2", "missing-text:3"]);
});

Deno.test("a likely typo is found as the 20,000th new record", async () => {
  const others = Array.from({ length: 19_999 }, (_, i) => `<ITEM-N${i}/>`).join("");
  const result = await compiledWith(
    mod("@M", { "DataBase/DATABASE_ITEMS.xml": `${others}\n<ITEM-BOG_AEX/>` }),
  );
  assertEquals(problems(result), ["similar-record:3"]);
});

Deno.test("facts that release 1.1.0 saved still spare a copy the game's own faults", async () => {
  const facts = join(TESTDATA, "format-1-facts", "facts.json");
  const checked = async (target) => {
    const files = mod("@M", { [FERRY]: editedCopy(FERRY, ['targetID="4"', `targetID="${target}"`]) });
    return problems(await check({ game: join(write(scratch(), files), "@M"), facts }));
  };
  assertEquals([await checked(9), await checked(8)], [[], ["broken-link:16"]]);
});
