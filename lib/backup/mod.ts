/** Originals, manifest and transaction: the only code that writes into the game. @module */

export { replaceFile, streamFile, writeAll } from "./_disk.ts";
export { hashOnce } from "./_game_disk.ts";
export { describeBadAdoption } from "./_messages.ts";
export type { OutsidePolicy } from "./_reconcile.ts";
export * from "./bases.ts";
export { HashCache } from "./hash_cache.ts";
export { type BaseRecord, HashText, MANIFEST } from "./manifest.ts";
export * from "./originals.ts";
export * from "./output_folder.ts";
export * from "./store.ts";
export type { Transaction } from "./transaction.ts";
export * from "./uploads.ts";
