import { quoteValue } from "../../common/mod.ts";
import { type Claim, type Conflict, diagnose, type Diagnostic } from "../../diagnostics/mod.ts";
import type { Rule } from "../match/matching.ts";

/** One value that mods change. `null` stands for "not there". */
export interface Change {
  /** The game file, from the root. */
  file: string;
  /** The child of the root that holds the value. */
  record: string;
  /** From the record down, as in `Adventure[uniqueID=1]/nodes[ID=3]/@image`. */
  path: string;
  /** The same place as people know it, where that says more: by names and the start of texts. */
  label?: string;
  kind: "attribute" | "text" | "element" | "position" | "file";
  old: string | null;
  new: string | null;
  /** The mod that wins, or the last to calculate on that. */
  mod: string;
  /** In a conflict that later mods calculate on: the mod that wins it. */
  winner?: string;
  /** Every mod's claim, in load order. */
  claims: Claim[];
  conflict: boolean;
  /** The mod that added what holds the value. `old` is then that mod's value. */
  addedBy?: string;
  /** It is only where the editor draws something. */
  layout?: boolean;
  /** It was a conflict, and the player has chosen `mod`. */
  settled?: boolean;
  /** The mod whose copy can be read in two ways here, which makes it a conflict. */
  unclear?: string;
}

/** One step of a merge, at its line in the mod. */
export interface Decision {
  mod: string;
  file: string;
  line: number;
  message: string;
  /** Where the step pairs two elements: what did that. */
  rule?: Rule;
}

/** How much one mod did. */
export interface Tally {
  changed: number;
  added: number;
  removed: number;
  moved: number;
}

/** The kinds of change that a tally has any of. */
export function kindsIn(tally: Tally): (keyof Tally)[] {
  return (["changed", "added", "removed", "moved"] as const).filter((kind) => tally[kind] > 0);
}

/** A sum is no side in a conflict between earlier mods: it applies to whichever wins. */
export function sidesOf<T extends Claim>(claims: readonly T[]): T[] {
  return claims.slice(0, claims.findLastIndex(({ sum }) => !sum) + 1);
}

export function conflictOf({ file, path, label, old, addedBy, claims, mod, winner = mod }: Change): Conflict {
  return {
    file,
    path,
    ...label && { label },
    original: addedBy ? null : old,
    claims: sidesOf(claims),
    winner,
  };
}

/** The warning for a change that mods disagree on. It stands at the winner's line. `why` says why that loads last. */
export function conflictWarning(change: Change, why = ""): Diagnostic {
  const conflict = conflictOf(change);
  const { file, path, label, original, claims, winner } = conflict;
  const words = claims.map((claim) =>
    `${claim.mod} ${claim.value === null ? "removes it" : `has ${quoteValue(claim.value, "")}`} ` +
    `(${claim.file}:${claim.line})`
  );
  const shown = words.length > 8
    ? [...words.slice(0, 2), `${words.length - 7} more mods`, ...words.slice(-5)]
    : words;
  const last = claims[claims.length - 1];
  const outcome = change.unclear
    ? `${change.unclear} changes one of several that look alike, and it is not clear which. Check the result.`
    : `${winner} wins, as it loads last${why}. To prefer another, load that one later.`;
  const message =
    `Mods disagree on ${label ?? path} in ${file}. The original is ${quoteValue(original, "not there")}; ` +
    `${shown.join("; ")}. ${outcome}`;
  return diagnose("conflict", message, { mod: winner, file: last.file, line: last.line, conflict });
}
