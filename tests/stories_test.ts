// Two story mods in one module.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { check, compile, diff, exportMod } from "../lib/mod.ts";
import { mergeTexts } from "./support/documents.ts";
import { codes, FERRY, read, sample, scratch, write } from "./support/files.ts";
import { childrenOf, parse } from "./support/judge.ts";
import { compiledWith, editedCopy, KIN, listOf, mod, problems, recordIn } from "./support/mods.ts";

const inAdventure = (nodes, id = 1) => `<MODULE><Adventure uniqueID="${id}">${nodes}</Adventure></MODULE>`;

/** From "Leave/12/80 Pay/5", where the last part is where it is drawn. */
function withChoices(choices) {
  const tags = choices.split(" ").map((choice) => choice.split("/")).map(([name, target, row, tag]) =>
    `<outputs${name && ` name="${name}"`}${target && ` targetID="${target}"`}${row ? ` fromY="${row}"` : ""}${
      tag ? ` MOD_PARAM="${tag}"` : ""
    }/>`
  );
  return inAdventure(`<nodes ID="1">${tags.join("")}</nodes>`);
}

function outcomeOf(game, mods, defaultAction) {
  const { text, conflicts, diagnostics } = mergeTexts(withChoices(game), mods.map(withChoices), {
    defaultAction,
  });
  const choices = childrenOf(childrenOf(childrenOf(parse(text))[0])[0]).map(({ attributes }) =>
    `${attributes.name}/${attributes.targetID}`
  );
  return [choices.join(" "), conflicts.length + codes({ diagnostics }, "warning").length];
}

for (
  const [what, action, game, mods, expected, warnings] of [
    [
      "a rewording follows its choice when the rest move up",
      "diff",
      "Think/6/160 Leave/12/80 Leave/7/0",
      ["Leave/12/160 Leave/7/80", "Think/6/160 Sneak/12/80 Leave/7/0"],
      "Sneak/12 Leave/7",
      0,
    ],
    [
      "rewiring a deleted choice is a conflict over that one",
      "diff",
      "Pay/5/0 Beg/5/-80 Leave/9/-160",
      ["Beg/5/0 Leave/9/-80", "Pay/7/0 Beg/5/-80 Leave/9/-160"],
      "Pay/7 Beg/5 Leave/9",
      1,
    ],
    [
      "a translation and a rewiring are both followed",
      "diff",
      "Pay/5/0 Beg/5/-80",
      ["Płać/5/0 Proś/5/-80", "Pay/5/0 Beg/8/-80"],
      "Płać/5 Proś/8",
      0,
    ],
    [
      "two choices that swap places keep their meaning",
      "diff",
      "Pay/5/0 Beg/5/-80",
      ["Beg/5/0 Pay/5/-80", "Pay/7/0 Beg/5/-80"],
      "Beg/5 Pay/7",
      0,
    ],
    [
      "deleting one of two twins is unclear to a mod that edits one",
      "diff",
      "Go/5/80 Go/5/0",
      ["Go/5/80", "Run/5/80 Go/5/0"],
      "Run/5",
      1,
    ],
    [
      "and to one that deletes one too",
      "diff",
      "Go/5/80 Go/5/0 End/9/-80",
      ["Go/5/80 End/9/0", "Go/5/80 End/9/0"],
      "Go/5 End/9",
      1,
    ],
    [
      "a patch finds a choice by its words when it has moved",
      "merge",
      "A/5/80 B/5/0 C/6/-80",
      ["B/5/80"],
      "A/5 B/5 C/6",
      0,
    ],
    ["a patch rewires by words", "merge", "Pay/5/0 Leave/9/-80", ["Pay/7//MERGE"], "Pay/7 Leave/9", 0],
    [
      "and says so if a new choice may be meant",
      "merge",
      "Pay/5/0 Leave/9/-80",
      ["Pay/7"],
      "Pay/7 Leave/9",
      1,
    ],
    [
      "a patch knows a choice by the game's words after a translation",
      "merge",
      "Pay/5/0 Beg/5/-80",
      ["Płać/5/0 Proś/5/-80", "Beg/5//REMOVE"],
      "Płać/5",
      1,
    ],
    [
      "a patch of a removed choice spares its sibling",
      "merge",
      "Pay/5/0 Beg/5/-80",
      ["Pay/5//REMOVE", "Pay/5/0"],
      "Pay/5 Beg/5",
      1,
    ],
    [
      "a new branch is added beside a lone choice",
      "merge",
      "Leave/1/0",
      ["Explore/3"],
      "Leave/1 Explore/3",
      0,
    ],
  ]
) {
  Deno.test(`choices: ${what}`, () => assertEquals(outcomeOf(game, mods, action), [expected, warnings]));
}

