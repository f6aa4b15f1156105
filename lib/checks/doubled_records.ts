import { diagnose } from "../diagnostics/mod.ts";
import { newRecordsIn } from "./_records.ts";
import type { Check } from "./check.ts";

/** A record's name is its id, as in ITEM-AXE, and the game keeps only the last of two. */
export const doubledRecords: Check = {
  name: "doubled-records",
  file({ file, report }) {
    const records = new Map(newRecordsIn(file).map((record) => [record.name, record]));
    if (records.size === 0) return;
    const counts = new Map<string, number>();
    for (const { name } of file.merge.document.root.eachChild()) {
      if (records.has(name)) counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    for (const [name, record] of records) {
      if ((counts.get(name) ?? 0) < 2) continue;
      const message =
        `${file.path} now has the record <${name}> more than once, and only the last will count. ` +
        "To change a record, write it once, and without ADD.";
      report(diagnose("duplicate-id", message, record.place));
    }
  },
};
