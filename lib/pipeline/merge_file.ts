import { type Findings, inspectFile, type NewRecord } from "../checks/mod.ts";
import { attempt, type Place } from "../common/mod.ts";
import { type Entry, holdsRecords } from "../game/mod.ts";
import { conflictWarning, FileMerge, kindsIn, readPatch } from "../merge/mod.ts";
import { LINK_ATTRIBUTES } from "../schema/mod.ts";
import type { XmlDocument } from "../xml/mod.ts";
import type { Run } from "./run.ts";
import type { Step } from "./targets.ts";

/** A merged file, and what the checks kept of it. */
export interface Merged {
  merge: FileMerge;
  findings: Findings;
}

/**
 * Applies the steps to one file, and puts what they did into the run's result. `undefined` if there
 * is no original and no step could be read.
 */
export function mergeFile(
  run: Run,
  file: string,
  original: XmlDocument | undefined,
  steps: readonly Step[],
  entry?: Entry,
): Merged | undefined {
  const { report, result } = run;
  const merge = new FileMerge(original, {
    file,
    keys: steps[0].rules.keys,
    report,
    detailed: steps.length > 1 || result.changes !== undefined,
    watched: LINK_ATTRIBUTES,
    decisions: result.decisions,
  });
  let last: Place | undefined;
  const newRecords: NewRecord[] = [];
  for (const step of steps) {
    const { place } = step.file;
    const document = step.document ?? attempt(report, () => readPatch(step.file.read(), place, report));
    if (!document) continue;
    const applied = merge.apply({ ...step, document });
    const summary = run.summaryOf(place.mod);
    const kinds = kindsIn(applied.tally);
    for (const kind of kinds) summary[kind] += applied.tally[kind];
    if ((kinds.length > 0 || (!original && !last)) && summary.files.at(-1) !== file) summary.files.push(file);
    for (const record of entry && holdsRecords(entry) ? applied.newRecords : []) {
      newRecords.push({ name: record.name, file, place: record.place });
    }
    last = place;
  }
  if (!last) return original && { merge, findings: {} };
  for (const change of merge.changes) {
    if (change.conflict) report(conflictWarning(change));
    if (change.old !== change.new || change.conflict || change.kind === "position") {
      result.changes?.push(change);
    }
  }
  return { merge, findings: inspectFile({ path: file, entry, merge, newRecords, lastPatch: last }, report) };
}
