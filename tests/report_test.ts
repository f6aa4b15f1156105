import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { diff, renderHtml } from "../lib/mod.ts";
import { itemMod, sample, scratch, write } from "./support/files.ts";
import { onPath } from "./support/program.ts";

const CHROMIUM = ["chromium", "google-chrome", "chromium-browser"].map(onPath).find(Boolean);

function test(name, prepare, look) {
  Deno.test(
    { name: `report: ${name}`, ignore: !CHROMIUM, sanitizeOps: false, sanitizeResources: false },
    async () => {
      const folder = write(scratch(), { "report.html": await renderHtml(await diff({ game: prepare() })) });
      const { chromium } = await import("playwright-core");
      const browser = await chromium.launch({ executablePath: CHROMIUM });
      try {
        const page = await browser.newPage();
        const trouble = [];
        page.on("pageerror", (error) => trouble.push(error.message));
        page.on("console", (message) => trouble.push(message.text()));
        page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
        await page.goto(toFileUrl(join(folder, "report.html")).href);
        await look(page);
        assertEquals(trouble, []);
      } finally {
        await browser.close();
      }
    },
  );
}

const texts = (page, selector) => page.locator(selector).allTextContents();

function luminance(colour) {
  const [r, g, b] = colour.match(/\d+/g).map((part) => (part / 255) ** 2.2);
  return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
}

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
    const colours = await page.locator("#changes td.new").first().evaluate((cell) => {
      const { color, backgroundColor } = getComputedStyle(cell);
      return [color, backgroundColor];
    });
    const [ink, paper] = colours.map(luminance);
    assert((colorScheme === "dark" ? ink / paper : paper / ink) > 7, colorScheme);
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
