/** Checks on the merged result: one file a check, behind one interface and one list. @module */

export * from "./changed_classes.ts";
export * from "./check.ts";
export * from "./doubtful_conditions.ts";
export * from "./known_gaps.ts";
export * from "./replaced_libraries.ts";
export { shiftsIn } from "./native_localizations.ts";
export * from "./run_checks.ts";
export { numberFault } from "./_values.ts";
