import { type GameOptions, loadGame, openOriginals, perform, type Result } from "../pipeline/mod.ts";

export type RestoreOptions = Pick<GameOptions, "game" | "outside">;

/** Puts the originals back, and removes what the mods added. It reads no mod, so no mod can stop it. */
export function restore(options: RestoreOptions = {}): Promise<Result> {
  return perform("restore", options, (run) =>
    run.withGame("write", async (store) => {
      const originals = await openOriginals(run, store);
      // Without a manifest, only the indices can say what the 2019 compiler backed up.
      if (!originals.hasManifest) await loadGame(run, originals);
      if (originals.hasManifest || originals.isTakeover) await originals.commit();
      Object.assign(run.result, originals.pending);
    }));
}
