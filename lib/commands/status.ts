import type { Store } from "../backup/mod.ts";
import { diagnose, quiet } from "../diagnostics/mod.ts";
import { type Installed, listInstalled, type ModFolder, valuesFor } from "../mods/mod.ts";
import {
  checkNativeMods,
  CompileCache,
  type GameOptions,
  type ModSummary,
  noteNativeClashes,
  perform,
  planAndBuild,
  type Planned,
  type Result,
  type Run,
  summarize,
} from "../pipeline/mod.ts";

/** The mods in load order, and how the game stands to them. Writes nothing. */
export async function status(options: GameOptions = {}): Promise<Result> {
  const result = await perform("status", options, (run) =>
    run.withGame("read", async (store) => {
      const { result } = run;
      const cached = new CompileCache(run, store).reuse();
      const planned = cached ? undefined : await workOut(run, store);
      const installed = planned?.installed ?? listInstalled(store.root, quiet);
      if (cached) {
        result.state = cached.isModded ? "up-to-date" : "original";
        result.installedFingerprint = result.fingerprint;
        result.otherMods = othersOf(run, installed, result.mods.map(({ folder }) => folder));
      }
      await checkNativeMods(run, store, installed.native(), planned);
      noteNativeClashes(run, installed);
      run.approve();
    }));
  for (const diagnostic of result.diagnostics) {
    // These stop a compile, but to `status` they are states of the game.
    if (diagnostic.code !== "changed-outside" && diagnostic.code !== "interrupted") continue;
    result.state = diagnostic.code;
    diagnostic.severity = "warning";
  }
  result.ok = !result.diagnostics.some(({ severity }) =>
    severity === "error" || (options.failOnWarnings && severity === "warning")
  );
  return result;
}

function othersOf({ options }: Run, installed: Installed, loaded: readonly string[]): ModSummary[] {
  const values = valuesFor(options, installed.patch, installed.patch);
  return [...installed.patch.filter(({ shownAs }) => !loaded.includes(shownAs)), ...installed.native()]
    .map((mod) => summarize({ ...mod, values: values.get(mod.name) }));
}

async function workOut(run: Run, store: Store): Promise<Planned> {
  const { result, report } = run;
  const admit = (chosen: ModFolder[], installed: Installed): ModFolder[] => {
    for (const { name } of chosen.filter(({ format }) => format === "native")) {
      const message = `${name} is on the list, but is in the game's own format: use export, not compile.`;
      report(diagnose("native-mod", message, {}, "note"));
    }
    const mods = chosen.filter(({ format }) => format === "patch");
    result.otherMods = othersOf(run, installed, mods.map(({ shownAs }) => shownAs));
    return mods;
  };
  const planned = await planAndBuild(run, store, { admit });
  const { originals } = planned;
  const { written, removed } = originals.pending;
  const isCurrent = !run.failed && written.length + removed.length === 0;
  result.state = !originals.isModded ? "original" : isCurrent ? "up-to-date" : "stale";
  result.installedFingerprint = await originals.fingerprint("installed");
  return planned;
}
