import axe from "axe-core";
import { onPath } from "./program.ts";

const CHROMIUM = ["chromium", "chromium-browser", "google-chrome"].map(onPath).find(Boolean);
export const HAS_BROWSER = CHROMIUM !== undefined;

/** Lets `use` have a page of the Steam Deck's size. Fails on any error or dialog in it. */
export async function withPage(use) {
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on(
      "console",
      (message) => message.text().includes("Content Security Policy") && faults.push(message.text()),
    );
    await use(page);
    if (faults.length > 0) throw new Error(faults.join("\n"));
  } finally {
    await browser.close();
  }
}

/** What axe-core finds wrong with the page. */
export async function accessibilityFaults(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
