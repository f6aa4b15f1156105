// Ways back, for a front end that offers one with each thing that it takes away. Each is made before the change.

import { join } from "@std/path";
import { memorySource, sha256, statOf } from "../common/mod.ts";
import type { Settings } from "../mods/mod.ts";
import { perform, type Result } from "../pipeline/mod.ts";
import { changeSettings, openSettings, SAVE_SETTINGS, type SettingsOptions } from "./arrange.ts";

export type Undo = () => Promise<Result>;

/** Call the result once the settings have changed, to get the way back. That leaves later changes to other keys alone. */
export function rememberSettings(where: SettingsOptions): () => Undo {
  const { settings: before } = openSettings(where);
  return () => {
    const { settings: after } = openSettings(where);
    const keys = Object.keys({ ...before, ...after }) as (keyof Settings)[];
    const changed = keys.filter((key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]));
    return () =>
      changeSettings(
        SAVE_SETTINGS,
        where,
        () => Object.fromEntries(changed.map((key) => [key, before[key]])),
      );
  };
}

/** For some files, by their paths from the root. What stands in their place by then is kept in the backup. */
export function rememberFiles(root: string, paths: readonly string[]): Undo {
  const files = paths.flatMap((path) =>
    statOf(join(root, path))?.isFile ? { path, bytes: Deno.readFileSync(join(root, path)) } : []
  );
  return () =>
    perform("undo", { game: root }, (run) =>
      run.withGame("write", async ({ writer, displaced }) => {
        for (const { path, bytes } of files) {
          await writer.put(
            path,
            memorySource(bytes),
            sha256(memorySource(bytes)),
            `${displaced}/game/${path}`,
          );
        }
        await writer.commit();
      }));
}
