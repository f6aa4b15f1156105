// Mistakes that merge without trouble, and would show only in the game.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { capture, check, compile } from "../lib/mod.ts";
import { codes, edit, FERRY, read, sample, scratch, TESTDATA, TEXTS, tree, write } from "./support/files.ts";
import { compiledWith, editedCopy, KIN, mod, problems } from "./support/mods.ts";

const FOLK = "DataBase/Prototype/FOLK.xml";
const SAGA = "Modules/Saga.xml";
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const troll = (inner, attributes = "") => `<KIN-BOG_TROLL${attributes}>${inner}</KIN-BOG_TROLL>`;
const story = (node, path = FERRY) => ({
  [path]: `<MODULE ${XSI}><Adventure uniqueID="1">\n${node}</Adventure></MODULE>`,
});
const saga = (node) => story(node, SAGA);
const prototype = (classes) => ({ [FOLK]: `<PROTOTYPE_FOLK>\n${classes}</PROTOTYPE_FOLK>` });
const texts = (entries, id = "KIN") => `<LOC_LIBRARY-${id}>${entries}</LOC_LIBRARY-${id}>`;

/** The sample game, with a module so long that what it lacks is probably wrong. */
function broadGame() {
  const adventure = (id) => `
    <Adventure uniqueID="${id}" typeGeneric="false" difficulty="3">
      <nodes xsi:type="NodeStarting" ID="1" positionX="10" allowOnce="true">
        <outputs name="Win" ownerID="1" targetID="2" group="G1"/></nodes>
      <nodes xsi:type="NodeChallenge" ID="2" challengeType="${
    id % 2 ? "TypeMental" : "TypeSpirit"
  }" allowOnce="true"/>
      ${[3, 4, 5, 6, 7, 8, 9, 10].map((node) => `<nodes xsi:type="NodeEnd" ID="${node}"/>`).join("")}
    </Adventure>`;
  const adventures = Array.from({ length: 500 }, (_, index) => adventure(index + 1)).join("");
  const game = write(sample([]), {
    [SAGA]: `<MODULE ${XSI} name="Saga" allowToUse="true">${adventures}</MODULE>`,
  });
  const [line] = /<\w+ [^<]*Ferry[^>]*>/.exec(read(game, "eventModules.xml"));
  edit(game, "eventModules.xml", line, line + line.replaceAll("Ferry", "Saga"));
  return game;
}

const games = {};

/** The results of checking a mod with a game, and then with that game's facts. */
async function checked(files, { isBroad = false, needsGame = false, info } = {}) {
  const { game, facts } = games[isBroad] ??= await (async () => {
    const made = { game: isBroad ? broadGame() : sample([]), facts: join(scratch(), "facts.json") };
    assert((await check({ game: made.game, saveFacts: made.facts })).ok);
    return made;
  })();
  const folder = join(write(scratch(), mod("@M", files, info)), "@M");
  return [await check({ game, mods: [folder] }), ...needsGame ? [] : [await check({ game: folder, facts })]];
}

const BROAD = { isBroad: true };
const GAME = { needsGame: true };

