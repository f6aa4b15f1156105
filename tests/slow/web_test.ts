// The manager page, in Chromium: a player's path, and a first mod.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { compile } from "../../lib/mod.ts";
import { accessibilityFaults } from "../support/browser.ts";
import { edit, gameData, itemMod, ITEMS, read, remove, sample, tree, write } from "../support/files.ts";
import { pageTest } from "../support/manager.ts";
import { KIN, listOf, mod, recordIn } from "../support/mods.ts";
import { zipOf } from "../support/zip.ts";

const orderOf = (page) =>
  page.locator("[data-mod]").evaluateAll((rows) => rows.map((row) => row.dataset.mod));
const troll = (name, amount, info) =>
  mod(name, { [KIN]: `<KIN-BOG_TROLL><Trait Amount="${amount}" Tag="TAG-STRENGTH"/></KIN-BOG_TROLL>` }, info);
const strengthIn = (game) => /Amount="(\d+)"/.exec(read(game, KIN).split("<KIN-BOG_TROLL")[1])[1];
const zip = (name, files) => ({ name, mimeType: "application/zip", buffer: Buffer.from(zipOf(files)) });

async function assertFit(page) {
  await page.locator("details").evaluateAll((all) => all.forEach((one) => one.open = true));
  for (const [colorScheme, width] of [["dark", 420], ["light", 1280]]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    assertEquals(await accessibilityFaults(page), []);
    assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  }
}

pageTest("a player installs, sets, settles, plays, shares and restores", () => sample([]), async (
  { page, game, act, click, open, answer, text },
) => {
  const before = gameData(game);
  const options = { n: { type: "number", default: 2, label: "Heavier" } };
  const mighty = {
    ...troll("@M", 20, { name: "Mighty Trolls", options }),
    ...mod("@M", { [ITEMS]: '<ITEM-BOG_AXE MOD_MATH="Weight * $n"/>' }, { name: "Mighty Trolls", options }),
  };
  const dataTransfer = await page.evaluateHandle((zips) => {
    const transfer = new DataTransfer();
    for (const bytes of zips) transfer.items.add(new File([new Uint8Array(bytes)], "a.zip"));
    return transfer;
  }, [mighty, troll("@W", 8, { name: "Weak Trolls" })].map((files) => [...zipOf(files)]));
  await act(() => page.dispatchEvent("h1", "drop", { dataTransfer }));
  assertMatch(await text("#notices"), /Installed Mighty Trolls[^]*Installed Weak Trolls/);
  await assertFit(page);
  await open(/^Mighty Trolls/);
  await page.getByLabel("Heavier").fill("3");
  await act(() => page.keyboard.press("Tab"));
  await assertFit(page);
  await open(/^Conflicts/);
  assertMatch(
    await text(),
    /Bog troll: Strength[^]*12\s+→\s+20\s+Mighty Trolls\s+or\s+8\s+Weak Trolls · wins/,
  );
  for (const state of ["your choice", "Weak Trolls · wins", "your choice"]) {
    await click(/^20/);
    assertStringIncludes(await text(), state);
  }
  await assertFit(page);
  await click("Play");
  assertEquals([strengthIn(game), recordIn(game, "ITEM-BOG_AXE", ITEMS).attributes.Weight], ["20", "36"]);
  assertStringIncludes(await text("#notices"), "The game is ready");
  // It holds the game's lock only while it works.
  assert((await compile({ game, dryRun: true })).ok);
  await open(/^Changes/);
  await act(() => page.fill("input[type=search]", "troll"));
  assertEquals(await page.locator(".places > li").count(), 1);
  await assertFit(page);
  await open(/^Mods/);
  await page.fill("#new-profile", "co-op");
  await click(/^Add$/);
  await click("Share this profile");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Download co-op.zip").click(),
  ]);
  assertEquals(await download.failure(), null);
  await page.locator("#game-files").evaluate((one) => one.open = true);
  await click("Restore the original game");
  assertMatch(await text("dialog"), /takes Mighty Trolls.*Weak Trolls out/);
  assertEquals(await accessibilityFaults(page), []);
  await act(() => page.keyboard.press("Enter"));
  assertEquals(strengthIn(game), "20");
  await click("Restore the original game");
  await answer("Restore");
  assertEquals(gameData(game), before);
  await click("Undo");
  assertEquals(strengthIn(game), "20");
});

