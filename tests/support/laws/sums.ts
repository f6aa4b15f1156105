// A sum is `{ name, times or plus }`. It may also be `rounded`, or be kept to a `min` or a `max`.

const ARITHMETIC = [{ times: 3 }, { times: 1.5 }, { plus: 0.5 }];
/** The limits lie among the values that sums give, so that they hold only some of them back. */
const FUNCTIONS = [{}, {}, {}, { rounded: true }, { min: 9 }, { max: 9 }, { rounded: true, max: 9 }];

export const someSum = (random, name) => ({ name, ...random(ARITHMETIC), ...random(FUNCTIONS) });

export const rounded = (number) => Math.sign(number) * Math.round(Math.abs(number));

export function resultOf(sum, input) {
  const { times = 1, plus = 0, min = Infinity, max = -Infinity } = sum;
  const exact = input * times + plus;
  return Math.max(max, Math.min(min, sum.rounded ? rounded(exact) : exact));
}

/** As `MOD_MATH` has it. `spell` gives the text for a number. */
export function textOf({ name, times, plus, rounded, min, max }, spell = String) {
  const exact = `${name} ${times ? `* ${spell(times)}` : `+ ${spell(plus)}`}`;
  const whole = rounded ? `round(${exact})` : exact;
  return min ? `min(${whole}, ${min})` : max ? `max(${max}, ${whole})` : whole;
}
