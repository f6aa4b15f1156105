/** Plan, build and commit, and the cache. @module */

export { namesIn } from "./_definition_order.ts";
export { readInput } from "./_planning.ts";
export * from "./build.ts";
export * from "./cache.ts";
export * from "./facts.ts";
export * from "./game_data.ts";
export * from "./load_schema.ts";
export * from "./options.ts";
export * from "./pipeline.ts";
export * from "./plan.ts";
export * from "./rebuild.ts";
export * from "./result.ts";
export * from "./run.ts";
export * from "./targets.ts";
