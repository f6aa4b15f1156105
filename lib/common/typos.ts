import { getOrCreate } from "./collections.ts";

/** Below this, one letter is most of a name. */
const SHORTEST = 5;
/** Each new name is indexed once for each of its letters, so only this many are. */
export const MOST_NAMES = 20_000;

/** The name in lower case, and every way to drop one letter of it. Names one typo apart share one of these. */
function reductions(name: string): string[] {
  const lower = name.toLowerCase().slice(0, 200);
  return [lower, ...Array.from(lower, (_, index) => lower.slice(0, index) + lower.slice(index + 1))];
}

/** Whether two names differ only in case, or by one letter added, dropped, changed or swapped. */
export function isTypo(first: string, second: string): boolean {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  if (a === b) return first !== second;
  let start = 0;
  while (a[start] === b[start]) start++;
  let tail = 0;
  while (tail < Math.min(a.length, b.length) - start && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const [x, y] = [a, b].map((name) => name.slice(start, name.length - tail));
  const isOneEdit = Math.max(x.length, y.length) === 1 ||
    (x.length === 2 && x === y[1] + y[0] && y.length === 2);
  // AXE_1H beside AXE_2H, or BLESS_S beside BLESS_M, is a series.
  const standsAlone = /[_/ -]/.test(a[start - 1] ?? "") && /^([_.-]|$)/.test(a.slice(a.length - tail));
  const isSeries = /^\d*$/.test(x + y) || (standsAlone && x.length === 1 && y.length === 1);
  return isOneEdit && !isSeries && Math.min(a.length, b.length) >= SHORTEST;
}

/** Finds, for each of some new names, an existing one that it may be a typo for. */
export class TypoFinder {
  readonly #byReduction = new Map<string, string[]>();
  readonly #lengths: Set<number>;
  readonly #likely = new Map<string, string>();

  constructor(newNames: Iterable<string>) {
    const names = [...new Set(newNames)].slice(0, MOST_NAMES);
    this.#lengths = new Set(names.flatMap(({ length }) => [length - 1, length, length + 1]));
    for (const name of names) {
      for (const key of reductions(name)) getOrCreate(this.#byReduction, key, () => []).push(name);
    }
  }

  consider(existing: string): void {
    if (!this.#lengths.has(existing.length)) return;
    for (const key of reductions(existing)) {
      for (const name of this.#byReduction.get(key) ?? []) {
        if (!this.#likely.has(name) && isTypo(name, existing)) this.#likely.set(name, existing);
      }
    }
  }

  likelyMeant(name: string): string | undefined {
    return this.#likely.get(name);
  }
}
