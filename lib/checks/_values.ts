import { isNumber } from "../schema/mod.ts";

/** What is wrong with a value that must be a number, and what to do. */
export function numberFault(kind: "int" | "float", name: string, value: string): string | undefined {
  if (
    kind === "float" ? isNumber(value) : /^\s*[+-]?\d+\s*$/.test(value) && Math.abs(Number(value)) < 2 ** 31
  ) {
    return undefined;
  }
  const what = kind === "int" ? "a whole number" : "a number";
  if (/^\s*[*/]\s*[\d.]+\s*$/.test(value)) {
    return `must be ${what}. To calculate, write MOD_MATH="${name} ${value}".`;
  }
  const withPoint = value.replace(",", ".");
  if (!value.includes(",") || !isNumber(withPoint)) return `must be ${what}.`;
  return kind === "int"
    ? `must be ${what}, with no comma or point.`
    : `must be ${what}. Write it with a point: "${withPoint}".`;
}
