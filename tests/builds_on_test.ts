// What it means for a mod to build on another, in each way that it can say so.

import { assertEquals } from "@std/assert";
import { compiledWith, editedCopy, KIN, listOf, mod, problems, recordIn } from "./support/mods.ts";

const TROLL = (health) => ['Health="25"', `Health="${health}"`];
const CHILD = (health) => ['Health="5"', `Health="${health}"`];
const CUTTER = (health) => ['Health="10"', `Health="${health}"`];
const healthOf = (game) =>
  ["KIN-BOG_TROLL", "KIN-REED_CHILD", "KIN-REED_CUTTER"].map((id) => recordIn(game, id).attributes.Health)
    .join(" ");

/** A whole copy with these edits, which names the mod `on` in one `way`. */
function copy(name, edits, way?, on?) {
  const condition = way === "MOD_IF" ? [["<KINDRED>", `<KINDRED MOD_IF="@${on}">`]] : [];
  const info = way && way !== "MOD_IF" ? { [way]: [on] } : {};
  return mod(`@${name}`, editedCopy(KIN, ...edits, ...condition), { default: "diff", ...info });
}

for (const way of ["requires", "overrides", "after", "MOD_IF"]) {
  Deno.test(`by ${way}, a copy sets back a value of the mod that it builds on`, async () => {
    const { game } = await compiledWith([copy("A", [TROLL(30)]), copy("B", [], way, "A")]);
    assertEquals(healthOf(game), "25 5 10");
  });

  Deno.test(`by ${way}, a copy builds on what the mod before it builds on`, async () => {
    const { game } = await compiledWith([
      copy("A", [TROLL(30)]),
      copy("B", [TROLL(30), CHILD(6)], way, "A"),
      copy("C", [CHILD(6)], way, "B"),
    ]);
    assertEquals(healthOf(game), "25 6 10");
  });
}

Deno.test("a negated condition builds on nothing", async () => {
  const { game } = await compiledWith([
    copy("A", [TROLL(30)]),
    mod("@B", editedCopy(KIN, ["<KINDRED>", '<KINDRED MOD_IF="!@A | KIN-BOG_TROLL">']), { default: "diff" }),
  ]);
  assertEquals(healthOf(game), "30 5 10");
});

for (const way of ["requires", "after", "MOD_IF"]) {
  Deno.test(`by ${way}, each copy of a long chain sets the value that it has`, async () => {
    const names = ["A", "B", "C", "D", "E"];
    const chain = names.map((name, at) =>
      copy(name, at % 2 ? [] : [TROLL(30)], at > 0 && way, names[at - 1])
    );
    for (let length = 1; length <= chain.length; length++) {
      const { game } = await compiledWith(chain.slice(0, length));
      assertEquals(healthOf(game), `${length % 2 ? 30 : 25} 5 10`, `${length} copies`);
    }
  });

  Deno.test(`by ${way}, a copy that holds only the last mod's work is compared with that`, async () => {
    const { game } = await compiledWith([
      mod("@A", '<KIN-REED_CUTTER Health="11"><Trait Amount="7" Tag="TAG-WITS"/></KIN-REED_CUTTER>'),
      copy("B", [TROLL(30), CHILD(6)], way, "A"),
      copy("C", [CHILD(6)], way, "B"),
    ]);
    assertEquals(healthOf(game), "25 6 11");
  });
}

Deno.test("a copy keeps the work of a mod that it does not build on", async () => {
  const result = await compiledWith([
    mod("@A", '<KIN-REED_CUTTER Health="11"/><KIN-NEW Health="1" MOD_COPY="KIN-REED_CHILD"/>'),
    mod("@B", '<KIN MOD_EACH="KIN-NEW, KIN-BOG_TROLL, KIN-REED_CHILD" Health="30"/>'),
    copy("C", [TROLL(30), CHILD(30), ['Shy="TRUE"', 'Shy="FALSE"']], "requires", "B"),
  ]);
  assertEquals([healthOf(result.game), problems(result)], ["30 30 11", ["conflict:2"]]);
  assertEquals(recordIn(result.game, "KIN-NEW")?.attributes.Health, "30");
});

Deno.test("a copy that may or may not set back a required mod's only value says so", async () => {
  const unclear = await compiledWith([copy("A", [TROLL(30)]), copy("B", [CUTTER(11)], "requires", "A")]);
  assertEquals([healthOf(unclear.game), problems(unclear)], ["30 5 11", ["ambiguous:1"]]);
  for (const [edit, health] of [[TROLL(30), 30], [['Health="25"', 'Health="25" MOD_PARAM="MERGE"'], 25]]) {
    const said = await compiledWith([
      copy("A", [TROLL(30)]),
      copy("B", [CUTTER(11), edit], "overrides", "A"),
    ]);
    assertEquals([healthOf(said.game), problems(said)], [`${health} 5 11`, []]);
  }
});

