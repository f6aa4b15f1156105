import { ensureDirSync } from "@std/fs/ensure-dir";
import { join } from "@std/path";
import { exists, statOf } from "../common/mod.ts";
import { fail } from "../diagnostics/mod.ts";
import { ignoreErrors, removeIfEmpty } from "./_disk.ts";
import { MANIFEST } from "./manifest.ts";

export const LOCK = ".lock";

/**
 * Keeps other runs out until the returned function is called. The system holds the lock, so it ends
 * with the process however that ends; the file alone means nothing. Readers share it, and make no file.
 */
export function lock(backup: string, writing: boolean): () => void {
  const path = join(backup, LOCK);
  const isNew = !exists(path);
  if (isNew && !writing) return () => {};
  const madeFolder = !exists(backup);
  const clear = (): void => {
    if (madeFolder) removeIfEmpty(backup);
  };
  let file: Deno.FsFile;
  try {
    if (madeFolder) ensureDirSync(backup);
    file = Deno.openSync(path, { read: true, write: isNew, create: isNew });
  } catch (cause) {
    ignoreErrors(clear);
    throw cause;
  }
  // A run that ends without a backup deletes the file, and a lock on a deleted file keeps nobody out.
  if (!file.tryLockSync(writing) || file.statSync().ino !== statOf(path)?.ino) {
    file.close();
    fail("busy", "Another thea2mc is working on this game. Wait for it to finish, then try again.", {
      file: backup,
    });
  }
  return () => {
    const leaveNoTrace = writing && !exists(join(backup, MANIFEST));
    if (leaveNoTrace) ignoreErrors(() => Deno.removeSync(path));
    // Closing alone leaves the lock with any child process that is just being started.
    ignoreErrors(() => file.unlockSync());
    file.close();
    if (leaveNoTrace) ignoreErrors(clear);
  };
}
