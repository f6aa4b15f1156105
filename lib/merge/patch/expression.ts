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

/** Reads `Amount * 1.5 + 2`, or says what is wrong with it. */
export function parseExpression(text: string): Expression | string {
  const fault = (why: string): string => `has ${JSON.stringify(shorten(text.trim(), 60))}, which ${why}`;
  const tokens: string[] = text.match(/\d+\.?\d*|\.\d+|\$?[\p{L}_][\p{L}\d_]*|\S/gu) ?? [];
  if (/\d,\d/.test(text)) return fault('holds a comma. Write numbers with a point, as in "1.5"');
  const names = [...new Set(tokens.filter((token) => /^[\p{L}_]/u.test(token)))];
  const steps = names.length === 1 && tokens.length > 1 && tokens.length <= MAX_TOKENS && toPostfix(tokens);
  if (!steps) {
    const example = names.length > 1 || text.includes("$")
      ? `An option starts with "$": "Amount * $power", or to set the value, "Amount * 0 + $power"`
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
  let wantsOperand = true;
  for (const token of tokens) {
    if (wantsOperand && (token === "(" || token === "-")) waiting.push(token === "-" ? NEGATE : token);
    else if (wantsOperand && /^(\.?\d|\$?[\p{L}_])/u.test(token)) {
      steps.push(token);
      wantsOperand = false;
    } else if (!wantsOperand && token === ")") {
      flush(1);
      if (waiting.pop() !== "(") return undefined;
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
    if (step === NEGATE) stack.push(-pop());
    else if (!"+-*/".includes(step)) stack.push(/^[\d.]/.test(step) ? Number(step) : valueOf(step));
    else {
      const [b, a] = [pop(), pop()];
      if (step === "/" && b === 0) return undefined;
      stack.push(step === "+" ? a + b : step === "-" ? a - b : step === "*" ? a * b : a / b);
    }
  }
  return stack[0];
}
