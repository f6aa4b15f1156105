import { attempt, type Place, warning } from "../common/mod.ts";
import { findStoryFaults, LINK_ATTRIBUTES, type StoryFault } from "../game/mod.ts";
import { conflictWarning, FileMerge, kindsIn, readPatch } from "../merge/mod.ts";
import type { XmlDocument } from "../xml/mod.ts";
import type { Step } from "./_targets.ts";
import type { Run } from "./run.ts";

/** A child that a mod gave to a file's root. */
export interface NewRecord {
  name: string;
  file: string;
  place: Place;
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
  newRecords?: NewRecord[],
): FileMerge | undefined {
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
  const firstRecord = newRecords?.length;
  for (const step of steps) {
    const { place } = step.file;
    const document = step.document ?? attempt(report, () => readPatch(step.file.read(), place, report));
    if (!document) continue;
    const applied = merge.apply({ ...step, document });
    const summary = run.summaryOf(place.mod);
    const kinds = kindsIn(applied.tally);
    for (const kind of kinds) summary[kind] += applied.tally[kind];
    if ((kinds.length > 0 || (!original && !last)) && summary.files.at(-1) !== file) summary.files.push(file);
    for (const record of applied.newRecords) {
      newRecords?.push({ name: record.name, file, place: record.place });
    }
    last = place;
  }
  if (!last) return original && merge;
  for (const change of merge.changes) {
    if (change.conflict) report(conflictWarning(change));
    if (change.old !== change.new || change.conflict || change.kind === "position") {
      result.changes?.push(change);
    }
  }
  reportDoubledRecords(run, merge, newRecords?.slice(firstRecord) ?? []);
  if (merge.restructured) reportNewFaults(run, merge, file, last);
  return merge;
}

/** A record's name is its id, as in ITEM-AXE, and the game keeps only the last of two. */
function reportDoubledRecords({ report }: Run, merge: FileMerge, added: readonly NewRecord[]): void {
  const records = new Map(
    added.filter(({ name }) => name.includes("-")).map((record) => [record.name, record]),
  );
  if (records.size === 0) return;
  const counts = new Map<string, number>();
  for (const { name } of merge.document.root.eachChild()) {
    if (records.has(name)) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  for (const [name, { file, place }] of records) {
    const message = `${file} now has the record <${name}> more than once, and only the last will count. ` +
      "To change a record, write it once, and without ADD.";
    if ((counts.get(name) ?? 0) > 1) report(warning("duplicate-id", message, place));
  }
}

function reportNewFaults({ report }: Run, merge: FileMerge, file: string, fallback: Place): void {
  if (merge.rootName !== "MODULE") return;
  const faults = findStoryFaults(merge.document.root);
  if (faults.length === 0) return;
  const known = new Set(merge.original && findStoryFaults(merge.original.root).map(({ id }) => id));
  for (const fault of faults) {
    if (!known.has(fault.id)) {
      report(warning(fault.code, `${file}: ${fault.message}`, blame(merge, fault) ?? fallback));
    }
  }
}

function blame(merge: FileMerge, { code, suspects, attribute, adventure }: StoryFault): Place | undefined {
  return suspects.map((suspect) => merge.blame(suspect, attribute)).find(Boolean) ??
    (code === "broken-link"
      ? merge.blameRemoval(adventure, `nodes[ID=${suspects[0].get(attribute)}]`)
      : undefined);
}
