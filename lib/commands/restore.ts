import { fail } from "../diagnostics/mod.ts";
import {
  type GameOptions,
  loadGame,
  openOriginals,
  perform,
  type Result,
  warnOfAdoptedWork,
} from "../pipeline/mod.ts";

export type RestoreOptions = Pick<GameOptions, "game" | "outside" | "undoUpdate">;

/** Puts the originals back, and removes what the mods added. It needs no mod, so no mod can stop it. */
export function restore(options: RestoreOptions = {}): Promise<Result> {
  return perform("restore", options, (run) =>
    run.withGame("write", async (store) => {
      const originals = await openOriginals(run, store);
      // Without a manifest, only the indices can say what was backed up.
      if (!originals.hasManifest) await loadGame(run, originals);
      if (options.undoUpdate && !originals.hasHistory) {
        fail("no-update", "There is no update to take back, so nothing was touched.");
      }
      await warnOfAdoptedWork(run, store, originals);
      if (originals.hasHistory) {
        await originals.commit();
      }
      Object.assign(run.result, originals.pending);
    }));
}
