import { didYouMean, listSome, quoteValue } from "../common/mod.ts";
import { diagnose } from "../diagnostics/mod.ts";
import type { Property, Schema } from "../schema/mod.ts";
import { numberFault } from "./_values.ts";
import type { Check } from "./check.ts";

/** What is wrong with a value of a type, and what to do. */
function faultOf(schema: Schema, { name, type }: Property, value: string): string | undefined {
  const kind = schema.kindOf(type);
  if (kind === "bool") return /^\s*(true|false)\s*$/i.test(value) ? undefined : "must be TRUE or FALSE.";
  if (kind === "enum") {
    const values = schema.enums.get(type) ?? [];
    if (values.includes(value)) return undefined;
    return `must be one of ${listSome(values, 8)}.${didYouMean(value, values)}`;
  }
  return kind === "int" || kind === "float" ? numberFault(kind, name, value) : undefined;
}

/** A value that is not of its type, or not of its enum. */
export const valueTypes: Check = {
  name: "value-types",
  element({ element, blame }, { file: { schema, isDatabase }, report }) {
    for (const { name, value } of isDatabase ? element.attributes : []) {
      const property = schema.propertyOfValue(element, name);
      const fault = property && faultOf(schema, property, value);
      const place = fault && blame(name);
      if (place) {
        report(diagnose("bad-value", `${property.name} is ${quoteValue(value, "")}, but ${fault}`, place));
      }
    }
  },
};
