import { MOST_NAMES } from "../common/mod.ts";
import { diagnose, type Place } from "../diagnostics/mod.ts";
import { isLibrary, keyOfEntry } from "../schema/mod.ts";
import type { Check } from "./check.ts";

/** A new localization key that is an existing one but for letter case. Real keys often differ by one letter. */
export const similarKeys: Check<{ key: string; place: Place }> = {
  name: "similar-keys",
  file({ file: { isDatabase, patches }, keep }) {
    const entries = (isDatabase ? patches : []).values().flatMap(({ additions }) => additions)
      .flatMap((added) => isLibrary(added) ? added.eachChildOnce() : [added]);
    for (const entry of entries.take(MOST_NAMES)) {
      const key = keyOfEntry(entry);
      if (key !== undefined) keep({ key, place: entry.place });
    }
  },
  conclude(entries, { mods, catalog }, report) {
    if (entries.length === 0) return;
    const known = new Set(catalog.keys());
    const byUpperCase = new Map(known.values().map((key) => [key.toUpperCase(), key]));
    const byMod = Map.groupBy(entries, ({ place }) => place.mod);
    for (const { key, place } of mods.flatMap(({ name }) => byMod.get(name) ?? [])) {
      if (known.has(key)) continue;
      const meant = byUpperCase.get(key.toUpperCase());
      if (meant) {
        const message = `${key} is a new key, so the text of ${meant} stays as it is. ` +
          "If you meant that one, fix the letter case.";
        report(diagnose("similar-key", message, place));
      } else {
        known.add(key);
        byUpperCase.set(key.toUpperCase(), key);
      }
    }
  },
};
