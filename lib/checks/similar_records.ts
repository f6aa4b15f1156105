import { TypoFinder, warning } from "../common/mod.ts";
import { holdsRecords } from "../game/mod.ts";
import type { Check, NewRecord } from "./check.ts";

/** New records that look like a typo for an existing one. */
export const similarRecords: Check<readonly NewRecord[]> = {
  name: "similar-records",
  inspect: ({ newRecords }) => newRecords,
  conclude(found, { mods, files }, report) {
    const records = found.flat();
    if (records.length === 0) return;
    const names = new Set(records.map(({ name }) => name));
    const finder = new TypoFinder(names);
    const known = new Set<string>();
    const learn = ({ name }: { name: string }): void => {
      if (names.has(name)) known.add(name);
      finder.consider(name);
    };
    for (const file of files.filter(({ entry }) => holdsRecords(entry))) {
      for (const record of file.read()?.root.eachChild() ?? []) learn(record);
    }
    const byMod = Map.groupBy(records, ({ place }) => place.mod);
    for (const own of mods.map(({ name }) => byMod.get(name) ?? [])) {
      for (const { name, place } of own) {
        const meant = known.has(name) ? undefined : finder.likelyMeant(name);
        const message =
          `<${name}> is a new record, but there is a <${meant}>. If you meant that one, mend the name.`;
        if (meant) report(warning("similar-record", message, place));
      }
      own.forEach(learn);
    }
  },
};
