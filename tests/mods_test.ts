// mod.json, the load order, settled conflicts, and mods as mod managers leave them.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { Ajv } from "ajv";
import { moveMod, overview, switchMods } from "../lib/commands/mod.ts";
import { check, compile, diff, exportMod, newMod, prefer, readSidecar, status } from "../lib/mod.ts";
import {
  codes,
  edit,
  FERRY,
  itemMod,
  ITEMS,
  PROJECT,
  read,
  remove,
  sample,
  scratch,
  tree,
  WINDOWS,
  write,
} from "./support/files.ts";
import { loadGame } from "./support/game_model.ts";
import { compiledWith, editedCopy, KIN, listOf, mod, problems, recordIn } from "./support/mods.ts";
import { thea2mc } from "./support/program.ts";

const axe = (name, damage, info) => mod(name, { [ITEMS]: `<ITEM-BOG_AXE Damage="${damage}"/>` }, info);
const damageIn = (game) => recordIn(game, "ITEM-BOG_AXE", ITEMS)?.attributes.Damage;
const ruled = (rules) =>
  write(
    sample([]),
    Object.assign(
      {},
      ...Object.entries(rules).map(([name, info]) => mod(`@${name}`, { [`Scripts/${name}.cs`]: "" }, info)),
    ),
  );
const namesOf = ({ mods }) => mods.map(({ name }) => name.slice(1)).join("");

Deno.test("the order is the player's, changed only as far as the rules demand, and status says why", async () => {
  for (
    const [rules, order, expected] of [
      [{ A: {}, B: {}, C: {} }, ["C", "Gone", "A"], "CAB"],
      [{ A: { requires: ["c"] }, B: {}, C: {}, D: {} }, undefined, "BCAD"],
      [{ A: {}, B: {}, C: { before: ["@B", "Absent"] }, D: {} }, undefined, "ACBD"],
      [{ A: { overrides: ["bee"] }, B: { id: "bee", after: ["C"] }, C: {} }, undefined, "CBA"],
      [{ A: { requires: ["B >= 2.1"] }, B: { version: "2.10" } }, undefined, "BA"],
      [{ A: {}, B: { after: ["A"] } }, ["B", "A"], "AB"],
    ]
  ) assertEquals(namesOf(await status({ game: ruled(rules), order })), expected);
  assertMatch(
    thea2mc(["status", ruled({ A: { requires: ["B"] }, B: {} })]).out,
    /2\. @A.*moved here, as it requires @B/,
  );
});

Deno.test("a missing requirement, an incompatible pair and a circle are errors that name the mods", async () => {
  for (
    const [rules, disabled, code, message] of [
      [{ A: { requires: ["Bee"] } }, [], "missing-mod", /@A needs the mod "Bee".*Install it/],
      [{ A: { requires: ["B"] }, B: {} }, ["B"], "missing-mod", /Switch @B on/],
      [{ A: { incompatible: ["B"] }, B: {} }, [], "incompatible-mods", /@A .* @B/],
      [
        { A: { after: ["B"] }, B: { after: ["C"] }, C: { requires: ["A"] }, D: { after: ["A"] } },
        [],
        "order-circle",
        /@A loads after @B; @B loads after @C; @C requires @A/,
      ],
      [{ A: { requires: [7] } }, [], "mod-json", /"requires" must be a name/],
      [
        { A: { requires: ["B >= 2.1"] }, B: { version: "2.0.9" } },
        [],
        "missing-mod",
        /2\.1 or later, but @B is version 2\.0\.9/,
      ],
      [{ A: { requires: "B>=2.1" }, B: {} }, [], "missing-mod", /@B does not say which version/],
      [{ A: { requires: ["B > 2"] }, B: {} }, [], "missing-mod", /as in "Core >= 2.1"/],
    ]
  ) {
    const result = await compile({ game: ruled(rules), disabled });
    assertEquals(codes(result, "error"), [code]);
    assertMatch(result.diagnostics.find((one) => one.code === code).message, message);
  }
  assert((await compile({ game: ruled({ A: { requires: [7] } }), disabled: ["A"] })).ok);
});

