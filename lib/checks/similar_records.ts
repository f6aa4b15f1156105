import { MOST_NAMES, TypoFinder } from "../common/mod.ts";
import { diagnose, type Place } from "../diagnostics/mod.ts";
import { newRecordsIn } from "./_records.ts";
import type { Check } from "./check.ts";

/** New records that look like a typo for an existing one. */
export const similarRecords: Check<{ id: string; place: Place }> = {
  name: "similar-records",
  file({ file, keep }) {
    // A copy is named on purpose, and mostly after its source.
    const records = newRecordsIn(file).filter(({ name }) => !file.copies.has(name));
    for (const { name, place } of records.slice(0, MOST_NAMES)) keep({ id: name, place });
  },
  conclude(records, { mods, catalog }, report) {
    if (records.length === 0) return;
    const ids = new Set(records.map(({ id }) => id));
    const finder = new TypoFinder(ids);
    const known = new Set<string>();
    const learn = (id: string): void => {
      if (ids.has(id)) known.add(id);
      finder.consider(id);
    };
    for (const id of catalog.ids()) learn(id);
    const byMod = Map.groupBy(records, ({ place }) => place.mod);
    for (const own of mods.map(({ name }) => byMod.get(name) ?? [])) {
      for (const { id, place } of own) {
        const meant = known.has(id) ? undefined : finder.likelyMeant(id);
        const message =
          `<${id}> is a new record, but there is a <${meant}>. If you meant that one, fix the name.`;
        if (meant) report(diagnose("similar-record", message, place));
      }
      for (const { id } of own) learn(id);
    }
  },
};
