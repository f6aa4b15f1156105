import { ensureDirSync } from "@std/fs/ensure-dir";
import { dirname, join } from "@std/path";
import {
  type ByteSource,
  exists,
  foldersAbove,
  inParallel,
  memorySource,
  sha256,
  statOf,
} from "../common/mod.ts";
import { explain, fail } from "../diagnostics/mod.ts";
import { flushFile, flushFolder, ignoreErrors, removeFolder, removeIfEmpty, startFile } from "./_disk.ts";
import { flushSwaps, JOURNAL, type Journal, readJournal, undo } from "./_journal.ts";
import { LastFile } from "./_last_file.ts";

/** Files are flushed this many at a time, which costs the disk little more than one. Each holds a handle. */
const BATCH = 56;
/** Or once they come to this much, so that the disk works while the rest is merged. */
const BATCH_BYTES = 4 * 1024 * 1024;

interface Step {
  path: string;
  hash?: string | Promise<string>;
  keepAs?: string;
  /** A folder comes or goes whole. */
  folder?: "comes" | "goes";
  /** Where a folder comes from, if it is not staged. */
  from?: string;
  /** What stood at `path` when the swaps were planned. */
  found?: string;
}

/** Not a stamp, as renaming a hard link changes that of the others. */
function versionOf(info: Deno.FileInfo | undefined): string {
  return info ? `${info.size} ${info.mtime?.getTime()}` : "";
}

/** Changes many files below one folder, all or none: stage, flush, then swap under a journal. */
export class Transaction {
  readonly #steps: Step[] = [];
  readonly #unflushed: Deno.FsFile[] = [];
  #unflushedBytes = 0;
  readonly #flushes: Promise<void>[] = [];
  readonly #stagedFolders = new Set<string>();
  readonly #foldersToRemove: string[] = [];
  readonly #lastFile: LastFile;
  /** Deletes what a commit has replaced, while the run ends. What it leaves, `close` clears. */
  #deleting?: Promise<void>;
  #last?: { path: string; source: ByteSource };

  /** `staging` is its working folder, from `base`. */
  constructor(private readonly base: string, private readonly staging: string) {
    this.#lastFile = new LastFile(this.#staged());
  }

  /** Whether an earlier run stopped between its first swap and its last. */
  get wasInterrupted(): boolean {
    return exists(this.#staged(JOURNAL)) && !this.#lastFile.isInPlace;
  }

  /** Every path that it writes or removes. */
  get paths(): string[] {
    return this.#steps.map(({ path }) => path);
  }

  #staged(name = ""): string {
    return join(this.base, this.staging, name);
  }

