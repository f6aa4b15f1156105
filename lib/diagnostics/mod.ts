/** What the program tells people. Imports nothing else from `lib/`. @module */

export * from "./diagnostic.ts";
