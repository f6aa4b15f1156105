import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { isAbsolute, join } from "@std/path";
import { overview } from "../lib/commands/mod.ts";
import { exists } from "../lib/common/mod.ts";
import { check, compile, diff, exportMod, remove as removeMod, set, status } from "../lib/mod.ts";
import { systemError, withFault } from "./support/faults.ts";
import { codes, edit, FERRY, itemMod, ITEMS, read, sample, scratch, tree, write } from "./support/files.ts";
import { loadGame, namedTooEarly } from "./support/game_model.ts";
import { childrenOf, descendants, parse } from "./support/judge.ts";
import { KIN, mod, problems, saved } from "./support/mods.ts";

function native(name, lines, files, attributes = "") {
  const all = {
    "info.txt": `<ModInfo Name="${name} Mod"${attributes}>${lines}Described.</ModInfo>`,
    ...files,
  };
  return Object.fromEntries(Object.entries(all).map(([path, text]) => [`Mods/${name}/${path}`, text]));
}

async function exported(game, mods, options) {
  const out = join(scratch(), "Combined");
  return { ...await exportMod({ game, mods, out, ...options }), out };
}

Deno.test("the original plus the export loads the same as the compiled game", async () => {
  const game = write(sample(), {
    "@Z/database.xml": '<D><DATA name="More.xml"/></D>',
    "@Z/DataBase/More.xml": '<ITEMS><ITEM-NET Damage="0"/></ITEMS>',
  });
  const before = tree(game);
  const { ok, out } = await exported(game);
  assert(ok);
  assertEquals(tree(game), before);
  const merged = join(scratch(), "merged");
  await compile({ game, out: merged });
  assertEquals(loadGame(game, out), loadGame(merged));
  assertEquals(childrenOf(parse(read(out, "DATABASE_ITEMS.xml"))).map(({ name }) => name), [
    "ITEM-REED_SPEAR",
    "ITEM-BOG_AXE",
  ]);
  assertMatch(read(out, "info.txt"), /Visibility="2"[^]*<SCRIPT>Scripts\/Lantern.cs<[^]*@Balance, @GreatAxe/);
  assertEquals(codes(await check({ game: out })), ["scripts"]);
});

Deno.test("a native mod exported alone loads as that mod does, but keeps the texts that it leaves out", async () => {
  const game = sample([]);
  assertEquals(
    loadGame(game, (await exported(game, ["NoSwimming"])).out),
    loadGame(game, join(game, "Mods/NoSwimming")),
  );
  const [ours, theirs] = [(await exported(game, ["Light Spear"])).out, join(game, "Mods/LightSpear")].map((
    mod,
  ) => loadGame(game, mod));
  assertEquals(childrenOf(ours.records["LOC_LIBRARY-UI"]).map(({ attributes }) => attributes.Key), [
    "UI_GREETING",
    "UI_END_TURN",
    "UI_CAMP",
    "UI_HARPOON",
  ]);
  theirs.records["LOC_LIBRARY-UI"] = ours.records["LOC_LIBRARY-UI"];
  assertEquals(ours, theirs);
});

Deno.test("native and @ mods that touch one record and one module all take effect, in either order", async () => {
  const game = sample();
  const mods = ["Light Spear", "NoSwimming", "@Balance", "@Portuguese"];
  for (const order of [mods, mods.toReversed()]) {
    const result = await exported(game, order);
    const { records, modules } = loadGame(game, result.out);
    assertEquals(records["ITEM-REED_SPEAR"].attributes, { Damage: "5", Weight: "2" });
    assertStringIncludes(JSON.stringify(modules["Ferry.xml"]), '"parameter":"3"');
    assertStringIncludes(JSON.stringify(modules["Ferry.xml"]), "O barqueiro");
    // One translates the choice that the other removes.
    const choices = [...descendants(modules["Ferry.xml"])].flatMap(({ name, attributes }) =>
      name === "outputs" && attributes.name || []
    );
    assertEquals(choices, order === mods ? ["Agradecer.", "Ir a nado."] : ["Agradecer."]);
    assertEquals(codes(result), order === mods ? ["conflict", "broken-link"] : ["conflict"]);
    assertStringIncludes(result.nextSteps.join(), 'switch on "Combined"');
  }
});