  /**
   * Undoes an interrupted transaction and clears its leftovers. Returns what there was to do.
   * `rescue` names a folder for files that cannot go back where they were.
   */
  async recover(
    rescue: () => string = () => `${this.staging}-rescued`,
  ): Promise<"nothing" | "cleared" | "undone" | "rescued"> {
    if (!exists(this.#staged())) return "nothing";
    let outcome: "cleared" | "undone" | "rescued" = "cleared";
    if (this.wasInterrupted) {
      const journal = readJournal(this.#staged(JOURNAL));
      outcome = await undo(this.base, journal, rescue()) ? "rescued" : "undone";
    }
    this.#clear();
    return outcome;
  }

  #clear(): void {
    if (exists(this.#staged(JOURNAL))) Deno.removeSync(this.#staged(JOURNAL));
    this.#lastFile.discard();
    removeFolder(this.#staged());
  }

  /** Stages a file, and has read it by the time it returns its promise. With `keepAs`, the one that it replaces is moved there and not deleted. */
  async put(
    path: string,
    source: ByteSource,
    hash: string | Promise<string>,
    keepAs?: string,
  ): Promise<void> {
    this.#stage(`${this.#steps.push({ path, hash, keepAs }) - 1}.new`, source);
    await this.#flushIfDue();
  }

  putText(path: string, text: string, keepAs?: string): Promise<void> {
    return this.put(path, memorySource(text), sha256(text), keepAs);
  }

  /** Stages a whole folder. What stands in its place is moved to `keepAs`; with none, it must be new. */
  async putFolder(
    path: string,
    files: Iterable<[string, ByteSource]> | AsyncIterable<[string, ByteSource]>,
    keepAs?: string,
  ): Promise<void> {
    const name = `${this.#steps.push({ path, keepAs, folder: "comes" }) - 1}.new`;
    for await (const [file, source] of files) {
      const folder = dirname(this.#staged(`${name}/${file}`));
      if (!this.#stagedFolders.has(folder)) ensureDirSync(folder);
      this.#stagedFolders.add(folder);
      this.#stage(`${name}/${file}`, source);
      await this.#flushIfDue();
    }
  }

  /** As `putFolder`, with a folder that is there already, and is moved. */
  moveFolder(from: string, path: string, keepAs?: string): void {
    this.#steps.push({ path, keepAs, folder: "comes", from });
  }

  /** Replaces one file, which may lie anywhere, together with all the rest. A link is written through. */
  finishWith(file: string, source: ByteSource): void {
    this.#last = { path: LastFile.locate(file), source };
  }

  /** Moves a file or a folder to `keepAs`. */
  moveAside(path: string, keepAs: string): void {
    this.#steps.push({ path, keepAs, folder: "goes" });
  }

  async #flushIfDue(): Promise<void> {
    if (this.#unflushed.length < BATCH && this.#unflushedBytes < BATCH_BYTES) return;
    const earlier = this.#flushes.slice(-1);
    this.startFlushing();
    await Promise.all(earlier);
  }

  #stage(name: string, source: ByteSource): void {
    if (this.#unflushed.length + this.#flushes.length === 0) ensureDirSync(this.#staged());
    this.#unflushed.push(startFile(this.#staged(name), source));
    this.#unflushedBytes += source.size;
  }

  /** Has the disk write what is staged so far, while other work goes on. */
  startFlushing(): void {
    if (this.#unflushed.length === 0) return;
    this.#unflushedBytes = 0;
    const flush = inParallel(BATCH, this.#unflushed.splice(0), flushFile);
    // A failure is thrown when the flush is awaited; until then it must not count as unhandled.
    flush.catch(() => {});
    this.#flushes.push(flush);
  }

  remove(path: string, keepAs?: string): void {
    this.#steps.push({ path, keepAs });
  }

  /** Removes a folder if the swaps leave it empty. Name inner folders first. */
  removeFolder(path: string): void {
    this.#foldersToRemove.push(path);
  }

  /** `verify` may throw, to stop it. A file that changes after that, and would be lost, stops it too. */
  async commit(verify?: () => void): Promise<void> {
    const last = this.#last;
    const journal = await this.#plan();
    verify?.();
    if (this.#steps.length === 0 && !last) return;
    this.#stage("draft", memorySource(JSON.stringify(journal)));
    this.startFlushing();
    await Promise.all([...this.#flushes, inParallel(BATCH, [...this.#stagedFolders], flushFolder)]);

    try {
      if (last) await this.#lastFile.draft(last.path, last.source);
      Deno.renameSync(this.#staged("draft"), this.#staged(JOURNAL));
      await flushFolder(this.#staged());
      this.#swap(journal);
      await flushSwaps(this.base, journal);

      if (last) await this.#lastFile.putInPlace(last.path);
      Deno.removeSync(this.#staged(JOURNAL));
    } catch (cause) {
      if (this.#lastFile.wasPut) return;
      const { code, message } = explain(cause);
      const undone = await this.recover().then(() => true, () => !this.wasInterrupted);
      const outcome = undone
        ? "Nothing was changed."
        : "Some files were changed and could not be put back. Run thea2mc again before you play: it will undo the half that was done.";
      fail(code, `${message}. ${outcome}`);
    }
    this.#deleting = Deno.remove(this.#staged(), { recursive: true });
    this.#deleting.catch(() => {});
  }

  /** Clears the staging folder, committed or not, unless a journal there still needs it. */
  async close(): Promise<void> {
    for (const file of this.#unflushed.splice(0)) file.close();
    await Promise.allSettled([...this.#flushes, this.#deleting]);
    ignoreErrors(() => {
      if ((this.#steps.length > 0 || this.#last) && !this.wasInterrupted) this.#clear();
    });
  }

  async #plan(): Promise<Journal> {
    const swaps: Journal["swaps"] = [];
    for (const [index, step] of this.#steps.entries()) {
      const { path, hash, keepAs, folder, from } = step;
      const file = join(this.base, path);
      const isThere = exists(file);
      const info = isThere ? statOf(file) : undefined;
      if (!folder && !(isThere && keepAs)) step.found = versionOf(info);
      if (!folder && info?.isDirectory) {
        fail("io", "A folder stands where this file must go. Move it away.", { file });
      }
      if (isThere && folder && !keepAs) fail("exists", "This is there already, and is left alone.", { file });
      const aside = isThere ? keepAs ?? `${this.staging}/${index}.old` : undefined;
      const staged = folder === "comes" ? from ?? `${this.staging}/${index}.new` : undefined;
      swaps.push({ path, hash: await hash, aside, staged });
    }
    const needed = new Set(
      swaps.flatMap(({ path, aside }) => [...foldersAbove(path), ...foldersAbove(aside ?? "")]),
    );
    const isNew = (folder: string): boolean => folder !== this.staging && !exists(join(this.base, folder));
    return { format: 1, swaps, folders: [...needed].filter(isNew) };
  }

  #swap({ swaps, folders }: Journal): void {
    for (const folder of folders) Deno.mkdirSync(join(this.base, folder));
    const made = new Set(folders);
    swaps.forEach(({ path, hash, aside, staged }, index) => {
      const live = join(this.base, path);
      // The flushes may take seconds, in which an editor or an update may write.
      const { found } = this.#steps[index];
      if (found !== undefined && !made.has(dirname(path)) && found !== versionOf(statOf(live))) {
        fail("changed-meanwhile", `${path} changed during the run. Let any update finish, and try again`);
      }
      if (aside) Deno.renameSync(live, join(this.base, aside));
      if (hash || staged) {
        Deno.renameSync(staged ? join(this.base, staged) : this.#staged(`${index}.new`), live);
      }
    });
    for (const folder of this.#foldersToRemove) removeIfEmpty(join(this.base, folder));
  }
}
