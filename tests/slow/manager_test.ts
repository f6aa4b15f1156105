// The manager page and `show` on the real game.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { changeValue, loadIndex, valuesOf } from "../../lib/commands/mod.ts";
import { compile, diff, show } from "../../lib/mod.ts";
import { accessibilityFaults, HAS_BROWSER } from "../support/browser.ts";
import { archive, testsOn } from "../support/corpus.ts";
import { write } from "../support/files.ts";
import { withManager } from "../support/manager.ts";
import { mod, saved } from "../support/mods.ts";
import { seeded } from "../support/random.ts";

const test = testsOn("vanilla", HAS_BROWSER);
const slugger = (name, amount) =>
  mod(name, {
    "DataBase/Orcs.xml":
      `<SUBRACE-ORC_SLUGGER><MainSubraceAttributes Amount="${amount}" Tag="TAG-STRENGTH"/></SUBRACE-ORC_SLUGGER>`,
  });

test("a conflict is in the game's words, and show finds a record by them", [], async (game) => {
  write(game, { ...slugger("@A", 20), ...slugger("@B", 8) });
  assertEquals((await show({ game, id: "orc slugger" })).shown.id, "SUBRACE-ORC_SLUGGER");
  await withManager(game, async ({ page, open, text }) => {
    await open(/^Conflicts/);
    assertMatch(await text(), /Orc Slugger: Strength[^]*13\s+→\s+20\s+A\s+or\s+8/);
    await open("Orc Slugger");
    assertEquals(await accessibilityFaults(page), []);
  });
});

test(
  "for @Polish on an updated game, the fix that is offered keeps the update's logic",
  ["@Polish"],
  async (game) => {
    copySync(join(archive("vanilla"), "update"), game, { overwrite: true });
    await withManager(game, async ({ page, open, click }) => {
      await open(/^Problems/);
      await click("Take only its words");
      await page.getByText("Nothing needs you").waitFor();
    });
    const { changes } = await diff(await saved(game));
    assertEquals(changes.filter(({ kind }) => kind === "element" || kind === "position"), []);
  },
);

test("a value that is changed on the page changes that value and no other", [], async (game) => {
  const { index } = await loadIndex({ game });
  const random = seeded();
  const records = [...index.items.values()].filter(({ kind }) => kind === "record");
  const wanted = [];
  for (const item of records.filter(() => random(25) === 0)) {
    const numbers = valuesOf(item.element, index.profileOf(item), item.merge)
      .filter(({ attribute, value }) => attribute && /^\d{1,3}$/.test(value));
    const { address: place, attribute } = random(numbers) ?? {};
    if (!place) continue;
    const value = String(7000 + wanted.length);
    const address = { id: item.id, steps: place.positions, attribute };
    if ((await changeValue({ game }, index, address, value)).ok) wanted.push({ ...address, value });
  }
  assert(wanted.length > 60);
  const { changes } = await diff({ game });
  assertEquals(changes.map((one) => one.new).sort(), wanted.map(({ value }) => value));
  const after = (await loadIndex({ game })).index;
  for (const { id, steps, attribute, value } of wanted) {
    assertEquals(
      steps.reduce((one, step) => one.children[step], after.items.get(id).element).get(attribute),
      value,
      id,
    );
  }
  assert((await compile({ game })).ok);
});
