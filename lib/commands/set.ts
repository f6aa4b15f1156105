import { foldName, listSome, shorten } from "../common/mod.ts";
import { fail, orUndefined, Problem, quiet } from "../diagnostics/mod.ts";
import { describeOptionValues, optionNamed, type OptionValue, toOptionValue } from "../merge/mod.ts";
import { applySidecar, chooseMods, findByName, type ModFolder, optionsOf, valuesFor } from "../mods/mod.ts";
import { type Result, Run, summarize } from "../pipeline/mod.ts";
import { changeSettings, SAVE_SETTINGS, type SettingsOptions } from "./arrange.ts";
import { reportLapsedWinners } from "./lapsed_winners.ts";

export interface SetOptions extends SettingsOptions {
  mod: string;
  /** The option. */
  name: string;
  /** "default" takes the saved value out. */
  value: OptionValue;
}

/** Sets one of a mod's options, in the sidecar. Saved values that the mod no longer takes are dropped. */
export function set(options: SetOptions): Promise<Result> {
  return changeValues("set", options, (run, mod, values) => {
    const declared = optionsOf(mod) ?? {};
    const names = [...Object.keys(declared), ...Object.keys(mod.values ?? {})];
    const name = names.includes(options.name)
      ? options.name
      : names.find((known) => foldName(known) === foldName(options.name.trim()));
    const option = optionNamed(declared, name ?? "");
    const value = option && toOptionValue(option, options.value);
    if (name === undefined || (value === undefined && options.value !== "default")) {
      const has = Object.keys(declared).length > 0
        ? `Its options are: ${listSome(Object.keys(declared), 20)}.`
        : "It has no options.";
      const message = option
        ? `${name} must be ${describeOptionValues(option)}, not "${shorten(String(options.value), 60)}".`
        : `${mod.name} has no option "${shorten(options.name, 60)}". ${has}`;
      fail("bad-option", `${message} Nothing was saved.`, { mod: mod.name });
    }
    if (value === undefined) delete values[name];
    else values[name] = value;
    if (option) run.result.option = { mod: mod.name, name, value: value ?? option.default };
    run.advise({ do: "compile" });
  });
}

/** Drops the saved values that a mod no longer takes. */
export function resetOptions(options: SettingsOptions & { mod: string }): Promise<Result> {
  return changeValues(SAVE_SETTINGS, options, () => {});
}

function changeValues(
  command: string,
  options: SettingsOptions & { mod: string },
  change: (run: Run, mod: ModFolder, values: Record<string, OptionValue>) => void,
): Promise<Result> {
  return changeSettings(command, options, async (run, sidecar, installed) => {
    // Of two versions of one mod, the one that this profile loads is meant.
    const loaded = orUndefined(() => chooseMods(installed, applySidecar({}, sidecar), quiet)) ?? [];
    const mod = orUndefined(() => findByName(options.mod, { ...installed, patch: loaded })) ??
      findByName(options.mod, installed);
    if (mod.fault) throw new Problem(mod.fault);
    const known = loaded.some(({ path }) => path === mod.path) ? loaded : [...loaded, mod];
    const all = valuesFor(sidecar.settings, known, installed.patch);
    const saved = all.get(mod.name) ?? {};
    const declared = optionsOf(mod);
    const values = Object.fromEntries(
      Object.entries(saved).filter(([name, value]) => {
        const option = optionNamed(declared, name);
        return option && toOptionValue(option, value) !== undefined;
      }),
    );
    change(run, { ...mod, values: saved }, values);
    run.result.mods = [summarize({ ...mod, values })];
    const entries = [...all.set(mod.name, values)].filter(([, own]) => Object.keys(own).length > 0);
    const changes = { options: entries.length > 0 ? Object.fromEntries(entries) : undefined };
    // A mod that cannot be compiled is for the next compile to report.
    await reportLapsedWinners(run, installed.root, {
      ...sidecar,
      settings: { ...sidecar.settings, ...changes },
    }, [mod.name]).catch(() => {});
    return changes;
  });
}
