// MOD_MATH="Amount * 1.5; Chance + 10": sums on the present values.

import { fail } from "../../diagnostics/mod.ts";
import { isNumber } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { quoteValue } from "../conflicts/changes.ts";
import { type Expression, parseExpression } from "./expression.ts";
import { paramOf, type PatchAttribute } from "./patch.ts";

/** The game's `int` is .NET's. */
const INT_LIMIT = 2 ** 31;

export const MOD_MATH: PatchAttribute = {
  name: "MOD_MATH",
  faultIn(value) {
    const sums = parseSums(value);
    if (sums.length === 0) return 'is empty. Write a sum, as in "Amount * 1.5"';
    return sums.find((sum) => typeof sum === "string");
  },
};

function parseSums(value: string): (Expression | string)[] {
  return value.split(";").filter((sum) => sum.trim()).map(parseExpression);
}

/** The sums of a patch's element. None if they are faulty, which is reported where the patch is read. */
export function sumsOf(element: XmlElement): Expression[] {
  const sums = parseSums(paramOf(element, MOD_MATH.name)?.value ?? "");
  return sums.every((sum) => typeof sum !== "string") ? sums : [];
}

/** The new value, as a person would write it. Throws a `Problem` that stands at `source`. */
export function calculate(sum: Expression, present: string, isWhole: boolean, source: XmlElement): string {
  const refuse = (why: string): never =>
    fail("bad-math", `MOD_MATH on ${sum.variable} ${why}.`, source.place);
  if (!isNumber(present)) {
    refuse(`needs a number, but finds ${quoteValue(present, "")}. Set it with a plain value`);
  }
  const exact = sum.evaluate(Number(present));
  if (exact === undefined) return refuse("divides by zero. Change the sum");
  // Twelve digits hide the noise of binary fractions.
  const clean = Number(exact.toPrecision(12));
  const result = isWhole ? Math.sign(clean) * Math.round(Math.abs(clean)) : clean;
  if (!(isWhole ? result >= -INT_LIMIT && result < INT_LIMIT : Math.abs(result) < 1e21)) {
    refuse("gives a number that is too large for the game. Change the sum");
  }
  if (result === Number(present)) return present;
  const decimals = Math.min(40, Math.max(6, 5 - Math.floor(Math.log10(Math.abs(result) || 1))));
  const short = Number(result.toFixed(decimals));
  return String(short).includes("e") ? result.toFixed(decimals).replace(/0+$/, "") : String(short);
}