Deno.test("two mods that add the same record or module conflict once, and the later wins whole", async () => {
  const version = (name, attributes) =>
    native(name, `<DB>${name}.xml</DB><STORY_MODULE>sub\\New.xml</STORY_MODULE>`, {
      [`${name}.xml`]: `<ITEMS><ITEM-${name}${name}/><ITEM-NEW ${attributes}/></ITEMS>`,
      "Sub/New.xml": `<MODULE ${attributes}/>`,
    });
  const game = write(sample([]), { ...version("A", 'x="1" y="1"'), ...version("B", 'x="2" z="2"') });
  const result = await exported(game, ["A", "B"]);
  const { records, order, modules } = loadGame(game, result.out);
  assertEquals(codes(result), ["conflict", "conflict"]);
  assertEquals([records["ITEM-NEW"].attributes, modules["New.xml"].attributes], [{ x: "2", z: "2" }, {
    x: "2",
    z: "2",
  }]);
  assertEquals(order.slice(-3), ["ITEM-AA", "ITEM-NEW", "ITEM-BB"]);
});

Deno.test("scripts, localizations and pictures are carried, clashes reported, and modid.txt left", async () => {
  const assets = (name) =>
    native(
      name,
      `<SCRIPT>S.cs</SCRIPT><LOCALIZATION>Ferry.txt</LOCALIZATION><IMAGE Name="${name}" Path="p.png"/><TAG>x</TAG>`,
      {
        "S.cs": name,
        "Ferry.txt": "same",
        "p.png": name,
        "modid.txt": "123",
      },
    );
  const result = await exported(write(sample([]), { ...assets("A"), ...assets("B") }), ["A", "B"]);
  assertEquals(codes(result, "warning"), ["name-clash", "name-clash"]);
  const files = tree(result.out, { skip: /^(info|\.)/, view: (path) => read(path, "") });
  delete files["preview.png"];
  assertEquals(files, { "S.cs": "B", "Ferry.txt": "same", "p.png": "A", "2/p.png": "B" });
  assertStringIncludes(read(result.out, "info.txt"), '<IMAGE Name="B" Path="2/p.png"/>');
});

for (
  const [what, files] of [
    ["ITEM-EEL_PIE", itemMod("@X", '<ITEM-EEL_PIE MOD_PARAM="REMOVE"/>')],
    ["Marsh.xml", {
      "@X/terrains.xml": '<T><DEFINITION name="Marsh.xml"/></T>',
      "@X/Terrain Sources/Marsh.xml": '<TERRAIN a="1"/>',
    }],
    ["Weather.cs", { "@X/Scripts/Weather.cs": "// mine" }],
    ["Other/Ferry.xml", {
      "@X/eventModules.xml": '<R><FILE path="Other/Ferry.xml"/></R>',
      "@X/Other/Ferry.xml": "<MODULE/>",
    }],
  ]
) {
  Deno.test(`what the format cannot say is an error that names it: ${what}`, async () => {
    const parent = scratch();
    const result = await exportMod({ game: write(sample([]), files), out: join(parent, "Out") });
    assertEquals([codes(result, "error"), tree(parent)], [["cannot-export"], {}]);
    assertStringIncludes(result.diagnostics.at(-1).message, what);
  });
}

Deno.test("a compiled game exports the same, and says to restore", async () => {
  const game = sample(["@Balance"]);
  const clean = await exported(game);
  await compile({ game });
  const modded = await exported(game);
  assertEquals([tree(modded.out), codes(modded)], [tree(clean.out), ["restore-first"]]);
});

Deno.test("an export replaces an earlier one, and nothing else", async () => {
  const game = sample();
  const out = join(game, "Mods", "Combined");
  await exportMod({ game, out, mods: ["@Portuguese"] });
  write(out, { "notes.md": "mine" });
  assert((await exportMod({ game, out, mods: ["@MoreNames"] })).ok);
  assertEquals(Object.keys(tree(out)).sort(), [
    ".thea2mc-export",
    "DATABASE_RACES.xml",
    "info.txt",
    "notes.md",
    "preview.png",
  ]);
  write(out, { "Ferry.xml": "mine too" });
  const before = tree(game);
  for (
    const [folder, mods] of [["Mods/LightSpear", ["@MoreNames"]], ["DataBase/New", ["@MoreNames"]], [
      "Mods/Combined",
      ["Combined"],
    ], ["Mods/Combined", ["@Portuguese"]]]
  ) {
    assertEquals(
      codes(await exportMod({ game, mods, out: join(game, folder) }), "error"),
      ["bad-output"],
      folder,
    );
  }
  assertEquals(tree(game), before);
});

