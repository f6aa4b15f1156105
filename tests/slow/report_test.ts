import { assertEquals, assertStringIncludes } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { diff, renderHtml } from "../../lib/mod.ts";
import { itemMod, sample, scratch, write } from "../support/files.ts";
import { accessibilityFaults, HAS_BROWSER, withPage } from "../support/browser.ts";

function test(name, prepare, look) {
  Deno.test(
    { name: `report: ${name}`, ignore: !HAS_BROWSER, sanitizeOps: false, sanitizeResources: false },
    async () => {
      const folder = write(scratch(), { "report.html": await renderHtml(await diff({ game: prepare() })) });
      await withPage(async (page) => {
        const requests = [];
        page.on("request", (request) => request.isNavigationRequest() || requests.push(request.url()));
        await page.goto(toFileUrl(join(folder, "report.html")).href);
        await look(page);
        assertEquals(requests, []);
      });
    },
  );
}

const texts = (page, selector) => page.locator(selector).allTextContents();

test("shows the mods, the clashes and searchable changes, in light and dark", sample, async (page) => {
  assertEquals(await texts(page, "#mods tbody th"), [
    "@Balance",
    "@GreatAxe",
    "@MoreNames",
    "@NewQuest",
    "@Portuguese",
  ]);
  assertEquals(await texts(page, "#grid td"), ["", "1", "1", ""]);
  assertStringIncludes((await texts(page, "#conflicts .winner"))[0], "@GreatAxe wins: 12");
  await page.fill("#changes input", "VIAJANTE");
  assertEquals(await texts(page, "#changes td.new"), ["Olá, viajante"]);
  await page.fill("#changes input", "");
  await page.selectOption("#changes select", "@MoreNames");
  assertEquals(await page.locator("#changes tbody tr").count(), 2);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    assertEquals(await accessibilityFaults(page), []);
  }
});

const MARKUP = "</script><img src=x onerror=alert(1)><!--";

test("mod text stays text", () => {
  const value = MARKUP.replaceAll("<", "&lt;");
  return write(sample([]), {
    ...itemMod("@<img src=x>", `<ITEM-EEL_PIE Food="${value}"/>`),
    ...itemMod('@z" onmouseover="x', '<ITEM-EEL_PIE Food="2"/>'),
  });
}, async (page) => {
  assertEquals(await page.locator("img, [onmouseover]").count(), 0);
  assertStringIncludes((await texts(page, "#conflicts .claim"))[0], `@<img src=x>: ${MARKUP}`);
});

test("30,000 changes are shown a screenful at a time, and all are searched", () => {
  return write(
    sample([]),
    itemMod("@Big", Array.from({ length: 30_000 }, (_, i) => `<E Key="K${i}" V="text ${i}."/>`).join("\n")),
  );
}, async (page) => {
  assertEquals([await page.locator("#changes tbody tr").count(), await texts(page, "#changes output")], [
    100,
    ["30,000 of 30,000"],
  ]);
  await page.click("#changes button");
  assertEquals(await page.locator("#changes tbody tr").count(), 200);
  await page.fill("#changes input", "text 29999.");
  assertEquals(await texts(page, "#changes output"), ["1 of 30,000"]);
});
