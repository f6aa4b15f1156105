import { type Findings, inspectFile, shiftsIn } from "../../checks/mod.ts";
import { compareNames } from "../../common/mod.ts";
import { type Conflict, diagnose, type Diagnostic, hasTrait, type Report } from "../../diagnostics/mod.ts";
import { holdsRecords, MODULES } from "../../game/mod.ts";
import {
  type Change,
  conflictOf,
  conflictWarning,
  FileMerge,
  kindsIn,
  type ReviewItem,
  type Tally,
} from "../../merge/mod.ts";
import { compareNaturally, type Mod, positionsIn, storyName } from "../../mods/mod.ts";
import { Precedents } from "../../schema/mod.ts";
import type { XmlDocument } from "../../xml/mod.ts";
import type { Plan } from "../plan/plan.ts";
import type { Run } from "../run.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import type { AppliedStep } from "../state/step.ts";

/** The results of merging one file. Plain JSON, so that it can stand in for merging the file again. */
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
  applied?: AppliedStep[];
  /** Frees what was read for it. A result that is in memory stays good; nothing else does. */
  free?(): void;
}

/** Takes one file with every step merged in, and checks it. Its changes and decisions go into the run's result. */
export function finishFile(
  { result, options }: Run,
  { game, copies }: Plan,
  { entry, progress }: ModdedFile,
): Merged {
  const { merge, applied, diagnostics, decisions = [] } = progress;
  merge?.finish();
  for (
    const statement of result.account
      ? [...merge?.statements() ?? [], ...applied.flatMap(({ leftOut = [] }) => leftOut)]
      : []
  ) {
    result.account?.push(statement);
  }
  // A mod that declares its default needs no advice on it.
  const whole = applied.filter(({ isWholeCopy, mod }) => isWholeCopy && !mod.info?.default);
  const found = diagnostics.concat(whole.map(({ patch }) => describeWholeCopy(patch.document)))
    .filter((one) => game.kind !== "outline" || !hasTrait(one, "needs-values"));
  const outcome: FileOutcome = { diagnostics: found, steps: [], settled: [], review: [], findings: {} };
  if (!merge || applied.length === 0) return { outcome };
  const report: Report = (diagnostic) => outcome.diagnostics.push(diagnostic);
  for (const decision of decisions) result.decisions?.push(decision);
  for (const change of merge.changes) {
    if (change.conflict) report(conflictWarning(change, explainOrder(change, applied.map(({ mod }) => mod))));
    if (change.settled) outcome.settled.push(conflictOf(change));
    if (change.old !== change.new || change.conflict || change.settled) {
      result.changes?.push(change);
    }
  }
  applied.forEach(({ mod, tally, records, isTranslation, review = [] }, index) => {
    const makesFile = !merge.original && index === 0;
    outcome.steps.push({ mod: mod.name, tally, records: [...records], makesFile });
    for (const item of review) if (isTranslation || item.kind !== "untranslated") outcome.review.push(item);
  });
  const isDatabase = holdsRecords(entry) && !merge.profile.isStory;
  const patches = applied.map((step) => ({ ...step, document: step.patch.document }));
  const hasPrecedents = merge.profile.isStory && game.kind === "game" && options.shortcuts !== false;
  const precedents = hasPrecedents && merge.original ? new Precedents(merge.original.root) : undefined;
  const file = {
    path: entry.path,
    precedents,
    merge,
    schema: game.schema.unmodded,
    isDatabase,
    patches,
    copies,
  };
  outcome.findings = inspectFile(file, report);
  const free = (): void => {
    for (const document of applied.flatMap(({ disposable = [] }) => disposable)) document.release();
    if (!holdsRecords(entry) && game.kind !== "file") merge.original?.release();
  };
  return { outcome, merge, applied, free };
}

/** Why the winner loads last, where a file manager would list it first. */
export function explainOrder({ claims, mod, winner = mod }: Change, mods: readonly Mod[]): string {
  const isByName = (name: string): boolean => mods.some((mod) => mod.name === name && !mod.isPlaced);
  const loser = claims.find(({ mod }) =>
    isByName(mod) && isByName(winner) && compareNames(mod, winner) < 0 && compareNaturally(mod, winner) > 0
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

/** Adds a file's outcome to the run's result. */
export function recordOutcome(
  run: Run,
  { entry }: ModdedFile,
  { diagnostics, steps, settled, review, findings }: FileOutcome,
): void {
  diagnostics.forEach(run.report);
  for (const { mod, tally, records, makesFile } of steps) {
    const summary = run.summaryOf(mod);
    const kinds = kindsIn(tally);
    for (const kind of kinds) summary[kind] += tally[kind];
    if (kinds.length === 0 && !makesFile) continue;
    if (summary.files.at(-1) !== entry.path) summary.files.push(entry.path);
    const things = entry.index === MODULES ? [storyName(entry.path)] : holdsRecords(entry) ? records : [];
    run.touched.set(
      mod,
      (run.touched.get(mod) ?? []).concat(things, shiftsIn(findings, mod).map(positionsIn)),
    );
  }
  run.extend("settled", settled);
  run.extend("review", review);
}
