import { didYouMeanIfNear, listSome } from "../common/mod.ts";
import { diagnose, type Place } from "../diagnostics/mod.ts";
import { isLibraryId, missingProperties, prefixOf } from "../schema/mod.ts";
import type { Check } from "./check.ts";

interface Found {
  id: string;
  isCopy: boolean;
  /** As `CLASS.Property`. None for a record of no known class. */
  missing?: string[];
  /** The game has the record, and a mod took these from it. */
  isTaken?: boolean;
  place: Place;
}

function withoutClass(name: string): string {
  return name.slice(name.indexOf(".") + 1);
}

const MAYBE_A_PATCH = "If it is a patch for a mod that is not installed, install that mod, " +
  'or add MOD_IF="@ThatMod" to it.';

/** A new record of no known class, or without a required property that the game's own records never omit; or one of the game's that loses one. */
export const incompleteRecords: Check<Found> = {
  name: "incomplete-records",
  element({ element, record: { id, isNew, isCopy }, blame }, { file: { schema, isDatabase, merge }, keep }) {
    if (!isDatabase || schema.classes.size === 0) return;
    if (!isNew) {
      for (const name of missingProperties(schema, element)) {
        const property = withoutClass(name);
        const place = merge.isFromMod(element)
          ? undefined
          : blame(property) ?? merge.removedFrom(element).find((one) => one.element.name === property)?.place;
        if (place) keep({ id, isCopy, missing: [name], isTaken: true, place });
      }
      return;
    }
    const isUnknown = !element.parent?.parent && id.includes("-") && !schema.classOf(element);
    const missing = isUnknown ? undefined : missingProperties(schema, element);
    const place = missing?.length === 0 ? undefined : blame();
    if (place) keep({ id, isCopy, missing, place });
  },
  conclude(found, { schema, catalog, knownGaps, isSchemaWhole, isOutline }, report) {
    // A class that the game's own records use is valid, even with no prototype.
    const prefixes = new Set(found.some(({ missing }) => !missing) ? catalog.ids().map(prefixOf) : []);
    const omitted = new Set(found.some(({ missing }) => missing) ? knownGaps().omitted : []);
    const classes = [...schema.classes.values()].map(({ prefix }) => prefix);
    for (const { id, isCopy, missing, isTaken, place } of found) {
      const needed = missing?.filter((name) => !omitted.has(name)).map(withoutClass);
      if (!needed && isSchemaWhole && !prefixes.has(prefixOf(id)) && !isLibraryId(id)) {
        const message = `${id} is a new record, but the game has no class ${prefixOf(id)}.` +
          `${didYouMeanIfNear(prefixOf(id), classes)} ${MAYBE_A_PATCH}`;
        report(diagnose("unknown-class", message, place));
      } else if (needed?.length && isTaken) {
        const message = `This takes ${needed[0]} from ${id}, which must have one, ` +
          `so the game may not start. Keep it.`;
        report(diagnose("missing-property", message, place));
      } else if (needed?.length && !(isCopy && isOutline)) {
        const message =
          `${id} is a new record, but lacks ${listSome(needed, 6)} here, so the game may not start. ` +
          `Add what is missing. ${MAYBE_A_PATCH}`;
        report(diagnose("missing-property", message, place));
      }
    }
  },
};
