/** What the program tells people. Imports nothing else from `lib/`. @module */

export * from "./catalogue.ts";
export * from "./diagnostic.ts";
export * from "./explain.ts";
export * from "./fixes.ts";
