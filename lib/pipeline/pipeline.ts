import { Originals, type Store } from "../backup/mod.ts";
import { attempt, fail, release } from "../common/mod.ts";
import { chooseMods, type Mod, type ModFolder, readNativeMod, readPatchMod } from "../mods/mod.ts";
import { build, type Built } from "./build.ts";
import { makePlan, type Plan } from "./plan.ts";
import { summarize } from "./result.ts";
import type { Run } from "./run.ts";

/** How one command looks at the pipeline. */
export interface View {
  /** Vets the chosen mods, and returns those to load. By default, all. */
  admit?(mods: ModFolder[]): ModFolder[];
  /** Takes each changed file as soon as it is made, while there is no error. */
  take?(built: Built): void | Promise<void>;
}

/** Everything up to the commit, which only `compile` and `restore` go on to. */
export async function planAndBuild(
  run: Run,
  store: Store,
  view: View = {},
): Promise<{ plan: Plan; originals: Originals }> {
  const chosen = chooseMods(store.root, run.options, run.report);
  const mods = readMods(run, view.admit?.(chosen) ?? chosen);
  const originals = await openOriginals(run, store);
  const plan = await makePlan(run, originals, mods);
  // One file is hashed on another thread while the next is merged.
  let wanting: Promise<unknown> | undefined;
  try {
    for (const built of build(run, plan, originals)) {
      await wanting;
      if (run.failed) continue;
      await view.take?.(built);
      wanting = originals.want(built.path, built.source).then(() => view.take || release(built.source));
    }
  } finally {
    await wanting;
  }
  if (!run.failed) run.result.fingerprint = await originals.fingerprint("result");
  return { plan, originals };
}

/** Stops the run if the backup, or a change from outside, needs the player's attention first. */
export async function openOriginals(run: Run, store: Store): Promise<Originals> {
  let blocked = false;
  const originals = await Originals.open(store, run.options.outside, (diagnostic) => {
    blocked ||= diagnostic.severity === "error";
    run.report(diagnostic);
  });
  if (blocked) run.stopIfFailed();
  return originals;
}

/** Lists the mods in the result, and reads those that can be read. */
export function readMods(run: Run, folders: readonly ModFolder[]): Mod[] {
  run.result.mods = folders.map(summarize);
  return folders.flatMap((folder) =>
    attempt(
      run.report,
      () => (folder.format === "native" ? readNativeMod : readPatchMod)(folder, run.report),
    ) ?? []
  );
}

/** An `admit` for a result that goes into the game. */
export function refuseNativeMods(mods: ModFolder[]): ModFolder[] {
  const native = mods.find(({ format }) => format === "native");
  if (!native) return mods;
  fail(
    "native-mod",
    `${native.name} is in the game's own format. Compiled in, the game would load it twice. ` +
      "Take it off the list, or combine the mods with: thea2mc export --out DIR.",
    { mod: native.name, file: native.shownAs },
  );
}