for (
  const [files, code, message, options] of [
    [
      { [SAGA]: '<MODULE>\n<Adventure uniqueID="1" typeGeneric="TRUE"/></MODULE>' },
      "bad-value",
      /small letters/,
      BROAD,
    ],
    [
      { [SAGA]: '<MODULE>\n<Adventure uniqueID="1" difficulty="3.25"/></MODULE>' },
      "bad-value",
      /whole number/,
      BROAD,
    ],
    [{ [SAGA]: '\n<MODULE allowToUse="yes"/>' }, "bad-value", /allowToUse is "yes"/, BROAD],
    [saga('<nodes ID="1" positionX="1,5"/>'), "bad-value", /with a point/, BROAD],
    [
      saga('<nodes ID="2" challengeType="Physical"/>'),
      "bad-value",
      /only have TypeMental, TypeSpirit/,
      BROAD,
    ],
    [saga('<nodes ID="11" xsi:type="NodeDance"/>'), "bad-value", /xsi:type is "NodeDance"/, BROAD],
    [saga('<nodes ID="1" colour="red"/>'), "unknown-property", /never have colour on <nodes>/, BROAD],
    [
      saga('<nodes ID="11" xsi:type="NodeEnd" challengeType="TypeMental"/>'),
      "unknown-property",
      /only a NodeChallenge/,
      BROAD,
    ],
    [saga('<outputs targetID="2"/>'), "unknown-property", /Move it into <nodes>/, BROAD],
    [saga('<nodes ID="11"/>'), "untyped-node", /has no node 11/, BROAD],
    [story('<nodes ID="11"/>', "Modules/Mine.xml"), "untyped-node", /name its file as the game/, BROAD],
    [saga('<nodes ID="11" xsi:type="NodeChallenge"/>'), "dead-end", /has no choice/, BROAD],
    [saga('<nodes ID="1"><outputs targetID="2" MOD_PARAM="REMOVE"/></nodes>'), "dead-end", /has no choice/, {
      ...BROAD,
      ...GAME,
    }],
    [saga('<nodes ID="1"><outputs name="Go" MOD_PARAM="ADD"/></nodes>'), "dead-end", /leads nowhere/, {
      ...BROAD,
      ...GAME,
    }],
    [saga('<nodes ID="3"><outputs name="Go" targetID="4"/></nodes>'), "dead-end", /is an ending/, {
      ...BROAD,
      ...GAME,
    }],
    [
      saga('<nodes ID="1"><outputs targetID="4" MOD_PARAM="ADD">Go</outputs></nodes>'),
      "dead-end",
      /Put them in name=/,
      { ...BROAD, ...GAME },
    ],
    [story('<nodes ID="2">></nodes>'), "stray-text", /">" too many/],
    [troll("<Health>3</Health>"), "stray-text", /Write it as Value="3"/],
    [texts('<Entry Key="DES_BOG_TROLL">Ogre</Entry>'), "stray-text", /Write it as Val="Ogre"/],
    [troll("", ' MOD_IF="big"'), "doubtful-condition", /Did you mean \$big\?/, {
      info: { options: { big: { type: "switch", default: true } } },
    }],
    [story('<nodes ID="5" xsi:type="NodeAdventur"/>'), "bad-value", /Did you mean NodeAdventure\?/],
    [story('<Nodes ID="5"><outputs targetID="3"/></Nodes>'), "unknown-property", /Did you mean nodes\?/],
    [
      story('<nodes ID="3"><outputs name="Go" targetId="4"/></nodes>'),
      "unknown-property",
      /Did you mean targetID\?/,
    ],
    [
      troll('<Trait Tag="TAG-WEBBED"/>'),
      "missing-property",
      /Trait is new in KIN-BOG_TROLL, but lacks Amount/,
      GAME,
    ],
    [troll('<Trait Tag="TAG-WEBBED" MOD_PARAM="ADD"/>'), "missing-property", /lacks Amount/],
    [
      troll('<LuckyTrait Chance="1"><Trait Amount="1"/></LuckyTrait>', ' MOD_PARAM="ADD"'),
      "missing-property",
      /lacks Tag/,
    ],
    [
      texts('<Entry Key="DES_BOG_TROLL" MOD_PARAM="REMOVE"/>'),
      "missing-text",
      /still used by KIN-BOG_TROLL/,
      GAME,
    ],
    [
      texts('<Entry Key="DES_BOG_TROLL" MOD_PARAM="REMOVE"/>') + troll("", ' Health="1"'),
      "missing-text",
      /removes the text DES_BOG_TROLL/,
      GAME,
    ],
    [{ "Modules/Boat.xml": '\n<MODULE name="Ferry"/>' }, "duplicate-id", /so is Modules\/Ferry.xml/],
    [
      { "Modules/A.xml": '<MODULE name="New"/>', "Modules/B.xml": '\n<MODULE name="New"/>' },
      "duplicate-id",
      /so is Modules\/A.xml/,
    ],
    [{ [SAGA]: '\n<MODULE name="Ferry"/>' }, "duplicate-id", /called "Ferry"/, BROAD],
    [texts('<Entry Key="ui_end_turn" Val="x"/>', "MINE"), "similar-key", /text of UI_END_TURN stays/],
    [texts('<Entry Key="Des_Bog_Troll" Val="x"/>'), "similar-key", /text of DES_BOG_TROLL stays/],
    [troll("", ' MOD_IF="kin-reed_child"'), "doubtful-condition", /Did you mean KIN-REED_CHILD\?/],
    [troll("", ' MOD_IF="@Absent, !KIN-REED_CHLD"'), "doubtful-condition", /"KIN-REED_CHLD"/],
    [troll("", ' MOD_IF="@KIN-REED_CHILD"'), "doubtful-condition", /That is a record/],
    [story('<nodes ID="3" MOD_IF="Elder"/>'), "doubtful-condition", /A mod starts with "@"/],
    [troll("", ' MOD_IF="@Eldr"'), "doubtful-condition", /Did you mean @Elder\?/, {
      info: { after: ["Elder"] },
    }],
    [{ "DataBase/Q.xml": `<!-- -->\n${troll("", ' Health="1"')}` }, "misplaced-root", /Put <PATCH>/],
    [
      { "DataBase/Q.xml": `<!-- -->\n${troll('<Knack Value="KNACK-WADING"/>')}` },
      "misplaced-root",
      /<KIN-BOG_TROLL> is the outermost/,
    ],
    [{ "Modules/Own.xml": '\n<Adventure uniqueID="1"/>' }, "misplaced-root", /Put <MODULE>/],
    [
      { "DataBase/Q.xml": `<FOLK>${troll("", ' Health="1"')}</FOLK>` },
      "misplaced-root",
      /<FOLK> stands where records do/,
    ],
    ['<Knack Value="KNACK-WADING"/>', "misplaced-root", /Put its record around it/],
    [prototype('<DRAGON><Wings Type="int"/></DRAGON>'), "changed-class", /adds the class DRAGON/],
    [
      prototype('<KINDRED><Wings Type="int"/></KINDRED>'),
      "changed-class",
      /adds the property Wings to KINDRED/,
    ],
    [prototype("<E_SEASON><Drought/></E_SEASON>"), "changed-class", /adds the value Drought to E_SEASON/],
    [prototype('<KINDRED><Health Type="float"/></KINDRED>'), "changed-class", /changes the type of Health/],
    [prototype('<KINDRED Abbreviation="K"/>'), "changed-class", /abbreviation of KINDRED/],
  ]
) {
  Deno.test(`${code}: ${message.source}`, async () => {
    for (const result of await checked(files, options)) {
      const warning = result.diagnostics.find(({ severity }) => severity === "warning");
      assertEquals([result.ok, problems(result), warning?.mod], [true, [`${code}:2`], "@M"]);
      assertMatch(warning.message, message);
    }
  });
}

