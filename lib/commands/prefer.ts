import { type Conflict, diagnose, hasTrait, isError } from "../diagnostics/mod.ts";
import { Winners } from "../merge/mod.ts";
import { applySidecar, winnersFor } from "../mods/mod.ts";
import { type GameOptions, lookWithin, type Result } from "../pipeline/mod.ts";
import { changeSettings, SAVE_SETTINGS, type SettingsOptions } from "./arrange.ts";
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
  return changeSettings("prefer", options, async (run, sidecar, { root }) => {
    const { search = "", against, only } = options;
    const { result: checked, options: { winners } } = await lookWithin(root, {
      ...applySidecar(options, sidecar),
      winners: sidecar.settings.winners,
    });
    run.result.mods = checked.mods;
    checked.diagnostics.filter((one) => isError(one) && !hasTrait(one, "may-follow-conflict")).forEach(
      run.report,
    );
    run.stopIfFailed();
    const mod = findLoadedMod(checked.mods, options.mod);
    const isWanted = (conflict: Conflict): boolean =>
      [mod, against ?? mod].every((name) => conflict.claims.some((claim) => claim.mod === name)) &&
      mentions({ ...conflict, old: conflict.original }, search) &&
      (!only || (only.file === conflict.file && only.path === conflict.path));
    const all = [...checked.diagnostics.flatMap(({ conflict }) => conflict ?? []), ...checked.settled ?? []];
    const chosen = all.filter(isWanted);
    run.result.settled = chosen.map((conflict) => ({ ...conflict, winner: mod }));
    if (chosen.length === 0) {
      checked.diagnostics.filter(isError).forEach(run.report);
      const message = `${mod} has no conflict${search && " that holds that text"}, so nothing was saved.`;
      run.report(diagnose("no-conflicts", message));
      return undefined;
    }
    const others = all.filter((one) => !isWanted(one));
    run.advise({ do: "compile" });
    return { winners: new Winners(winners).with(mod, chosen, others) };
  });
}

/** For a front end that has the conflicts at hand: `mod` wins the `chosen` of `all`. With no `mod`, they are open again. */
export function settle(
  options: SettingsOptions,
  mod: string | undefined,
  chosen: readonly Conflict[],
  all: readonly Conflict[],
): Promise<Result> {
  return changeSettings(SAVE_SETTINGS, options, (_, { settings }, { patch }) => {
    const [saved, wanted] = [new Winners(winnersFor(settings, patch, patch)), new Set(chosen)];
    const winners = mod === undefined
      ? saved.without(chosen)
      : saved.with(mod, chosen, all.filter((one) => !wanted.has(one)));
    return { winners: winners.length > 0 ? winners : undefined };
  });
}
