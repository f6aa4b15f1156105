// A mod's options, as its patches use them. A value is only ever data: it never becomes markup, or part of a sum's text.

import { didYouMeanIfNear, shorten } from "../../common/mod.ts";
import { isNumber } from "../../schema/mod.ts";

export type OptionValue = number | boolean | string;

/** One option, with the value that it has in this run. */
export type OptionState =
  & { label?: string; description?: string }
  & (
    | { type: "number"; value: number; default: number; min?: number; max?: number }
    | { type: "switch"; value: boolean; default: boolean }
    | { type: "choice"; value: string; default: string; choices: readonly string[] }
  );

/** By name. */
export type OptionStates = Readonly<Record<string, OptionState>>;

export const OPTION_NAME = String.raw`[\p{L}_][\p{L}\d_]*`;

/** How a patch uses an option: in a sum, as a switch, or compared with a value. */
export interface OptionUse {
  name: string;
  as: "number" | "switch" | { equals: string };
}

const SWITCH_WORDS: Record<string, boolean> = {
  true: true,
  on: true,
  yes: true,
  false: false,
  off: false,
  no: false,
};

export function optionNamed(options: OptionStates | undefined, name: string): OptionState | undefined {
  return options && Object.hasOwn(options, name) ? options[name] : undefined;
}

/** The value that someone means by `given`, if the option can have it. */
export function toOptionValue(option: OptionState, given: OptionValue): OptionValue | undefined {
  const text = String(given).trim();
  const word = text.toLowerCase();
  if (option.type === "switch") return Object.hasOwn(SWITCH_WORDS, word) ? SWITCH_WORDS[word] : undefined;
  if (option.type === "choice") {
    return option.choices.includes(text)
      ? text
      : option.choices.find((choice) => choice.toLowerCase() === word);
  }
  const { min = -Infinity, max = Infinity } = option;
  const value = typeof given === "number"
    ? given
    : /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text)
    ? Number(text)
    : NaN;
  return Number.isFinite(value) && value >= min && value <= max ? value : undefined;
}

/** "a number from 1 to 3" */
export function describeOptionValues(option: OptionState): string {
  if (option.type === "switch") return "true or false";
  if (option.type === "choice") return `one of ${option.choices.join(", ")}`;
  const { min, max } = option;
  return `a number${min === undefined ? "" : ` from ${min}`}${max === undefined ? "" : ` up to ${max}`}`;
}

/** What is wrong with a use, if anything is. */
export function faultOfUse({ name, as }: OptionUse, options: OptionStates | undefined): string | undefined {
  const option = optionNamed(options, name);
  const uses = `uses $${shorten(name, 60)}`;
  if (!option) {
    const meant = didYouMeanIfNear(`$${name}`, Object.keys(options ?? {}).map((known) => `$${known}`));
    return `${uses}, but the mod has no such option.${meant} Options are declared under "options" in mod.json`;
  }
  const values = describeOptionValues(option);
  if (as === "number") {
    const isNumeric = option.type === "number" ||
      (option.type === "choice" && option.choices.every(isNumber));
    return isNumeric ? undefined : `${uses} as a number, but it is ${values}. Ask for it in a MOD_IF instead`;
  }
  if (as === "switch") {
    return option.type === "switch"
      ? undefined
      : `${uses} as a switch, but it is ${values}. Compare it, as in "$${name}=${option.default}"`;
  }
  if (toOptionValue(option, as.equals) !== undefined) return undefined;
  return `compares $${name} with "${shorten(as.equals, 60)}", but it is ${values}. Fix the value`;
}

/** Whether a switch is on, or an option has the value. */
export function isMet({ name, as }: OptionUse, options: OptionStates | undefined): boolean {
  const option = optionNamed(options, name);
  return !!option && option.value === (typeof as === "object" ? toOptionValue(option, as.equals) : true);
}
