import type { Originals } from "../backup/mod.ts";
import { concludeChecks, type Findings } from "../checks/mod.ts";
import { attempt, type ByteSource, count, memorySource, quiet, sameSource } from "../common/mod.ts";
import { indexPatch } from "../game/mod.ts";
import { type Change, conflictWarning, FileMerge, readPatch } from "../merge/mod.ts";
import { readOriginal } from "./game_data.ts";
import { mergeFile } from "./merge_file.ts";
import { rulesFor } from "./options.ts";
import type { Plan, ScriptTarget } from "./plan.ts";
import type { Run } from "./run.ts";
import type { Target } from "./targets.ts";

/** A file that differs from the original. A data file also has its target and its merge. */
export interface Built {
  path: string;
  source: ByteSource;
  data?: { target: Target; merge: FileMerge };
}

/** Makes the result one file at a time: data files, then indices, then scripts. */
export function* build(run: Run, plan: Plan, originals: Originals): Generator<Built> {
  const findings: Findings[] = [];
  const modded = plan.targets.filter(({ steps }) => steps.length > 0);
  for (const [done, target] of modded.entries()) {
    run.options.onProgress?.(done, modded.length, target.entry.path);
    const built = attempt(run.report, () => buildData(run, target, originals, findings));
    if (built) yield built;
    if (built?.source.bytes) built.data?.merge.release();
  }
  const files = plan.targets.filter(({ inGame }) => inGame).map(({ entry }) => ({
    entry,
    read: () => attempt(quiet, () => readOriginal(originals, entry.path, quiet)),
  }));
  concludeChecks(findings, { mods: plan.mods, files }, run.report);
  yield* buildIndices(run, plan, originals);
  for (const script of plan.scripts) yield* buildScript(run, script, originals);
}

function buildData(
  run: Run,
  target: Target,
  originals: Originals,
  findings: Findings[],
): Built | undefined {
  const { entry, inGame, seed, steps } = target;
  const original = inGame ? readOriginal(originals, entry.path, run.report) : seed;
  const merged = mergeFile(run, entry.path, original, steps, entry);
  if (!merged) return undefined;
  const { merge } = merged;
  findings.push(merged.findings);
  // The game is reported to fail on a database file with a declaration.
  const source = merge.result({ bare: entry.index.kind === "database" });
  return source && { path: entry.path, source, data: { target, merge } };
}

function* buildIndices({ report }: Run, plan: Plan, originals: Originals): Generator<Built> {
  for (const [index, original] of plan.indices) {
    const added = plan.targets.filter(({ inGame, entry }) => !inGame && entry.index === index);
    if (added.length === 0) continue;
    const path = originals.spell(index.file);
    const rules = rulesFor({ default: "add" });
    const merge = new FileMerge(original, { file: path, keys: rules.keys, report, detailed: false });
    const patch = memorySource(indexPatch(original, added.map(({ entry }) => entry)));
    merge.apply({ document: readPatch(patch, { file: path }, report), rules });
    yield { path, source: merge.result() as ByteSource };
  }
}

function* buildScript(run: Run, { path, versions }: ScriptTarget, originals: Originals): Generator<Built> {
  const original = originals.has(path) ? originals.read(path) : undefined;
  const sources = versions.map((version) => version.read());
  const source = sources[sources.length - 1];
  const describe = ({ size }: ByteSource): string => `a script of ${count(size, "byte")}`;
  const claims = versions.map(({ place: { mod = "", file = "" } }, index) => {
    run.summaryOf(mod).scripts.push(path);
    run.result.decisions?.push({ mod, file, line: 1, message: `copy to ${path}` });
    return { mod, file, line: 1, value: describe(sources[index]) };
  });
  const change: Change = {
    file: path,
    record: "",
    path: "the whole file",
    kind: "file",
    old: original ? describe(original) : null,
    new: describe(source),
    mod: claims[claims.length - 1].mod,
    claims,
    conflict: sources.some((other) => !sameSource(other, source)),
  };
  if (change.conflict) run.report(conflictWarning(change));
  if (original && sameSource(original, source)) return;
  run.result.changes?.push(change);
  yield { path, source };
}