Deno.test("status lists native mods, Workshop items too; diff takes them; compile refuses them", async () => {
  const library = join(scratch(), "steamapps");
  const game = sample([], join(library, "common", "Thea 2 The Shattering"));
  write(library, {
    "workshop/content/606230/42/info.txt":
      '<ModInfo Name="Rich &#233;"><STORY_MODULE>ferry.xml</STORY_MODULE></ModInfo>',
    "workshop/content/606230/42/ferry.xml": read(game, FERRY).replace('parameter="1"', 'parameter="50"'),
  });
  assertEquals((await status({ game })).otherMods.map(({ title }) => title), [
    "Rich é",
    "Light Spear",
    "No Swimming",
  ]);
  assertEquals(
    (await diff({ game, mods: ["rich é"] })).changes.map((change) => [change.file, change.new, change.mod]),
    [[FERRY, "50", "42"]],
  );
  const { diagnostics: [refusal] } = await compile({ game, mods: ["42"] });
  assertEquals([refusal.code, refusal.message.includes("export")], ["native-mod", true]);
});

Deno.test("check names what a manifest lists and lacks, and what a mod holds and does not list", async () => {
  const folder = write(
    scratch(),
    native(
      "A",
      "<DB>Gone.xml</DB>",
      { "Extra.xml": "<r/>", "modid.txt": "1", "README.txt": "" },
      ' Graphic="g.jpg"',
    ),
  );
  const result = await check({ game: join(folder, "Mods", "A") });
  assertEquals([codes(result, "error"), codes(result, "warning")], [["missing-file"], [
    "missing-file",
    "unlisted-file",
  ]]);
});

const ITEM_FILE = "DATABASE_ITEMS.xml";
const idsIn = (out, file) => childrenOf(parse(read(out, file))).map(({ name }) => name);
const exportedWith = async (files) => {
  const game = write(sample([]), files);
  return { game, ...await exported(game) };
};

Deno.test("a changed record loads right after the game's, and the new records that it needs come forward", async () => {
  const { game, out, ...result } = await exportedWith(mod("@A", {
    [ITEMS]: '<ITEM-BOG_AXE><Part Value="ITEM-HAFT" MOD_PARAM="INSERT"/></ITEM-BOG_AXE>',
    [KIN]: '<ITEM-HAFT Of="ITEM-TWIG"/><ITEM-TWIG/><ITEM-SPARE/>',
  }));
  assertEquals(
    [idsIn(out, ITEM_FILE), idsIn(out, "DATABASE_KINDRED.xml"), namedTooEarly(game, out), problems(result)],
    [["ITEM-TWIG", "ITEM-HAFT", "ITEM-BOG_AXE"], ["ITEM-SPARE"], [], []],
  );
});

Deno.test("a new record that no changed one needs waits for what it names", async () => {
  const { game, out, ...result } = await exportedWith(
    mod("@A", { [ITEMS]: '<ITEM-DOLL Of="KIN-BOG_TROLL"/>' }),
  );
  assertEquals([idsIn(out, "New records.xml"), namedTooEarly(game, out), problems(result)], [
    ["ITEM-DOLL"],
    [],
    [],
  ]);
});

Deno.test("where the game's order cannot be met, an export says for which records", async () => {
  const needsLater = await exportedWith(mod("@A", {
    [ITEMS]: '<ITEM-BOG_AXE Part="ITEM-HAFT"/><ITEM-HAFT Of="KIN-BOG_TROLL"/>',
  }));
  assertEquals(problems(needsLater), ["export-order"]);
  assertMatch(needsLater.diagnostics.at(-1).message, /load ITEM-HAFT before KIN-BOG_TROLL/);

  const game = sample([]);
  edit(game, ITEMS, 'Food="5"', 'Tool="ITEM-BOG_AXE"');
  const named = await exported(write(game, mod("@A", { [ITEMS]: '<ITEM-BOG_AXE Damage="1"/>' })));
  assertEquals([problems(named), namedTooEarly(game, named.out)], [["export-order"], [
    "ITEM-EEL_PIE > ITEM-BOG_AXE",
  ]]);
  assertMatch(
    named.diagnostics.at(-1).message,
    /changes ITEM-BOG_AXE, but the game loads ITEM-EEL_PIE before/,
  );
  const both = await exported(write(game, mod("@B", { [ITEMS]: '<ITEM-EEL_PIE Weight="2"/>' })));
  assertEquals([problems(both), namedTooEarly(game, both.out)], [[], []]);
});

