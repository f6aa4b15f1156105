/** Locating the game, and reading its indices. @module */

export * from "./indices.ts";
export * from "./installs.ts";
export * from "./locate.ts";
export * from "./catalog.ts";
export * from "./game_file.ts";
