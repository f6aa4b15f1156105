import { ensureDirSync } from "@std/fs/ensure-dir";
import { dirname } from "@std/path";
import { type ByteSource, chunksOf, exists, listFolder, memorySource } from "../common/mod.ts";

/** Writes all of `bytes`, which one call need not do. */
export function writeAll(file: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
}

/** Writes a file and leaves it open, for `flushFile`. */
export function startFile(path: string, source: ByteSource): Deno.FsFile {
  const file = Deno.openSync(path, { write: true, create: true, truncate: true });
  try {
    for (const chunk of chunksOf(source)) writeAll(file, chunk);
    return file;
  } catch (cause) {
    file.close();
    throw cause;
  }
}

/** Waits until the bytes are on the disk itself, and closes the file. */
export async function flushFile(file: Deno.FsFile): Promise<void> {
  try {
    await file.syncData();
  } finally {
    file.close();
  }
}

/** Makes renames in a folder outlast a power cut, where the system can: Windows and some shares cannot. */
export async function flushFolder(path: string): Promise<void> {
  if (Deno.build.os === "windows" || !exists(path)) return;
  const folder = Deno.openSync(path);
  await folder.sync().catch((cause: Error & { code?: string }) => {
    if (!["EINVAL", "ENOTSUP", "ENOSYS"].includes(cause.code ?? "")) throw cause;
  }).finally(() => folder.close());
}

export function removeIfEmpty(folder: string): void {
  if (exists(folder) && listFolder(folder).length === 0) Deno.removeSync(folder);
}

/** Removes a folder of files. Windows can move a read-only file, but may refuse to delete it. */
export function removeFolder(folder: string): void {
  try {
    Deno.removeSync(folder, { recursive: true });
  } catch (cause) {
    if (Deno.build.os !== "windows" || !(cause instanceof Deno.errors.PermissionDenied)) throw cause;
    for (const { name, isFile } of listFolder(folder)) if (isFile) Deno.chmodSync(`${folder}/${name}`, 0o666);
    Deno.removeSync(folder, { recursive: true });
  }
}

/** For tidying up, whose failure leaves only litter and must not hide the run's own outcome. */
export function ignoreErrors(work: () => void): void {
  try {
    work();
  } catch {
    // The next run clears it away.
  }
}

/** Replaces one file, so that it is never seen half written. */
export function replaceFile(path: string, source: ByteSource): Promise<void> {
  return streamFile(path, (write) => chunksOf(source).forEach(write));
}

/** As `replaceFile`, with all that `fill` writes. */
export async function streamFile(
  path: string,
  fill: (write: (bytes: Uint8Array) => void) => void | Promise<void>,
): Promise<void> {
  const draft = `${path}.${Deno.pid}.tmp`;
  ensureDirSync(dirname(path));
  try {
    const file = startFile(draft, memorySource(""));
    try {
      await fill((bytes) => writeAll(file, bytes));
    } finally {
      await flushFile(file);
    }
    Deno.renameSync(draft, path);
  } catch (cause) {
    ignoreErrors(() => Deno.removeSync(draft));
    throw cause;
  }
}