Deno.test("two scripts of one name are both kept, unless they declare the same class", async () => {
  const script = (name) => `// class Shared\npublic class ${name} { string s = "class Shared"; }`;
  const forms = {
    native: (name, text) => native(name, "<SCRIPT>My.cs</SCRIPT>", { "My.cs": text }),
    patch: (name, text) => mod(`@${name}`, { "Scripts/My.cs": text }),
  };
  for (const [a, b] of [["native", "native"], ["patch", "patch"], ["native", "patch"]]) {
    for (const [second, kept] of [[script("Two"), [script("One")]], [`${script("One")} `, []]]) {
      const game = write(sample([]), { ...forms[a]("A", script("One")), ...forms[b]("B", second) });
      const result = await exported(game, ["A", "B"]);
      const listed = childrenOf(parse(read(result.out, "info.txt"))).map(({ content }) =>
        read(result.out, content[0])
      );
      assertEquals(listed, [...kept, second]);
      assertEquals(result.diagnostics.some(({ message }) => message.includes(" wins")), kept.length === 0);
    }
  }
});

/** What `compile` and `status` say of one code: cold, and then from the cache. */
async function coldAndCached(game, code) {
  const results = [await check({ game }), await status({ game }), await compile({ game })];
  results.push(await compile({ game }), await status({ game }));
  assert(results[3].skipped);
  const [first, ...rest] = results.map(({ diagnostics }) => diagnostics.filter((one) => one.code === code));
  for (const other of rest) assertEquals(other, first);
  return first;
}

Deno.test("a mod that shifts what an installed <LOCALIZATION> counts on is a warning, cached or not", async () => {
  const adventure = (tag) => `<Adventure uniqueID="2" ${tag}/>`;
  const texts = native("T", "<LOCALIZATION>Ferry.txt</LOCALIZATION>", { "Ferry.txt": "…" });
  for (
    const [patch, expected] of [
      [adventure('MOD_PARAM="INSERT"'), 1],
      ['<Adventure uniqueID="1" MOD_PARAM="REMOVE"/>', 1],
      [
        '<Adventure uniqueID="1"><nodes ID="2"><outputs targetID="3" MOD_PARAM="REMOVE"/></nodes></Adventure>',
        1,
      ],
      [adventure(""), 0],
      ['<Adventure uniqueID="1"><nodes ID="2">Other words.</nodes></Adventure>', 0],
    ]
  ) {
    const game = write(sample([]), { ...texts, ...mod("@A", { [FERRY]: `<MODULE>${patch}</MODULE>` }) });
    assertEquals((await coldAndCached(game, "shifted-choices")).length, expected, patch);
    for (const mods of [["@A"], ["T", "@A"]]) {
      assertEquals(
        codes(await exported(game, mods)).filter((code) => code === "shifted-choices").length,
        expected,
      );
    }
    // The cache does not watch a native mod's manifest.
    write(game, { "Mods/T/info.txt": "<ModInfo/>" });
    assertEquals(codes(await compile({ game })).includes("shifted-choices"), false);
  }
});

Deno.test("an update of what an export holds says to combine again, cached or not", async () => {
  const game = sample([]);
  const combineAll = () =>
    exportMod({ game, mods: ["LightSpear", "NoSwimming"], out: join(game, "Mods/All") });
  const said = async () =>
    (await coldAndCached(game, "old-export")).map(({ severity, message }) => `${severity} ${message}`);
  await combineAll();
  await compile({ game });
  edit(game, ITEMS, 'Food="5"', 'Food="6"');
  assertEquals(await said(), []);
  edit(game, ITEMS, 'Damage="4"', 'Damage="40"');
  edit(game, FERRY, "no coin", "gold");
  assertMatch(
    (await said()).join(),
    /^warning .*ITEM-REED_SPEAR.*Ferry.xml since All was made.*Combine again/,
  );
  assertEquals((await overview({ game })).oldExports.map(({ changed }) => changed), [["The game"]]);
  await combineAll();
  assertEquals(await said(), []);

  // Release 1.1.0 did not record what an export replaces.
  edit(
    game,
    "Mods/All/.thea2mc-export",
    /,"replaced":.*/.exec(read(game, "Mods/All/.thea2mc-export"))[0],
    "}",
  );
  edit(game, ITEMS, 'Damage="40"', 'Damage="41"');
  assertMatch((await said()).join(), /^note .*DATABASE_ITEMS.xml. If All was made before/);
  assert((await combineAll()).ok);
});