const SWIM = 'targetID="4" fromY="80" />';
const END = "</Adventure>";
const nodeText = (id, text) =>
  `<nodes xsi:type="NodeAdventure" ID="${id}"><outputs ownerID="${id}" targetID="3"/>${text}</nodes>`;
const choiceTo = (id, name) => `<outputs name="${name}" ownerID="2" targetID="${id}" fromY="160"/>`;
const COUNTED = {
  [FERRY]: editedCopy(FERRY, ['uniqueID="1"', '$& nodeIdMax="4"'], ['name="Ferry"', '$& lastEventIndex="1"']),
};
const copyWith = (name, ...edits) =>
  mod(name, { [FERRY]: edits.reduce((text, [from, to]) => text.replace(from, to), COUNTED[FERRY]) }, {
    default: "diff",
  });

const BRANCHES = {
  diff: (name, text = name) =>
    copyWith(name, [SWIM, `$&${choiceTo(5, text)}`], [END, `${nodeText(5, text)}$&`], ['Max="4"', 'Max="5"']),
  merge: (name, text = name) =>
    mod(name, { [FERRY]: inAdventure(`<nodes ID="2">${choiceTo(5, text)}</nodes>${nodeText(5, text)}`) }),
};

/** Each added choice's words, and the id and text of the node that it leads to. */
function branchesIn(folder, path = FERRY) {
  const [adventure] = childrenOf(parse(read(folder, path)));
  const nodes = childrenOf(adventure);
  const branches = childrenOf(nodes[1]).slice(3).map(({ attributes: { name, targetID } }) => {
    const node = nodes.find(({ attributes }) => attributes.ID === targetID);
    return `${name} ${childrenOf(node)[0].attributes.ownerID} ${node.content.at(-1)}`;
  });
  return [branches.sort(), adventure.attributes.nodeIdMax];
}

for (const [first, second] of [["diff", "diff"], ["merge", "merge"], ["diff", "merge"], ["merge", "diff"]]) {
  Deno.test(`a ${first} and a ${second} that add one node id each keep their own`, async () => {
    const result = await compiledWith([COUNTED, BRANCHES[first]("@A"), BRANCHES[second]("@B")]);
    assertEquals([branchesIn(result.game), codes(result)], [[["@A 5 @A", "@B 6 @B"], "6"], ["renumbered"]]);
    const { out } = await exportMod({ game: result.game, out: join(scratch(), "Out") });
    assertEquals(branchesIn(out, "Ferry.xml"), branchesIn(result.game));
  });
}

Deno.test("it is no collision when the two are the same, when one is a small patch, or when it requires the other", async () => {
  const same = await compiledWith([COUNTED, BRANCHES.diff("@A", "x"), BRANCHES.merge("@B", "x")]);
  assertEquals([branchesIn(same.game), codes(same)], [[["x 5 x"], "5"], []]);

  const patch = (info) => mod("@C", { [FERRY]: inAdventure('<nodes ID="5">patched</nodes>') }, info);
  const patched = await compiledWith([COUNTED, BRANCHES.diff("@A"), patch({ overrides: ["A"] })]);
  assertEquals([branchesIn(patched.game)[0], codes(patched)], [["@A 5 patched"], []]);

  const both = [COUNTED, BRANCHES.diff("@A"), BRANCHES.diff("@B")];
  const following = await compiledWith([...both, patch({ requires: ["B"], overrides: ["B"] })]);
  assertEquals([branchesIn(following.game)[0], problems(following)], [["@A 5 @A", "@B 6 patched"], []]);
  assert(problems(await compiledWith([...both, patch()])).includes("ambiguous:1"));
});

