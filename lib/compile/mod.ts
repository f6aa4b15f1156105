/** The pipeline (plan, build, commit), and each command as a view of it. @module */

export * from "./check.ts";
export * from "./compile.ts";
export * from "./diff.ts";
export * from "./export.ts";
export * from "./merge.ts";
export * from "./new_mod.ts";
export { describeBadAction, type GameOptions, type MergeSettings, toDefaultAction } from "./options.ts";
export * from "./restore.ts";
export type { CommandName, GameState, ModSummary, Result } from "./result.ts";
export * from "./status.ts";
