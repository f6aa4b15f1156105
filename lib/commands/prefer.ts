import { type Conflict, diagnose, isError } from "../diagnostics/mod.ts";
import { conflictKey, type Winner, winnerFor } from "../merge/mod.ts";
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

/** Lets a mod win its present conflicts, and records that in the sidecar. The result's `settled` lists them. */
export function prefer(options: PreferOptions): Promise<Result> {
  return perform("prefer", {}, async (run) => {
    const { search = "", against, only } = options;
    const { root, ...sidecar } = await openSettings(options);
    const { settings: { winners = [] }, path } = sidecar;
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
    const conflicts = [
      ...checked.diagnostics.flatMap(({ conflict }) => conflict ?? []),
      ...checked.settled ?? [],
    ];
    const chosen = conflicts.filter((conflict) =>
      [mod, against ?? mod].every((name) => conflict.claims.some((claim) => claim.mod === name)) &&
      mentions({ ...conflict, old: conflict.original }, search) &&
      (!only || (only.file === conflict.file && only.path === conflict.path))
    );
    run.result.settled = chosen.map((conflict) => ({ ...conflict, winner: mod }));
    if (chosen.length === 0) {
      return run.report(
        diagnose(
          "no-conflicts",
          `${mod} has no conflict${search && " that holds that text"}, so nothing was saved.`,
        ),
      );
    }
    // A choice that has lapsed gives way to the new one. One for a conflict that is merely absent today stays.
    const placeOf = ({ file, path }: Pick<Winner, "file" | "path">): string => `${file}\n${path}`;
    const [places, fresh] = [
      new Set(chosen.map(placeOf)),
      new Set(chosen.map((one) => conflictKey(winnerFor(one, mod)))),
    ];
    const live = new Set(conflicts.map((one) => conflictKey(winnerFor(one, mod))));
    const kept = winners.filter((winner) =>
      !places.has(placeOf(winner)) || (live.has(conflictKey(winner)) && !fresh.has(conflictKey(winner)))
    );
    await saveSettings(run.result.sidecar = path, {
      winners: [...kept, ...chosen.map((conflict) => winnerFor(conflict, mod))],
    });
    run.advise({ do: "compile" });
  });
}
