// MOD_MATH="Amount * 1.5; Chance + 10": sums on the present values.

import { quoteValue } from "../../common/mod.ts";
import { fail } from "../../diagnostics/mod.ts";
import { isNumber } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { type Expression, parseExpression, round, withoutNoise } from "./expression.ts";
import type { PatchAttribute, ValueEdit } from "./node.ts";
import { optionNamed, type OptionStates, type OptionUse } from "./options.ts";

/** The game's `int` is .NET's. */
const INT_LIMIT = 2 ** 31;

export const MOD_MATH: PatchAttribute = {
  name: "MOD_MATH",
  code: "bad-math",
  parse(value, { element }) {
    const edits: ValueEdit[] = [];
    const uses: OptionUse[] = [];
    for (const sum of value.split(";").filter((text) => text.trim()).map(parseExpression)) {
      if (typeof sum === "string") return sum;
      uses.push(...sum.options.map((name) => ({ name, as: "number" as const })));
      edits.push({
        name: sum.variable,
        noun: "sum",
        calculate: (present, isInt, options) => calculate(sum, present, isInt, options, element),
      });
    }
    return edits.length > 0 ? { edits, uses } : 'is empty. Write a sum, as in "Amount * 1.5"';
  },
};

/** The new value, as a person would write it. */
function calculate(
  sum: Expression,
  present: string,
  isInt: boolean,
  options: OptionStates | undefined,
  source: XmlElement,
): string {
  const refuse = (why: string): never =>
    fail("bad-math", `MOD_MATH on ${sum.variable} ${why}.`, source.place);
  if (!isNumber(present)) {
    refuse(`needs a number, but finds ${quoteValue(present, "")}. Set it with a plain value`);
  }
  const advice = `Change the sum${sum.options.map((name) => `, or the option ${name}`).join("")}`;
  const exact = sum.evaluate(Number(present), (name) => Number(optionNamed(options, name)?.value));
  if (exact === undefined) return refuse(`divides by zero. ${advice}`);
  const result = isInt ? round(exact) : withoutNoise(exact);
  if (!(isInt ? result >= -INT_LIMIT && result < INT_LIMIT : Math.abs(result) < 1e21)) {
    refuse(`gives a number that is too large for the game. ${advice}`);
  }
  if (result === Number(present)) return present;
  const decimals = Math.min(40, Math.max(6, 5 - Math.floor(Math.log10(Math.abs(result) || 1))));
  const short = Number(result.toFixed(decimals));
  return String(short).includes("e") ? result.toFixed(decimals).replace(/0+$/, "") : String(short);
}
