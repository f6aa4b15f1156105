import { exists, fileSource, Folder, listFolder, sha256, statOf } from "../common/mod.ts";
import { diagnose, fail, orUndefined, type Report } from "../diagnostics/mod.ts";
import { ignoreErrors } from "./_disk.ts";
import { LOCK, lock, waitForReaders } from "./_lock.ts";
import { Transaction } from "./transaction.ts";

export const BACKUP = "Backup";
export const DISPLACED = "Displaced";

/** The caches. Each may be lost or cut off, and no harm done. */
export const CACHES = {
  run: "last-compile.txt",
  files: "last-compile-files.txt",
  hashes: "last-compile-hashes.txt",
  review: "reviewed.txt",
} as const;

const HOUSEKEEPING = new Set([DISPLACED, LOCK, ...Object.values(CACHES)]);

/** A game's `Backup/`, locked for one run. */
export class Store {
  /** From the root, as spelled on disk. */
  readonly folder: string;
  /** Only where the run may write. */
  readonly transaction?: Transaction;
  readonly #pending: Transaction;
  readonly #unlock: () => void;
  #displaced?: string;

  /** `"within"` only reads, under the lock that this run already holds. */
  constructor(readonly root: string, access: "read" | "write" | "within") {
    const game = new Folder(root);
    this.folder = game.spell(BACKUP);
    this.#pending = new Transaction(root, `${this.folder}/.staging`);
    if (access === "write") this.transaction = this.#pending;
    this.#unlock = access === "within" ? () => {} : lock(game.at(this.folder), access === "write");
  }

  /** As the constructor, but a writer first lets the readers finish. */
  static async open(root: string, access: "read" | "write"): Promise<Store> {
    const lockFile = access === "write" ? new Folder(root).locate(`${BACKUP}/${LOCK}`) : undefined;
    if (lockFile) await waitForReaders(lockFile);
    return new Store(root, access);
  }

  /** The transaction, for work that only a run that may write does. */
  get writer(): Transaction {
    if (!this.transaction) throw new Error("a run that only reads cannot write");
    return this.transaction;
  }

  /** Whether a run has stopped between its first swap and its last. */
  get isHalfWritten(): boolean {
    return this.#pending.wasInterrupted;
  }

  /** Where this run keeps what it displaces: a folder of its own, named by the time in UTC. */
  get displaced(): string {
    if (this.#displaced) return this.#displaced;
    const stem = `${this.folder}/${DISPLACED}/${new Date().toISOString().slice(0, 19).replace(/\D/g, "-")}`;
    let folder = stem;
    for (let n = 2; exists(`${this.root}/${folder}`); n++) folder = `${stem}_${n}`;
    return this.#displaced = folder;
  }

  /** The first of `files` that has this hash, or else a displaced backup of `path` that has it. */
  async findByHash(hash: string, files: readonly string[], path: string): Promise<string | undefined> {
    const parent = `${this.root}/${this.folder}/${DISPLACED}`;
    const displaced = function* (): Generator<string> {
      for (const { name } of listFolder(parent).toReversed()) yield `${parent}/${name}/backup/${path}`;
    };
    for (const group of [files, displaced()]) {
      for (const file of group) {
        if (statOf(file)?.isFile && await sha256(fileSource(file)) === hash) return file;
      }
    }
  }

  /** Undoes what an interrupted run left half done. A run that may not write stops instead. */
  async recover(report: Report): Promise<void> {
    if (!this.transaction) {
      if (!this.isHalfWritten) return;
      fail(
        "interrupted",
        "An earlier run was interrupted halfway. Run compile or restore: either sets it right.",
      );
    }
    const outcome = await this.transaction.recover(() => `${this.displaced}/interrupted`);
    if (outcome === "nothing") return;
    const done = outcome === "cleared"
      ? "No game file was half done; its leftovers were cleared"
      : "Its work was undone";
    const kept = outcome === "rescued"
      ? ` Files that had been replaced since are kept in ${this.displaced}.`
      : "";
    report(diagnose("recovered", `An earlier run was interrupted. ${done}.${kept}`));
  }

  /** Whether a path from the root is this folder's own business, with no bearing on a compile. */
  isHousekeeping(path: string): boolean {
    return path.startsWith(this.folder) && HOUSEKEEPING.has(path.slice(this.folder.length + 1));
  }

  readCache(name: keyof typeof CACHES): string {
    return orUndefined(() => Deno.readTextFileSync(`${this.root}/${this.folder}/${CACHES[name]}`)) ?? "";
  }

  writeCache(name: keyof typeof CACHES, text: string): void {
    const path = `${this.root}/${this.folder}/${CACHES[name]}`;
    if (text !== this.readCache(name)) {
      ignoreErrors(() => text ? Deno.writeTextFileSync(path, text) : Deno.removeSync(path));
    }
  }

  async close(): Promise<void> {
    await this.transaction?.close();
    this.#unlock();
  }
}
