import type { Report } from "../common/mod.ts";
import { conflictWarning } from "../merge/mod.ts";
import type { Check, NewRecord } from "./check.ts";

/** One record that two mods add, in two files. */
export const rivalRecords: Check<readonly NewRecord[]> = {
  name: "rival-records",
  inspect: ({ newRecords }) => newRecords,
  conclude(found, _game, report) {
    for (const [name, group] of Map.groupBy(found.flat(), ({ name }) => name)) {
      reportRivals(name, group, report);
    }
  },
};

/** Within one file, the merge itself has seen them. */
function reportRivals(name: string, group: NewRecord[], report: Report): void {
  const last = group[group.length - 1];
  if (!group.some(({ file, place }) => file !== last.file && place.mod !== last.place.mod)) return;
  const claims = group.map(({ file, place: { mod = "", file: source = "", line = 1 } }) => ({
    mod,
    file: source,
    line,
    value: `<${name}> in ${file}`,
  }));
  const { mod, value } = claims[claims.length - 1];
  const change = {
    file: last.file,
    record: name,
    path: name,
    old: null,
    new: value,
    mod,
    claims,
    conflict: true,
  };
  report(conflictWarning({ ...change, kind: "element" }));
}
