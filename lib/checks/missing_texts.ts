import { once } from "../common/mod.ts";
import { diagnose, type Place } from "../diagnostics/mod.ts";
import { ENTRY, isLibrary, keyOfEntry, keysOfLibrary, keyUsedIn } from "../schema/mod.ts";
import { suggester } from "./_records.ts";
import type { Check } from "./check.ts";

/** A key that a mod defines, keys that mods remove, or a use of one. */
type Found = string | string[] | { key: string; mayBeInherited: boolean; place: Place };

/** A localization key that a mod uses and nobody defines. */
export const missingTexts: Check<Found> = {
  name: "missing-texts",
  file({ file: { merge, isDatabase }, keep }) {
    for (const { element } of isDatabase ? merge.removedFrom(merge.firstRoot) : []) {
      if (isLibrary(element)) keep(keysOfLibrary(element));
    }
  },
  element({ element, isNew, record, blame }, { file: { schema, isDatabase, merge }, keep }) {
    if (!isNew && isLibrary(element)) {
      keep(merge.removedFrom(element).flatMap((gone) => keyOfEntry(gone.element) ?? []));
    }
    const defined = keyOfEntry(element);
    if (defined !== undefined) return isNew ? keep(defined) : undefined;
    for (const attribute of isDatabase ? element.attributes : []) {
      const key = keyUsedIn(schema, element, attribute);
      const place = key && blame(attribute.name);
      if (place) keep({ key, mayBeInherited: record.isCopy, place });
    }
  },
  conclude(found, { catalog, knownGaps, isOutline }, report) {
    const uses = found.filter((one) => typeof one !== "string" && "key" in one);
    const removed = new Set(found.filter((one) => Array.isArray(one)).flat());
    if (uses.length === 0) return;
    const defined = found.filter((one) => typeof one === "string");
    let unknown = new Set(uses.map(({ key }) => key)).difference(new Set(defined));
    for (const library of unknown.size > 0 ? catalog.libraries : []) {
      unknown = unknown.difference(catalog.keysIn(library, unknown).difference(removed));
    }
    const keys = once(() => [...catalog.keys().filter((key) => !removed.has(key)), ...defined]);
    const inherited = once(() => new Set(knownGaps().missing));
    const suggest = suggester();
    for (const { key, mayBeInherited, place } of uses.filter(({ key }) => unknown.has(key))) {
      if ((isOutline || mayBeInherited) && inherited().has(key)) continue;
      const message =
        `No text has the key ${key}, so the game would show the key itself.${suggest(key, keys)} ` +
        `To add a text, put <${ENTRY.element} ${ENTRY.key}="${key}" ${ENTRY.text}="…"/> in a library.`;
      report(diagnose("missing-text", message, place));
    }
  },
};
