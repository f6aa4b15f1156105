/** What the game's data means: classes read from prototypes, and the shape of a story. @module */

export * from "./items.ts";
export * from "./localization.ts";
export * from "./names.ts";
export * from "./profile.ts";
export * from "./prototypes.ts";
export * from "./references.ts";
export * from "./schema.ts";
export * from "./story.ts";
export * from "./story_faults.ts";
export * from "./story_schema.ts";
export * from "./texts.ts";
export * from "./precedents.ts";