pageTest(
  "a first mod is made by keyboard, from a search to Play, and reset",
  () => write(sample([]), troll("@Z", 20)),
  async (
    { page, game, act, click, open, text },
  ) => {
    const use = async (name) => {
      for (
        let tries = 0;
        !name.test(
          await page.evaluate(
            "document.activeElement.ariaLabel ?? document.activeElement.innerText.slice(0, 40)",
          ),
        );
        tries++
      ) {
        assert(tries < 60, `Tab does not reach ${name}`);
        await page.keyboard.press("Tab");
      }
      await act(() => page.keyboard.press("Enter"));
    };
    await use(/^Game data$/);
    await act(() => page.keyboard.insertText("bog troll"));
    await use(/^Bog troll\s+KIN/);
    assertMatch(await text(), /20\s+Z; the game has 12/);
    await use(/^Change Strength amount/);
    await assertFit(page);
    await page.keyboard.press("Control+A");
    await page.keyboard.insertText("33");
    await act(() => page.keyboard.press("Enter"));
    await page.getByRole("button", { name: "Reset Strength amount" }).waitFor();
    await use(/Play$/);
    assertEquals([
      strengthIn(game),
      (await compile({ game })).diagnostics.filter(({ severity }) => severity !== "note"),
    ], ["33", []]);
    const file = "@My changes/DataBase/KIN-BOG_TROLL Trait Amount.xml";
    assert(read(game, file).split("\n").length < 10);
    await open(/^Change Wits tag/);
    await page.selectOption("#value", "TAG-WEBBED");
    await click("Save");
    await click("Play");
    assertEquals(listOf(recordIn(game, "KIN-BOG_TROLL"), "Trait").length, 2);
    assertMatch(read(game, KIN).split("<KIN-BOG_TROLL")[1], /Amount="33"[^]*Amount="1" Tag="TAG-WEBBED"/);
    await click("Reset Strength amount");
    await click("Play");
    assertEquals(strengthIn(game), "20");
    await open(/^Change Strength amount/);
    await page.fill("#value", "34");
    await click("Save");
    await page.getByRole("button", { name: "Reset Strength amount" }).waitFor();
    edit(game, file, '"34"', '"35"');
    await page.getByText("35", { exact: true }).waitFor();
    await click("Reset Strength amount");
    assertMatch(await text("#notices"), /written by hand/);
    assertStringIncludes(read(game, file), '"35"');
    await act(() => page.fill("#query", "supper"));
    await open(/ferryman/);
    assertMatch(await text(), /shares his supper[^]*Thank him\. → 3/);
    await assertFit(page);
  },
);

pageTest(
  "mods are switched, reordered by dragging and by keyboard, and combined",
  () => sample(["@Balance", "@GreatAxe", "@MoreNames"]),
  async (
    { page, game, act, click, text },
  ) => {
    await act(() => page.dragAndDrop('[data-mod="@MoreNames"] .grip', '[data-mod="@Balance"]'));
    await page.focus('[data-mod="@MoreNames"] .grip');
    await act(() => page.keyboard.press("ArrowDown"));
    await act(() => page.keyboard.press("ArrowDown"));
    await click("Move GreatAxe up");
    await act(() => page.getByRole("switch", { name: "Load MoreNames" }).click());
    await page.getByText("How mods are merged").click();
    await act(() => page.locator("#option-strict").click());
    assertEquals(JSON.parse(read(game, "thea2mc.json")), {
      order: ["@GreatAxe", "@Balance", "@MoreNames"],
      disabled: ["@MoreNames"],
      strict: true,
    });
    await page.getByText("Combine mods into one").click();
    for (const name of ["Light Spear", "Balance"]) await page.getByRole("checkbox", { name }).check();
    await page.fill("#combine-name", "thea2mc Pack");
    await click(/^Combine$/);
    assertMatch(read(game, "Mods/thea2mc Pack/info.txt"), /Light Spear, @Balance/);
    assertStringIncludes(await text("#notices"), 'switch on "thea2mc Pack"');
  },
);

