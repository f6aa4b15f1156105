// The options that a mod declares.

import * as v from "valibot";
import { shorten } from "../common/mod.ts";
import { describeOptionValues, OPTION_NAME, type OptionState, toOptionValue } from "../merge/mod.ts";
import { FreeText, listOf, Switch } from "./settings/validation.ts";

const Finite = v.number("a number, without quotes");
/** A condition could not name a choice with a comma or a bar in it. */
const Choice = v.union([
  v.pipe(
    v.string(),
    v.regex(/^[^\s,|=]([^,|]*[^\s,|])?$/, "A choice must be plain words, with no comma or |. Rename it."),
  ),
  v.pipe(v.number(), v.transform(String)),
]);
const SHOWN = { label: v.optional(FreeText), description: v.optional(FreeText) };

export const OPTION_TYPES = ["number", "switch", "choice"];

export const DeclaredOption = v.variant("type", [
  v.object({
    type: v.literal("number"),
    default: Finite,
    min: v.optional(Finite),
    max: v.optional(Finite),
    ...SHOWN,
  }),
  v.object({ type: v.literal("switch"), default: Switch, ...SHOWN }),
  v.object({ type: v.literal("choice"), default: Choice, choices: listOf(Choice), ...SHOWN }),
], `one of ${OPTION_TYPES.join(", ")}`);

/** What is wrong with an option that has the right form, if anything is. */
export function faultOfOption(
  name: string,
  declared: v.InferOutput<typeof DeclaredOption>,
): string | undefined {
  if (!new RegExp(`^${OPTION_NAME}$`, "u").test(name)) {
    return `A patch could not name the option "${
      shorten(name, 60)
    }". Use only letters, digits and _, and start with a letter.`;
  }
  const option = { ...declared, value: declared.default } as OptionState;
  if (toOptionValue(option, option.default) === option.default) return undefined;
  return `The default of "${name}" must be ${describeOptionValues(option)}. Fix it.`;
}
