/** Finding, reading, ordering, installing and writing mods; the sidecar. @module */

export { INSTALL_LIMITS } from "./install/layout.ts";
export { applyRules } from "./_load_order.ts";
export * from "./settings/arrangement.ts";
export * from "./choose_mods.ts";
export * from "./double_extensions.ts";
export * from "./native/emblem.ts";
export * from "./native/export_record.ts";
export * from "./find_mods.ts";
export * from "./mod_folder.ts";
export * from "./mod_info.ts";
export * from "./native/clashes.ts";
export * from "./native/classes.ts";
export * from "./native/native_mod.ts";
export * from "./native/positions.ts";
export * from "./native/package.ts";
export * from "./patch_mod.ts";
export * from "./settings/settings.ts";
export * from "./settings/sidecar.ts";
export type { ModOptions } from "./settings/validation.ts";
export * from "./install/unpack.ts";
export * from "./versions.ts";
