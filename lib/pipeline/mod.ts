/** Plan, build and commit, and the cache. @module */

export * from "./build.ts";
export * from "./cache.ts";
export * from "./game_data.ts";
export * from "./inference.ts";
export * from "./merge_file.ts";
export * from "./options.ts";
export * from "./pipeline.ts";
export * from "./plan.ts";
export * from "./result.ts";
export * from "./run.ts";
export * from "./targets.ts";
