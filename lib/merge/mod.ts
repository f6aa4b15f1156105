/** Matching and actions. Asks the schema what the data means, and knows no folders. @module */

export { type Overruled } from "./conflicts/change_log.ts";
export { dataOf, sameContent, sameMeaning, titlePathOf } from "./match/identity.ts";
export { checkNames } from "./apply/loadable.ts";
export * from "./conflicts/changes.ts";
export * from "./file_merge.ts";
export * from "./patch/mod_copy.ts";
export * from "./patch/mod_each.ts";
export * from "./patch/mod_if.ts";
export * from "./patch/params.ts";
export * from "./patch/patch.ts";
export * from "./patch/parse.ts";
export * from "./conflicts/winners.ts";
export * from "./patch/mod_math.ts";
export * from "./patch/mod_where.ts";
export * from "./story/numbering.ts";
export * from "./update/rebase.ts";
export * from "./match/redefinition.ts";
export * from "./story/renumber.ts";
export * from "./update/value_counts.ts";
export * from "./write_patch.ts";
export * from "./patch/expectations.ts";