for (
  const [what, files, options] of [
    [
      "what a few stories happen to lack",
      story(
        '<nodes ID="5" xsi:type="NodeTrade" image="A"><outputs targetID="3" fromX="1.5" fromY="2.5"/>' +
          '<logic><FilterBlock/><ModifierBlock><LogicModifiers><scriptCallWithTag parameter="0;1"/>' +
          "</LogicModifiers></ModifierBlock></logic></nodes>",
      ),
    ],
    [
      "the next of a series, and what two kinds of node share",
      saga(
        '<nodes ID="11" xsi:type="NodeStarting" allowOnce="1" positionX="0.5"><outputs name="Lose" targetID="2" group="G5"/></nodes>',
      ),
      BROAD,
    ],
    ["a patch of part of an item", troll('<Trait Tag="TAG-WITS"/>')],
    [
      "an unused text that goes, and a key that is one letter from another",
      texts('<Entry Key="UI_CAMP" MOD_PARAM="REMOVE"/>', "UI") + texts('<Entry Key="UI_CAMPS" Val="x"/>'),
    ],
    [
      "a text that goes with its only use",
      texts('<Entry Key="DES_BOG_TROLL" MOD_PARAM="REMOVE"/>') + troll('<DescriptionInfo Name="Troll"/>'),
    ],
    ["a module with a name of its own, near another's", { "Modules/Merry.xml": '<MODULE name="Merry"/>' }],
    ["a condition on what is just not there", troll("", ' MOD_IF="@Salt and Pepper, KIN-DRAGON"')],
    ["a root that looks like an id", { [TEXTS]: editedCopy(TEXTS) }],
    ["a copy of a prototype", { [FOLK]: editedCopy(FOLK) }],
    ["a prototype for a class that the game's records use", prototype('<ITEM><Food Type="int"/></ITEM>')],
    ["a prototype's change under a false condition", prototype('<DRAGON MOD_IF="@Absent"/>')],
  ]
) {
  Deno.test(`no warning for ${what}`, async () => {
    for (const result of await checked(files, options)) assertEquals(problems(result), []);
  });
}

