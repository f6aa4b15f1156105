import { shorten } from "../../common/mod.ts";

/** Arithmetic on one named value. */
export interface Expression {
  variable: string;
  /** The names of the options in it. */
  options: string[];
  /** `undefined` for a division by zero. */
  evaluate(value: number, valueOf: (option: string) => number): number | undefined;
}

const MAX_TOKENS = 200;
/** No name can be spelt like this. */
const NEGATE = "(-)";
const PRECEDENCE: Record<string, number> = { "+": 1, "-": 1, "*": 2, "/": 2, [NEGATE]: 3 };

/** Twelve digits hide the noise of binary fractions, so that 0.7 * 5 counts as 3.5. */
export function withoutNoise(value: number): number {
  return Number(value.toPrecision(12));
}

/** Halves go away from zero: 2.5 becomes 3, and -2.5 becomes -3. */
export function round(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(withoutNoise(value)));
}

/** Each is known with its bracket, so a property may still be called `Max`. It takes as many values as it has parameters. */
const FUNCTIONS: ReadonlyMap<string, (...values: number[]) => number> = new Map([
  ["round(", round],
  ["min(", (a: number, b: number) => Math.min(a, b)],
  ["max(", (a: number, b: number) => Math.max(a, b)],
]);

/** Reads `Amount * 1.5 + 2`, or says what is wrong with it. */
export function parseExpression(text: string): Expression | string {
  const fault = (why: string): string => `has ${JSON.stringify(shorten(text.trim(), 60))}, which ${why}`;
  const tokens = (text.match(/(round|min|max)\s*\(|\d+\.?\d*|\.\d+|\$?[\p{L}_][\p{L}\d_]*|\S/giu) ?? [])
    .map((token) => token.endsWith("(") ? token.toLowerCase().replace(/\s/g, "") : token);
  const names = [...new Set(tokens.filter((token) => /^[\p{L}_]/u.test(token) && !FUNCTIONS.has(token)))];
  const steps = names.length === 1 && tokens.length > 1 && tokens.length <= MAX_TOKENS && toPostfix(tokens);
  if (!steps) {
    if (/\d,\d/.test(text)) return fault('holds a comma. Write numbers with a point, as in "1.5"');
    const example = /[\p{L}\d]\s*\(/u.test(text)
      ? 'You can also use round(…), min(…, …) and max(…, …), as in "max(1, round(Amount * 0.75))"'
      : names.length > 1 || text.includes("$")
      ? `An option starts with "$": "Amount * $power", or to set the value, Amount="$power"`
      : 'For example: "Amount * 1.5; Chance + 10"';
    return fault(`is no sum. Write one attribute, numbers and + - * /. ${example}`);
  }
  const options = tokens.filter((token) => /^\$./.test(token)).map((token) => token.slice(1));
  const expression: Expression = {
    variable: names[0],
    options,
    evaluate: (value, valueOf) =>
      evaluate(steps, (name) => name === names[0] ? value : valueOf(name.slice(1))),
  };
  const alwaysFails = [0.37, 1013].every((value) => expression.evaluate(value, () => NaN) === undefined);
  return alwaysFails ? fault("divides by zero. Change the sum") : expression;
}

/** By the shunting-yard method. `undefined` if the tokens are no expression. */
function toPostfix(tokens: readonly string[]): string[] | undefined {
  const steps: string[] = [];
  const waiting: string[] = [];
  const flush = (precedence: number): void => {
    while (PRECEDENCE[waiting[waiting.length - 1]] >= precedence) steps.push(waiting.pop() as string);
  };
  /** For each open bracket, how many commas it still needs. */
  const commas: number[] = [];
  let wantsOperand = true;
  for (const token of tokens) {
    if (wantsOperand && token === "-") waiting.push(NEGATE);
    else if (wantsOperand && token.endsWith("(")) {
      waiting.push(token);
      commas.push((FUNCTIONS.get(token)?.length ?? 1) - 1);
    } else if (wantsOperand && /^(\.?\d|\$?[\p{L}_])/u.test(token)) {
      steps.push(token);
      wantsOperand = false;
    } else if (!wantsOperand && token === ")") {
      flush(1);
      const opening = waiting.pop();
      if (!opening || commas.pop() !== 0) return undefined;
      if (opening !== "(") steps.push(opening);
    } else if (!wantsOperand && token === "," && commas.length > 0) {
      flush(1);
      commas[commas.length - 1]--;
      wantsOperand = true;
    } else if (!wantsOperand && "+-*/".includes(token)) {
      flush(PRECEDENCE[token]);
      waiting.push(token);
      wantsOperand = true;
    } else return undefined;
  }
  flush(1);
  return wantsOperand || waiting.length > 0 ? undefined : steps;
}

function evaluate(steps: readonly string[], valueOf: (name: string) => number): number | undefined {
  const stack: number[] = [];
  const pop = (): number => stack.pop() as number;
  for (const step of steps) {
    const call = FUNCTIONS.get(step);
    if (call) stack.push(call(...stack.splice(-call.length)));
    else if (step === NEGATE) stack.push(-pop());
    else if (!"+-*/".includes(step)) stack.push(/^[\d.]/.test(step) ? Number(step) : valueOf(step));
    else {
      const [b, a] = [pop(), pop()];
      if (step === "/" && b === 0) return undefined;
      stack.push(step === "+" ? a + b : step === "-" ? a - b : step === "*" ? a * b : a / b);
    }
  }
  return stack[0];
}
