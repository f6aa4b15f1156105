/** Locating the game, and reading its indices, mods and prototypes. @module */

export * from "./choose_mods.ts";
export * from "./find_mods.ts";
export * from "./indices.ts";
export * from "./installs.ts";
export * from "./locate.ts";
export * from "./mod_folder.ts";
export * from "./native_mod.ts";
export * from "./patch_mod.ts";
export * from "./prototypes.ts";
export * from "./record_names.ts";
export * from "./story_faults.ts";