Deno.test("a mod's own options hold, unless the player chooses for that mod; what it overrides is no conflict", async () => {
  const knack = mod("@M", '<KIN-REED_CUTTER><Knack Value="KNACK-EELING"/></KIN-REED_CUTTER>', {
    inferProto: true,
  });
  const knacks = async (options) =>
    listOf(recordIn((await compiledWith(knack, options)).game, "KIN-REED_CUTTER"), "Knack").length;
  assertEquals([
    await knacks({ inferProto: false }),
    await knacks({ order: [{ name: "M", inferProto: false }] }),
  ], [2, 1]);
  const result = await compiledWith([axe("@A", 1, { overrides: ["B"] }), axe("@B", 2)]);
  assertEquals([damageIn(result.game), codes(result, "warning")], ["1", []]);
});

Deno.test("copies load once, the newest of one id loads, and so does that of one folder's name", async () => {
  const names = (name) => itemMod(name, '<ITEM-BOG_AXE MOD_PARAM="ADD"><Curse Value="X"/></ITEM-BOG_AXE>');
  const copies = await compiledWith(["@Names", "@Names (1)", "@Names - Copy"].map(names));
  assertEquals([namesOf(copies), problems(copies)], ["Names", ["duplicate-mod", "duplicate-mod"]]);
  const versions = (id) =>
    compiledWith(["1.9", "1.10"].map((version) => axe(`@Axe-${version}`, version, id && { id, version })));
  assertEquals([problems(await versions()), damageIn((await versions("axe")).game)], [[
    "same-mod",
  ], "1.10"]);
});

Deno.test("a name disables every folder that has it; a conflict says why 10 loads before 2", async () => {
  assertEquals(
    (await compiledWith([axe("a/@Cheats", 1), axe("b/@Cheats", 2)], { disabled: ["@Cheats"] })).mods,
    [],
  );
  const { diagnostics, game } = await compiledWith([axe("@10 Fix", 10), axe("@2 Base", 2)]);
  assertEquals(damageIn(game), "2");
  assertMatch(diagnostics[0].message, /letter by letter.*"@10 Fix" comes before "@2 Base"/);
});

Deno.test({
  name: "folders that differ in case are one, a mod manager's files are ignored, and its links get advice",
  ignore: WINDOWS,
}, async () => {
  const { game, diagnostics } = await compiledWith({
    "@A/Scripts/Lib/A.cs": "a",
    "@A/Scripts/A.cs.vortex_backup": "",
    "@A/Scripts/__folder_managed_by_vortex": "",
    "@B/Scripts/lib/B.cs": "b",
    "@B/Scripts/LIB/B.cs": "twin",
    "@C/database.xml": '<D><DATA name="DATABASE_ITEMS.xml"/></D>',
    "@C/DataBase/notes.md": "",
    "@C/database/DATABASE_ITEMS.xml": '<ITEMS><ITEM-BOG_AXE Damage="1"/></ITEMS>',
  });
  assertEquals([
    Object.keys(tree(join(game, "Scripts"))).sort(),
    damageIn(game),
    codes({ diagnostics }, "warning"),
  ], [["Lib/A.cs", "Lib/B.cs", "Weather.cs"], "1", ["case-twins"]]);
  Deno.symlinkSync(join(write(scratch(), { "L.cs": "" }), "L.cs"), join(game, "@A/Scripts/L.cs"));
  assertMatch(
    (await check({ game })).diagnostics.find(({ code }) => code === "unsafe-path").message,
    /hard links, or link the mod's whole folder/,
  );
});

Deno.test("a preferred mod wins quietly, until a value changes or another mod joins", async () => {
  const game = write(sample([]), { ...axe("@A", 1), ...axe("@B", 2) });
  const run = (command) => thea2mc([command, game, "--json"]).json;
  assertEquals(thea2mc(["prefer", "A", game, "--search", "nothing"]).code, 0);
  assertEquals(codes(run("compile")), ["conflict"]);
  assertEquals(thea2mc(["prefer", "A", game]).code, 0);
  assertEquals([codes(run("compile")), damageIn(game)], [[], "1"]);
  assertEquals(
    run("diff").changes.map((change) => [change.mod, change.new, change.settled, change.claims.length]),
    [["@A", "1", true, 2]],
  );
  for (const change of [axe("@B", 3), { ...axe("@B", 2), ...axe("@AB", 5) }]) {
    write(game, change);
    assertEquals([codes(run("compile")), damageIn(game) === "1"], [["conflict"], false]);
  }
  await prefer({ game, mod: "@AB" });
  assertEquals(
    [codes(run("compile")), damageIn(game), JSON.parse(read(game, "thea2mc.json")).winners.length],
    [[], "5", 1],
  );
});

