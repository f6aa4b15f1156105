import { assert, assertEquals, assertMatch } from "@std/assert";
import { dirname, join } from "@std/path";
import { add, check, compile, status } from "../lib/mod.ts";
import { codes, itemMod, ITEMS, read, sample, scratch, tree, write } from "./support/files.ts";
import { mod } from "./support/mods.ts";
import { thea2mc } from "./support/program.ts";
import { zipOf } from "./support/zip.ts";

const AXE = '<ITEM-BOG_AXE Damage="9"/>';
const below = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path.replace(/^X\//, ""), text]));
const PLAIN = itemMod("X", AXE);
const NATIVE = { "X/info.txt": '<ModInfo Name="Fog"><SCRIPT>F.cs</SCRIPT></ModInfo>', "X/F.cs": "//" };
const saved = (name, entries) =>
  join(write(scratch(), { [name]: entries instanceof Uint8Array ? entries : zipOf(entries) }), name);
const foldersOf = (result) => result.mods.map(({ folder }) => folder);

for (
  const [how, files, folders] of [
    ["flat", below("", PLAIN), ["@Axe"]],
    ["as GitHub wraps a release", below("ann-axe-1a2b3c4/", PLAIN), ["@ann-axe"]],
    ["as GitHub wraps it", below("Big Axe-main/Big Axe-main/", PLAIN), ["@Big Axe"]],
    ["in the game's own path", below("Thea 2 The Shattering/Thea2_Data/StreamingAssets/@Own/", PLAIN), [
      "@Own",
    ]],
    ["as loose files of the game", { [`Thea2_Data/StreamingAssets/${ITEMS}`]: PLAIN[`X/${ITEMS}`] }, [
      "@Axe",
    ]],
    ["with backslashes and clutter", {
      ...Object.fromEntries(
        Object.entries(below("@B/", PLAIN)).map(([path, text]) => [path.replaceAll("/", "\\"), text]),
      ),
      "__MACOSX/@B/x": "",
    }, ["@B"]],
    ["beside others", {
      ...below("@Pack/@A/", PLAIN),
      "@Pack/Fog/Scripts/F.cs": "//",
      ...below("@Pack/Mods/N/", NATIVE),
      "@Pack/readme.txt": "",
    }, ["@A", "@Fog", "Mods/N"]],
  ]
) {
  Deno.test(`a mod is installed from a zip or a folder ${how}`, async () => {
    const sources = [
      saved("Axe.zip", files),
      ...how.includes("backslash") ? [] : [write(join(scratch(), "Axe"), files)],
    ];
    for (const path of sources) {
      const game = sample([]);
      assertEquals(foldersOf(await add({ game, path })).sort(), folders);
      assertEquals([codes(await compile({ game }), "warning"), read(game, ITEMS).includes('Damage="9"')], [
        [],
        true,
      ]);
    }
  });
}

Deno.test("a name in a code page is read as the mod's own index has it", async () => {
  for (
    const [name, bytes] of [["Żółw", [0xbd, 0xa2, 0x88, 0x77]], ["Меч", [0x8c, 0xa5, 0xe7]], ["Épée", [
      0x90,
      0x70,
      0x82,
      0x65,
    ]]]
  ) {
    const file = Uint8Array.from([
      ...new TextEncoder().encode("DataBase/"),
      ...bytes,
      ...new TextEncoder().encode(".xml"),
    ]);
    const game = sample([]);
    await add({
      game,
      path: saved("M.zip", [["database.xml", `<D><DATA name="${name}.xml"/></D>`], [file, `<I>${AXE}</I>`]]),
    });
    assertEquals((await compile({ game })).written, [ITEMS], name);
  }
});

Deno.test("a newer version replaces the older, which is kept, and takes over its place; an older one is refused", async () => {
  const version = (number) =>
    saved(
      "a.zip",
      mod(`@Axe-${number}`, { [ITEMS]: AXE, [`Scripts/V${number}.cs`]: "" }, { id: "axe", version: number }),
    );
  const game = write(sample(["@Balance"]), { "thea2mc.json": '{"order": ["@Axe-1.9", "@Balance"]}' });
  await add({ game, path: version("1.9") });
  assertEquals(codes(await add({ game, path: version("1.9") })), ["already-installed"]);
  assertEquals(foldersOf(await add({ game, path: version("1.10") })), ["@Axe-1.10"]);
  assertEquals(JSON.parse(read(game, "thea2mc.json")), { order: ["@Axe-1.10", "@Balance"] });
  assertEquals(foldersOf(await status({ game })), ["@Axe-1.10", "@Balance"]);
  assert(
    Object.keys(tree(join(game, "Backup"))).some((path) => path.endsWith("mods/@Axe-1.9/Scripts/V1.9.cs")),
  );
  assertEquals(codes(await add({ game, path: version("1.2") }), "error"), ["older-version"]);
});

Deno.test("what would leave its folder, is too large or is no zip is refused, and nothing is installed", async () => {
  const good = Object.entries(below("@Good/", PLAIN));
  const damaged = zipOf(good);
  damaged[60] ^= 0xff;
  for (
    const [entries, code] of [
      ...["../x.xml", "@A/../../x.xml", "/etc/x", "C:\\x", "..\\x", "@A/con.xml", "@A/a:b"].map((
        name,
      ) => [[...good, [name, "x"]], "unsafe-path"]),
      [[...good, ["@Good/link", "/etc", { mode: 0o120777 }]], "unsafe-path"],
      [[...good, ["@Good/big", "x", { size: 2 ** 31 - 1 }]], "too-large"],
      [
        [...good, ...Array.from({ length: 9 }, (_, i) => [`@Good/${i}`, "x", { size: 2 ** 26 }])],
        "too-large",
      ],
      [Array.from({ length: 20_001 }, (_, i) => [`@A/${i}`, ""]), "too-large"],
      [[...good, ["@Good/liar", new Uint8Array(5e6), { size: 10 }]], /too-large|bad-zip/],
      [[...good, ["@GOOD/database.xml", ""]], "bad-zip"],
      [[...good, ["@Bad/mod.json", "{"]], "mod-json"],
      [[...good, [`@Good/${"a/".repeat(20)}x.xml`, ""]], "too-large"],
      [damaged, "bad-zip"],
      [new TextEncoder().encode("<html>"), "bad-zip"],
      [new TextEncoder().encode("Rar!\x1a\x07"), "not-a-zip"],
      [[["notes.txt", ""]], "no-mods"],
    ]
  ) {
    const game = sample([]);
    const around = dirname(dirname(dirname(game)));
    const before = tree(around);
    assertMatch(codes(await add({ game, path: saved("M.zip", entries) })).join(), new RegExp(code));
    assertEquals(tree(around), before);
  }
});

for (
  const [path, content, code, folders] of [
    ["Axe-main/Axe-main/database.xml", "<D/>", "misplaced-mod", ["@Axe"]],
    ["X/Y/Thea2_Data/StreamingAssets/@Axe/database.xml", "<D/>", "misplaced-mod", ["@Axe"]],
    ["Fog/Scripts/F.cs", "//", "misplaced-mod", ["@Fog"]],
    ["Fog/info.txt", "<ModInfo/>", "misplaced-mod", ["Mods/Fog"]],
    ["Mods/Fog/Fog/info.txt", "<ModInfo/>", "misplaced-mod", ["Mods/Fog"]],
    ["Mods/Fog.zip", zipOf(below("", NATIVE)), "zipped-mod", ["Mods/Fog"]],
    ["@Axe/@Axe/Scripts/F.cs", "//", "nested-mod", ["@Axe"]],
  ]
) {
  Deno.test(`${path} is named, and add puts it right`, async () => {
    const game = write(sample([]), { [path]: content });
    const warnings = async () =>
      (await check({ game })).diagnostics.filter((one) =>
        one.severity === "warning" && one.code !== "empty-mod"
      );
    const [found, ...others] = await warnings();
    assertEquals([found.code, others], [code, []]);
    assertEquals([foldersOf(await add({ game, path: join(game, found.file) })), await warnings()], [
      folders,
      [],
    ]);
  });
}

Deno.test("every mod in a pack is named; a zip dropped on the program is installed", async () => {
  const game = write(sample([]), { ...below("@Pack/@A/", PLAIN), ...below("@Pack/@B/", PLAIN) });
  assertMatch((await check({ game })).diagnostics[0].message, /"@A", "@B"/);
  const { code, out } = thea2mc([saved("Axe.zip", below("", PLAIN)), saved("Fog.zip", below("", NATIVE))], {
    cwd: game,
  });
  assertEquals([code, out.match(/Installed.*/g)], [0, ["Installed @Axe.", "Installed Mods/Fog."]]);
});

Deno.test("versions are read from Nexus Mods' file names, and a mod that was off stays off and says so", async () => {
  const game = sample([]);
  const install = (name, damage) => {
    const files = { "DataBase/A.xml": `<ITEMS><ITEM-BOG_AXE Damage="${damage}"/></ITEMS>` };
    return add({ game, path: `${name}.zip`, bytes: zipOf(files) });
  };
  await install("Axe-12-1-1-1569999999", 1);
  write(game, { "thea2mc.json": '{"disabled": ["@Axe-12-1-1-1569999999"]}' });
  assertEquals(codes(await install("Axe-12-1-0-1561234567", 2)), ["older-version"]);
  const { nextSteps } = await install("Axe-12-1-10-1579999999", 3);
  assertMatch(nextSteps.join(), /switched off/);
  assertEquals(JSON.parse(read(game, "thea2mc.json")).disabled, ["@Axe-12-1-10-1579999999"]);
});

Deno.test("names that no index confirms are read in the likeliest code page, with a warning; macOS's are composed", async () => {
  const ascii = (text) => [...new TextEncoder().encode(text)];
  for (
    const [raw, name, expected] of [
      [[...ascii("Tradu"), 0x87, 0xc6, 0x6f], "Tradução", ["encoding-guessed"]],
      [[0x8f, 0xa5, 0xe0, 0xa5, 0xa2, 0xae, 0xa4], "Перевод", ["encoding-guessed"]],
      [ascii("Tradução".normalize("NFD")), "Tradução", []],
    ]
  ) {
    const file = Uint8Array.from([...ascii("@M/DataBase/"), ...raw, ...ascii(".xml")]);
    const result = await add({ game: sample([]), path: saved("M.zip", [[file, `<I>${AXE}</I>`]]) });
    assertEquals([result.written[0], codes(result)], [`@M/DataBase/${name}.xml`, expected]);
  }
});

Deno.test("a zip in Deflate64 gets the right advice", async () => {
  const path = saved("M.zip", [["DataBase/A.xml", "<I/>", { method: 9 }]]);
  assertMatch((await add({ game: sample([]), path })).diagnostics[0].message, /Unpack it with Explorer/);
});

Deno.test("scripts and game files beside a mod are named, and the scripts can be asked for", async () => {
  const game = sample([]);
  const path = saved("Pack.zip", { ...below("@Axe/", PLAIN), "Scripts/Axe.cs": "//" });
  assertMatch((await add({ game, path })).diagnostics[0].message, /also holds @Pack/);
  assertEquals((await add({ game, path, mods: ["Pack"] })).written.includes("@Pack/Scripts/Axe.cs"), true);
  const loose = saved("Loose.zip", {
    ...below("@Other/", PLAIN),
    "DATABASE_ITEMS.xml": "<I/>",
    "readme.txt": "",
  });
  assertMatch((await add({ game, path: loose })).diagnostics[0].message, /holds DATABASE_ITEMS.xml, outside/);
});

for (
  const [installed, download, asked] of [["@Axe", "@BigAxe", "@BigAxe"], ["@Axe-1.0", "@Axe-1.1", "@Axe-1.0"]]
) {
  Deno.test(`an update of ${installed} as ${download} warns of a condition that asks for ${asked}`, async () => {
    const axe = (name, version) => mod(name, { [ITEMS]: AXE }, { id: "axe", version });
    const asking = (name, condition) => mod(name, `<KIN-BOG_TROLL Health="1" MOD_IF="${condition}"/>`);
    const game = write(sample([]), {
      ...axe(installed, "1.0"),
      ...asking("@P", asked),
      ...asking("@Q", "@axe"),
    });
    const { diagnostics } = await add({ game, path: saved("New.zip", axe(download, "1.1")) });
    assertEquals(
      diagnostics.filter(({ severity }) => severity === "warning").map((
        { code, mod, line },
      ) => [code, mod, line]),
      [["doubtful-condition", "@P", 2]],
    );
  });
}
