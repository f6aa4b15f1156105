import { digestOf, foldName, shorten } from "../../common/mod.ts";
import type { Claim, Conflict } from "../../diagnostics/mod.ts";

/** The player's choice in one conflict. It holds while no mod joins that, and none changes its value. */
export interface Winner {
  file: string;
  path: string;
  mod: string;
  /** Each mod's value when the choice was made. */
  values: Record<string, string | null>;
}

type Position = Pick<Conflict, "file" | "path">;

/** Sidecars hold values in this form, so its numbers cannot change. */
function stored({ value, digest }: Claim): string | null {
  return value === null || (value.length <= 80 && !digest)
    ? value
    : `${shorten(value, 60)} #${digest ?? digestOf(value)}`;
}

function keyOf({ file, path }: Position): string {
  return `${foldName(file)}\n${path}`;
}

/** How many mods the conflict had. */
export function sizeOf({ values }: Winner): number {
  return Object.keys(values).length;
}

function covers({ values }: Winner, claims: readonly Claim[]): boolean {
  return claims.every((claim) => Object.hasOwn(values, claim.mod) && values[claim.mod] === stored(claim));
}

export class Winners {
  readonly #byPlace: Map<string, Winner[]>;

  constructor(private readonly all: readonly Winner[] = []) {
    // Two items can share a path, so the choice with the fewest mods is tried first.
    this.#byPlace = Map.groupBy(all.toSorted((a, b) => sizeOf(a) - sizeOf(b)), keyOf);
  }

  /** The choice that covers `sides`, and names one of `candidates`. */
  find(position: Position, sides: readonly Claim[], candidates: readonly Claim[]): Winner | undefined {
    return this.#at(position).find((one) =>
      covers(one, sides) && candidates.some(({ mod }) => mod === one.mod)
    );
  }

  inFile(file: string): Winner[] {
    return this.all.filter((one) => foldName(one.file) === foldName(file));
  }

  /** The choices once `mod` wins `chosen`. `others` are the conflicts that it does not touch. */
  with(mod: string, chosen: readonly Conflict[], others: readonly Conflict[]): Winner[] {
    const dropped = new Set(chosen.flatMap((conflict) =>
      this.#at(conflict).filter((old) => {
        // It was made between other mods, which may be switched on again.
        if (conflict.claims.filter((claim) => Object.hasOwn(old.values, claim.mod)).length < 2) return false;
        // A choice among the earlier mods alone still decides what the mods in between see.
        const earlier = conflict.claims.slice(0, sizeOf(old));
        return earlier.length === conflict.claims.length || !covers(old, earlier) ||
          (old.mod !== mod && mod in old.values);
      })
    ));
    for (const other of others) {
      for (const old of this.#at(other)) if (covers(old, other.claims)) dropped.delete(old);
    }
    const made = chosen.map(({ file, path, claims }) => ({
      file,
      path,
      mod,
      values: Object.fromEntries(claims.map((claim) => [claim.mod, stored(claim)])),
    }));
    return [...this.all.filter((old) => !dropped.has(old)), ...made];
  }

  /** The choices less those that settle these conflicts. */
  without(conflicts: readonly Conflict[]): Winner[] {
    const dropped = new Set(
      conflicts.flatMap((conflict) => this.#at(conflict).filter((one) => covers(one, conflict.claims))),
    );
    return this.all.filter((one) => !dropped.has(one));
  }

  #at(position: Position): Winner[] {
    return this.#byPlace.size > 0 && this.#byPlace.get(keyOf(position)) || [];
  }
}