/** A game, and the means to export from it again and again. */
function exporter(out = join(scratch(), "Combined")) {
  const game = write(sample(), {
    ...native("Art", '<IMAGE Name="a" Path="a.png"/><SCRIPT>S.cs</SCRIPT>', { "a.png": "a", "S.cs": "//" }),
  });
  const again = async (...mods) => {
    const result = await exportMod({ game, out, mods });
    assert(result.ok, result.diagnostics.at(-1)?.message);
    const told = result.diagnostics.filter(({ code }) => code === "displaced");
    // What each copy that a message names holds.
    return told.map(({ message }) => {
      const path = /kept as (.*?)(\. If|, as)/.exec(message)[1];
      return read(isAbsolute(path) ? "" : game, path);
    });
  };
  return { game, out, again };
}

Deno.test("an edited file that an export replaces or removes is kept and named, and no other", async () => {
  const { game, out, again } = exporter();
  await again("@Balance", "Art");
  assertEquals([await again("@GreatAxe", "@Balance", "Art"), exists(join(game, "Backup"))], [[], false]);
  write(out, { [ITEM_FILE]: "replaced", "S.cs": "removed" });
  assertEquals(await again("@Balance"), ["replaced", "removed"]);
  assertMatch(
    Object.keys(tree(join(game, "Backup"))).sort()[1],
    /^Displaced\/[\d-]+\/export\/Combined\/S.cs$/,
  );
  write(out, { [ITEM_FILE]: "once more" });
  assertEquals([await again("@Balance"), await again("@Balance")], [["once more"], []]);
  assertEquals(Object.keys(tree(out)).filter((path) => path[0] === "."), [".thea2mc-export"]);
  assertEquals(codes(await compile({ game, mods: ["@Balance"] })), []);
});

Deno.test("an edited picture stays while it is shown, and is kept when it no longer is", async () => {
  const { out, again } = exporter();
  await again("@Balance");
  write(out, { "preview.png": "mine" });
  assertEquals([await again("@Balance"), read(out, "preview.png")], [[], "mine"]);
  edit(write(out, { "other.png": "other" }), "info.txt", "preview.png", "other.png");
  assertEquals(await again("@Balance"), ["mine"]);
});

