/** One file a command, and the list of them. This has what the front ends need beyond that list. @module */

export * from "./install/add.ts";
export * from "./arrange.ts";
export * from "./check.ts";
export * from "./combine.ts";
export * from "./compile.ts";
export * from "./diff.ts";
export * from "./fix.ts";
export * from "./flags.ts";
export * from "./list.ts";
export * from "./new_mod.ts";
export * from "./outcomes.ts";
export * from "./overview.ts";
export * from "./prefer.ts";
export * from "./restore.ts";
export * from "./install/remove.ts";
export * from "./install/questions.ts";
export * from "./profile/profile.ts";
export * from "./profile/share.ts";
