import { type Claim, type Diagnostic, shorten, warning } from "../common/mod.ts";

/** One value that mods change. `null` stands for "not there". */
export interface Change {
  /** The game file, from the root. */
  file: string;
  /** The child of the root that holds the value. */
  record: string;
  /** From the record down, as in `Adventure[uniqueID=1]/nodes[ID=3]/@image`. */
  path: string;
  kind: "attribute" | "text" | "element" | "position" | "file";
  old: string | null;
  new: string | null;
  /** The mod that has the last word. */
  mod: string;
  /** Every mod's word on it, in load order. */
  claims: Claim[];
  conflict: boolean;
}

/** One step of a merge, at its line in the mod. */
export interface Decision {
  mod: string;
  file: string;
  line: number;
  message: string;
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

/** A value as messages show it. */
export function quoteValue(value: string | null, absent: string): string {
  return value === null ? absent : JSON.stringify(shorten(value, 60));
}

/** The warning for a change that mods disagree on. It stands at the winner's line. */
export function conflictWarning({ file, path, old, claims, mod }: Change): Diagnostic {
  const words = claims.map((claim) =>
    `${claim.mod} ${claim.value === null ? "removes it" : `has ${quoteValue(claim.value, "")}`} ` +
    `(${claim.file}:${claim.line})`
  );
  const shown = words.length > 8
    ? [...words.slice(0, 2), `${words.length - 7} more mods`, ...words.slice(-5)]
    : words;
  const last = claims[claims.length - 1];
  return {
    ...warning(
      "conflict",
      `Mods disagree on ${path} in ${file}. The original is ${quoteValue(old, "not there")}; ` +
        `${shown.join("; ")}. ${mod} wins, as it loads last. To prefer another, load that one later.`,
      { mod, file: last.file, line: last.line },
    ),
    conflict: { file, path, original: old, claims, winner: mod },
  };
}
