/** Flags, sidecar, commands and menu: the only code that prints or prompts. @module */

import { VERSION } from "../common/mod.ts";
import { type Call, commandIn, ownArguments, parseCall } from "./_arguments.ts";
import { failure, launch, runCommand } from "./_commands.ts";
import { runMenu } from "./_menu.ts";
import { checkReportPath, isWrongCall, printResult, writeLines, writeReport } from "./_output.ts";
import { helpText } from "./_usage.ts";

/** Runs a command line, and returns the exit status. */
export async function main(args: string[]): Promise<number> {
  try {
    return await dispatch(parseCall(args));
  } catch (cause) {
    const own = ownArguments(args);
    const result = failure(commandIn(own), cause);
    // A program that would not start comes after the compile's own JSON, which must stay the only one.
    const isAfterward = result.diagnostics[0].code === "launch";
    printResult(result, { json: own.includes("--json") && !isAfterward, quiet: true });
    return isWrongCall(result) ? 2 : 1;
  }
}

async function dispatch(call: Call): Promise<number> {
  const { command, report } = call;
  if (command === "help" || command === "version") {
    writeLines(Deno.stdout, command === "help" ? helpText() : [`thea2mc ${VERSION}`]);
    return 0;
  }
  if (call.bare && Deno.stdin.isTerminal() && Deno.stdout.isTerminal()) {
    return await runMenu(call.operands[0], call.config);
  }
  if (report) checkReportPath(report);
  const result = await runCommand(command, call);
  if (report && !isWrongCall(result)) await writeReport(result, report);
  printResult(result, { ...call, verbose: call.options.verbose });
  if (!result.ok) return isWrongCall(result) ? 2 : 1;
  return call.launch.length > 0 ? await launch(call.launch) : 0;
}
