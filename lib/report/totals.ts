import { count, formatNumber, getOrCreate } from "../common/mod.ts";
import type { Conflict } from "../diagnostics/mod.ts";
import { kindsIn, type ReviewItem } from "../merge/mod.ts";
import type { ModSummary, Result } from "../pipeline/mod.ts";

/** "3 changed, 1 added in 2 files; 1 script" */
export function describeMod(mod: ModSummary): string {
  const kinds = kindsIn(mod);
  const amounts = kinds.map((kind) => `${formatNumber(mod[kind])} ${kind}`).join(", ");
  const files = mod.files.length > 0 ? count(mod.files.length, "file") : "";
  const scripts = mod.scripts.length > 0 ? count(mod.scripts.length, "script") : "";
  return [amounts ? `${amounts} in ${files}` : files, scripts].filter(Boolean).join("; ") || "no changes";
}

export const REVIEW_KINDS: Record<ReviewItem["kind"], string> = {
  both: "both changed it, and the mod wins",
  removed: "the update removed it",
  untranslated: "not translated yet",
};

/** For each mod, how many values it disagrees on with each other mod. */
export function countClashes(conflicts: readonly Conflict[]): Map<string, Map<string, number>> {
  const clashes = new Map<string, Map<string, number>>();
  for (const { claims } of conflicts) {
    const allAlike = claims.every(({ value }) => value === claims[0].value);
    for (const a of claims) {
      const own = getOrCreate(clashes, a.mod, () => new Map<string, number>());
      for (const { mod, value } of claims) {
        if (mod !== a.mod && (allAlike || value !== a.value)) own.set(mod, (own.get(mod) ?? 0) + 1);
      }
    }
  }
  return clashes;
}

/** A conflict, and whether the player has chosen its winner. */
export interface ListedConflict extends Conflict {
  isSettled: boolean;
}

/** The open conflicts, then the settled ones. */
export function conflictsOf({ diagnostics, settled = [] }: Result): ListedConflict[] {
  return [
    ...diagnostics.flatMap(({ conflict }) => conflict ? { ...conflict, isSettled: false } : []),
    ...settled.map((conflict) => ({ ...conflict, isSettled: true })),
  ];
}
