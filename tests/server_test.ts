// The manager page's server.

import { assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { ui } from "../lib/mod.ts";
import { sample, tree } from "./support/files.ts";
import { PLAIN, PROGRAM } from "./support/program.ts";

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
