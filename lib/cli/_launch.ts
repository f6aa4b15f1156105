// Starting the game after a compile, as from Steam's launch options.

import { isFolder } from "../common/mod.ts";
import { fail } from "../diagnostics/mod.ts";

const STEAMS_COMMAND = "%command%";

function launchLine(settings: readonly string[] = []): string {
  const program = Deno.build.standalone ? Deno.execPath() : "thea2mc";
  return [...settings, `"${program}"`, "compile", "--", STEAMS_COMMAND].join(" ");
}

/** Stops on a launch line that would not start the game, and shows the one that would. */
export function checkLaunchLine(operands: readonly string[], launch: readonly string[] | undefined): void {
  const isProgram = (word: string): boolean =>
    word === STEAMS_COMMAND || /(^|[\\/])(reaper|steam-launch-wrapper|proton)$/.test(word) ||
    (/\.(exe|x86_64)$/i.test(word) && !isFolder(word) && !launch);
  const refuse = (why: string, settings?: string[]): never =>
    fail("usage", `${why} Write the launch options as: ${launchLine(settings)}`);
  if (operands.some(isProgram)) {
    refuse(`"--" is missing before the game's command, so the game would not start.`);
  }
  const settings = launch?.slice(0, launch.findIndex((word) => !/^\w+=/.test(word)) >>> 0) ?? [];
  if (settings.length > 0) {
    refuse(`${settings[0]} is a setting and no program, so it must come first.`, settings);
  }
}

/** Starts a program with no shell between, and waits, so that Steam sees the game running. Returns its exit status. */
export async function launch([program, ...args]: string[]): Promise<number> {
  // On Windows a child ends with its parent, so closing our window would end the game.
  const detached = Deno.build.os === "windows";
  try {
    const streams = { stdin: "inherit", stdout: "inherit", stderr: "inherit" } as const;
    const command = new Deno.Command(program, { args, detached, ...streams });
    return (await command.spawn().status).code;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    fail(
      "launch",
      `The mods are compiled, but "${program}" would not start. Check the command after "--". (${reason})`,
    );
  }
}
