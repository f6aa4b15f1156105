import type { Originals } from "../../backup/mod.ts";
import {
  type ByteSource,
  count,
  digestOf,
  foldName,
  getOrCreate,
  readRange,
  sameSource,
} from "../../common/mod.ts";
import { diagnose } from "../../diagnostics/mod.ts";
import { SCRIPTS } from "../../game/mod.ts";
import { type Change, Claims, conflictOf, conflictWarning, Winners } from "../../merge/mod.ts";
import { Dependencies, type Mod, type ModFile } from "../../mods/mod.ts";
import type { Run } from "../run.ts";
import type { Built } from "./build.ts";
import { explainOrder } from "./outcome.ts";

/** One script, and each `@` mod's version of it in load order. */
export interface ScriptTarget {
  path: string;
  versions: ModFile[];
  /** Set once it is built. */
  winner?: ModFile;
}

/** Finds where the mods' scripts go, and has what they replace backed up. */
export async function planScripts(mods: readonly Mod[], originals: Originals): Promise<ScriptTarget[]> {
  const scripts = new Map<string, ScriptTarget>();
  for (const script of mods.flatMap(({ format, scripts }) => format === "patch" ? scripts : [])) {
    const path = originals.disk.spell(`${SCRIPTS}/${script.path}`);
    getOrCreate(scripts, foldName(path), () => ({ path, versions: [] })).versions.push(script.file);
  }
  await originals.include([...scripts.values()].map(({ path }) => path), false);
  return [...scripts.values()];
}

/** The version that wins, unless it is the game's own. */
export function buildScript(
  run: Run,
  mods: readonly Mod[],
  dependencies: Dependencies,
  script: ScriptTarget,
  originals: Originals,
): Built | undefined {
  const { path, versions } = script;
  const original = originals.has(path) ? originals.read(path) : undefined;
  const sources = versions.map((version) => version.read());
  const describe = ({ size }: ByteSource): string => `a script of ${count(size, "byte")}`;
  const old = original ? describe(original) : null;
  const subject = { file: path, record: "", path: "the whole file", kind: "file" as const, old };
  const claims = new Claims(subject, new Winners(run.options.winners));
  versions.forEach(({ place: { mod = "", file = "" } }, index) => {
    run.summaryOf(mod).scripts.push(path);
    run.result.decisions?.push({ mod, file, line: 1, message: `copy to ${path}` });
    const { overrides, requires } = dependencies.of(mods.find(({ name }) => name === mod) as Mod);
    claims.add({
      mod,
      file,
      line: 1,
      value: describe(sources[index]),
      digest: digestOf(readRange(sources[index])),
      differs: index > 0 && !sameSource(sources[index - 1], sources[index]),
      overrides,
      requires,
    });
  });
  const change = claims.toChange() as Change;
  if (change.settled) run.extend("settled", [conflictOf(change)]);
  if (change.conflict) run.report(conflictWarning(change, explainOrder(change, mods)));
  script.winner = versions.findLast(({ place }) => place.mod === change.mod) as ModFile;
  const source = sources[versions.indexOf(script.winner)];
  if (!original || !sameSource(original, source)) {
    run.result.changes?.push(change);
    return { path, source };
  }
  // With no record of an earlier compile, this is the one sign that there was one.
  const message =
    `The game already has this script, byte for byte, and there is no backup that says why. If mods were ` +
    `compiled in before and Backup was deleted, delete ${path}, verify the game's files, and delete Backup again.`;
  if (!originals.hasHistory) {
    run.report(diagnose("maybe-compiled", message, versions[versions.length - 1].place));
  }
}