Deno.test("either side of any kind of conflict can be preferred", async () => {
  const item = (records) => ({ [ITEMS]: records });
  const net = (weight) => ({
    [ITEMS]: editedCopy(ITEMS, ["<ITEMS>", `<ITEMS MOD_PARAM="DIFF"><ITEM-NET Weight="${weight}"/>`]),
  });
  const text = (words) => ({
    [FERRY]: `<MODULE><Adventure uniqueID="1"><nodes ID="2">${words}</nodes></Adventure></MODULE>`,
  });
  const [removes, edits] = [
    item('<ITEM-BOG_AXE MOD_PARAM="REMOVE"/>'),
    item('<ITEM-BOG_AXE Damage="1" Weight="2"/>'),
  ];
  for (
    const [a, b] of [[removes, edits], [edits, removes], [net(1), net(2)], [text("a"), text("b")], [{
      "Scripts/S.cs": "a",
    }, { "Scripts/S.cs": "b" }]]
  ) {
    const game = write(sample([]), { ...mod("@A", a), ...mod("@B", b) });
    const alone = await compile({ game, mods: ["@A"] });
    await prefer({ game, mod: "A" });
    const { settings } = await readSidecar(join(game, "thea2mc.json"));
    const settled = await compile({ game, ...settings });
    assertEquals([settled.fingerprint, codes(settled, "warning")], [alone.fingerprint, []]);
    assert((await diff({ game, ...settings })).changes.every((change) => change.settled));
  }
});

Deno.test("the list is saved as order, with every comment kept, and then takes new and deleted mods in its stride", async () => {
  const comments = ["// top", "/* list */", "// first", "// beside", "// gone", "// last", "// end"];
  const game = write(sample(["@Balance", "@GreatAxe"]), {
    "thea2mc.json":
      `// top\n{\n  "mods": [ /* list */\n    // first\n    "@Balance", // beside\n    "@Gone", // gone\n    "@GreatAxe"\n    // last\n  ] // end\n}\n`,
  });
  await moveMod({ game }, "@GreatAxe", 0);
  await switchMods({ game }, new Map([["@Balance", false]]));
  const text = read(game, "thea2mc.json");
  assertEquals(comments.filter((comment) => !text.includes(comment)), []);
  assertMatch(text, /\/\/ first\s+"@Balance" \/\/ beside/);
  assertEquals((await readSidecar(join(game, "thea2mc.json"))).settings, {
    order: ["@GreatAxe", "@Balance"],
    disabled: ["@Balance"],
  });
  remove(write(game, axe("@New", 1)), "@GreatAxe");
  assertEquals(namesOf(thea2mc(["compile", game, "--json"]).json), "New");
});

Deno.test("native mods that cancel others are noted by title, a broken one blocks nothing, and combining them ends it", async () => {
  const game = write(sample(["@Balance"]), {
    "Mods/Heavy/info.txt": '<ModInfo Name="Heavy Spear"><DB>S.xml</DB></ModInfo>',
    "Mods/Heavy/S.xml": '<I><ITEM-REED_SPEAR Damage="4" Weight="6"/></I>',
    "Mods/Broken/info.txt": "<ModInfo",
  });
  const notes = async (command) =>
    (await command({ game })).diagnostics.map(({ severity, message }) => `${severity} ${message}`);
  const before = await notes(check);
  assertMatch(before[0], /^note "Heavy Spear", "Light Spear", @Balance all change ITEM-REED_SPEAR.*combine/);
  await compile({ game });
  assertEquals([before.length, await notes(status)], [2, before]);
  await exportMod({
    game,
    mods: ["Heavy", "LightSpear", "NoSwimming", "@Balance"],
    out: join(game, "Mods/All"),
  });
  assertEquals([await notes(check), (await overview({ game })).oldExports], [[], []]);
  edit(game, "Mods/Heavy/S.xml", '"6"', '"7"');
  assertEquals((await overview({ game })).oldExports.map(({ name, changed }) => [name, changed]), [["All", [
    "Heavy",
  ]]]);
});