Deno.test("a sum on a story's whole number is rounded, and one on its layout is not", async () => {
  const patch = '<MODULE><Adventure uniqueID="1" MOD_MATH="difficulty * 1.5">' +
    '<nodes ID="1" MOD_MATH="positionX / 4"/></Adventure></MODULE>';
  const game = write(broadGame(), mod("@M", { [SAGA]: patch }));
  assertEquals(problems(await compile({ game })), []);
  assertMatch(read(game, SAGA), /uniqueID="1" [^>]*difficulty="5">\s*<nodes [^>]*positionX="2.5"/);
});

Deno.test("what is learnt follows an update of another module", async () => {
  const game = write(broadGame(), mod("@M", story('<nodes ID="3" colour="red"/>')));
  assertEquals(problems(await compile({ game })), ["unknown-property:2"]);
  edit(game, SAGA, 'ID="3"', 'ID="3" colour="blue"');
  assertEquals(problems(await compile({ game })), []);
});

Deno.test("the stories are learnt only for a mod that writes what its story does not have itself", async () => {
  const learns = async (files) => {
    const { game } = await compiledWith(mod("@M", files));
    const [cache] = Object.entries(tree(join(game, "Backup"), { view: (path) => read(path, "") }))
      .filter(([, text]) => text.includes('"schema '));
    return cache[1].includes("isBroad");
  };
  assertEquals([
    await learns(troll("", ' Health="1"')),
    await learns({ [FERRY]: editedCopy(FERRY, ["Thank him.", "Danke."], ['fromY="80"', 'fromY="90"']) }),
    await learns({
      [FERRY]: editedCopy(FERRY, ['parameter="1"', 'parameter="2"'], ['targetID="4"', 'targetID="3"']),
    }),
    await learns({ [FERRY]: editedCopy(FERRY, ['targetID="4"', 'targetID="four"']) }),
    await learns({ [FERRY]: editedCopy(FERRY, ["<LogicModifiers>", '<LogicModifiers list="all">']) }),
  ], [false, false, false, true, true]);
});

Deno.test("facts that release 1.1.0 saved say nothing of stories, and serve the other checks", async () => {
  const files = {
    ...story('<nodes ID="5" xsi:type="NodeAdventur"/>'),
    [KIN]: troll("", ' MOD_IF="tag-wits"'),
  };
  const facts = join(TESTDATA, "format-1-facts", "facts.json");
  const game = join(write(scratch(), mod("@M", files)), "@M");
  assertEquals(problems(await check({ game, facts })), ["doubtful-condition:2"]);
});

Deno.test("a new choice gets the id of its node as its owner, also where that node is renumbered", async () => {
  const adding = (name) =>
    mod(
      name,
      story(
        `<nodes ID="3"><outputs name="To ${name}" targetID="5" MOD_PARAM="ADD"/></nodes>` +
          `<nodes xsi:type="NodeAdventure" ID="5"><outputs name="From ${name}" targetID="4"/>${name}</nodes>`,
      ),
    );
  const result = await compiledWith([adding("@A"), adding("@B")]);
  assertEquals(problems(result), []);
  for (
    const choice of [
      'name="To @B" targetID="6" ownerID="3"',
      'name="From @A" targetID="4" ownerID="5"',
      'name="From @B" targetID="4" ownerID="6"',
    ]
  ) assertStringIncludes(read(result.game, FERRY), choice);
});

Deno.test("a choice that was added by hand with no owner can be captured", async () => {
  const { game } = await compiledWith({});
  edit(game, FERRY, "The ferryman shares", '<outputs name="Wait." targetID="3"/>The ferryman shares');
  assertEquals(problems(await capture({ game, name: "Mine" })), []);
  assertEquals(problems(await compile({ game })), []);
  assertStringIncludes(read(game, FERRY), 'name="Wait." targetID="3" ownerID="2"');
});

Deno.test("a text that a story uses, or a whole library, is missed when it is removed", async () => {
  const game = write(sample([]), mod("@M", '<LOC_LIBRARY-UI MOD_PARAM="REMOVE"/>'));
  edit(game, FERRY, 'ID="4" />', 'ID="4" logBookName="UI_CAMP" />');
  const result = await check({ game });
  assertEquals(problems(result), ["missing-text:2"]);
  const { message } = result.diagnostics.find(({ code }) => code === "missing-text");
  assertMatch(message, /UI_CAMP, which is still used by adventure 1, node 4/);
});

