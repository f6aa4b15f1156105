import {
  type ByteSource,
  compareNames,
  fileSource,
  foldName,
  getOrCreate,
  inParallel,
} from "../common/mod.ts";
import { diagnose, type Report } from "../diagnostics/mod.ts";
import type { BaseRecord } from "./manifest.ts";
import type { Store } from "./store.ts";
import type { Transaction } from "./transaction.ts";

const FOLDER = "Bases";
/** A mod may be installed long after the update that it predates. Few are more than this many behind. */
const KEPT_UPDATES = 3;

/** For an original that is kept whether or not a mod needs it: how many updates ago it was replaced. Else 0. */
function ageOf({ mod, file }: BaseRecord): number {
  return mod === "" ? Number(file) : 0;
}

/** An earlier original of a game file. */
export interface Base {
  hash: string;
  read(): ByteSource;
}

/** The originals that updates have replaced: those of the last few, and any that a mod's copy was made from. */
export class Bases {
  /** By the game file's folded path. */
  readonly #known = new Map<string, Base[]>();
  readonly #stored = new Set<string>();
  /** Originals that this run replaces, and that no mod may have had a chance to claim. */
  readonly #replaced: BaseRecord[] = [];
  #wanted?: readonly BaseRecord[];

  /** `records` are as the last compile left them. */
  constructor(private readonly store: Store, readonly records: readonly BaseRecord[] = []) {}

  /** Checks the stored ones. `isCurrent` tells those that are still the original, and so are not stored. */
  async load(isCurrent: (record: BaseRecord) => boolean, report: Report): Promise<void> {
    const records = new Map(
      this.records.filter((record) => !isCurrent(record)).map((one) => [one.path + one.base, one]),
    );
    await inParallel(4, [...records.values()], async ({ mod, path, base }) => {
      const stored = `${this.store.root}/${this.#pathOf(base)}`;
      const file = await this.store.findByHash(base, [stored], path);
      if (file) this.#offer(path, base, file);
      if (file === stored) this.#stored.add(base);
      const message =
        `The older ${path} that the mod ${mod} was made from is damaged or missing, so that mod may ` +
        "undo a game update there. Get a newer version of it.";
      if (!file && mod) report(diagnose("base-lost", message, { file: this.#pathOf(base) }));
    });
  }

  /** Takes note of an original that is about to be replaced. Until the commit, `file` holds it. */
  addReplaced(path: string, hash: string, file: string): void {
    this.#offer(path, hash, file);
    if (path.includes("/") && /\.xml$/i.test(path)) {
      this.#replaced.push({ mod: "", file: "", copy: null, path, base: hash });
    }
  }

  /** The earlier originals of a game file. */
  of(path: string): readonly Base[] {
    return this.#known.get(foldName(path)) ?? [];
  }

  /** Those that are kept only until the installed mods have been looked at. */
  get unclaimed(): BaseRecord[] {
    return [...this.records.filter(({ mod, file }) => mod + file === ""), ...this.#replaced];
  }

  /** Says which bases the installed mods need. Without this call, all are kept. */
  keep(records: readonly BaseRecord[]): void {
    this.#wanted = [...new Map(records.map((one) => [JSON.stringify(one), one])).values()];
  }

  /** Stages what is to be stored and dropped, and returns the records for the manifest. */
  async stage(transaction: Transaction, isCurrent: (record: BaseRecord) => boolean): Promise<BaseRecord[]> {
    const find = ({ path, base }: BaseRecord): Base | undefined =>
      this.of(path).find(({ hash }) => hash === base);
    const isUpdated = this.#replaced.length > 0;
    const recent = [...this.#replaced, ...this.records.filter(ageOf)]
      .map((one) => ({ ...one, file: String(ageOf(one) + Number(isUpdated)) }))
      .filter((one) => ageOf(one) <= KEPT_UPDATES && !isCurrent(one));
    const wanted = this.#wanted ?? [...this.records.filter((one) => !ageOf(one)), ...this.#replaced];
    const records = [...wanted, ...recent].filter((one) => isCurrent(one) || find(one));
    const needed = new Map(
      records.filter((one) => !isCurrent(one)).map((one) => [one.base, find(one) as Base]),
    );
    for (const [hash, base] of needed) {
      if (!this.#stored.has(hash)) await transaction.put(this.#pathOf(hash), base.read(), hash);
    }
    const dropped = [...this.#stored].filter((hash) => !needed.has(hash));
    for (const hash of dropped) transaction.remove(this.#pathOf(hash));
    if (dropped.length > 0) transaction.removeFolder(`${this.store.folder}/${FOLDER}`);
    return records;
  }

  #offer(path: string, hash: string, file: string): void {
    const known = getOrCreate(this.#known, foldName(path), () => []);
    if (!known.some((base) => base.hash === hash)) known.push({ hash, read: () => fileSource(file) });
    known.sort((a, b) => compareNames(a.hash, b.hash));
  }

  #pathOf(hash: string): string {
    return `${this.store.folder}/${FOLDER}/${hash}.xml`;
  }
}
