import { Store } from "../../backup/mod.ts";
import { digestOf, isRecord, parseJson } from "../../common/mod.ts";
import type { ReviewItem } from "../../merge/mod.ts";
import { idOf, type Mod } from "../../mods/mod.ts";

/**
 * What each copy said where an update first met it. Once it says something else, its author has dealt with that
 * place. No result depends on this: without it, the place is only listed again.
 */
export class ReviewLog {
  readonly #seen: Record<string, unknown>;
  readonly #now: Record<string, unknown> = {};

  constructor(private readonly store: Store) {
    const seen = parseJson(store.readCache("review"));
    this.#seen = isRecord(seen) ? seen : {};
  }

  openAmong(items: readonly ReviewItem[], mods: readonly Mod[]): ReviewItem[] {
    const counts = new Map<string, number>();
    return items.filter(({ mod, file, label, kind, base, game, copy }) => {
      const own = mods.find(({ name }) => name === mod);
      // A PO entry says itself which original it translates.
      if (kind !== "both" || !own || own.translations.length > 0) return true;
      const place = JSON.stringify([idOf(own), file, label, base, game]);
      const key = digestOf(place + counts.set(place, (counts.get(place) ?? 0) + 1).get(place));
      return (this.#now[key] = this.#seen[key] ?? digestOf(copy ?? "")) === digestOf(copy ?? "");
    });
  }

  /** A mod that is off for a while keeps its entries. */
  save(): void {
    const all = { ...this.#seen, ...this.#now };
    if (Object.keys(all).length > 0) this.store.writeCache("review", JSON.stringify(all));
  }
}
