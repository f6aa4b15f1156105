/** The value under `key`, made and stored on first use. */
export function getOrCreate<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, value = make());
  return value;
}

/** The first index below `length` for which `isPast` holds, or `length`. `isPast` must be monotonic. */
export function firstIndex(length: number, isPast: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Hands out items by key, each once and in their given order. */
export class Pool<T> {
  readonly #stacks: Map<string | undefined, T[]>;

  /** An item whose key is `undefined` is never handed out. */
  constructor(items: readonly T[], keyOf: (item: T) => string | undefined) {
    this.#stacks = Map.groupBy(items.toReversed(), keyOf);
  }

  take(key: string | undefined): T | undefined {
    return key === undefined ? undefined : this.#stacks.get(key)?.pop();
  }
}

/** Whether parsed JSON or XML is an object with named members. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Works on a few items at a time. If one fails, it throws only once nothing is still running. */
export async function inParallel<T>(
  width: number,
  items: readonly T[],
  work: (item: T) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const failures: unknown[] = [];
  const worker = async (): Promise<void> => {
    for (const item of queue) await work(item).catch((cause) => failures.push(cause));
  };
  await Promise.all(Array.from({ length: width }, worker));
  if (failures.length > 0) throw failures[0];
}

/** `compute`, called once and only when the value is first wanted. */
export function once<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}

/** `undefined` if the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Whether a part is more than half, for the questions that go by the majority. */
export function isMost(part: number, whole: number): boolean {
  return part * 2 > whole;
}
