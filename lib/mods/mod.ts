/** Finding, reading, ordering, installing and writing mods; the sidecar. @module */

export * from "./choose_mods.ts";
export * from "./find_mods.ts";
export * from "./mod_folder.ts";
export * from "./native_mod.ts";
export * from "./native_package.ts";
export * from "./patch_mod.ts";
export * from "./settings.ts";
export * from "./sidecar.ts";