Deno.test("a condition that misnames a loaded mod warns, and one that names another mod does not", async () => {
  const others = ["@Elder", "@A", "@B", "@PackA"].map((name, index) => mod(name, `<KNACK-N${index}/>`));
  for (
    const [condition, advice, info] of [
      ["Elder", "Did you mean @Elder?"],
      ["!@Eldr", "Did you mean @Elder?"],
      ["@A or @B", "write |"],
      ["@A and B", "write a comma"],
      ["@Eldr", undefined, { after: ["Eldr"] }],
      ["@elder, @PackB, @C"],
    ]
  ) {
    const result = await compiledWith([...others, mod("@M", troll("", ` MOD_IF="${condition}"`), info)]);
    assertEquals(problems(result), advice ? ["doubtful-condition:2"] : [], condition);
    if (advice) assertStringIncludes(result.diagnostics[0].message, advice);
  }
});

Deno.test("with no game, a record as the root and a list in a condition are still found", async () => {
  const files = { "DataBase/Q.xml": `<!-- -->${troll('\n<Knack MOD_IF="@A or @B"/>')}` };
  const game = join(write(scratch(), mod("@M", files)), "@M");
  assertEquals(problems(await check({ game })), ["misplaced-root:1", "doubtful-condition:2"]);
});

Deno.test("a mod's prototype hides no unknown property, value or class", async () => {
  const files = {
    ...prototype('<KINDRED><Wings Type="int"/></KINDRED><E_SEASON><Drought/></E_SEASON><DRAGON/>'),
    [KIN]: `${troll("", ' Wings="2"')}\n<KNACK-DRY Season="Drought"/>\n<DRAGON-RED/>`,
  };
  for (const result of await checked(files)) {
    assertEquals(problems(result).filter((one) => one !== "changed-class:2"), [
      "unknown-property:2",
      "bad-value:3",
      "unknown-class:4",
    ]);
  }
});

Deno.test("a native mod's library under one of the game's ids must hold all its texts", async () => {
  const facts = join(scratch(), "facts.json");
  await check({ game: sample([]), saveFacts: facts });
  const one = '<Entry Key="UI_CAMP" Val="Rest"/>';
  for (
    const [library, expected] of [
      [texts(one, "UI"), ["replaced-library:2"]],
      [texts(one, "MINE"), []],
      [texts(`${one}<Entry Key="UI_GREETING" Val="Hi"/><Entry Key="UI_END_TURN" Val="End"/>`, "UI"), []],
    ]
  ) {
    const game = write(sample([]), {
      "Mods/N/info.txt": "<ModInfo><DB>D.xml</DB></ModInfo>",
      "Mods/N/D.xml": `<D>\n${library}</D>`,
    });
    assertEquals(problems(await check({ game, mods: ["N"] })), expected);
    assertEquals(problems(await check({ game: join(game, "Mods/N"), facts })), expected);
  }
});

const misnamed = ({ diagnostics }) =>
  diagnostics.filter(({ code }) => code === "double-extension").map(({ file }) => file.split(/[\\/]/).pop())
    .sort();

Deno.test("a mod's file with a second extension is named, with the game and alone", async () => {
  const files = [
    "DataBase/Q.xml.txt",
    "Scripts/S.cs.txt",
    "database.XML.txt",
    "mod.json.txt",
    "thea2mc.json.txt",
  ];
  const game = write(
    sample([]),
    Object.fromEntries([...files, "Read me.txt"].map((path) => [`Sub/@M/${path}`, ""])),
  );
  const names = files.map((path) => path.split("/").pop());
  assertEquals(misnamed(await check({ game })), names);
  assertEquals(misnamed(await check({ game: join(game, "Sub/@M") })), names);
});

Deno.test("a second extension is named in each place of the sidecar, and on what would make a folder a mod", async () => {
  const game = sample([]);
  assertEquals(codes(await compile({ game })), []);
  let folder = game;
  for (let found = 1; found <= 4; found++, folder = dirname(folder)) {
    write(folder, { "thea2mc.json.txt": "{}" });
    assertEquals(problems(await compile({ game })), Array(found).fill("double-extension"));
  }
  const others = write(sample([]), { "Mods/N/info.txt.txt": "", "Mine/mod.json.json": "{}" });
  assertEquals(misnamed(await check({ game: others })), ["info.txt.txt", "mod.json.json"]);
  const repository = write(scratch(), { ...mod("@M", troll("")), "thea2mc.json.txt": "{}" });
  assertEquals(misnamed(await check({ game: repository })), ["thea2mc.json.txt"]);
});
