import { diagnose } from "../diagnostics/mod.ts";
import type { Check } from "./check.ts";

/** A single property that is given twice. */
export const doubledProperties: Check = {
  name: "doubled-properties",
  element({ element, record }, { file: { merge, schema, isDatabase }, report }) {
    const owner = isDatabase && !element.selfClosing ? schema.classOf(element) : undefined;
    const singles = owner
      ? element.children.filter(({ name }) => owner.properties.get(name)?.isList === false)
      : [];
    for (const [name, group] of Map.groupBy(singles, ({ name }) => name)) {
      const isAttribute = element.get(name) !== undefined;
      if (group.length + Number(isAttribute) < 2) continue;
      const place = group.map((child) => merge.blame(child)).findLast(Boolean) ??
        (isAttribute ? merge.blame(element, name) : undefined);
      const message = `${record.id} has ${name} twice, but there can be only one. Remove the other.`;
      if (place) report(diagnose("doubled-property", message, place));
    }
  },
};
