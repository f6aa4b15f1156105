/** Flags, commands and menu: the only code that prints or prompts. @module */

import { VERSION } from "../common/mod.ts";
import { type Call, commandIn, ownArguments, parseCall } from "./_arguments.ts";
import { failure, findHome, runCommand } from "./_commands.ts";
import { launch } from "./_launch.ts";
import { runManagerPage } from "./_manager.ts";
import { runMenu } from "./_menu.ts";
import { checkReportPath, isWrongCall, printResult, writeLines, writeReport } from "./_output.ts";
import { helpText } from "./_usage.ts";
import { checkAtEachSave } from "./_watch.ts";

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
  const { command, report, operands, options: { config } } = call;
  if (command === "help" || command === "version") {
    writeLines(Deno.stdout, command === "help" ? helpText() : [`thea2mc ${VERSION}`]);
    return 0;
  }
  if (call.bare && Deno.stdin.isTerminal() && Deno.stdout.isTerminal()) {
    return await (command === "add" ? runMenu(undefined, config, operands) : runMenu(operands[0], config));
  }

  if (command === "ui") {
    await runManagerPage({ game: findHome(call), config }, { opens: call.opens, json: call.json });
    return 0;
  }
  if (report) checkReportPath(report);
  if (call.watches) return await checkAtEachSave(call);
  let status = 0;
  // Several zips may be dropped on the program at once.
  const isDropped = call.bare && command === "add";
  for (const one of isDropped ? operands.map((path) => ({ ...call, operands: [path] })) : [call]) {
    const result = await runCommand(one);
    if (report && !isWrongCall(result)) await writeReport(result, report);
    printResult(result, { ...call, verbose: call.options.verbose });
    if (!result.ok) status = isWrongCall(result) ? 2 : 1;
  }
  return status === 0 && call.launch.length > 0 ? await launch(call.launch) : status;
}
