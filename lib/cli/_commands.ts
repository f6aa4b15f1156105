import { dirname, isAbsolute } from "@std/path";
import {
  add,
  capture,
  check,
  compile,
  diff,
  exportMod,
  merge,
  modsToCheckAlone,
  newMod,
  prefer,
  restore,
  show,
  status,
} from "../commands/mod.ts";
import { encoder } from "../common/mod.ts";
import { explain } from "../diagnostics/mod.ts";
import { findInstalledRoots, findRoot, folderOf, locateRoot } from "../game/mod.ts";
import { applySidecar, loadSidecar, programFolder } from "../mods/mod.ts";
import type { CommandName, Result } from "../pipeline/mod.ts";
import { safeXml } from "../report/mod.ts";
import type { Call } from "./_arguments.ts";
import { onGitHub, withProgress, writeBytes } from "./_output.ts";
import { COMMANDS } from "./_usage.ts";

/** The result of a command that could not start. */
export function failure(command: CommandName, cause: unknown): Result {
  return { ok: false, command, diagnostics: [explain(cause)], mods: [] };
}

/** Where the command works: a root, a mod that is checked alone, or for `merge` and `new` perhaps nowhere. */
export function findHome(
  command: CommandName,
  { operands, launch, options, bare }: Call,
): string | undefined {
  const [first, second] = operands;
  if (command === "merge") return findRoot([dirname(first)]);
  if (command === "new") return findRoot([".", programFolder()]);
  if (command === "check" && modsToCheckAlone({ ...options, game: first })) return folderOf(first ?? ".");
  const named = COMMANDS[command].range[0] > 0 ? second : first;
  // Steam's %command% holds the path of the game's own program.
  const near = [programFolder(), ...launch.filter(isAbsolute).map(dirname)];
  // These two are what a player starts from anywhere.
  const installed = named === undefined && (command === "ui" || (bare && command === "add")) &&
    !findRoot([Deno.cwd(), ...near]);
  return locateRoot(installed ? findInstalledRoots()[0] : named, near);
}

/** Runs a command with the sidecar's settings under its flags. */
export async function runCommand(command: Exclude<CommandName, "ui">, call: Call): Promise<Result> {
  const game = findHome(command, call);
  const { operands: [first], config } = call;
  if (command === "new") return await newMod({ name: first, game });
  if (command === "add") return await add({ path: first, game, config });
  // A faulty sidecar must not stand between a player and the originals.
  if (command === "restore") return await restore({ ...call.options, game });
  const sidecar = await loadSidecar(config, game);
  const settings = applySidecar({ ...call.options, game }, sidecar);
  const work = (onProgress?: Call["options"]["onProgress"]): Promise<Result> => {
    const options = { ...settings, onProgress };
    if (command === "merge") return mergeToOutput(call, options);
    if (command === "export") return exportMod({ ...options, out: options.out as string });
    if (command === "show") return show({ ...options, id: first });
    if (command === "capture") return capture({ ...options, name: first });
    if (command === "prefer") return prefer({ ...call.options, game, config, mod: first, onProgress });
    return { compile, status, check, diff }[command](options);
  };
  const result = await (call.quiet || call.json ? work() : withProgress(work));
  return { ...result, sidecar: result.sidecar ?? sidecar?.path };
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
