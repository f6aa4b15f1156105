/** What the game's data means: classes read from prototypes, and the shape of a story. @module */

export * from "./names.ts";
export * from "./prototypes.ts";
export * from "./story_faults.ts";
