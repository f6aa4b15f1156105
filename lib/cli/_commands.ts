import { dirname, isAbsolute } from "@std/path";
import { type CallOptions, type Command, COMMANDS, modsToCheckAlone } from "../commands/mod.ts";
import { encoder, exists } from "../common/mod.ts";
import { explain } from "../diagnostics/mod.ts";
import { findInstalledRoots, findRoot, folderOf, locateRoot } from "../game/mod.ts";
import { applySidecar, loadSidecar, programFolder } from "../mods/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { safeXml } from "../report/mod.ts";
import type { Call } from "./_arguments.ts";
import { onGitHub, withProgress, writeBytes } from "./_output.ts";

/** The result of a command that could not start. */
export function failure(command: string, cause: unknown): Result {
  return { ok: false, command, diagnostics: [explain(cause)], mods: [] };
}

/** Where the command works: a root, a mod that is checked alone, or for `merge` and `new` perhaps nowhere. */
export function findHome({ command, operands, launch, options, bare }: Call): string | undefined {
  const [first] = operands;
  if (command === "merge") return findRoot([dirname(first)]);
  if (command === "new") return findRoot([".", programFolder()]);
  if (command === "check" && modsToCheckAlone({ ...options, game: first })) return folderOf(first ?? ".");
  const last = operands[COMMANDS[command].range[0]];
  // In "set Mod power 2", the slip is in the option and not in a game's path.
  const named = command === "set" && last && !operands[1].includes("=") && !exists(last) ? undefined : last;
  // Steam's %command% holds the path of the game's own program.
  const near = [programFolder(), ...launch.filter(isAbsolute).map(dirname)];
  // These two are what a player starts from anywhere.
  const installed = named === undefined && (command === "ui" || (bare && command === "add")) &&
    !findRoot([Deno.cwd(), ...near]);
  return locateRoot(installed ? findInstalledRoots()[0] : named, near);
}

/** Runs a command with the sidecar's settings under its flags. */
export async function runCommand(call: Call): Promise<Result> {
  const { run, skipsSidecar } = COMMANDS[call.command] as Required<Command>;
  const game = findHome(call);
  const sidecar = skipsSidecar ? undefined : loadSidecar(call.options.config, game);
  // A file or a pipe gets a merged file's exact bytes. What reads them as commands gets the same XML, defused.
  const isWatched = call.json || Deno.stdout.isTerminal() || onGitHub();
  const write = isWatched ? undefined : (chunk: Uint8Array) => writeBytes(Deno.stdout, chunk);
  const work = (onProgress?: CallOptions["onProgress"]): Promise<Result> =>
    run({ ...applySidecar({ ...call.options, game }, sidecar), onProgress, write }, call.operands);
  const result = await (call.quiet || call.json ? work() : withProgress(work));
  if (!call.json && result.output) writeBytes(Deno.stdout, encoder.encode(safeXml(result.output)));
  return { ...result, sidecar: result.sidecar ?? sidecar?.path };
}
