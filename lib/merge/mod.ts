/** Matching and actions. Asks the schema what the data means, and knows no folders. @module */

export { checkNames } from "./apply/loadable.ts";
export { Claims } from "./conflicts/claims.ts";
export { attributeSet, sameContent, signature, STEP, titlePathOf } from "./match/identity.ts";
export * from "./conflicts/changes.ts";
export * from "./conflicts/winners.ts";
export * from "./file_merge.ts";
export * from "./match/pasted.ts";
export { PASTED } from "./match/thresholds.ts";
export * from "./patch/conditions.ts";
export * from "./patch/node.ts";
export * from "./patch/params.ts";
export * from "./patch/parse.ts";
export * from "./patch/patch.ts";
export { haveSameNumberedTags } from "./story/namesakes.ts";
export { type Meaning, meaningOf, type Numbers, type Taker } from "./story/id_space.ts";
export * from "./story/numbering.ts";
export * from "./story/renumber.ts";
export * from "./update/rebase.ts";
export * from "./update/value_counts.ts";
export * from "./write_patch.ts";
export * from "./patch/option_cases.ts";
export * from "./patch/options.ts";
export * from "./match/translations.ts";
export * from "./update/changed_options.ts";
export * from "./update/copy_of_modded.ts";
export * from "./patch/builds_on.ts";
export * from "./patch/option_values.ts";
