import { ui } from "../../lib/mod.ts";
import { HAS_BROWSER, withPage } from "./browser.ts";

/** Opens the manager page on `game`. Each of the helpers waits until the page shows what came of it. */
export async function withManager(game, play) {
  const manager = await ui({ game });
  try {
    await withPage(async (page) => {
      page.setDefaultTimeout(30_000);
      const idle = () => page.locator("#manager[aria-busy=false]").waitFor();
      const act = async (doing) => {
        const answered = page.waitForResponse((response) => response.request().method() === "POST");
        answered.catch(() => {});
        await doing();
        await answered;
        await idle();
      };
      const press = (role) => (name) => act(() => page.getByRole(role, { name }).first().click());
      await act(() => page.goto(manager.url));
      const answer = (name) => act(() => page.getByRole("dialog").getByRole("button", { name }).click());
      const text = (selector = "main") => page.innerText(selector);
      await play({
        page,
        game,
        act,
        answer,
        text,
        url: manager.url,
        click: press("button"),
        open: press("link"),
      });
    });
  } finally {
    await manager.close();
  }
}

export function pageTest(name, prepare, play) {
  Deno.test(
    { name: `page: ${name}`, ignore: !HAS_BROWSER, sanitizeOps: false, sanitizeResources: false },
    async () => await withManager(await prepare(), play),
  );
}
