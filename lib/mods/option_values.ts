// The values that a mod's options have in one run.

import { shorten } from "../common/mod.ts";
import { diagnose, type Report } from "../diagnostics/mod.ts";
import {
  describeOptionValues,
  optionNamed,
  type OptionState,
  type OptionStates,
  toOptionValue,
} from "../merge/mod.ts";
import type { ModFolder } from "./mod_folder.ts";

/** The mod's options with their values: the player's where those are valid, and else the defaults. None if it has none. */
export function optionsOf(
  { info, values = {} }: Pick<ModFolder, "info" | "values">,
): OptionStates | undefined {
  const entries = Object.entries(info?.options ?? {}).map(([name, declared]) => {
    const option = { ...declared, value: declared.default } as OptionState;
    const value = Object.hasOwn(values, name) ? toOptionValue(option, values[name]) : undefined;
    return [name, { ...option, value: value ?? option.default }];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Warns of each saved value that the mod no longer takes. */
export function reportLapsedValues(mod: ModFolder, report: Report): void {
  const options = optionsOf(mod);
  for (const [name, value] of mod.fault ? [] : Object.entries(mod.values ?? {})) {
    const option = optionNamed(options, name);
    if (option && toOptionValue(option, value) !== undefined) continue;
    const outcome = option
      ? `it must now be ${describeOptionValues(option)}. The default, ${option.default}, is used`
      : "it has no such option any more";
    const message = `You set ${shorten(name, 60)} of ${mod.name} to ${
      shorten(String(value), 60)
    }, but ${outcome}.`;
    report(
      diagnose("option-reset", message, {
        mod: mod.name,
        file: mod.shownAs,
        fixes: [{ do: "reset-options", target: mod.name }],
      }),
    );
  }
}
