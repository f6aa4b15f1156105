import { ensureDirSync } from "@std/fs/ensure-dir";
import { dirname, join } from "@std/path";
import { exists, statOf } from "../common/mod.ts";
import { fail, orUndefined } from "../diagnostics/mod.ts";
import { ignoreErrors, removeIfEmpty } from "./_disk.ts";
import { MANIFEST } from "./manifest.ts";

export const LOCK = ".lock";

/** Keeps other runs out of a game until the returned function is called. Readers share the lock, and make no file. */
export function lock(backup: string, writing: boolean): () => void {
  const path = join(backup, LOCK);
  if (!writing && !exists(path)) return () => {};
  const release = hold(path, writing, "on this game");
  return () => {
    const leaveNoTrace = writing && !exists(join(backup, MANIFEST));
    release(leaveNoTrace);
    // A run that was killed may have made the folder. A link is the player's.
    ignoreErrors(() => leaveNoTrace && Deno.lstatSync(backup).isDirectory && removeIfEmpty(backup));
  };
}

/** Keeps other runs out of an output folder, by the file `path` in it, until the returned function is called. */
export function lockOutput(path: string): () => void {
  const release = hold(path, true, "in this folder");
  return () => release(true);
}

/**
 * The system holds the lock, so it ends with the process however that ends; the file alone means nothing.
 * To leave no trace is to delete the file, and the folders made for it if they are empty.
 */
function hold(path: string, writing: boolean, where: string): (leaveNoTrace: boolean) => void {
  const folder = dirname(path);
  const busy = (): never =>
    fail("busy", `Another thea2mc is working ${where}. Wait for it to finish, then try again.`, {
      file: folder,
    });
  const made: string[] = [];
  for (let one = folder; !exists(one) && one !== dirname(one); one = dirname(one)) made.push(one);
  const clear = (): void => made.forEach((one) => ignoreErrors(() => removeIfEmpty(one)));
  const isNew = writing && !exists(path);
  let file: Deno.FsFile;
  try {
    if (made.length > 0) ensureDirSync(folder);
    file = Deno.openSync(path, { read: true, write: isNew, create: isNew });
  } catch (cause) {
    clear();
    // The run that held it has deleted it just now.
    if (!isNew && cause instanceof Deno.errors.NotFound) busy();
    throw cause;
  }
  // A run may delete the file as it ends, and a lock on a deleted file keeps nobody out.
  if (!file.tryLockSync(writing) || file.statSync().ino !== statOf(path)?.ino) {
    file.close();
    busy();
  }
  return (leaveNoTrace) => {
    if (leaveNoTrace) ignoreErrors(() => Deno.removeSync(path));
    // Closing alone leaves the lock with any child process that is just being started.
    ignoreErrors(() => file.unlockSync());
    file.close();
    if (leaveNoTrace) clear();
  };
}

/** A page that is open looks at the game after each change, for about as long as a compile takes. */
const MOST_WAIT_MS = 20_000;

/** Waits while the lock is held by runs that only read. */
export async function waitForReaders(path: string): Promise<void> {
  const isFree = (exclusive: boolean): boolean => {
    const file = orUndefined(() => Deno.openSync(path));
    // What keeps it from being tried is for `lock` to report.
    const gotIt = orUndefined(() => file?.tryLockSync(exclusive)) ?? true;
    ignoreErrors(() => file?.unlockSync());
    file?.close();
    return gotIt;
  };
  for (const end = Date.now() + MOST_WAIT_MS; !isFree(true) && isFree(false) && Date.now() < end;) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}
