// Starts the game as the player's store does.

import { Folder } from "../common/mod.ts";
import { orUndefined } from "../diagnostics/mod.ts";
import { DATA, foldersAround, STEAM_APP, steamLibraryOf } from "../game/mod.ts";

/** An opener that fails does so at once. One that works may stay for as long as the game. */
const FAILS_WITHIN_MS = 1500;

/** Returns whether it started. Detached, so that closing our window does not close it. */
async function start(program: string, args: string[], cwd?: string): Promise<boolean> {
  const streams = { stdin: "null", stdout: "null", stderr: "null" } as const;
  const child = orUndefined(() =>
    new Deno.Command(program, { args, cwd, detached: true, ...streams }).spawn()
  );
  if (!child) return false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stillRuns = new Promise<boolean>((resolve) => timer = setTimeout(resolve, FAILS_WITHIN_MS, true));
  const hasStarted = await Promise.race([child.status.then(({ success }) => success), stillRuns]);
  clearTimeout(timer);
  child.unref();
  return hasStarted;
}

/** Has the system open an address or a file, if it can. */
export function openOutside(target: string): Promise<boolean> {
  // Explorer would take the "=" in an address for a separator.
  if (Deno.build.os === "windows") return start("rundll32.exe", ["url.dll,FileProtocolHandler", target]);
  return start(Deno.build.os === "darwin" ? "open" : "xdg-open", [target]);
}

/** Returns whether the game is starting. */
export async function startGame(root: string): Promise<boolean> {
  if (steamLibraryOf(root)) return await openOutside(`steam://run/${STEAM_APP}`);
  // GOG's games need no store. Unity names the program like its data folder.
  const folder = Deno.build.os === "windows" ? foldersAround(root)[1] : undefined;
  const program = folder && new Folder(folder).locate(DATA.replace("_Data", ".exe"));
  return !!program && await start(program, [], folder);
}

export function describeStart(hasStarted: boolean): string {
  return hasStarted ? "Thea 2 is starting. Have fun!" : "The game is ready. Start it as you usually do.";
}
