import { isAbsolute, join } from "@std/path";
import { NATIVE_MODS } from "../game/mod.ts";
import { applySidecar } from "../mods/mod.ts";
import { type GameOptions, perform, type Result } from "../pipeline/mod.ts";
import { openSettings, type SettingsOptions } from "./arrange.ts";
import { exportMod } from "./export.ts";
import { checkModName } from "./new_mod.ts";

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
    const { root, ...sidecar } = await openSettings(options);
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
