import { watchHome } from "../commands/mod.ts";
import type { Call } from "./_arguments.ts";
import { failure, findHome, runCommand } from "./_commands.ts";
import { printResult, writeLines } from "./_output.ts";

/** While another run has the game. */
const RETRY_MS = 500;

/** Checks now, and again whenever something is saved, until the program is stopped. */
export async function checkAtEachSave(call: Call): Promise<never> {
  let changed = Promise.withResolvers<void>();
  watchHome(findHome(call) as string, call.options.config, () => changed.resolve());
  for (;;) {
    const result = await runCommand(call).catch((cause) => failure("check", cause));
    if (result.diagnostics.some(({ code }) => code === "busy")) setTimeout(changed.resolve, RETRY_MS);
    else {
      printResult(result, { ...call, verbose: call.options.verbose });
      if (!call.json) writeLines(Deno.stdout, ["", "Waiting for the next save. Press Ctrl+C to stop."]);
    }
    await changed.promise;
    changed = Promise.withResolvers();
  }
}
