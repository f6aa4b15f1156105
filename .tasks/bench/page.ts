// Asks the manager's server what its page would ask.

import { RUNTIME_FLAGS, stop } from "../_shared.ts";

export interface Page {
  /** Gives the markup of the answer. */
  ask(action: object, view?: string): Promise<string>;
  close(): Promise<void>;
}

export async function openPage(program: string, game: string): Promise<Page> {
  const args = ["run", ...RUNTIME_FLAGS, "--no-config", program, "ui", game, "--no-open"];
  const child = new Deno.Command(Deno.execPath(), { args, stdout: "piped", stderr: "null" }).spawn();
  const output = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  const url = new URL((await output.read()).value?.trim() ?? stop("The page did not start."));
  await (await fetch(url)).text();
  return {
    async ask(action, view = "") {
      const response = await fetch(`${url.origin}/do?view=${encodeURIComponent(view)}`, {
        method: "POST",
        headers: { "x-token": url.searchParams.get("token") ?? "" },
        body: JSON.stringify(action),
      });
      const text = await response.text();
      const reply = response.ok ? JSON.parse(text.trim().split("\n").at(-1) ?? "") : undefined;
      return reply?.parts && !reply.failed
        ? reply.parts.manager
        : stop(`The page failed: ${text.slice(-500)}`);
    },
    async close() {
      child.kill();
      await Promise.all([child.status, output.cancel()]);
    },
  };
}
