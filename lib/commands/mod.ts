/** One file a command. The API, the menu and the page all call these. @module */

export * from "./check.ts";
export * from "./compile.ts";
export * from "./diff.ts";
export * from "./export.ts";
export * from "./merge.ts";
export * from "./new_mod.ts";
export * from "./restore.ts";
export * from "./status.ts";
