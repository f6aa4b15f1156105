import { compareNames, digestOf, foldName, shorten } from "../../common/mod.ts";
import type { Claim, Conflict } from "../../diagnostics/mod.ts";
import type { Change } from "./changes.ts";

/** The player's choice in one conflict. It holds while the same mods have the same values. */
export interface Winner {
  file: string;
  path: string;
  mod: string;
  /** Each mod's value when the choice was made. */
  values: Record<string, string | null>;
}

type ConflictSides = Pick<Conflict, "file" | "path" | "claims">;

/** The record of choosing `mod` in a conflict. */
export function winnerFor({ file, path, claims }: ConflictSides, mod: string): Winner {
  const brief = ({ value, digest }: Claim): string | null =>
    value === null || (value.length <= 80 && !digest)
      ? value
      : `${shorten(value, 60)} #${digest ?? digestOf(value)}`;
  return { file, path, mod, values: Object.fromEntries(claims.map((claim) => [claim.mod, brief(claim)])) };
}

/** The same for two choices that are about one conflict, whichever mod wins. */
export function conflictKey({ file, path, values }: Winner): string {
  return JSON.stringify([
    foldName(file),
    path,
    Object.entries(values).sort(([a], [b]) => compareNames(a, b)),
  ]);
}

/** Finds the mod that the player has chosen for a conflict, if the choice still holds. */
export function chooser(winners: readonly Winner[]): (conflict: ConflictSides) => string | undefined {
  const chosen = new Map(
    winners.filter(({ mod, values }) => Object.hasOwn(values, mod)).map((one) => [conflictKey(one), one.mod]),
  );
  return (conflict) => chosen.size > 0 ? chosen.get(conflictKey(winnerFor(conflict, ""))) : undefined;
}

/** The change as it stands once `mod` has won it. */
export function settle(change: Change, mod: string): Change {
  const value = change.claims.findLast((claim) => claim.mod === mod)?.value ?? null;
  return { ...change, mod, new: value, conflict: false, settled: true };
}
