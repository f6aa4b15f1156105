/** Finding, reading, ordering, installing and writing mods; the sidecar. @module */

export { INSTALL_LIMITS } from "./_layout.ts";
export { applyRules } from "./_load_order.ts";
export * from "./arrangement.ts";
export * from "./choose_mods.ts";
export * from "./emblem.ts";
export * from "./export_record.ts";
export * from "./find_mods.ts";
export * from "./mod_folder.ts";
export * from "./mod_info.ts";
export * from "./native_clashes.ts";
export * from "./native_mod.ts";
export * from "./native_package.ts";
export * from "./patch_mod.ts";
export * from "./settings.ts";
export * from "./sidecar.ts";
export * from "./unpack.ts";
export * from "./versions.ts";
