/** Originals, manifest and transaction: the only code that writes into the game. @module */

export { replaceFile, writeAll } from "./_disk.ts";
export type { OutsidePolicy } from "./_reconcile.ts";
export * from "./originals.ts";
export * from "./output_folder.ts";
export * from "./store.ts";
