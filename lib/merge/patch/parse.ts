// What can be told of a patch's attributes without a game.

import { didYouMean, shorten } from "../../common/mod.ts";
import { diagnose, type Diagnostic, type Report } from "../../diagnostics/mod.ts";
import type { XmlDocument, XmlElement } from "../../xml/mod.ts";
import { MOD_COPY } from "./mod_copy.ts";
import { MOD_DROP } from "./mod_drop.ts";
import { MOD_EACH } from "./mod_each.ts";
import { MOD_IF } from "./mod_if.ts";
import { MOD_MATH } from "./mod_math.ts";
import {
  ACTIONS,
  flaggedElements,
  isMisspeltParam,
  isParam,
  paramOf,
  type PatchAttribute,
  taggedAction,
} from "./patch.ts";

const ATTRIBUTES: readonly PatchAttribute[] = [MOD_IF, MOD_EACH, MOD_MATH, MOD_COPY, MOD_DROP];
const NAMES = ["MOD_PARAM", ...ATTRIBUTES.map(({ name }) => name)];

/** Reports each patch attribute that is unknown or cannot be understood. Returns whether all can be followed. */
export function checkSyntax(document: XmlDocument, strict: boolean, report: Report): boolean {
  const diagnostics = flaggedElements(document).flatMap((element) =>
    faultsOf(element, strict ? "error" : "warning")
  );
  diagnostics.forEach(report);
  return !diagnostics.some(({ code }) => code === "bad-param" || code === "bad-math");
}

function faultsOf(element: XmlElement, severity: "error" | "warning"): Diagnostic[] {
  const unknown = (message: string): Diagnostic =>
    diagnose("unknown-param", message, element.place, severity);
  return element.attributes.flatMap((attribute): Diagnostic | Diagnostic[] => {
    const { name, value } = attribute;
    if (!isParam(attribute)) {
      return isMisspeltParam(name) ? unknown(`${name} is taken as data. Did you mean MOD_PARAM?`) : [];
    }
    const upper = name.toUpperCase();
    if (!NAMES.includes(upper)) {
      return unknown(`${name} is unknown, so it is ignored.${didYouMean(name, NAMES)}`);
    }
    if (paramOf(element, upper) !== attribute) {
      return diagnose("bad-param", `${upper} stands twice in this tag. Join the two.`, element.place);
    }
    const known = ATTRIBUTES.find((one) => one.name === upper);
    if (!known) return faultsOfAction(element, value.trim(), unknown);
    const fault = known.faultIn(value, element) ?? faultOfPairing(known, element);
    return fault
      ? diagnose(known === MOD_MATH ? "bad-math" : "bad-param", `${upper} ${fault}.`, element.place)
      : [];
  });
}

function faultOfPairing(attribute: PatchAttribute, element: XmlElement): string | undefined {
  const action = taggedAction(element);
  if ((attribute !== MOD_MATH && attribute !== MOD_DROP) || !action || action === "merge") return undefined;
  return `changes what is there, so it cannot go with MOD_PARAM="${action.toUpperCase()}". Remove one of the two`;
}

function faultsOfAction(
  element: XmlElement,
  value: string,
  unknown: (message: string) => Diagnostic,
): Diagnostic[] {
  const action = taggedAction(element);
  if (!action) {
    const names = ACTIONS.map((known) => known.toUpperCase());
    return [
      unknown(
        `MOD_PARAM="${shorten(value, 40)}" is not an action.${didYouMean(value, names)} Use one of ${
          names.join(", ")
        }.`,
      ),
    ];
  }
  if (action === "remove" && !element.parent) {
    const message = "The root element cannot be removed. Tag the records that should go instead.";
    return [diagnose("remove-root", message, element.place)];
  }
  if (action === "where" && !element.parent?.parent) {
    const message = "WHERE says which record or item its parent means, so it must stand inside one. " +
      "To depend on a record, use MOD_IF.";
    return [diagnose("bad-param", message, element.place)];
  }
  return [];
}
