import type { SettingsOptions } from "../commands/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { ui } from "../web/mod.ts";
import { printResult, writeLines } from "./_output.ts";

/** Shows a page or a file in the player's browser, if there is one. */
export function showInBrowser(target: string): void {
  // Explorer would take the "=" in an address for a separator.
  const [opener, ...args] = Deno.build.os === "windows"
    ? ["rundll32.exe", "url.dll,FileProtocolHandler"]
    : [Deno.build.os === "darwin" ? "open" : "xdg-open"];
  try {
    // Detached, so that closing this window does not close the browser.
    const streams = { stdin: "null", stdout: "null", stderr: "null" } as const;
    new Deno.Command(opener, { args: [...args, target], detached: true, ...streams }).spawn().unref();
  } catch {
    // The address is printed too, to be opened by hand.
  }
}

/** Serves the manager page until it is closed. */
export async function runManagerPage(
  options: SettingsOptions,
  { opens, json }: { opens: boolean; json?: boolean },
): Promise<void> {
  const { url, finished } = await ui(options);
  const result: Result = { ok: true, command: "ui", diagnostics: [], mods: [], root: options.game, url };
  if (json) printResult(result, { json });
  else if (!opens) writeLines(Deno.stdout, [url]);
  else {writeLines(Deno.stdout, [
      "The manager opens in your browser. If it does not, open this address:",
      url,
      "Keep this window open while you use it.",
    ]);}
  if (opens) showInBrowser(url);
  await finished;
}
