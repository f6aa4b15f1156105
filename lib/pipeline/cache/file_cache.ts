import type { Store } from "../../backup/mod.ts";
import { buildId, parseJson, sha256 } from "../../common/mod.ts";
import type { Remember } from "../../game/mod.ts";

/** What earlier runs worked out, by keys that hold all that it depends on. A damaged or foreign one is empty. */
export class FileCache {
  readonly #used = new Map<string, unknown>();

  private constructor(private readonly store: Store, private readonly known: Map<string, unknown>) {}

  static async open(store: Store, isEmpty = false): Promise<FileCache> {
    if (isEmpty) return new FileCache(store, new Map());
    const [seal, text = ""] = store.readCache("files").split("\n");
    const entries = text && seal === await sealOf(store, text) ? parseJson(text) : undefined;
    return new FileCache(store, new Map(Array.isArray(entries) ? entries : []));
  }

  get<T>(key: string): T | undefined {
    const value = this.#used.has(key) ? this.#used.get(key) : this.known.get(key);
    if (value !== undefined) this.#used.set(key, value);
    return value as T | undefined;
  }

  set(key: string, value: unknown): void {
    this.#used.set(key, value);
  }

  readonly remember: Remember = <T>(key: string, compute: () => T): T => {
    const known = this.get<T>(key);
    if (known !== undefined) return known;
    const value = compute();
    this.set(key, value);
    return value;
  };

  /** Keeps what this run used, and nothing else. */
  async save(): Promise<void> {
    // Huge entries would make the cache slow to read.
    const entries = [...this.#used].filter(([, value]) => isSmall(value));
    const text = JSON.stringify(entries);
    this.store.writeCache("files", `${await sealOf(this.store, text)}\n${text}`);
  }
}

const MOST_VALUES = 500_000;

function isSmall(value: unknown): boolean {
  let left = MOST_VALUES;
  const fits = (one: unknown): boolean =>
    --left > 0 &&
    (typeof one !== "object" || !one || (Array.isArray(one) ? one : Object.values(one)).every(fits));
  return fits(value);
}

function sealOf({ root }: Store, text: string): Promise<string> {
  return sha256(`${buildId()}\n${root}\n${text}`);
}
