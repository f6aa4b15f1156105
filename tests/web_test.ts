// The manager page, in Chromium, and its server.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { Buffer } from "node:buffer";
import { compile, ui } from "../lib/mod.ts";
import { accessibilityFaults, HAS_BROWSER, withPage } from "./support/browser.ts";
import { edit, gameData, itemMod, ITEMS, read, sample, tree, write } from "./support/files.ts";
import { mod } from "./support/mods.ts";
import { PLAIN, PROGRAM } from "./support/program.ts";
import { zipOf } from "./support/zip.ts";

function test(name, prepare, play) {
  Deno.test(
    { name: `page: ${name}`, ignore: !HAS_BROWSER, sanitizeOps: false, sanitizeResources: false },
    async () => {
      const game = await prepare();
      const manager = await ui({ game });
      try {
        await withPage(async (page) => {
          const idle = () => page.locator("#manager[aria-busy=false]").waitFor();
          await page.goto(manager.url);
          await idle();
          /** Does something, and waits until the page shows what came of it. */
          const act = async (doing) => {
            await Promise.all([
              page.waitForResponse((response) => response.request().method() === "POST"),
              doing(),
            ]);
            await idle();
          };
          await play({
            page,
            game,
            act,
            click: (name) => act(() => page.getByRole("button", { name }).first().click()),
          });
        });
      } finally {
        await manager.close();
      }
    },
  );
}

const orderOf = (page) =>
  page.locator("[data-mod]").evaluateAll((rows) => rows.map((row) => row.dataset.mod));

test(
  "a player goes from a zip to a settled conflict to a restore",
  () => sample(["@Balance"]),
  async ({ page, game, act, click }) => {
    const before = gameData(game);
    const dataTransfer = await page.evaluateHandle((bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "Sharp-main.zip"));
      return transfer;
    }, [...zipOf(itemMod("Sharp-main", '<ITEM-BOG_AXE Damage="30"/>'))]);
    await act(() => page.dispatchEvent("h1", "drop", { dataTransfer }));
    assertEquals([await page.innerText("#message"), await orderOf(page)], ["Installed @Sharp.", [
      "@Balance",
      "@Sharp",
    ]]);
    assertMatch(await page.innerText("#conflicts"), /ITEM-BOG_AXE[^]*@Balance:\s8[^]*@Sharp wins:\s30/);
    await click(/^@Balance: 8/);
    assertStringIncludes(await page.innerText("#conflicts"), "@Balance wins (settled)");
    await click("Compile");
    assertStringIncludes(read(game, ITEMS), 'Damage="8"');
    assertMatch(await page.innerText(".state"), /up to date/);
    // It holds the game's lock only while it works.
    assert((await compile({ game, dryRun: true })).ok);
    await click("Show and search all changes");
    await page.fill("#changes-search", "rust");
    assertEquals(await page.locator("#changes tbody tr").count(), 1);
    await page.locator("summary").evaluateAll((all) => all.forEach((one) => one.click()));
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      assertEquals(await accessibilityFaults(page), []);
    }
    assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await click(/^Restore$/);
    assertEquals(gameData(game), before);
  },
);

test(
  "mods are switched, reordered by dragging and by keyboard, and combined",
  () => sample(["@Balance", "@GreatAxe", "@MoreNames"]),
  async ({ page, game, act, click }) => {
    await act(() => page.dragAndDrop('[data-mod="@MoreNames"] .about', '[data-mod="@Balance"]'));
    await page.focus('[data-mod="@MoreNames"] .grip');
    await act(() => page.keyboard.press("ArrowDown"));
    await act(() => page.keyboard.press("ArrowDown"));
    await click("Move @GreatAxe up");
    await act(() => page.getByRole("switch", { name: "Load @MoreNames" }).click());
    await page.getByText("Options").click();
    await act(() => page.locator("#option-strict").click());
    assertEquals(JSON.parse(read(game, "thea2mc.json")), {
      order: ["@GreatAxe", "@Balance", "@MoreNames"],
      disabled: ["@MoreNames"],
      strict: true,
    });
    await page.getByRole("button", { name: "Combine them" }).first().click();
    await page.fill("#combine-name", "thea2mc Pack");
    await click(/^Combine$/);
    assertMatch(read(game, "Mods/thea2mc Pack/info.txt"), /Light Spear, @Balance/);
    assertStringIncludes(await page.innerText("#message"), 'switch on "thea2mc Pack"');
  },
);

