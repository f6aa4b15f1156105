// A transaction may end by replacing one file that lies anywhere, such as the sidecar. Its draft is written beside
// it, and the rename of that draft is the moment at which the whole transaction holds. So that file is never
// missing and never rolled back, and whoever reads it before recovering sees what belongs to the game.

import { ensureDirSync } from "@std/fs/ensure-dir";
import { dirname, join, relative, resolve } from "@std/path";
import { type ByteSource, exists, memorySource, realPath, statOf } from "../common/mod.ts";
import { fail } from "../diagnostics/mod.ts";
import { flushFile, flushFolder, startFile } from "./_disk.ts";

/** In the staging folder, each holding the file's path: before the swaps are all made, and after. */
const [WAITING, DUE] = ["last-file", "last-file-due"];
const DRAFT = ".thea2mc-draft";

export class LastFile {
  /** Whether this run has put it in place. */
  wasPut = false;

  constructor(private readonly staging: string) {}

  /** Refuses a file that a rename would not write as its owner means. Returns where it really is. */
  static locate(file: string): string {
    const { mode, nlink } = statOf(file) ?? {};
    if (typeof mode === "number" && (mode & 0o222) === 0) {
      fail("io", "This file is read-only, so nothing was changed. Make it writable, and try again.", {
        file,
      });
    }
    if ((nlink ?? 1) > 1) {
      const message = "This file is a hard link, which saving would cut, so nothing was changed. " +
        "Put a copy or a symbolic link in its place, and try again.";
      fail("io", message, { file });
    }
    return realPath(file);
  }

  /** Whether the transaction has passed the moment from which it holds. */
  get isInPlace(): boolean {
    const path = this.#pathIn(DUE);
    return path !== undefined && !exists(path + DRAFT);
  }

  async draft(path: string, source: ByteSource): Promise<void> {
    const note = memorySource(relative(realPath(this.staging), path));
    await flushFile(startFile(join(this.staging, WAITING), note));
    ensureDirSync(dirname(path));
    await flushFile(startFile(path + DRAFT, source));
    const mode = statOf(path)?.mode;
    if (mode && Deno.build.os !== "windows") Deno.chmodSync(path + DRAFT, mode);
    await flushFolder(dirname(path));
  }

  async putInPlace(path: string): Promise<void> {
    Deno.renameSync(join(this.staging, WAITING), join(this.staging, DUE));
    await flushFolder(this.staging);
    Deno.renameSync(path + DRAFT, path);
    this.wasPut = true;
    await flushFolder(dirname(path));
  }

  /** Only once the journal is gone, as a missing draft says that the swaps hold. */
  discard(): void {
    const path = this.#pathIn(WAITING) ?? this.#pathIn(DUE);
    if (path !== undefined && exists(path + DRAFT)) Deno.removeSync(path + DRAFT);
  }

  #pathIn(note: string): string | undefined {
    const file = join(this.staging, note);
    const path = exists(file) && Deno.readTextFileSync(file);
    return path ? resolve(realPath(this.staging), path) : undefined;
  }
}
