import { didYouMeanIfNear } from "../common/mod.ts";
import { diagnose, type Place } from "../diagnostics/mod.ts";
import { isParam } from "../merge/mod.ts";
import { VALUE } from "../schema/mod.ts";
import type { Check } from "./check.ts";

/** A property that the class lacks. */
export const unknownProperties: Check = {
  name: "unknown-properties",
  element({ element, blame }, { file: { schema, isDatabase }, report }) {
    if (!isDatabase || !element.parent) return;
    const complain = (owner: string, name: string, names: string[], place?: Place): void => {
      if (!place) return;
      const advice = didYouMeanIfNear(name, names) || " Remove it.";
      const message = `${owner} has no property ${name}, and the game may not start.${advice}`;
      report(diagnose("unknown-property", message, place));
    };
    const outer = schema.classOf(element.parent);
    const property = outer?.properties.get(element.name);
    if (outer && !property) return complain(outer.name, element.name, [...outer.properties.keys()], blame());
    const owner = schema.classOf(element);
    if (!owner && (!property || schema.kindOf(property.type) === "unknown")) return;
    for (const { name } of element.attributes) {
      if (schema.propertyOfValue(element, name) || name.includes(":") || isParam({ name })) continue;
      const names = [...owner?.properties.keys() ?? [], ...property ? [VALUE] : []];
      complain(owner?.name ?? element.name, name, names, blame(name));
    }
  },
};
