import { dirname, isAbsolute } from "@std/path";
import {
  check,
  compile,
  diff,
  exportMod,
  merge,
  modsToCheckAlone,
  newMod,
  restore,
  status,
} from "../commands/mod.ts";
import { encoder, explain, fail } from "../common/mod.ts";
import { findRoot, folderOf, locateRoot } from "../game/mod.ts";
import { applySidecar, loadSidecar, programFolder } from "../mods/mod.ts";
import type { CommandName, Result } from "../pipeline/mod.ts";
import { safeXml } from "../report/mod.ts";
import type { Call } from "./_arguments.ts";
import { onGitHub, withProgress, writeBytes } from "./_output.ts";

/** The result of a command that could not start. */
export function failure(command: CommandName, cause: unknown): Result {
  return { ok: false, command, diagnostics: [explain(cause)], mods: [] };
}

/** Where the command works: a root, a mod that is checked alone, or for `merge` and `new` perhaps nowhere. */
function findHome(command: CommandName, { operands: [first], launch, options }: Call): string | undefined {
  if (command === "merge") return findRoot([dirname(first)]);
  if (command === "new") return findRoot([".", programFolder()]);
  const alone = command === "check" ? modsToCheckAlone({ ...options, game: first }) : undefined;
  if (alone) return folderOf(first ?? ".");
  // Steam's %command% holds the path of the game's own program.
  return locateRoot(first, [programFolder(), ...launch.filter(isAbsolute).map(dirname)]);
}

/** Runs a command with the sidecar's settings under its flags. */
export async function runCommand(command: CommandName, call: Call): Promise<Result> {
  const game = findHome(command, call);
  if (command === "new") return await newMod({ name: call.operands[0], game });
  // A faulty sidecar must not stand between a player and the originals.
  if (command === "restore") return await restore({ ...call.options, game });
  const sidecar = await loadSidecar(call.config, game);
  const settings = applySidecar({ ...call.options, game }, sidecar);
  const work = (onProgress?: Call["options"]["onProgress"]): Promise<Result> => {
    const options = { ...settings, onProgress };
    if (command === "merge") return mergeToOutput(call, options);
    if (command === "export") return exportMod({ ...options, out: options.out as string });
    return { compile, status, check, diff }[command](options);
  };
  return { ...await (call.quiet || call.json ? work() : withProgress(work)), sidecar: sidecar?.path };
}

async function mergeToOutput(
  { operands: [file, ...modFiles], json }: Call,
  settings: Call["options"],
): Promise<Result> {
  // A file or a pipe gets the exact bytes. What reads them as commands gets the same XML, defused.
  const isWatched = Deno.stdout.isTerminal() || onGitHub();
  const write = json || isWatched ? undefined : (chunk: Uint8Array) => writeBytes(Deno.stdout, chunk);
  const result = await merge({ ...settings, file, modFiles, write });
  if (!json && result.output) writeBytes(Deno.stdout, encoder.encode(safeXml(result.output)));
  return result;
}

/** Starts a program with no shell between, and waits, so that Steam sees the game running. Returns its exit status. */
export async function launch([program, ...args]: string[]): Promise<number> {
  try {
    return (await new Deno.Command(program, { args, stdin: "inherit", stdout: "inherit", stderr: "inherit" })
      .spawn().status).code;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    fail(
      "launch",
      `The mods are compiled, but "${program}" would not start. Check the command after "--". (${reason})`,
    );
  }
}