pageTest("a mod's text stays text on every tab", () => {
  const markup = "<img src=x onerror=alert(1)><b id=bold>";
  const options = { n: { type: "choice", choices: ["a"], default: "a", label: markup } };
  const patch = `<ITEM-BOG_AXE Damage="&lt;/script>${markup.replaceAll("<", "&lt;")}"/>`;
  return write(
    sample(["@Balance"]),
    mod("@X", { [ITEMS]: patch }, { name: markup, author: markup, description: markup, options }),
  );
}, async ({ page, act, text }) => {
  for (const view of ["mods&mod=@X", "conflicts", "changes", "data&open=ITEM-BOG_AXE"]) {
    await act(() => page.evaluate((view) => location.hash = `tab=${view}`, view));
    await page.locator("details").evaluateAll((all) => all.forEach((one) => one.open = true));
    assertEquals(await page.locator("img, #bold").count(), 0);
    assertStringIncludes(await text(), "<img src=x onerror=alert(1)><b id=bold>");
  }
});

pageTest(
  "it asks before a doubtful update and a removal, and both can be undone",
  () => write(sample([]), troll("@M", 2, { version: "2" })),
  async (
    { page, game, act, click, open, answer, text },
  ) => {
    const before = tree(game);
    await act(() => page.setInputFiles("#zip", zip("m.zip", troll("@M", 1, { version: "1" }))));
    assertMatch(await text("#notices"), /the newer 2 is installed/);
    assertEquals([tree(game), await accessibilityFaults(page)], [before, []]);
    await click("Replace it");
    assertMatch(await text("#notices"), /M 2 → 1/);
    await open(/^M 1/);
    await click("Go back to 2");
    await answer("Go back");
    await click("Remove");
    await answer("Remove");
    assertEquals(await orderOf(page), []);
    await click("Undo");
    assertEquals(tree(game, { skip: /^Backup$/ }), before);
  },
);

pageTest(
  "it follows the disk and a second tab, and is silent while idle",
  () => write(sample([]), troll("@A", 2)),
  async (
    { page, game, url, click },
  ) => {
    await click("Play");
    write(game, itemMod("@New", '<ITEM-BOG_AXE Damage="30"/>'));
    await page.locator('[data-mod="@New"]').waitFor();
    await page.getByText("Your mods have changed").waitFor();
    const other = await page.context().browser().newPage();
    await other.goto(url);
    await other.getByRole("switch", { name: "Load New" }).click();
    await page.locator('.off[data-mod="@New"]').waitFor();
    remove(game, "@New");
    await page.locator('[data-mod="@New"]').waitFor({ state: "detached" });
    await page.locator("#manager[aria-busy=false]").waitFor();
    await page.waitForTimeout(700);
    let requests = 0;
    page.on("request", () => requests++);
    await page.waitForTimeout(1200);
    assertEquals(requests, 0);
  },
);

pageTest(
  "a change is never lost beneath an earlier one, makes no circle, and names what follows from it",
  () => write(sample([]), mod("@Z", { [KIN]: '<KIN-ELDER MOD_COPY="KIN-BOG_TROLL"/>' })),
  async ({ page, game, act, click, open, text }) => {
    const change = async (value) => {
      await act(() => page.evaluate(`location.hash = "tab=data&open=KIN-BOG_TROLL&query=${value}"`));
      await open("Change Strength amount");
      await page.fill("#value", value);
      await click("Save");
      return await text("#notices");
    };

    assertMatch(await change("6"), /also changes KIN-ELDER/);
    write(game, troll("@Zz", 5));
    await change("40");
    await click("Play");
    assertEquals([strengthIn(game), [...Deno.readDirSync(`${game}/@My changes/DataBase`)].length], ["40", 1]);
    write(game, troll("@Late", 33, { overrides: ["My changes"] }));
    const before = tree(game);
    assertMatch(await change("41"), /has to load after My changes.*Nothing was saved/);
    assertEquals(tree(game), before);
    write(game, { "thea2mc.json": '{"disabled":["@My changes"]}' });
    assertMatch(await change("42"), /switched off in this profile/);
  },
);
