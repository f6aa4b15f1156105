import { assertEquals, assertMatch } from "@std/assert";
import { compile } from "../lib/mod.ts";
import { withoutStrayCopies } from "../lib/mods/stray_copies.ts";
import { codes, gameData, ITEMS, sample, write } from "./support/files.ts";

function sift(paths) {
  const warned = [];
  return [withoutStrayCopies(paths, (file) => ({ file }), ({ file }) => warned.push(file)), warned];
}

Deno.test("a copy is skipped with a warning beside its original, and loads without one", () => {
  const names = "P - Copy.po|P (1).po|P(2).po|Copy of P.po|Copy (2) of P.po|Kopie von P.po|p - KOPIE.PO|" +
    "P - Copy (2).po|P - Copy - Copy.po|P — копия.po|P copy.po|P copy 2.po|P (another copy).po|P.po~|#P.po#|" +
    "P (Al's conflicted copy 2020-01-02).po|P.po.bak|P.po.orig|P.po.tmp|P.bak.po|P - Copy.po.bak";
  for (const name of names.split("|").map((name) => `a/${name}`)) {
    assertEquals(sift([name, "a/P.po"]), [["a/P.po"], [name]], name);
    assertEquals(sift([name, "b/P.po", "a/P.xml"]), [[name, "b/P.po", "a/P.xml"], []], name);
  }
});

Deno.test("names that are merely alike all load, and a copy of a copy does not", () => {
  const alike = [
    "P.po",
    "P 2.po",
    "P2.po",
    "P - Copycat.po",
    "Pcopy.po",
    "Copy P.po",
    "P (hard).po",
    "Q (1).po",
    "Q (2).po",
  ];
  assertEquals(sift([...alike, "Q (1) - Copy.po"]), [alike, ["Q (1) - Copy.po"]]);
});

Deno.test("a lock file is skipped quietly, and a copied folder with one warning", () => {
  assertEquals(sift(["Items.xml", "~$Items.xml", "~$ems.xml", "~$Q.xml"]), [["Items.xml", "~$Q.xml"], []]);
  assertEquals(sift(["Old/A", "Old - Copy/A", "Old - Copy/B/C", "New - Copy/A"]), [
    ["Old/A", "New - Copy/A"],
    ["Old - Copy"],
  ]);
});

Deno.test("copies in a mod change nothing in the game, and each gets one warning", async () => {
  const net = '<ITEMS><ITEM-BOG_AXE><Part Value="ITEM-EEL_PIE" MOD_PARAM="INSERT"/></ITEM-BOG_AXE></ITEMS>';
  const compiled = async (paths) => {
    const files = paths.map((path) => [`@A/${path}`, path.includes(".cs") ? "class A {}" : net]);
    const game = write(sample([]), { "@A/mod.json": "{}", ...Object.fromEntries(files) });
    return { ...await compile({ game }), data: gameData(game) };
  };
  const own = ["DataBase/P.xml", "DataBase/Old/Q.xml", "Scripts/A.cs"];
  const copies = [
    "DataBase/P - Copy.xml",
    "DataBase/P.xml~",
    "DataBase/Old - Copy/Q.xml",
    "Scripts/A.cs.bak",
  ];
  const [clean, messy] = [await compiled(own), await compiled([...own, ...copies, "DataBase/~$P.xml"])];
  assertEquals([messy.ok, messy.data], [true, clean.data]);
  assertEquals(codes(messy, "warning"), [...copies.map(() => "unlisted-file"), ...codes(clean, "warning")]);
  assertMatch(messy.diagnostics[0].message, /copy of DataBase\/Old\/.*Delete it/);
});

Deno.test("a copy that an index lists loads", async () => {
  const game = write(sample([]), {
    "@A/database.xml": '<D><DATA name="P.xml"/><DATA name="P (1).xml"/></D>',
    "@A/DataBase/P.xml": '<ITEMS><ITEM-BOG_AXE First="1"/></ITEMS>',
    "@A/DataBase/P (1).xml": '<ITEMS><ITEM-BOG_AXE Second="2"/></ITEMS>',
  });
  assertEquals(codes(await compile({ game })).includes("unlisted-file"), false);
  assertMatch(atob(gameData(game)[ITEMS]), /First="1" Second="2"/);
});
