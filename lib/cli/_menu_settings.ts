// The menu's screens that change the player's settings.

import { type ModRow, moveMod, profile, setOptions, switchMods } from "../commands/mod.ts";
import type { DefaultAction } from "../merge/mod.ts";
import { describeProfiles } from "../mods/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { OPTION_LABELS } from "../report/mod.ts";
import type { Menu } from "./_menu_actions.ts";
import { askText, type Choice, chooseMany, chooseOne } from "./_prompts.ts";

function toChoices(rows: readonly ModRow[]): Choice<ModRow>[] {
  return rows.map((row) => ({ value: row, label: row.name }));
}

export async function askSwitches({ where, shown: { mods } }: Menu): Promise<Result | void> {
  const on = mods.length > 0 &&
    await chooseMany("Which mods should load?", toChoices(mods), mods.filter(({ isOn }) => isOn));
  if (on) return await switchMods(where, new Map(mods.map((mod) => [mod.name, on.includes(mod)])));
}

export async function askOrder({ where, shown: { mods } }: Menu): Promise<Result | void> {
  const moved = mods.length > 1 &&
    await chooseOne("Which mod should move? A later mod wins.", toChoices(mods));
  if (!moved) return;
  const after = mods.filter((mod) => mod !== moved).map(({ name }, index) => ({
    value: index + 1,
    label: `After ${name}`,
  }));
  const place = await chooseOne("Where to?", [{ value: 0, label: "First" }, ...after], mods.indexOf(moved));
  if (place !== undefined) return await moveMod(where, moved.name, place);
}

const ACTIONS: Choice<DefaultAction>[] = [
  { value: "merge", label: "Small patches", hint: "merge, the usual kind" },
  { value: "diff", label: "Edited copies of whole files", hint: "diff" },
  { value: "text", label: "Translations, of which only the words count", hint: "text" },
  { value: "add", label: "Only additions", hint: "add" },
  { value: "overwrite", label: "Replacements for whole files", hint: "overwrite" },
];

export async function askOptions({ where, shown: { settings } }: Menu): Promise<Result | void> {
  const keys = ["strict", "inferProto"] as const;
  const on = await chooseMany(
    "Options",
    keys.map((key) => ({ value: key, label: OPTION_LABELS[key] })),
    keys.filter((key) => settings[key]),
  );
  const action = on && await chooseOne("What are mods made of, unless they say?", ACTIONS, settings.default);
  if (action) {
    return await setOptions(where, {
      strict: on.includes("strict"),
      inferProto: on.includes("inferProto"),
      default: action,
    });
  }
}

export async function askProfile({ where, shown: { settings } }: Menu): Promise<Result | void> {
  const { profile: active, profiles } = describeProfiles(settings);
  const choices = profiles.map((name) => ({ value: name, label: name }));
  const chosen = await chooseOne("Which profile?", [...choices, {
    value: "",
    label: "A new one",
    hint: `a copy of ${active}`,
  }], active);
  const name = chosen === "" ? await askText("Name for the new profile") : chosen;
  if (name?.trim()) return await profile({ ...where, name });
}
