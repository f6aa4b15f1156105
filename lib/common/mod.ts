/** What every layer needs.  @module */

export * from "./collections.ts";

export * from "./files.ts";
export * from "./hash.ts";
export * from "./paths.ts";
export * from "./source.ts";
export * from "./typos.ts";
export * from "./version.ts";
export * from "./words.ts";
