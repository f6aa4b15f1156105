/** Matching and actions. Knows no folders. @module */

export { sameContent } from "./_identity.ts";
export * from "./changes.ts";
export * from "./file_merge.ts";
export { isParam, Params } from "./params.ts";
export * from "./patch.ts";
