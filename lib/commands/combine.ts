import { isAbsolute, join } from "@std/path";
import { NATIVE_MODS } from "../game/mod.ts";
import { applySidecar } from "../mods/mod.ts";
import { type GameOptions, perform, type Result } from "../pipeline/mod.ts";
import { openSettings, type SettingsOptions, switchMods } from "./arrange.ts";
import { exportMod } from "./export/export.ts";
import { checkModName } from "./new_mod.ts";
import { restore } from "./restore.ts";

export interface CombineOptions extends SettingsOptions, Pick<GameOptions, "onProgress" | "outside"> {
  /** The sources in order: `@` mods by name, and native ones by folder. */
  sources: readonly string[];
  /** The new mod's folder: a name in `Mods/`, or a path. */
  name: string;
}

export const COMBINED = "Combined";

/** An export into the game's own `Mods/`, with the player's settings for each source. */
export async function combine(
  { sources, name, onProgress, outside, ...options }: CombineOptions,
): Promise<Result> {
  let exported: Result | undefined;
  const opened = await perform("export", {}, async () => {
    const { root, ...sidecar } = openSettings(options);
    const out = isAbsolute(name) ? name : join(root, NATIVE_MODS, checkModName(name, name));
    exported = await exportMod({
      ...applySidecar({ game: root, mods: sources }, sidecar),
      out,
      onProgress,
      outside,
    });
  });
  return exported ?? opened;
}

/** Prepares for a combined mod: restores the game, and switches the `@` mods among its sources off. */
export async function restoreForCombined(
  options: SettingsOptions & Pick<GameOptions, "outside">,
  sources: readonly string[],
): Promise<Result> {
  const restored = await restore({ game: options.game, outside: options.outside });
  const own = sources.filter((source) => source.startsWith("@"));
  const switched = restored.ok && own.length > 0
    ? await switchMods(options, new Map(own.map((name) => [name, false])))
    : undefined;
  return switched?.ok === false ? switched : restored;
}