for (const isOld of [false, true]) {
  Deno.test(`lines added to the info.txt of ${isOld ? "an older release's" : "an"} export stay`, async () => {
    const { out, again } = exporter();
    await again("@Balance", "Art");
    const [items, script] = [read(out, ITEM_FILE), read(out, "S.cs")];
    if (isOld) edit(out, ".thea2mc-export", /\{.*/.exec(read(out, ".thea2mc-export"))[0], "");
    const lines = [
      "<!-- why -->",
      "<DB>My.xml</DB>",
      "<SCRIPT>My.cs</SCRIPT>",
      '<IMAGE Name="m" Path="m.png" />',
    ];
    write(out, { "My.xml": "<ITEMS/>", "My.cs": "// my", "m.png": "m" });
    edit(out, "info.txt", "<DB>", `${lines.join("\n")}<DB>`);
    edit(out, "info.txt", "<ModInfo", "<!-- top --><ModInfo");
    edit(out, "info.txt", "</ModInfo>", "<!-- last --></ModInfo><!-- end -->");
    const edited = read(out, "info.txt");
    assertEquals(await again("@Balance"), isOld ? [script, "a", edited] : [edited]);
    const info = read(out, "info.txt");
    assertMatch(info, /top -->\s+<ModInfo[^]*last -->[^]*<\/ModInfo>\s+<!-- end/);
    assertStringIncludes(info, lines.join("\r\n"));
    assertEquals([/a\.png|S\.cs/.test(info), read(out, ITEM_FILE), read(out, "My.cs")], [
      false,
      items,
      "// my",
    ]);
    assertEquals([await again("@Balance"), read(out, "info.txt")], [[], info]);
  });
}

Deno.test("a changed <IMAGE> line stands in for the export's, and keeps its picture", async () => {
  const { out, again } = exporter();
  await again("Art");
  edit(out, "info.txt", 'Path="a.png"', 'Path="a.png" Mine="1"');
  for (const source of ["Art", "@Balance"]) {
    await again(source);
    assertEquals(read(out, "info.txt").match(/<IMAGE.*/g), ['<IMAGE Name="a" Path="a.png" Mine="1"/>']);
    assertEquals(read(out, "a.png"), "a");
  }
});

Deno.test("a read-only game exports elsewhere, and an edited file is then kept in the export", async () => {
  const { game, out, again } = exporter();
  const readOnly = (name, path, options) => {
    const writes = /^(mkdir|rename|remove|writeText)/.test(name) || options?.write;
    if (writes && String(path).startsWith(game)) throw systemError("EROFS");
  };
  await withFault(readOnly, async () => {
    await again("@Balance");
    write(out, { [ITEM_FILE]: "mine" });
    assertEquals([await again("@Balance"), await again("@Balance")], [["mine"], []]);
  });
  const onlyMods = (name, path, options) => String(path).includes("Mods") || readOnly(name, path, options);
  assert((await withFault(onlyMods, () => exportMod({ game, out: join(game, "Mods/All") }))).ok);
  assertEquals([await again("@Balance"), exists(join(out, ".thea2mc-displaced"))], [["mine"], false]);
});

Deno.test("of two runs at once into one folder, the second is busy", async () => {
  const [game, other] = [sample(), sample()];
  const alone = tree((await exported(game, ["@Balance"])).out);
  for (const [command, from] of [[exportMod, game], [exportMod, other], [compile, other]]) {
    const out = join(scratch(), "Combined");
    const results = await Promise.all([
      exportMod({ game, out, mods: ["@Balance"] }),
      command({ game: from, out, mods: ["@MoreNames"] }),
    ]);
    assertEquals([results.map((result) => codes(result)), tree(out)], [[[], ["busy"]], alone]);
  }
});

Deno.test("an export into the game keeps other runs out, though the game has no backup yet", async () => {
  const game = sample();
  const results = await Promise.all([exportMod({ game, out: join(game, "Mods/All") }), compile({ game })]);
  assertEquals([results[0].ok, codes(results[1]), exists(join(game, "Backup"))], [true, ["busy"], false]);
});

Deno.test("an export that fails leaves none of the folders made for it", async () => {
  const parent = scratch();
  const result = await exportMod({ game: sample([]), out: join(parent, "a/b/Out") });
  assertEquals([codes(result), tree(parent)], [["no-mods"], {}]);
});

Deno.test("a mod's name still means the mod once it is exported, and the export names the options that it holds", async () => {
  const options = { power: { type: "number", default: 2 } };
  const game = write(
    sample([]),
    mod("@Iron", { [ITEMS]: '<ITEM-BOG_AXE MOD_MATH="Damage * $power"/>' }, { options }),
  );
  const out = join(game, "Mods/Iron");
  assert((await exportMod({ game, mods: ["Iron"], out })).ok);
  assert((await set({ game, mod: "Iron", name: "power", value: 3 })).ok);
  const again = await exportMod({ ...await saved(game), mods: ["Iron"], out });
  assertStringIncludes(again.nextSteps.join(), "@Iron is in it with power=3 (its default is 2)");
  assertEquals(codes(await removeMod({ game, mod: "Iron" })), ["unknown-mod"]);
});

Deno.test("an export that would be empty says so", async () => {
  const game = write(sample([]), mod("@Idle", { [ITEMS]: '<ITEM-BOG_AXE Damage="1" MOD_IF="@Other"/>' }));
  assertEquals(codes(await exportMod({ game, out: join(game, "Mods/Idle") })), ["empty-mod"]);
});

Deno.test("with no backup, exporting again after an update says that an old source undoes it", async () => {
  const game = sample([]);
  const again = async (mods, name) =>
    codes(await exportMod({ game, mods, out: join(game, "Mods", name) }), "warning");
  assertEquals(await again(["LightSpear", "NoSwimming"], "All"), []);
  edit(game, ITEMS, 'Damage="4"', 'Damage="40"');
  assertEquals(await again(["All"], "Next"), ["outdated-copy"]);
  for (let time = 0; time < 2; time++) {
    assertEquals(await again(["LightSpear", "NoSwimming"], "All"), ["outdated-copy"]);
  }
  assertEquals(codes(await status({ game }), "warning"), ["old-export", "old-export"]);
  edit(game, "Mods/LightSpear/info.txt", "</ModInfo>", "A new version.</ModInfo>");
  assertEquals(await again(["LightSpear", "NoSwimming"], "All"), []);
});

Deno.test("a record in two files of a native mod is a warning", async () => {
  const file = (food) => `<ITEMS><ITEM-EEL_PIE Food="${food}"/></ITEMS>`;
  const game = write(
    sample([]),
    native("N", "<DB>a.xml</DB><DB>b.xml</DB>", { "a.xml": file(1), "b.xml": file(2) }),
  );
  assert(codes(await exported(game, ["N"]), "warning").includes("duplicate-id"));
});
