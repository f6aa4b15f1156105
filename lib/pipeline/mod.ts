/** Plan, build and commit, and the cache. @module */

export { namesIn } from "./plan/definition_order.ts";
export { readInput } from "./plan/planning.ts";
export * from "./build/build.ts";
export * from "./cache/cache.ts";
export * from "./facts.ts";
export * from "./game_data.ts";

export * from "./native_mods.ts";
export * from "./options.ts";
export * from "./pipeline.ts";
export { inputsOf } from "./plan/inputs.ts";
export * from "./plan/plan.ts";
export * from "./rebuild.ts";
export * from "./result.ts";
export * from "./run.ts";
export * from "./state/modded_file.ts";
export * from "./state/pins.ts";
export * from "./state/step.ts";
export * from "./state/modded_texts.ts";
export { takeSnapshot } from "./cache/snapshot.ts";
