import { didYouMeanIfNear, listSome } from "../common/mod.ts";
import { diagnose, type Place, quiet } from "../diagnostics/mod.ts";
import { isCopyAction, Params } from "../merge/mod.ts";
import { isLibraryId, missingProperties, prefixOf, type Schema, unitOf } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import type { Check } from "./check.ts";

interface Found {
  id: string;
  isCopy: boolean;
  /** As `CLASS.Property`. None for a record of no known class. */
  missing?: string[];
  /** The game has the record, and a mod took these from it. */
  isTaken?: boolean;
  /** The game has the record, and a mod added this element to it, which lacks them. */
  part?: string;
  /** The patch itself says that the part is new. In an outline every part looks new, so only that counts. */
  isDeclared?: boolean;
  place: Place;
}

function withoutClass(name: string): string {
  return name.slice(name.indexOf(".") + 1);
}

const MAYBE_A_PATCH = "If it is a patch for a mod that is not installed, install that mod, " +
  'or add MOD_IF="@ThatMod" to it.';

/** Whether a patch's element is all of an object, and not a change to one that the game has. */
function isDeclaredWhole(params: Params, schema: Schema, element: XmlElement): boolean {
  const tag = params.tagOf(element);
  const outer = element.parent && params.actionOf(element.parent);
  if (isCopyAction(tag ?? outer) || tag === "insert") return true;
  const isAdded = tag === "add" ? element.children.length === 0 : !tag && outer === "add";
  return isAdded && schema.propertyOf(element)?.isList === true;
}

/**
 * A new record of no known class; a new record or item without a required property that the game never
 * omits; or one of the game's that loses one.
 */
export const incompleteRecords: Check<Found> = {
  name: "incomplete-records",
  file({ file: { schema, isDatabase, merge, patches }, keep }) {
    const walk = (element: XmlElement): void => {
      const missing = missingProperties(schema, element);
      if (missing.length > 0) {
        const { name: part, place } = element;
        keep({ id: unitOf(element, false), isCopy: false, missing, part, isDeclared: true, place });
      }
      element.children.forEach(walk);
    };
    for (const { patch, additions } of isDatabase ? patches : []) {
      const params = new Params(patch, merge.profile, quiet);
      for (const added of additions) {
        if (
          added.parent?.parent && !isLibraryId(added.parent.name) && isDeclaredWhole(params, schema, added)
        ) walk(added);
      }
    }
  },
  element({ element, isNew, record, blame }, { file: { schema, isDatabase, merge }, keep }) {
    if (!isDatabase || schema.classes.size === 0) return;
    const { id, isCopy } = record;
    if (!isNew && !record.isNew) {
      for (const name of missingProperties(schema, element)) {
        const property = withoutClass(name);
        const place = blame(property) ??
          merge.removedFrom(element).find((one) => one.element.name === property)?.place;
        if (place) keep({ id, isCopy, missing: [name], isTaken: true, place });
      }
      return;
    }
    const isUnknown = !element.parent?.parent && id.includes("-") && !schema.classOf(element);
    const missing = isUnknown ? undefined : missingProperties(schema, element);
    const place = missing?.length === 0 ? undefined : blame();
    if (place) keep({ id, isCopy, missing, part: record.isNew ? undefined : element.name, place });
  },
  conclude(all, { schema, catalog, knownGaps, isSchemaWhole, isOutline }, report) {
    const found = all.filter(({ part, isDeclared = false }) => !part || isDeclared === isOutline);
    // A class that the game's own records use is valid, even with no prototype.
    const prefixes = new Set(found.some(({ missing }) => !missing) ? catalog.ids().map(prefixOf) : []);
    const omitted = new Set(found.some(({ missing }) => missing) ? knownGaps().omitted : []);
    const classes = [...schema.classes.values()].map(({ prefix }) => prefix);
    for (const { id, isCopy, missing, isTaken, part, place } of found) {
      const needed = missing?.filter((name) => !omitted.has(name)).map(withoutClass);
      if (!needed && isSchemaWhole && !prefixes.has(prefixOf(id)) && !isLibraryId(id)) {
        const message = `${id} is a new record, but the game has no class ${prefixOf(id)}.` +
          `${didYouMeanIfNear(prefixOf(id), classes)} ${MAYBE_A_PATCH}`;
        report(diagnose("unknown-class", message, place));
      } else if (needed?.length && isTaken) {
        const message = `This takes ${needed[0]} from ${id}, which must have one, ` +
          `so the game may not start. Keep it.`;
        report(diagnose("missing-property", message, place));
      } else if (needed?.length && part) {
        const message = `This ${part} is new in ${id}, but lacks ${listSome(needed, 6)}, ` +
          "so the game may not start. Add what is missing. If it should change one that is there, check its spelling.";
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