Deno.test("a pattern finds an item by the game's value after another mod has changed that", async () => {
  const item = '<Trait MOD_FIND="Amount=12" MOD_MATH="Amount * 2"/>';
  for (const record of [`<KIN MOD_EACH="KIN-*">${item}</KIN>`, `<KIN-BOG_TROLL>${item}</KIN-BOG_TROLL>`]) {
    const result = await compiledWith([
      mod("@A", '<KIN-BOG_TROLL><Trait Amount="7" Tag="TAG-STRENGTH"/></KIN-BOG_TROLL>'),
      mod("@B", record),
    ]);
    assertEquals(listOf(recordIn(result.game, "KIN-BOG_TROLL"), "Trait"), ["14 TAG-STRENGTH", "1 TAG-WITS"]);
    assertEquals(problems(result), []);
  }
});

Deno.test("only requires and overrides silence a conflict, over a value or a script", async () => {
  const files = (health) => ({
    [KIN]: `<KIN-BOG_TROLL Health="${health}"/>`,
    "Scripts/Troll.cs": `// ${health}`,
  });
  for (const [way, conflicts] of [["requires", 0], ["overrides", 0], ["after", 2]]) {
    const result = await compiledWith([mod("@A", files(30)), mod("@B", files(40), { [way]: ["A"] })]);
    assertEquals([healthOf(result.game), problems(result).length], ["40 5 10", conflicts], way);
  }
});

Deno.test("a winner that the player has chosen over a mod that requires it still holds", async () => {
  const [a, b] = [30, 40].map((health) => `<KIN-BOG_TROLL Health="${health}"/>`);
  const winners = [{
    file: KIN,
    path: "KIN-BOG_TROLL/@Health",
    mod: "@A",
    values: { "@A": "30", "@B": "40" },
  }];
  const result = await compiledWith([mod("@A", a), mod("@B", b, { requires: ["A"] })], { winners });
  assertEquals([healthOf(result.game), problems(result), result.settled.length], ["30 5 10", [], 1]);
});

Deno.test("removals are work too, so a copy that holds most of them can bring one back", async () => {
  const gone = (amount) => [new RegExp(`<Trait Amount="${amount}"[^>]*>`), ""];
  const result = await compiledWith([
    copy("A", [3, 5, 12].map(gone)),
    copy("B", [3, 5].map(gone), "requires", "A"),
  ]);
  assertEquals(["KIN-BOG_TROLL", "KIN-REED_CUTTER"].map((id) => listOf(recordIn(result.game, id), "Trait")), [
    ["12 TAG-STRENGTH", "1 TAG-WITS"],
    [],
  ]);
});

Deno.test("an item that an add-on's copy brings back is the game's item to later copies", async () => {
  const [work, gone] = [[CUTTER(11), CHILD(6)], [/<Trait Amount="12"[^>]*>/, ""]];
  for (
    const [edit, traits] of [[['"12"', '"13"'], ["13 TAG-STRENGTH", "1 TAG-WITS"]], [gone, ["1 TAG-WITS"]]]
  ) {
    const { game } = await compiledWith([
      copy("A", [...work, gone]),
      copy("B", work, "requires", "A"),
      copy("C", [edit]),
    ]);
    assertEquals(listOf(recordIn(game, "KIN-BOG_TROLL"), "Trait"), traits);
  }
});

Deno.test("one large record that a copy leaves out does not outweigh the edits that it holds", async () => {
  const added = [
    "</KINDRED>",
    '<KIN-NEW Health="1" Shy="TRUE"><DescriptionInfo Name="DES_BOG_TROLL"/><Race Value="RACE-MARSHFOLK"/></KIN-NEW></KINDRED>',
  ];
  const { game } = await compiledWith([
    copy("A", [TROLL(30), CHILD(6), CUTTER(11), added]),
    copy("B", [TROLL(30), CHILD(6)], "requires", "A"),
  ]);
  assertEquals([healthOf(game), recordIn(game, "KIN-NEW")], ["30 6 10", undefined]);
});

Deno.test("a copy that holds only a little of the work is taken as made from the game, with a warning", async () => {
  const result = await compiledWith([
    copy("A", [TROLL(30), CHILD(6), CUTTER(11)]),
    copy("B", [TROLL(30)], "after", "A"),
  ]);
  assertEquals([healthOf(result.game), problems(result)], ["30 6 11", ["ambiguous:1"]]);
});
