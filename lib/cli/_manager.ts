import { openOutside, type SettingsOptions } from "../commands/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { ui } from "../web/mod.ts";
import { printResult, writeLines } from "./_output.ts";

/** Serves the manager page until it is closed. */
export async function runManagerPage(
  options: SettingsOptions,
  { opens, json }: { opens: boolean; json?: boolean },
): Promise<void> {
  const { url, finished } = await ui(options);
  const result: Result = { ok: true, command: "ui", diagnostics: [], mods: [], root: options.game, url };
  const lines = [
    "The manager opens in your browser. If it does not, open this address:",
    url,
    "Keep this window open while you use it.",
  ];
  if (json) printResult(result, { json });
  else writeLines(Deno.stdout, opens ? lines : [url]);
  if (opens) openOutside(url);
  await finished;
}