Deno.test("colliding adventures are renumbered, with their links and their Events, and scripts get a warning", async () => {
  const adventure = (name) => ({
    ...copyWith(name, [
      "</MODULE>",
      `<Adventure name="${name}" uniqueID="2"><nodes xsi:type="NodeStarting" ID="1" linkedEventUniqueID="2"/></Adventure>$&`,
    ], ['Index="1"', 'Index="2"']),
    [`${name}/DataBase/Own.xml`]: `<X><KIN-${
      name === "@A" ? "REED_CHILD" : "BOG_TROLL"
    } MOD_PARAM="ADD"><Event ModuleName="Ferry" EventID="2"/></KIN-${
      name === "@A" ? "REED_CHILD" : "BOG_TROLL"
    }></X>`,
  });
  const result = await compiledWith([COUNTED, adventure("@A"), adventure("@B"), {
    "@B/Scripts/B.cs": "// starts 2",
  }]);
  const module = parse(read(result.game, FERRY));
  const links = childrenOf(module).slice(1).map((
    one,
  ) => [one.attributes.name, one.attributes.uniqueID, childrenOf(one)[0].attributes.linkedEventUniqueID]);
  assertEquals([links, module.attributes.lastEventIndex], [[["@A", "2", "2"], ["@B", "3", "3"]], "3"]);
  assertEquals(
    ["KIN-REED_CHILD", "KIN-BOG_TROLL"].flatMap((id) => listOf(recordIn(result.game, id, KIN), "Event")),
    ["Ferry 2", "Ferry 3"],
  );
  assertEquals(problems(result), ["renumbered-elsewhere"]);
});

for (const action of ["diff", "merge"]) {
  Deno.test(`a ${action}'s node gives way to one that a game update adds`, async () => {
    const { game } = await compiledWith([COUNTED, BRANCHES[action]("@A")]);
    write(game, { [FERRY]: BRANCHES.diff("@Update", "game")[`@Update/${FERRY}`] });
    assertEquals(problems(await compile({ game, outside: "adopt" })), []);
    assertEquals(branchesIn(game), [["@A 6 @A", "game 5 game"], "6"]);
  });
}

