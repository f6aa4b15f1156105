// Each fix that the page offers removes its problem, and loses nothing.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { compile, restore } from "../../lib/mod.ts";
import { edit, gameData, itemMod, ITEMS, read, sample, tree, write } from "../support/files.ts";
import { pageTest } from "../support/manager.ts";
import { editedCopy, KIN, mod } from "../support/mods.ts";
import { zipOf } from "../support/zip.ts";

const axe = (name, info) => mod(name, { [ITEMS]: '<ITEM-BOG_AXE Damage="30"/>' }, info);
const pie = mod("@Core", { [ITEMS]: '<ITEM-EEL_PIE Food="6"/>' });
const everything = (game) => tree(game, { skip: /^$/ });

const FIXES = {
  "Switch it off": itemMod("@Bad", "<"),
  "Switch Core on": {
    ...axe("@A", { requires: ["Core"] }),
    ...pie,
    "thea2mc.json": '{"disabled":["@Core"]}',
  },
  "Use the default": {
    ...axe("@A", { options: { n: { type: "number", default: 1, max: 2 } } }),
    "thea2mc.json": '{"options":{"@A":{"n":9}}}',
  },
  "Apply only its edits": mod("@Copy", { [KIN]: editedCopy(KIN, ['Health="25"', 'Health="26"']) }),
  "Install it": { "Axe.zip": zipOf(axe("@A")) },
};

pageTest("the buttons under Problems", () => sample([]), async ({ page, game, click, open }) => {
  await open(/^Problems/);
  for (const [label, files] of Object.entries(FIXES)) {
    for (const { name } of Deno.readDirSync(game)) {
      if (/^(@|thea2mc)/.test(name)) Deno.removeSync(`${game}/${name}`, { recursive: true });
    }
    const { "thea2mc.json": _, ...before } = everything(write(game, files));
    await click(label);
    await page.getByText("Nothing needs you").waitFor();
    const kept = new Set(Object.values(everything(game)));
    assertEquals(
      Object.keys(before).filter((path) => !path.startsWith("Backup") && !kept.has(before[path])),
      [],
      label,
    );
  }
});

async function compiledGame() {
  const game = write(sample([]), axe("@A"));
  await compile({ game });
  return game;
}

pageTest(
  "an edit by hand is kept as a mod, or dropped and brought back, and never becomes an original",
  compiledGame,
  async (
    { page, game, click, answer, text },
  ) => {
    edit(game, ITEMS, 'Food="5"', 'Food="77"');
    await click("Play");
    assertMatch(await text("dialog"), /DATABASE_ITEMS\.xml still holds your mods' work/);
    await answer("Drop the edit");
    assertStringIncludes(read(game, ITEMS), 'Food="5"');
    await click("Undo");
    await click("Play");
    await answer("Keep the edit as a mod");
    assertEquals([
      await page.locator('[data-mod="@My edits"]').count(),
      /"30"[^]*"77"/.test(read(game, ITEMS)),
    ], [1, true]);
    await restore({ game });
    assertEquals(gameData(game), gameData(sample([])));
  },
);

pageTest("an update is taken in", compiledGame, async ({ game, click, text, page }) => {
  const updated = editedCopy(ITEMS, ['Food="5"', 'Food="9"']);
  write(game, { [ITEMS]: updated });
  await click("Play");
  if (await page.getByRole("dialog").isVisible()) await click("Keep the update");
  assert(/"30"[^]*Food="9"/.test(read(game, ITEMS)), await text("aside"));
  await restore({ game });
  assertStringIncludes(read(game, ITEMS), 'Food="9"');
});

pageTest(
  "Play offers the way round a mod that cannot load",
  () => write(sample([]), FIXES["Switch Core on"]),
  async (
    { game, click, answer },
  ) => {
    await click("Play");
    await answer("Switch Core on");
    assertMatch(read(game, ITEMS), /"30"[^]*Food="6"/);
  },
);

pageTest(
  "a change that looks like an update can be taken back, and kept as a mod",
  compiledGame,
  async ({ game, click, answer }) => {
    edit(game, ITEMS, 'Damage="30"', 'Damage="31"');
    await click("Play");
    await answer("Keep the update");
    await click("Undo");
    await click("Play");
    await answer("I edited it");
    assertStringIncludes(read(game, ITEMS), 'Damage="31"');
    await restore({ game });
    assertEquals(gameData(game), gameData(sample([])));
  },
);

pageTest("a damaged backup is made anew from the verified game, and is kept", async () => {
  return write(await compiledGame(), {
    [`Backup/${ITEMS}`]: "damaged",
    [ITEMS]: editedCopy(ITEMS, ['Food="5"', 'Food="9"']),
  });
}, async ({ game, open, click, answer }) => {
  await open(/^Problems/);
  await click("I have verified them");
  await answer("Back it up");
  await click("Play");
  assertMatch(read(game, ITEMS), /"30"[^]*Food="9"/);
  assert(Object.values(everything(game)).includes(btoa("damaged")));
});
