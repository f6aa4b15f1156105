import { type Findings, inspectFile } from "../../checks/mod.ts";
import { type Conflict, diagnose, type Diagnostic, hasTrait, type Report } from "../../diagnostics/mod.ts";
import { holdsRecords, MODULES } from "../../game/mod.ts";
import {
  type Applied,
  type Change,
  chooser,
  conflictOf,
  conflictWarning,
  type Decision,
  FileMerge,
  kindsIn,
  type Overruled,
  type ReviewItem,
  settle,
  type Tally,
  type Winner,
} from "../../merge/mod.ts";
import { compareNaturally, type Mod, storyName } from "../../mods/mod.ts";
import type { XmlDocument } from "../../xml/mod.ts";
import type { Plan } from "../plan/plan.ts";
import type { Run } from "../run.ts";
import type { Target } from "../state/modded_file.ts";

/** All that merging one file has to say. Plain JSON, so that it can stand in for merging the file again. */
export interface FileOutcome {
  diagnostics: Diagnostic[];
  /** For each step: what it did, and to which records. */
  steps: { mod: string; tally: Tally; records: string[]; makesFile: boolean }[];
  settled: Conflict[];
  review: ReviewItem[];
  findings: Findings;
}

/** A merged file. */
export interface Merged {
  outcome: FileOutcome;
  /** None if nothing could be read. */
  merge?: FileMerge;
  /** Frees what was read for it. A result that is in memory stays good; nothing else does. */
  free?(): void;
}

/** Merges every step into one file, and checks it. Its changes and decisions go into the run's result. */
export function mergeTarget(
  run: Run,
  { game, copies }: Plan,
  { entry, original: file, seed, steps }: Target,
): Merged {
  const { result, options } = run;
  const outcome: FileOutcome = { diagnostics: [], steps: [], settled: [], review: [], findings: {} };
  const report: Report = (diagnostic) => outcome.diagnostics.push(diagnostic);
  const original = file ? file.read(report) : seed;
  const loaded = steps.flatMap(({ mod, load }) => {
    const step = load(report);
    return step ? { ...step, mod } : [];
  });
  const free = (): void => {
    for (const document of loaded.flatMap(({ disposable = [] }) => disposable)) document.release();
    if (!holdsRecords(entry) && game.kind !== "file") original?.release();
  };
  if ((file && !original) || loaded.length === 0) return { outcome, free };

  const attemptMerge = (
    overruled?: Overruled,
  ): { merge: FileMerge; applied: Applied[]; diagnostics: Diagnostic[]; decisions?: Decision[] } => {
    const diagnostics: Diagnostic[] = [];
    const decisions = result.decisions && [];
    const merge = new FileMerge(original, {
      file: entry.path,
      schema: holdsRecords(entry) ? game.schema : undefined,
      keys: options.keys,
      report: (diagnostic) => diagnostics.push(diagnostic),
      detailed: result.changes !== undefined || loaded.some(({ mod }) => mod !== loaded[0].mod),
      guardsRemovals: game.kind !== "file" && !entry.isPrototype,
      overruled,
      decisions,
    });
    const applied = loaded.map(({ patch, mod }) => {
      const done = merge.apply(patch);
      // An author who asks for MERGE has heard of the choice.
      if (done.isWholeCopy && !mod.info?.default) diagnostics.push(describeWholeCopy(patch.document));
      return done;
    });
    merge.finish();
    return { merge, applied, diagnostics, decisions };
  };
  const first = attemptMerge();
  const { settled, overruled } = settleConflicts(first.merge, options.winners);
  const { merge, applied, diagnostics, decisions = [] } = overruled.size > 0
    ? attemptMerge(overruled)
    : first;

  diagnostics.filter((one) => game.kind !== "outline" || !hasTrait(one, "needs-values")).forEach(report);
  for (const decision of decisions) result.decisions?.push(decision);
  const settledByPath = Map.groupBy(settled, ({ path }) => path);
  // The second merge knows a settled conflict only by the claims that were not overruled.
  const isSettled = ({ path, conflict, claims }: Change): boolean =>
    settledByPath.get(path)?.some((known) =>
      !conflict ||
      claims.every(({ mod, line }) => known.claims.some((one) => one.mod === mod && one.line === line))
    ) === true;
  for (const change of [...merge.changes.filter((change) => !isSettled(change)), ...settled]) {
    if (change.conflict) report(conflictWarning(change, explainOrder(change, loaded.map(({ mod }) => mod))));
    if (change.old !== change.new || change.conflict || change.settled || change.kind === "position") {
      result.changes?.push(change);
    }
  }
  outcome.settled = settled.map(conflictOf);
  const patches = loaded.map(({ mod, patch: { document }, review = [] }, index) => {
    const { tally, records, isTranslation } = applied[index];
    outcome.steps.push({ mod: mod.name, tally, records: [...records], makesFile: !original && index === 0 });
    for (const item of review) if (isTranslation || item.kind !== "untranslated") outcome.review.push(item);
    return { ...applied[index], document };
  });
  const isDatabase = holdsRecords(entry) && !merge.profile.isStory;
  outcome.findings = inspectFile({
    path: entry.path,
    merge,
    schema: game.schema,
    isDatabase,
    patches,
    copies,
  }, report);
  return { outcome, merge, free };
}

/** The conflicts that the player has settled, and what a second merge must leave out for those choices to hold. */
function settleConflicts(
  merge: FileMerge,
  winners: readonly Winner[] = [],
): { settled: Change[]; overruled: Overruled } {
  const choose = chooser(winners);
  const overruled: Overruled = new Map();
  const settled = (winners.length > 0 ? merge.changes : []).flatMap((change) => {
    const winner = change.conflict ? choose(change) : undefined;
    if (winner === undefined) return [];
    merge.overrule(change, winner, overruled);
    return settle(change, winner);
  });
  return { settled, overruled };
}

/** Why the winner loads last, where a file manager would list it first. */
export function explainOrder({ claims, mod: winner }: Change, mods: readonly Mod[]): string {
  const isByName = (name: string): boolean => mods.some((mod) => mod.name === name && !mod.isPlaced);
  const loser = claims.find(({ mod }) =>
    isByName(mod) && isByName(winner) && compareNaturally(mod, winner) > 0
  );
  return loser
    ? `: names are sorted letter by letter and not by number, so "${loser.mod}" comes before "${winner}"`
    : "";
}

function describeWholeCopy({ root }: XmlDocument): Diagnostic {
  const message =
    "This file is a whole copy of the game's. As a MERGE it cannot remove or reorder, and it resets " +
    "what earlier mods change.";
  return diagnose("whole-copy", message, {
    ...root.place,
    fixes: [{ do: "use-as-copies", target: root.place.mod }],
  });
}

/** Puts what merging a file had to say into the run's result. */
export function recordOutcome(
  run: Run,
  { entry }: Target,
  { diagnostics, steps, settled, review }: FileOutcome,
): void {
  diagnostics.forEach(run.report);
  for (const { mod, tally, records, makesFile } of steps) {
    const summary = run.summaryOf(mod);
    const kinds = kindsIn(tally);
    for (const kind of kinds) summary[kind] += tally[kind];
    if (kinds.length === 0 && !makesFile) continue;
    if (summary.files.at(-1) !== entry.path) summary.files.push(entry.path);
    const things = entry.index === MODULES ? [storyName(entry.path)] : holdsRecords(entry) ? records : [];
    run.touched.set(mod, (run.touched.get(mod) ?? []).concat(things));
  }
  run.extend("settled", settled);
  run.extend("review", review);
}
