import { note, quiet } from "../common/mod.ts";
import { findNativeMods, findPatchMods, type ModFolder } from "../mods/mod.ts";
import {
  type GameOptions,
  type GameState,
  perform,
  planAndBuild,
  type Result,
  type Run,
  summarize,
} from "../pipeline/mod.ts";

/** What stops a compile is, to `status`, the answer. */
const STATES: Record<string, GameState> = {
  "changed-outside": "changed-outside",
  interrupted: "interrupted",
};

/** The mods in load order, and how the game stands to them. Writes nothing. */
export async function status(options: GameOptions = {}): Promise<Result> {
  const result = await perform("status", options, (run) =>
    run.withGame("read", async (store) => {
      const { originals } = await planAndBuild(run, store, { admit: (mods) => admit(run, store.root, mods) });
      const { written, removed } = originals.pending;
      const isCurrent = !run.failed && written.length + removed.length === 0;
      run.result.state = !originals.isModded ? "original" : isCurrent ? "up-to-date" : "stale";
      run.result.installedFingerprint = await originals.fingerprint("installed");
      run.approve();
    }));
  for (const diagnostic of result.diagnostics) {
    if (!Object.hasOwn(STATES, diagnostic.code)) continue;
    result.state = STATES[diagnostic.code];
    diagnostic.severity = "warning";
  }
  result.ok = !result.diagnostics.some(({ severity }) =>
    severity === "error" || (options.failOnWarnings && severity === "warning")
  );
  return result;
}

function admit({ result, report }: Run, root: string, chosen: ModFolder[]): ModFolder[] {
  const mods = chosen.filter(({ format }) => format === "patch");
  for (const { name } of chosen.filter(({ format }) => format === "native")) {
    report(
      note("native-mod", `${name} is on the list, but is in the game's own format: use export, not compile.`),
    );
  }
  const unloaded = findPatchMods(root, quiet).filter(({ path }) => !mods.some((mod) => mod.path === path));
  result.otherMods = [...unloaded, ...findNativeMods(root)].map(summarize);
  return mods;
}