Deno.test("layout merges, is never a conflict, and is folded away unless asked; people read names", async () => {
  const moved = (name, x) => copyWith(name, ['ID="2">', `ID="2" positionX="${x}">`], ["no coin", name]);
  const { game, diagnostics } = await compiledWith([COUNTED, moved("@A", 1), moved("@B", 2)]);
  assertStringIncludes(read(game, FERRY), 'positionX="2"');
  assertEquals(diagnostics.map(({ conflict }) => conflict.path), [
    "Adventure[uniqueID=1]/nodes[ID=2]/text()",
  ]);
  assertMatch(diagnostics[0].message, /Adventure 1 "The ferryman" > node 2 "The ferryman shares his supper/);
  const [folded, asked] = [await diff({ game }), await diff({ game, layout: true })];
  assertEquals([folded.changes.length, folded.layoutChanges, asked.changes.length], [1, 1, 2]);
});

Deno.test("what .NET needs is kept or added, and what it cannot load is an error at its line", async () => {
  const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
  const { game, ok } = await compiledWith(mod("@M", {
    [FERRY]: editedCopy(FERRY, [XSI, 'MOD_PARAM="DIFF"'], ['"1.0"', '"1.1"'], ["Thank him", "Thank\nhim"]),
    "Modules/New.xml": inAdventure('<nodes xsi:type="NodeStarting" ID="1"/>'),
  }));
  assert(ok && [FERRY, "Modules/New.xml"].every((path) => read(game, path).includes(XSI)));
  assertMatch(read(game, FERRY), /^<\?xml version="1.0"[^]*Thank\r\nhim/);
  for (
    const bad of [
      '<nodes ID="3" xis:type="a"/>',
      '<nodes ID="3"><SKILL:FIRE/></nodes>',
      '<nodes ID="3" a€="1"/>',
      '<nodes ID="2" Ș="1"/>',
    ]
  ) {
    const result = await compiledWith(mod("@M", { [FERRY]: inAdventure(`\n${bad}`) }));
    assertEquals([result.ok, problems(result), problems(await check({ game: join(result.game, "@M") }))], [
      false,
      ["bad-name:2"],
      ["bad-name:2"],
    ], bad);
  }
});

Deno.test("export warns where one mod shifts the choices that another labels by position", async () => {
  const native = {
    "Mods/T/info.txt": "<ModInfo>\n<LOCALIZATION>Ferry.txt</LOCALIZATION></ModInfo>",
    "Mods/T/Ferry.txt": "…",
  };
  const exported = async (other) =>
    problems(
      await exportMod({
        game: write(sample([]), { ...COUNTED, ...native, ...other }),
        mods: ["T", "@B"],
        out: join(scratch(), "Out"),
      }),
    );
  assertEquals([await exported(BRANCHES.diff("@B")), await exported(copyWith("@B", ["no coin", "gold"]))], [[
    "shifted-choices:2",
  ], []]);
});

Deno.test("two end nodes that look the same are two, if each starts its own mod's adventure", async () => {
  const quest = (name) =>
    mod(`@${name}`, {
      [FERRY]: `<MODULE xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><Adventure uniqueID="1">
        <nodes ID="2"><outputs name="${name}" ownerID="2" targetID="50" MOD_PARAM="ADD"/></nodes>
        <nodes xsi:type="NodeAdventureEnd" ID="50" linkedEventUniqueID="50"/></Adventure>
        <Adventure name="${name}" uniqueID="50" nodeIdMax="1"><nodes xsi:type="NodeStarting" ID="1"/></Adventure></MODULE>`,
    });
  const result = await compiledWith([quest("A"), quest("B")]);
  const find = (parent, name, value) =>
    childrenOf(parent).find(({ attributes }) => attributes[name] === value);
  const module = parse(read(result.game, FERRY));
  const first = find(module, "uniqueID", "1");
  const started = ["A", "B"].map((name) => {
    const end = find(first, "ID", find(find(first, "ID", "2"), "name", name).attributes.targetID);
    return find(module, "uniqueID", end.attributes.linkedEventUniqueID).attributes.name;
  });
  assertEquals([started, problems(result)], [["A", "B"], []]);
});

Deno.test("an Event that names no module is renumbered by that of the record it patches", async () => {
  const adventure = (text) => ({
    [FERRY]:
      `<MODULE><Adventure name="New" uniqueID="50" nodeIdMax="1"><nodes xsi:type="NodeAdventure" ID="1" positionX="0">${text}</nodes></Adventure></MODULE>`,
  });
  const event = { [KIN]: '<KIN-REED_CUTTER><Event EventID="50" MOD_PARAM="MERGE"/></KIN-REED_CUTTER>' };
  const result = await compiledWith([mod("@A", adventure("a")), mod("@B", { ...adventure("b"), ...event })]);
  assertEquals([problems(result), listOf(recordIn(result.game, "KIN-REED_CUTTER"), "Event")], [[], [
    "Ferry 51",
  ]]);
});

Deno.test("the rarer things that .NET refuses never reach the game", async () => {
  const compiled = (root, node) =>
    compiledWith(
      mod("@M", { [FERRY]: `<MODULE ${root}><Adventure uniqueID="1">${node}</Adventure></MODULE>` }),
    );
  for (
    const [root, node] of [
      ["", '<nodes ID="2" xml:space="bad"/>'],
      ['xmlns:q="http://www.w3.org/2001/XMLSchema-instance"', '<nodes ID="2" q:type="NodeAdventure"/>'],
      ["", '<nodes xsi:type="NodeAdventure" ID="50"><?a€ x?></nodes>'],
    ]
  ) assertEquals(codes(await compiled(root, node), "error"), ["bad-name"], node);
  assertEquals(read((await compiled('xmlns:xsi=""', "")).game, FERRY).includes('xmlns:xsi=""'), false);
});

Deno.test("two branches that differ only at their far end are both kept whole", async () => {
  const branch = (name, ending) => {
    const node = (id, inner) => `<nodes xsi:type="NodeAdventure" ID="${id}" positionX="0">${inner}</nodes>`;
    const nodes = [5, 6, 7].map((id) =>
      node(id, `<outputs name="On." ownerID="${id}" targetID="${id + 1}"/>`)
    );
    return mod(name, { [FERRY]: inAdventure(nodes.join("") + node(8, ending)) });
  };
  const { game } = await compiledWith([branch("@A", "Gold."), branch("@B", "Wolves.")]);
  const nodes = childrenOf(childrenOf(parse(read(game, FERRY)))[0]).slice(4);
  assertEquals(
    nodes.map(({ attributes, content: [first] }) =>
      `${attributes.ID}>${first.attributes?.targetID ?? first}`
    ),
    ["5>6", "6>7", "7>8", "8>Gold.", "9>10", "10>11", "11>12", "12>Wolves."],
  );
});

for (
  const [node, isNew] of [
    ['xsi:type="NodeAdventure" ID="4"><outputs targetID="3"/>They nod.', true],
    ['xsi:type="NodeAdventure" ID="2" MOD_PARAM="ADD"><outputs targetID="3"/>They nod.', true],
    ['xsi:type="NodeAdventure" ID="2"><outputs targetID="1"/>They nod.', true],
    ['xsi:type="NodeAdventure" ID="2"><outputs targetID="3"/>They nod.', false],
    ['xsi:type="NodeAdventure" ID="2">They nod.', false],
    ['xsi:type="NodeAdventure" ID="2" MOD_PARAM="MERGE"><outputs targetID="3"/>They nod.', false],
  ]
) {
  Deno.test(`under an id of the game's, a patch's own choice leads to ${isNew ? "a new" : "the game's"} <nodes ${node}`, async () => {
    const [, id] = /ID="(\d)"/.exec(node);
    const patch =
      `<MODULE><Adventure uniqueID="1"><nodes ID="1"><outputs name="Greet." targetID="${id}" MOD_PARAM="ADD"/></nodes>
      <nodes ${node}</nodes></Adventure></MODULE>`;
    const result = await compiledWith(mod("@A", { [FERRY]: patch }));
    const story = read(result.game, FERRY);
    assertEquals(
      [
        problems(result).includes("renumbered:2"),
        story.includes('"Greet." targetID="5"'),
        story.includes("his supper"),
        story.includes("They nod."),
      ],
      [isNew, isNew, isNew, true],
    );
  });
}

const [CHOICE_TO_5, NODE_5] = [`<nodes ID="2">${choiceTo(5, "@B")}</nodes>`, nodeText(5, "@B")];
const block = (naming, nodes) => `<Adventure ${naming}>${nodes}</Adventure>`;
const story = (name, blocks, info) => mod(name, { [FERRY]: `<MODULE>${blocks}</MODULE>` }, info);

for (
  const [how, blocks] of [
    ["in two blocks", block('uniqueID="1"', NODE_5) + block('uniqueID="1"', CHOICE_TO_5)],
    ["before an idle block", block('uniqueID="1"', CHOICE_TO_5 + NODE_5) + block('uniqueID="1"', "")],
    ["by an address", block('MOD_FIND="uniqueID=1"', CHOICE_TO_5 + NODE_5)],
    ["by its name", block('name="The ferryman"', CHOICE_TO_5 + NODE_5)],
    [
      "by its name and by its id",
      block('MOD_FIND="name=The ferryman"', NODE_5) + block('uniqueID="1"', CHOICE_TO_5),
    ],
  ]
) {
  Deno.test(`a node gives way to a mod's and to an update's if its adventure is named ${how}`, async () => {
    const result = await compiledWith([COUNTED, BRANCHES.diff("@A"), story("@B", blocks)]);
    assertEquals([branchesIn(result.game), codes(result)], [[["@A 5 @A", "@B 6 @B"], "6"], ["renumbered"]]);

    const { game } = await compiledWith([COUNTED, story("@B", blocks)]);
    write(game, { [FERRY]: BRANCHES.diff("@Update", "game")[`@Update/${FERRY}`] });
    assertEquals(problems(await compile({ game, outside: "adopt" })), []);
    assertEquals(branchesIn(game), [["@B 6 @B", "game 5 game"], "6"]);
  });
}

Deno.test("the ids in an address follow the mod that it builds on", async () => {
  const blocks = block(
    'uniqueID="1"',
    '<nodes ID="2"><outputs MOD_FIND="targetID=5" name="Go"/></nodes><nodes mod_find="ID=5">On</nodes>',
  );
  const both = [COUNTED, BRANCHES.diff("@A"), BRANCHES.merge("@B")];
  const result = await compiledWith([...both, story("@C", blocks, { overrides: ["B"] })]);
  assertEquals([branchesIn(result.game)[0], problems(result)], [["@A 5 @A", "Go 6 On"], []]);
  assert(problems(await compiledWith([...both, story("@C", blocks)])).includes("ambiguous:1"));
});

for (
  const event of [
    'MOD_FIND="EventID=2"',
    'MOD_FIND="ModuleName=Ferry, EventID=2"',
    'ModuleName="Ferry" MOD_FIND="EventID=2"',
  ]
) {
  Deno.test(`an adventure's id follows in <Adventure MOD_FIND> and in <Event ${event}>`, async () => {
    const troll = (inside) => ({ [KIN]: `<KIN-BOG_TROLL>${inside}</KIN-BOG_TROLL>` });
    const tale = (name) =>
      mod(name, {
        [FERRY]: `<MODULE>${
          block(`name="${name}" uniqueID="2"`, '<nodes xsi:type="NodeStarting" ID="1"/>')
        }</MODULE>`,
        ...troll('<Event ModuleName="Ferry" EventID="2" MOD_PARAM="ADD"/>'),
      });
    const addOn = mod("@C", {
      [FERRY]: `<MODULE>${block('MOD_FIND="uniqueID=2" name="Renamed"', "")}</MODULE>`,
      ...troll(`<Event ${event} MOD_PARAM="REMOVE"/>`),
    }, { overrides: ["B"] });
    const { game, ...result } = await compiledWith([tale("@A"), tale("@B"), addOn]);
    const names = childrenOf(parse(read(game, FERRY))).slice(1).map(({ attributes }) => attributes.name);
    assertEquals([names, listOf(recordIn(game, "KIN-BOG_TROLL"), "Event"), problems(result)], [
      ["@A", "Renamed"],
      ["Ferry 2"],
      [],
    ]);
  });
}

Deno.test("a node tagged ADD that goes into another's by a guess is a warning, and tagged MERGE it is none", async () => {
  const tagged = (node, tag) => node.replace("<nodes", `$& MOD_PARAM="${tag}"`);
  const ofPattern = (
    tag,
  ) => [story("@B", block('MOD_EACH="*"', tagged(nodeText(2, "New").replace('"3"', '"1"'), tag)))];
  const ofOtherType = (
    tag,
  ) => [
    story(
      "@B",
      block(
        'uniqueID="1"',
        tagged('<nodes xsi:type="NodeTrade" ID="3"><outputs targetID="4"/></nodes>', tag),
      ),
    ),
  ];
  const overriding = (tag) => [
    BRANCHES.merge("@A"),
    story("@B", block('uniqueID="1"', tagged(NODE_5, tag)), { overrides: ["A"] }),
  ];
  for (const mods of [ofPattern, ofOtherType, overriding]) {
    const isWarned = async (tag) => codes(await compiledWith(mods(tag)), "warning").includes("ambiguous");
    assertEquals([await isWarned("ADD"), await isWarned("MERGE")], [true, false], mods.name);
  }
});

Deno.test("an add-on follows a node that its WHERE asks for, in an adventure that it finds by name", async () => {
  const blocks = block('name="The ferryman"', '<nodes ID="5" MOD_PARAM="WHERE"/><nodes ID="5">On</nodes>');
  const result = await compiledWith([
    COUNTED,
    BRANCHES.diff("@A"),
    BRANCHES.merge("@B"),
    story("@C", blocks, { overrides: ["B"] }),
  ]);
  assertEquals([branchesIn(result.game)[0], problems(result)], [["@A 5 @A", "@B 6 On"], []]);
});

for (
  const [where, link] of [
    ["under a pattern", block('MOD_EACH="*"', CHOICE_TO_5.replace("/>", ' MOD_PARAM="ADD"/>'))],
    [
      "in a sum",
      block('uniqueID="1"', '<nodes ID="1"><outputs MOD_FIND="targetID=2" MOD_MATH="targetID + 3"/></nodes>'),
    ],
  ]
) {
  Deno.test(`a link ${where} is a warning once its node has a new number, and not before`, async () => {
    const own = story("@B", block('uniqueID="1"', CHOICE_TO_5.replace('"@B"', '"Also"') + NODE_5) + link);
    const isWarned = async (...mods) =>
      codes(await compiledWith(mods), "warning").includes("renumbered-elsewhere");
    assertEquals([await isWarned(COUNTED, own), await isWarned(COUNTED, BRANCHES.diff("@A"), own)], [
      false,
      true,
    ]);
  });
}

Deno.test("a node tagged OVERWRITE gives way to an update that it predates, and replaces one that it was made for", async () => {
  const own = story(
    "@B",
    block('uniqueID="1"', CHOICE_TO_5 + NODE_5.replace("<nodes", '$& MOD_PARAM="OVERWRITE"')),
  );
  const update = { [FERRY]: BRANCHES.diff("@Update", "game")[`@Update/${FERRY}`] };
  const [early, late] = [await compiledWith([COUNTED, own]), await compiledWith([COUNTED])];
  const result = await compile({ game: write(early.game, update), outside: "adopt" });
  assertEquals([branchesIn(early.game)[0], codes(result, "warning")], [["@B 6 @B", "game 5 game"], [
    "renumbered",
  ]]);
  await compile({ game: write(late.game, update) });
  await compile({ game: write(late.game, own) });
  assert(branchesIn(late.game)[0].every((branch) => branch.endsWith(" 5 @B")));
});

Deno.test("a renumbered node that may reword that of a mod it loads after is a warning", async () => {
  const copy = (words) => ({
    [FERRY]: editedCopy(FERRY, ['targetID="4"', 'targetID="5"'], [
      "</Adventure>",
      `<nodes xsi:type="NodeAdventure" ID="5"><outputs name="On." ownerID="5" targetID="4"/>${words}</nodes>$&`,
    ]),
  });
  const warningsWith = async (info) =>
    (await compiledWith([
      mod("@A", copy("It is cold."), { default: "diff" }),
      mod("@B", copy("It is icy."), { default: "diff", ...info }),
    ])).diagnostics.filter(({ code }) => code === "renumbered").map(({ severity }) => severity);
  assertEquals(await warningsWith({ after: ["A"] }), ["warning"]);
  assertEquals(await warningsWith({ requires: ["A"] }), []);
  assertEquals(await warningsWith({}), ["note"]);
});

Deno.test("under TEXT, an adventure that shares only its id with the game's is skipped with a warning", async () => {
  const drawn = (name, x, tag = "") =>
    `<MODULE xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" name="Ferry"><Adventure name="${name}" uniqueID="1" ${tag}>` +
    `<nodes xsi:type="NodeStarting" ID="1" positionX="${x}" positionY="0"><outputs ownerID="1" targetID="2"/></nodes>` +
    `<nodes xsi:type="NodeAdventure" ID="2" positionX="${x}" positionY="9"><outputs ownerID="2" targetID="1"/>${name}.</nodes></Adventure></MODULE>`;
  for (const [tag, words, expected] of [["", "Boat.", ["ambiguous:1"]], ['MOD_PARAM="TEXT"', "Boot.", []]]) {
    const result = await compiledWith({
      [FERRY]: drawn("Boat", 1),
      ...mod("@M", { [FERRY]: drawn("Boot", 2, tag) }, { default: "text" }),
    });
    assertEquals([read(result.game, FERRY).includes(words), problems(result)], [true, expected]);
  }
});
