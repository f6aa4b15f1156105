import { type Conflict, diagnose, isError } from "../diagnostics/mod.ts";
import { Winners } from "../merge/mod.ts";
import { applySidecar, saveSettings } from "../mods/mod.ts";
import { type GameOptions, perform, type Result } from "../pipeline/mod.ts";
import { openSettings, type SettingsOptions } from "./arrange.ts";
import { check } from "./check.ts";
import { findLoadedMod, mentions } from "./diff.ts";

export interface PreferOptions extends GameOptions, SettingsOptions {
  /** The mod that is to win. */
  mod: string;
  /** Only the conflicts whose file, place or values hold this text, in any letter case. */
  search?: string;
  /** Only its conflicts with this mod. */
  against?: string;
  /** Only this one conflict. */
  only?: Pick<Conflict, "file" | "path">;
}

/** Each round adds a mod to a conflict, and few have more than this. What is left is reported as ever. */
const MOST_ROUNDS = 10;

/** Lets a mod win its present conflicts, and records that in the sidecar. The result's `settled` lists them. */
export function prefer(options: PreferOptions): Promise<Result> {
  return perform("prefer", {}, async (run) => {
    const { search = "", against, only } = options;
    const { root, ...sidecar } = await openSettings(options);
    let { winners = [] } = sidecar.settings;

    // A value that is won back can meet a later mod that had agreed with the loser, so this looks again.
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const checked = await check({
        ...applySidecar(options, sidecar),
        game: root,
        winners,
        failOnWarnings: false,
      });
      Object.assign(run.result, { root, mods: checked.mods });
      checked.diagnostics.filter(isError).forEach(run.report);
      run.stopIfFailed();
      const mod = findLoadedMod(checked.mods, options.mod);
      const open = checked.diagnostics.flatMap(({ conflict }) => conflict ?? []);
      const isWanted = (conflict: Conflict): boolean =>
        [mod, against ?? mod].every((name) => conflict.claims.some((claim) => claim.mod === name)) &&
        mentions({ ...conflict, old: conflict.original }, search) &&
        (!only || (only.file === conflict.file && only.path === conflict.path));
      const all = [...open, ...checked.settled ?? []];
      const chosen = all.filter(isWanted);
      run.result.settled = chosen.map((conflict) => ({ ...conflict, winner: mod }));
      if (round > 0 && !open.some(isWanted)) break;
      if (chosen.length === 0) {
        const message = `${mod} has no conflict${search && " that holds that text"}, so nothing was saved.`;
        return run.report(diagnose("no-conflicts", message));
      }
      winners = new Winners(winners).with(mod, chosen, all.filter((one) => !isWanted(one)));
      if (chosen.every(({ winner }) => winner === mod)) break;
    }
    await saveSettings(run.result.sidecar = sidecar.path, { winners });
    run.advise({ do: "compile" });
  });
}
