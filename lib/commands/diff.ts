import { didYouMeanIfNear, foldName } from "../common/mod.ts";
import { fail } from "../diagnostics/mod.ts";
import type { Change } from "../merge/mod.ts";
import { answersTo, isCalled } from "../mods/mod.ts";
import { type GameOptions, inspectGame, type ModSummary, perform, type Result } from "../pipeline/mod.ts";
import { LAYOUT } from "../schema/mod.ts";

export interface DiffOptions extends GameOptions {
  /** Only the changes that this mod has a claim on. */
  mod?: string;
  /** Only the changes whose file, place or values hold this text, in any letter case. */
  search?: string;
  /** Also the changes to where the editor draws things. `verbose` asks for them too, as does a search for one by name. */
  layout?: boolean;
}

/** What the mods change, value by value, in the result's `changes`. Writes nothing. */
export function diff(options: DiffOptions = {}): Promise<Result> {
  return perform("diff", { ...options, changes: true }, async (run) => {
    const { result } = run;
    const { search = "" } = options;
    await run.withGame("read", (store) => inspectGame(run, store));
    const all = result.changes ?? [];
    result.changes = [];
    const mod = options.mod === undefined ? undefined : findLoadedMod(result.mods, options.mod);
    const found = all.filter((change) =>
      (!mod || change.claims.some((claim) => claim.mod === mod)) && mentions(change, search)
    );
    const showsLayout = options.layout || options.verbose ||
      [...LAYOUT].some((name) => foldName(search).includes(foldName(name)));
    result.changes = showsLayout ? found : found.filter(({ layout }) => !layout);
    if (result.changes.length < found.length) result.layoutChanges = found.length - result.changes.length;
    result.review &&= result.review.filter((item) =>
      (!mod || item.mod === mod) && foldName(JSON.stringify(Object.values(item))).includes(foldName(search))
    );
    run.approve();
  });
}

/** The name of the loaded mod that a player means. */
export function findLoadedMod(mods: readonly ModSummary[], name: string): string {
  const folders = mods.map(({ name, title, format, folder, id }) => ({
    name,
    title,
    format,
    path: folder,
    shownAs: folder,
    info: { id },
  }));
  return (folders.find((mod) => isCalled(mod, name)) ?? folders.find((mod) => answersTo(mod, name)))?.name ??
    fail("unknown-mod", `No mod "${name}" is loaded.${didYouMeanIfNear(name, mods.map((mod) => mod.name))}`);
}

/** Whether a change's file, place or values hold the text, in any letter case. */
export function mentions(
  { file, path, label, old, claims }: Pick<Change, "file" | "path" | "label" | "old" | "claims">,
  text: string,
): boolean {
  const wanted = foldName(text);
  return !wanted ||
    [file, path, label, old, ...claims.map(({ value }) => value)].some((part) =>
      part && foldName(part).includes(wanted)
    );
}
