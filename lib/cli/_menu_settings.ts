// The menu's screens that change the sidecar. Each returns the settings to save, or none.

import { join } from "@std/path";
import { attempt, quiet } from "../common/mod.ts";
import type { DefaultAction } from "../merge/mod.ts";
import {
  chooseMods,
  findPatchMods,
  isCalled,
  type ModChoice,
  type ModFolder,
  nameOfChoice,
  type Settings,
  SIDECAR,
} from "../mods/mod.ts";
import { type Choice, chooseMany, chooseOne } from "./_prompts.ts";

/** One line of the mod list: its entry in `mods`, if it has one, and its folder, if that is an `@` mod's. */
interface Row {
  choice: ModChoice;
  folder?: ModFolder;
  isOn: boolean;
  /** Listed, but no longer there. */
  isMissing: boolean;
}

/** The sidecar's list in its order, then every `@` folder that it leaves out. */
function rowsOf(root: string, { mods, disabled = [] }: Settings): Row[] {
  const folders = findPatchMods(root, quiet);
  const listed = (mods ?? []).map((choice) => ({
    choice,
    folder: folders.find((mod) => isCalled(mod, nameOfChoice(choice))),
  }));
  const unlisted = folders.filter((mod) => !listed.some(({ folder }) => folder === mod)).map((folder) => ({
    choice: folder.name,
    folder,
  }));
  return [...listed, ...unlisted].map((row, index) => ({
    ...row,
    isMissing: !row.folder &&
      !attempt(quiet, () => chooseMods(root, { mods: [row.choice], modsFrom: join(root, SIDECAR) }, quiet)),
    isOn: (!mods || index < listed.length) &&
      !disabled.some((name) => isCalled(row.folder ?? { name: nameOfChoice(row.choice) }, name)),
  }));
}

function toChoices(rows: readonly Row[]): Choice<Row>[] {
  return rows.map((row) => ({
    value: row,
    label: (row.folder?.name ?? nameOfChoice(row.choice)) + (row.isMissing ? " (missing)" : ""),
  }));
}

export async function switchMods(root: string, settings: Settings): Promise<Settings | undefined> {
  const rows = rowsOf(root, settings);
  const on = rows.length === 0 ? undefined : await chooseMany(
    "Which mods should load?",
    toChoices(rows),
    rows.filter(({ isOn, isMissing }) => isOn && !isMissing),
  );
  if (!on) return undefined;
  const off = rows.filter((row) => !on.includes(row));
  const elsewhere = (settings.disabled ?? []).filter((name) =>
    !rows.some(({ folder }) => folder && isCalled(folder, name))
  );
  const disabled = [...elsewhere, ...off.flatMap(({ folder }) => folder?.name ?? [])]
    .filter((name) => !on.some(({ choice }) => nameOfChoice(choice) === name));
  // An entry whose folder is gone leaves the list when it is switched off.
  const mods = settings.mods &&
    rows.filter((row) => row.folder || on.includes(row)).map(({ choice }) => choice);
  return { disabled, ...JSON.stringify(mods) === JSON.stringify(settings.mods) ? {} : { mods } };
}

export async function reorderMods(root: string, settings: Settings): Promise<Settings | undefined> {
  const rows = rowsOf(root, settings);
  const moved = rows.length < 2
    ? undefined
    : await chooseOne("Which mod should move? A later mod wins.", toChoices(rows));
  if (!moved) return undefined;
  const rest = rows.filter((row) => row !== moved);
  const places = [
    { value: 0, label: "First" },
    ...toChoices(rest).map(({ label }, index) => ({ value: index + 1, label: `After ${label}` })),
  ];
  const place = await chooseOne("Where to?", places, rows.indexOf(moved));
  if (place === undefined) return undefined;
  const newlyListed = rows.filter(({ isOn, choice }) =>
    !isOn && settings.mods && !settings.mods.includes(choice)
  );
  const disabled = [
    ...new Set([...settings.disabled ?? [], ...newlyListed.map(({ choice }) => nameOfChoice(choice))]),
  ];
  return {
    mods: rest.toSpliced(place, 0, moved).map(({ choice }) => choice),
    ...newlyListed.length > 0 ? { disabled } : {},
  };
}

const ACTIONS: Choice<DefaultAction>[] = [
  { value: "merge", label: "merge", hint: "mods are small patches" },
  { value: "diff", label: "diff", hint: "mods are edited copies of whole files, such as translations" },
  { value: "add", label: "add", hint: "append everything" },
  { value: "overwrite", label: "overwrite", hint: "a mod's file replaces the game's" },
];

export async function changeOptions(_root: string, settings: Settings): Promise<Settings | undefined> {
  const switches: Choice<"strict" | "inferProto">[] = [
    { value: "strict", label: "Strict", hint: "stop where a mod's MOD_PARAM cannot be followed" },
    { value: "inferProto", label: "Infer lists from the prototypes" },
  ];
  const on = await chooseMany(
    "Options",
    switches,
    switches.map(({ value }) => value).filter((key) => settings[key]),
  );
  const action = on && await chooseOne("Default action", ACTIONS, settings.default);
  return on && action &&
    { strict: on.includes("strict"), inferProto: on.includes("inferProto"), default: action };
}
