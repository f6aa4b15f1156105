import { join } from "@std/path";
import { type ByteSource, exists, isFolder, sha256 } from "../common/mod.ts";
import { fail } from "../diagnostics/mod.ts";
import { ignoreErrors, removeIfEmpty } from "./_disk.ts";
import { Transaction } from "./transaction.ts";

/** Everything that a transaction keeps in an output folder starts with this. */
export const WORK_PREFIX = ".thea2mc-";

/** Fills a folder that is not the game's data. */
export interface FolderWriter {
  put(path: string, source: ByteSource): Promise<void>;
  remove(path: string): void;
}

/** Writes into `folder` all that `fill` asks for, or if it throws, nothing. */
export async function writeFolder(
  folder: string,
  fill: (writer: FolderWriter) => Promise<void>,
): Promise<void> {
  const isNew = !exists(folder);
  if (!isNew && !isFolder(folder)) {
    fail("bad-output", "This is a file. Name a folder to write to.", { file: folder });
  }
  const transaction = new Transaction(folder, `${WORK_PREFIX}staging`);
  await transaction.recover();
  try {
    await fill({
      put: async (path, source) => transaction.put(path, source, await sha256(source)),
      remove(path) {
        if (exists(join(folder, path))) transaction.remove(path);
      },
    });
    await transaction.commit();
  } finally {
    await transaction.close();
    if (isNew) ignoreErrors(() => removeIfEmpty(folder));
  }
}
