import { exists, fail, Folder, note, type Report } from "../common/mod.ts";
import { ignoreErrors } from "./_disk.ts";
import { LOCK, lock } from "./_lock.ts";
import { Transaction } from "./transaction.ts";

export const BACKUP = "Backup";
const DISPLACED = "Displaced";
const CACHE = "last-compile.txt";

/** A game's `Backup/`, locked for one run. */
export class Store {
  /** From the root, as spelled on disk. */
  readonly folder: string;
  /** Only where the run may write. */
  readonly transaction?: Transaction;
  readonly #pending: Transaction;
  readonly #unlock: () => void;
  #displaced?: string;

  constructor(readonly root: string, writing: boolean) {
    const game = new Folder(root);
    this.folder = game.spell(BACKUP);
    this.#pending = new Transaction(root, `${this.folder}/.staging`);
    if (writing) this.transaction = this.#pending;
    this.#unlock = lock(game.at(this.folder), writing);
  }

  /** Where this run keeps what it displaces: a folder of its own, named by the time in UTC. */
  get displaced(): string {
    if (this.#displaced) return this.#displaced;
    const stem = `${this.folder}/${DISPLACED}/${new Date().toISOString().slice(0, 19).replace(/\D/g, "-")}`;
    let folder = stem;
    for (let n = 2; exists(`${this.root}/${folder}`); n++) folder = `${stem}_${n}`;
    return this.#displaced = folder;
  }

  /** Undoes what an interrupted run left half done. A run that may not write stops instead. */
  async recover(report: Report): Promise<void> {
    if (!this.transaction) {
      if (!this.#pending.wasInterrupted) return;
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
    report(note("recovered", `An earlier run was interrupted. ${done}.${kept}`));
  }

  /** Whether a path from the root is this folder's own business, with no bearing on a compile. */
  isHousekeeping(path: string): boolean {
    return [DISPLACED, CACHE, LOCK].some((name) => path === `${this.folder}/${name}`);
  }

  get #cachePath(): string {
    return `${this.root}/${this.folder}/${CACHE}`;
  }

  /** A note that lets the next run skip work. It is only a cache, so it may be lost or cut off. */
  get cacheText(): string {
    let text = "";
    ignoreErrors(() => text = Deno.readTextFileSync(this.#cachePath));
    return text;
  }

  set cacheText(text: string) {
    ignoreErrors(() =>
      text ? Deno.writeTextFileSync(this.#cachePath, text) : Deno.removeSync(this.#cachePath)
    );
  }

  async close(): Promise<void> {
    await this.transaction?.close();
    this.#unlock();
  }
}
