/** Matching and actions. Asks the schema what the data means, and knows no folders. @module */

export { type Overruled } from "./_change_log.ts";
export { dataOf, sameContent, sameMeaning, titlePathOf } from "./_identity.ts";
export { checkNames } from "./_loadable.ts";
export * from "./changes.ts";
export * from "./file_merge.ts";
export * from "./mod_copy.ts";
export * from "./mod_each.ts";
export * from "./mod_if.ts";
export * from "./params.ts";
export * from "./patch.ts";
export * from "./syntax.ts";
export * from "./winners.ts";
export * from "./mod_math.ts";
export * from "./mod_where.ts";
export * from "./numbering.ts";
export * from "./rebase.ts";
export * from "./redefinition.ts";
export * from "./renumber.ts";
export * from "./values.ts";
export * from "./write_patch.ts";
export * from "./aims.ts";