Deno.test("an export presents itself by mod.json, always has a picture, and keeps what its author changed", async () => {
  const game = write(sample([]), {
    ...axe("@A", 1, { name: "Big Axe", description: "Chops.", picture: "a.png" }),
    "@A/a.png": "A",
    "@A/Scripts/notes.txt": "",
  });
  const out = join(scratch(), "Out");
  const result = await exportMod({ game, out });
  assertMatch(read(out, "info.txt"), /Name="Big Axe" Graphic="a.png" Visibility="2">[^]*Chops\./);
  assertEquals([problems(result), result.mods[0].scripts], [["not-exported"], []]);
  write(out, {
    "mine.jpg": "M",
    "info.txt": read(out, "info.txt").replace("a.png", "mine.jpg").replace('"2"', '"0"').replace(
      "Chops.",
      "<TAG>Items</TAG>Mine &amp; more.",
    ),
  });
  edit(game, "@A/mod.json", "Big Axe", "Bigger Axe");
  for (let round = 0; round < 2; round++) await exportMod({ game, out });
  assertMatch(
    read(out, "info.txt"),
    /Name="Bigger Axe" Graphic="mine.jpg" Visibility="0">[^]*<TAG>Items<\/TAG>\s+Mine &amp; more\./,
  );

  const plain = await exportMod({ game: sample(["@MoreNames"]), out: join(scratch(), "Plain") });
  assertEquals(
    new TextDecoder().decode(Deno.readFileSync(join(plain.out, "preview.png")).subarray(1, 4)),
    "PNG",
  );
});

Deno.test("an export loads a new record before the changed one that uses it", async () => {
  const troll = /<KIN-BOG_TROLL[^]*TROLL>/.exec(editedCopy(KIN))[0].replace(
    "</KIN",
    '<Knack Value="KNACK-NEW"/>$&',
  );
  for (const file of ["Own.xml", "DATABASE_KINDRED.xml"]) {
    const game = write(sample([]), {
      "Mods/N/info.txt": `<ModInfo><DB>${file}</DB></ModInfo>`,
      [`Mods/N/${file}`]: `<X><KNACK-NEW/>${troll}</X>`,
    });
    const { out } = await exportMod({ game, mods: ["N"], out: join(scratch(), "Out") });
    const files = [...read(out, "info.txt").matchAll(/<DB>(.*?)</g)].map(([, name]) => name).sort((a, b) =>
      b.startsWith("DATABASE") - a.startsWith("DATABASE")
    );
    assertMatch(files.map((name) => read(out, name)).join(), /<KNACK-NEW[^]*<KIN-BOG_TROLL/);
    assertEquals(listOf(loadGame(game, out).records["KIN-BOG_TROLL"], "Knack"), ["KNACK-NEW"]);
  }
});

Deno.test("new writes a mod.json with inference on and no index; the schema and the reader accept the same ones", async () => {
  const game = sample([]);
  const { written } = await newMod({ game, name: "Mine" });
  assertEquals(written.filter((path) => !path.includes("/")), ["mod.json"]);
  assertStringIncludes(read(game, "@Mine/mod.json"), '"inferProto": true');
  const validate = new Ajv().compile(JSON.parse(read(PROJECT, "docs/mod.schema.json")));
  const all = {
    id: "a",
    name: "A",
    version: "1",
    author: "",
    description: "",
    picture: "a.png",
    requires: [],
    after: ["b"],
    before: ["c"],
    incompatible: ["d"],
    overrides: ["e"],
    default: "DIFF",
    inferProto: true,
    strict: false,
  };
  for (
    const info of [
      all,
      JSON.parse(read(game, "@Mine/mod.json")),
      { after: [1] },
      { id: "" },
      { default: "x" },
      { other: 1 },
      [],
    ]
  ) {
    write(game, { "@Mine/mod.json": JSON.stringify(info) });
    assertEquals(!codes(await check({ game })).includes("mod-json"), validate(info), JSON.stringify(info));
  }
});

Deno.test("overriding every rival, at once or in a chain, leaves no conflict", async () => {
  const setting = (name, overrides) =>
    mod(name, { [ITEMS]: `<ITEM-BOG_AXE Damage="${name.charCodeAt(1)}"/>` }, { overrides });
  for (
    const [b, c, expected] of [[[], ["A", "B"], []], [["A"], ["B"], []], [[], ["B"], ["conflict"]], [
      ["A"],
      [],
      ["conflict"],
    ]]
  ) {
    const game = write(sample([]), { ...setting("@A", []), ...setting("@B", b), ...setting("@C", c) });
    assertEquals(codes(await compile({ game })), expected);
  }
});
