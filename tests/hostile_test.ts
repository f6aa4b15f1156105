import { assert, assertEquals } from "@std/assert";
import { dirname, join } from "@std/path";
import { check, compile, exportMod } from "../lib/mod.ts";
import { codes, edit, itemMod, ITEMS, read, sample, scratch, tree, WINDOWS, write } from "./support/files.ts";

// deno-fmt-ignore
const PATHS = [
  "../outside.xml", "Modules\\..\\..\\outside.xml", "/tmp/x.xml", "\\\\server\\share\\x.xml", "C:\\x.xml", "C:x.xml",
  "Modules/x.xml:stream", "Modules/NUL.xml", "Modules/com1", "Modules/x.xml.", "Modules /x.xml", "THEA2M~1.JSO", "",
  "Backup/x.xml", "backup\\DataBase\\x.xml", "./BACKUP/x.xml", "@Other/x.xml", "Sub/@Other/x.xml", "Mods/LightSpear/x.xml",
  "Scripts/x.xml", "database.xml", "thea2mc.json", "Plugin.dll", ".git/x.xml",
];

for (const path of PATHS) {
  Deno.test(`a mod cannot list "${path}"`, async () => {
    const game = write(sample([]), {
      "@X/eventModules.xml": `<ROOT><FILE path="${path}"/></ROOT>`,
      "outside.xml": "<r/>",
    });
    if (/^[\w@.]+([\\/][\w@]+)*\.\w+$/.test(path) && !/^\.\.|NUL|^database/.test(path)) {
      write(game, { [`@X/${path.replaceAll("\\", "/")}`]: "<r/>" });
    }
    const before = tree(dirname(game));
    assertEquals(codes(await compile({ game }), "error"), ["unsafe-path"]);
    assertEquals(tree(dirname(game)), before);
  });
}

Deno.test("a mod cannot plant another mod among the scripts", async () => {
  const game = write(sample([]), itemMod("@X/Scripts/@Planted", ""));
  assertEquals(new Set(codes(await compile({ game }), "error")), new Set(["unsafe-path"]));
});

Deno.test("a native mod cannot list a file outside itself, or its modid.txt", async () => {
  for (
    const line of [
      "<SCRIPT>../../Scripts/Weather.cs</SCRIPT>",
      '<IMAGE Name="a" Path="/x.png"/>',
      "<SCRIPT>MODID.txt</SCRIPT>",
    ]
  ) {
    const game = write(sample([]), {
      "Mods/X/info.txt": `<ModInfo Name="X">${line}</ModInfo>`,
      "Mods/X/modid.txt": "1",
    });
    assertEquals(codes(await exportMod({ game, mods: ["X"], out: join(scratch(), "Out") }), "error"), [
      "unsafe-path",
    ]);
  }
});

// Making a link takes special rights on Windows.
const withLinks = (name, fn) => Deno.test({ name, ignore: WINDOWS, fn });

withLinks("a link inside a mod cannot lead out of it", async () => {
  const secret = write(scratch(), { "DATABASE_ITEMS.xml": "<ITEMS><SECRET/></ITEMS>", "index.xml": "<D/>" });
  for (
    const [link, target] of [
      [ITEMS, "DATABASE_ITEMS.xml"],
      ["DataBase", ""],
      ["Scripts", ""],
      ["Scripts/A.cs", "index.xml"],
      ["terrains.xml", "index.xml"],
    ]
  ) {
    const game = write(sample([]), {
      ...itemMod("@X", ""),
      "@X/Scripts/A.cs": "",
      "@X/terrains.xml": "<T/>",
    });
    Deno.removeSync(join(game, "@X", link), { recursive: true });
    Deno.symlinkSync(join(secret, target), join(game, "@X", link));
    assertEquals(codes(await compile({ game }), "error"), ["unsafe-path"], link);
  }
});

withLinks("with no index, a folder that leads out of the mod is refused too", async () => {
  const game = write(sample([]), { "@X/mod.json": "{}" });
  Deno.symlinkSync(write(scratch(), { "A.xml": "<A/>" }), join(game, "@X/DataBase"));
  assertEquals(codes(await compile({ game }), "error"), ["unsafe-path"]);
});

withLinks("a mod folder may itself be a link, and its changes are noticed", async () => {
  const game = sample([]);
  const work = write(scratch(), itemMod("repo", '<ITEM-EEL_PIE Food="6"/>'));
  Deno.symlinkSync(join(work, "repo"), join(game, "@Linked"));
  assertEquals(codes(await compile({ game })), []);
  edit(work, `repo/${ITEMS}`, "6", "7");
  await compile({ game });
  assert(read(game, ITEMS).includes('Food="7"'));
});

withLinks("a loop of links, or a pipe in place of a file, does not hang the run", async () => {
  const game = write(sample([]), { ...itemMod("@X", ""), "@X/Scripts/A.cs": "" });
  Deno.symlinkSync(".", join(game, "@X/Scripts/loop"));
  assert((await compile({ game })).ok);
  new Deno.Command("mkfifo", { args: [join(game, "@X/terrains.xml")] }).outputSync();
  assertEquals(codes(await check({ game }), "error"), ["unsafe-path"]);
});
