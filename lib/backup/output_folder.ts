import { join } from "@std/path";
import { type ByteSource, exists, isFolder, sha256 } from "../common/mod.ts";
import { diagnose, fail, type Report } from "../diagnostics/mod.ts";
import { KeptFiles } from "./_kept_files.ts";
import { lockOutput } from "./_lock.ts";
import type { Store } from "./store.ts";
import { Transaction } from "./transaction.ts";

/** Everything that a transaction keeps in an output folder starts with this. */
export const WORK_PREFIX = ".thea2mc-";

/** Stands in an output folder while it is written. */
export const OUTPUT_LOCK = `${WORK_PREFIX}lock`;

/** Fills a folder that is not the game's data. With `keep`, the file that is there is not thrown away. */
export interface FolderWriter {
  put(path: string, source: ByteSource, keep?: boolean): Promise<void>;
  remove(path: string, keep?: boolean): void;
}

/**
 * Writes into `folder` all that `fill` asks for, or if it throws, nothing. Other runs stay out meanwhile.
 * `keeper` is the game that takes the files to keep.
 */
export async function writeFolder(
  folder: string,
  fill: (writer: FolderWriter) => Promise<void>,
  keeper?: { store: Store; report: Report },
): Promise<void> {
  if (exists(folder) && !isFolder(folder)) {
    fail("bad-output", "This is a file. Name a folder to write to.", { file: folder });
  }
  const kept = keeper && new KeptFiles(folder, keeper.store, keeper.report);
  const keepAs = (path: string, keep?: boolean): string | undefined => {
    if (keep && !kept) throw new Error("a file cannot be kept without a game");
    return keep ? kept?.placeOf(path) : undefined;
  };
  const transaction = new Transaction(folder, `${WORK_PREFIX}staging`);
  const unlock = lockOutput(join(folder, OUTPUT_LOCK));
  try {
    const outcome = await transaction.recover(kept && (() => kept.newPlace()));
    if (outcome === "undone" || outcome === "rescued") {
      const message = "An earlier run into this folder was interrupted. Its work was undone.";
      keeper?.report(diagnose("recovered", message, { file: folder }));
    }
    await fill({
      put: async (path, source, keep) =>
        transaction.put(path, source, await sha256(source), keepAs(path, keep)),
      remove(path, keep) {
        if (exists(join(folder, path))) transaction.remove(path, keepAs(path, keep));
      },
    });
    await transaction.commit();
    await kept?.moveOn();
  } finally {
    await transaction.close();
    unlock();
  }
}
