import { Originals, type OutsideOptions, type Store } from "../backup/mod.ts";
import { fileName, foldName, release } from "../common/mod.ts";
import { attempt, fail } from "../diagnostics/mod.ts";
import { Catalog, GameFile, withEntries } from "../game/mod.ts";
import {
  chooseMods,
  type Installed,
  listInstalled,
  type Mod,
  type ModFolder,
  readMod,
  reportLapsedValues,
  requireProfile,
  winnersFor,
} from "../mods/mod.ts";
import { buildData, type Built } from "./build/build.ts";
import { buildScript, planScripts, type ScriptTarget } from "./build/scripts.ts";
import { FileCache } from "./cache/file_cache.ts";
import { ReviewLog } from "./cache/review_log.ts";
import { type GameData, loadGame, relistAdoptedFiles } from "./game_data.ts";
import { inputsOf } from "./plan/inputs.ts";
import { makePlan, type Plan } from "./plan/plan.ts";
import { basesOfUnloadedMods } from "./plan/unloaded_bases.ts";
import { summarize } from "./result.ts";
import type { Run } from "./run.ts";
import { openPins } from "./state/pins.ts";

export type { ScriptTarget } from "./build/scripts.ts";

/** How one command looks at the pipeline. */
export interface View extends Pick<OutsideOptions, "keepsOriginals" | "hashes" | "seen"> {
  /** Vets the chosen mods, and returns those to load. By default, all. One that is read already need not be on disk. */
  admit?(mods: ModFolder[], installed: Installed): ModFolder[] | Promise<ModFolder[]>;
  /** Takes each changed file as soon as it is made, while there is no error. It must be done with the merge before it waits. */
  take?(built: Built): void | Promise<void>;
  /** Free no merge, so that `take` may keep them. */
  keepsMerges?: boolean;
}

/** What a run has worked out. */
export interface Planned {
  plan: Plan;
  scripts: ScriptTarget[];
  originals: Originals;
  installed: Installed;
  cache: FileCache;
  reviewLog: ReviewLog;
}

/** Everything up to the commit, which only `compile` and `restore` go on to. */
export async function planAndBuild(run: Run, store: Store, view: View = {}): Promise<Planned> {
  const { report } = run;
  const installed = listInstalled(store.root, report);
  requireProfile(run.options);
  const chosen = chooseMods(installed, run.options, report);
  const mods = readMods(run, await view.admit?.(chosen, installed) ?? chosen);
  run.options = { ...run.options, winners: winnersFor(run.options, mods, installed.patch) };
  const originals = await openOriginals(run, store, view);
  const cache = await FileCache.open(store, run.options.shortcuts === false);
  const [{ indices, entries }, inputs] = await allOf(loadGame(run, originals), inputsOf(run, mods, cache));
  const game = {
    entries,
    catalog: new Catalog(gameFilesOf(entries, originals), cache.remember),

    // The file's own name is the mod's, so that an index does not depend on how an earlier mod spelt it.
    spell: (path: string) => originals.disk.spell(path).replace(/[^/]*$/, () => fileName(path)),
    bases: originals.bases,
    pins: await openPins(store, run.options.bases, mods, report),
    kind: "game" as const,
  };
  const plan = await makePlan(run, game, mods, inputs, { cache });
  await originals.include(plan.targets.filter(({ inGame }) => !inGame).map(({ entry }) => entry.path), true);
  const scripts = await planScripts(mods, originals);
  if (store.transaction) {
    originals.bases.keep([
      ...plan.bases,
      ...await basesOfUnloadedMods(originals.bases, installed, mods, plan.bases),
    ]);
  }

  const put = async (built: Built): Promise<string> => {
    await view.take?.(built);
    const hash = await originals.want(built.path, built.source);
    if (!view.take && built.data) release(built.source);
    return hash;
  };
  const reviewLog = new ReviewLog(store);
  await buildData(run, plan, {
    sortReview: (items) => reviewLog.openAmong(items, mods),
    put,
    cache,
    keepsMerges: view.keepsMerges,
    reuse: view.take ? undefined : (path, hash) => originals.wantHash(path, hash),
  });
  const others = [
    ...buildIndices(plan, indices, originals),
    ...scripts.flatMap((script) => buildScript(run, mods, inputs.dependencies, script, originals) ?? []),
  ];
  for (const built of run.failed ? [] : others) await put(built);
  if (!run.failed) run.result.fingerprint = await originals.fingerprint("result");
  return { plan, scripts, originals, installed, cache, reviewLog };
}

/** The listed files that the unmodded game has, each once. */
export function gameFilesOf(entries: GameData["entries"], originals: Originals): GameFile[] {
  const files = entries.flatMap((entry) => {
    const hash = originals.hashesOf(entry.path).original;
    return hash === null ? [] : new GameFile(entry, hash, () => originals.read(entry.path));
  });
  return [...Map.groupBy(files, ({ entry }) => foldName(entry.path)).values()].map(([file]) => file);
}

/** Both results. If one fails, it throws only once the other is no longer running. */
async function allOf<A, B>(a: Promise<A>, b: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([a, b]);
  return [await a, await b];
}

function buildIndices({ targets }: Plan, indices: GameData["indices"], originals: Originals): Built[] {
  return [...indices].flatMap(([index, original]) => {
    const own = targets.filter(({ entry }) => entry.index === index);
    const additions = own.flatMap(({ entry, inGame }, position) =>
      inGame ? [] : { entry, before: own.find((other, later) => later > position && other.inGame)?.entry }
    );
    return additions.length > 0
      ? { path: originals.disk.spell(index.file), source: withEntries(original, additions) }
      : [];
  });
}

/** Stops the run if the backup, or a change from outside, needs the player's attention first. */
export async function openOriginals(
  run: Run,
  store: Store,
  { keepsOriginals, hashes, seen }: View = {},
): Promise<Originals> {
  let blocked = false;
  const originals = await Originals.open(
    store,
    { ...run.options, keepsOriginals, hashes, seen },
    (diagnostic) => {
      blocked ||= diagnostic.severity === "error";
      run.report(diagnostic);
    },
  );
  if (blocked) run.stopIfFailed();
  await relistAdoptedFiles(originals);
  return originals;
}

/** Lists the mods in the result, and reads those that can be read. */
export function readMods(run: Run, folders: readonly (ModFolder | Mod)[]): Mod[] {
  run.result.mods = folders.map(summarize);
  for (const folder of folders) {
    folder.warnings?.forEach(run.report);
    reportLapsedValues(folder, run.report);
  }
  return folders.flatMap((folder) =>
    "data" in folder ? folder : attempt(run.report, () => readMod(folder, run.report)) ?? []
  );
}

/** An `admit` for a result that goes into the game. */
export function refuseNativeMods(mods: ModFolder[]): ModFolder[] {
  const native = mods.find(({ format }) => format === "native");
  if (!native) return mods;
  const message =
    `${native.name} is in the game's own format. Compiled in, the game would load it twice. Take it off the list.`;
  fail("native-mod", message, { mod: native.name, file: native.shownAs, fixes: [{ do: "combine" }] });
}
