import { didYouMeanIfNear, fail, foldName } from "../common/mod.ts";
import type { Change } from "../merge/mod.ts";
import { isCalled } from "../mods/mod.ts";
import { type GameOptions, type ModSummary, perform, planAndBuild, type Result } from "../pipeline/mod.ts";

export interface DiffOptions extends GameOptions {
  /** Only the changes that this mod has a say in. */
  mod?: string;
  /** Only the changes whose file, path or values hold this text, in any letter case. */
  search?: string;
}

/** What the mods change, value by value, in the result's `changes`. Writes nothing. */
export function diff(options: DiffOptions = {}): Promise<Result> {
  return perform("diff", { ...options, changes: true }, async (run) => {
    const { result } = run;
    await run.withGame("read", async (store) => void await planAndBuild(run, store));
    const all = result.changes ?? [];
    result.changes = [];
    const mod = options.mod === undefined ? undefined : findMod(result.mods, options.mod);
    const text = foldName(options.search ?? "");
    result.changes = all.filter((change) =>
      (!mod || change.claims.some((claim) => claim.mod === mod)) && (!text || mentions(change, text))
    );
    run.approve();
  });
}

function findMod(mods: readonly ModSummary[], name: string): string {
  return mods.find((mod) => isCalled({ ...mod, shownAs: mod.folder }, name))?.name ??
    fail("unknown-mod", `No mod "${name}" is loaded.${didYouMeanIfNear(name, mods.map((mod) => mod.name))}`);
}

function mentions({ file, path, old, claims }: Change, text: string): boolean {
  return [file, path, old, ...claims.map(({ value }) => value)].some((part) =>
    part && foldName(part).includes(text)
  );
}
