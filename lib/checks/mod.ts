/** Checks on the merged result: one file a check, behind one interface and one list. @module */

export * from "./check.ts";
export * from "./known_gaps.ts";
export * from "./run_checks.ts";