test("a broken mod and an update each get their button, and a mod's text stays text", async () => {
  const game = write(
    sample(["@Balance"]),
    mod("@X", { [ITEMS]: '<ITEM-BOG_AXE Damage="&lt;/script>&lt;img src=x onerror=alert(1)>"/>' }, {
      name: "<img src=x><b id=bold>",
    }),
  );
  await compile({ game });
  return write(game, itemMod("@Bad", "<"));
}, async ({ page, game, act, click }) => {
  assertEquals([
    await page.locator("main img, #bold").count(),
    await page.getByText("<img src=x><b id=bold>").count() > 0,
  ], [0, true]);
  assertStringIncludes(await page.innerText("#conflicts"), "</script><img src=x onerror=alert(1)>");
  await click("Switch @Bad off");
  edit(game, ITEMS, "Food", "Drink");
  await act(() => page.reload());
  await click("No update: undo those changes");
  assertStringIncludes(read(game, ITEMS), "Food");
});

/** The status of a request that is sent as it is written. */
async function statusOf(url, line, headers, body = "") {
  const connection = await Deno.connect({ hostname: "127.0.0.1", port: Number(url.port) });
  const all = { Host: url.host, Connection: "close", "Content-Length": body.length, ...headers };
  await connection.write(
    new TextEncoder().encode(
      `${line} HTTP/1.1\r\n${Object.entries(all).map((pair) => pair.join(": ")).join("\r\n")}\r\n\r\n${body}`,
    ),
  );
  return Number((await new Response(connection.readable).text()).split(" ")[1]);
}

Deno.test("the server answers only its own page, with the token, and serves no file by its path", async () => {
  const game = sample(["@Balance"]);
  const before = tree(game);
  const manager = await ui({ game });
  const url = new URL(manager.url);
  const token = { "X-Token": url.searchParams.get("token") };
  try {
    assertEquals(url.hostname, "127.0.0.1");
    for (
      const headers of [{}, { "X-Token": "0".repeat(48) }, { ...token, Host: `mods.example:${url.port}` }, {
        ...token,
        Origin: "http://mods.example",
      }, { ...token, Origin: "null" }]
    ) {
      for (const line of ["GET /", "GET /picture?mod=0", "POST /add?name=a.zip", "POST /do"]) {
        assertEquals(
          await statusOf(url, line, headers, line[0] === "P" ? '{"do":"compile"}' : ""),
          403,
          line,
        );
      }
    }
    for (const path of ["/database.xml", "/../../deno.json", "/picture?mod=../database.xml"]) {
      assertEquals(await statusOf(url, `GET ${path}`, token), 404);
    }
    for (const body of ["", '{"do":"constructor"}', '{"do":"upload","name":"x"}', '{"do":"move","mod":1}']) {
      assertEquals(await statusOf(url, "POST /do", token, body), 400);
    }
    await statusOf(
      url,
      "POST /do",
      token,
      JSON.stringify({ do: "combine", name: join(game, "..", "out"), sources: [], restore: false }),
    );
    const page = await fetch(url);
    assertMatch(page.headers.get("content-security-policy"), /^default-src 'none';(?!.*unsafe)/);
    await page.body.cancel();
    assertEquals(tree(game), before);
  } finally {
    await manager.close();
  }
});

Deno.test("ui prints its address on a line of its own, and ends soon after the page closes", async () => {
  const child = new Deno.Command(Deno.execPath(), {
    args: [...PROGRAM, "ui", sample([]), "--no-open"],
    env: PLAIN,
    stdout: "piped",
  }).spawn();
  const watchdog = setTimeout(() => child.kill(), 60_000);
  const output = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  const { value } = await output.read();
  assertMatch(value, /^http:\/\/127\.0\.0\.1:\d+\/\?token=\w{48}\n$/);
  const watching = (await fetch(value.trim().replace("/?", "/watch?"))).body.getReader();
  await watching.read();
  await watching.cancel();
  assertEquals((await child.status).code, 0);
  clearTimeout(watchdog);
  await output.cancel();
});

test("it asks before a doubtful update, and an update and a removal can be undone", () => {
  return write(sample([]), mod("@M", { [ITEMS]: '<ITEM-BOG_AXE Damage="2"/>' }, { version: "2" }));
}, async ({ page, game, act, click }) => {
  const before = tree(game);
  const buffer = Buffer.from(zipOf(mod("@M", { [ITEMS]: '<ITEM-BOG_AXE Damage="1"/>' }, { version: "1" })));
  await act(() => page.setInputFiles("#zip", { name: "m.zip", mimeType: "application/zip", buffer }));
  assertMatch(await page.innerText(".offer"), /the newer 2 is installed/);
  assertEquals([tree(game), await accessibilityFaults(page)], [before, []]);
  await click("Replace it");
  assertMatch(await page.innerText("#message"), /M 2 → 1/);
  await click("Undo");
  await click("Fine");
  await click("Remove @M");
  assertEquals(await orderOf(page), []);
  await click("Undo");
  assertEquals(tree(game, { skip: /^Backup$/ }), before);
});
