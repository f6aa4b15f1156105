// Every command: how it is called, how it is run, and what it says. The front ends read this list.

import { count, formatNumber } from "../common/mod.ts";
import { fail } from "../diagnostics/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import type { SettingsOptions } from "./arrange.ts";
import { capture } from "./capture/capture.ts";
import { check, type CheckOptions } from "./check.ts";
import { compile, type CompileOptions } from "./compile.ts";
import { show } from "./data/show.ts";
import { diff, type DiffOptions } from "./diff.ts";
import { exportMod } from "./export/export.ts";
import type { FlagName } from "./flags.ts";
import { add } from "./install/add.ts";
import { remove } from "./install/remove.ts";
import { merge, type MergeOptions } from "./merge.ts";
import { newMod } from "./new_mod.ts";
import {
  describeAddedSet,
  describeCompile,
  describeInstall,
  describeProblems,
  describeStatus,
  describeStop,
  describeTranslation,
  describeWrites,
  wroteNothing,
} from "./outcomes.ts";
import { prefer } from "./prefer.ts";
import { profile } from "./profile/profile.ts";
import { share } from "./profile/share.ts";
import { restore } from "./restore.ts";
import { set } from "./set.ts";
import { status } from "./status.ts";
import { translate } from "./translate/translate.ts";

/** All that flags and the sidecar can say. */
export type CallOptions =
  & CompileOptions
  & CheckOptions
  & DiffOptions
  & SettingsOptions
  & Pick<MergeOptions, "write">
  & { from?: string; language?: string; replace?: boolean; delete?: boolean };

export interface Command {
  operands: string;
  /** The least and the most operands. The game is the first that may be left out. */
  range: [number, number];
  help: string;
  /** Beyond those that every command takes. */
  flags?: readonly FlagName[];
  /** It must work whatever the sidecar holds, or reads it itself. */
  skipsSidecar?: boolean;
  /** The terminal lists the mods before its outcome. */
  listsMods?: boolean;
  /** None for `ui`, which is a front end itself. */
  run?(options: CallOptions, operands: string[]): Promise<Result>;
  outcome?(result: Result): string[];
}

const MERGING: FlagName[] = ["default", "strict", "infer-proto", "fail-on-warnings", "report"];
const BUILDING: FlagName[] = [...MERGING, "mods", "profile", "adopt", "discard"];
const ON_GAME = { operands: "[GAME]", range: [0, 1], listsMods: true } satisfies Partial<Command>;

export const COMMANDS: Record<string, Command> = {
  compile: {
    ...ON_GAME,
    operands: "[GAME] [-- COMMAND…]",
    help: "merge the mods into the game, then start COMMAND",
    flags: [...BUILDING, "dry-run", "out", "undo-update"],
    run: compile,
    outcome: describeCompile,
  },
  restore: {
    ...ON_GAME,
    help: "put the originals back",
    flags: ["adopt", "discard", "undo-update"],
    skipsSidecar: true,
    run: restore,
    outcome: (
      result,
    ) => [
      !result.written
        ? describeStop(result)
        : wroteNothing(result)
        ? "The game is original: nothing to restore."
        : `Restored: ${describeWrites(result)}.`,
    ],
  },
  status: {
    ...ON_GAME,
    help: "list the mods, and say whether the game is up to date",
    flags: BUILDING,
    run: status,
    outcome: describeStatus,
  },
  check: {
    ...ON_GAME,
    operands: "[GAME or MOD]",
    help: "look for problems, and write nothing",
    flags: [...BUILDING, "facts", "save-facts", "watch"],
    run: check,
    outcome: (
      result,
    ) => [
      result.out
        ? `Saved the game's facts to ${result.out}`
        : `Checked ${count(result.mods.length, "mod")}: ${describeProblems(result)}.`,
    ],
  },
  diff: {
    ...ON_GAME,
    help: "list what the mods change, value by value",
    flags: [...BUILDING, "layout", "mod", "search"],
    run: diff,
    outcome({ changes = [], fingerprint, layoutChanges }) {
      const folded = layoutChanges
        ? `, and ${formatNumber(layoutChanges)} of the editor's layout, which --layout shows`
        : "";
      return fingerprint ? [`${count(changes.length, "change")}${folded}.`] : [];
    },
  },
  merge: {
    operands: "FILE MODFILE…",
    range: [2, Infinity],
    help: "merge single files to standard output",
    flags: MERGING,
    listsMods: true,
    run: (options, [file, ...modFiles]) => merge({ ...options, file, modFiles }),
  },
  new: {
    operands: "NAME",
    range: [1, 1],
    help: "make a small working mod to start from",
    skipsSidecar: true,
    run: ({ game }, [name]) => newMod({ game, name }),
    outcome: ({ out }) => out ? [`Made ${out}`] : [],
  },
  export: {
    ...ON_GAME,
    operands: "[GAME] --out DIR",
    help: "write the result as one mod in the game's own format",
    flags: [...BUILDING, "out"],
    run: (options) => exportMod({ ...options, out: options.out as string }),
    outcome: (
      result,
    ) => [
      result.out ? `Exported: ${describeWrites(result)} to ${result.out}` : "Stopped. Nothing was exported.",
    ],
  },
  add: {
    operands: "PATH [GAME]",
    range: [1, 2],
    help: "install the mods in a zip or a folder",
    flags: ["replace", "mods"],
    skipsSidecar: true,
    run: (options, [path]) => add({ ...options, path }),
    outcome: (result) =>
      result.installs
        ? [...result.installs.map((one) => describeInstall(one)), ...describeAddedSet(result)]
        : ["Stopped. Nothing was installed."],
  },
  remove: {
    operands: "MOD [GAME]",
    range: [1, 2],
    help: "uninstall a mod, and keep it in the backup",
    skipsSidecar: true,
    run: (options, [mod]) => remove({ ...options, mod }),
    outcome: ({ installs }) =>
      installs?.map((one) => describeInstall(one)) ?? ["Stopped. Nothing was removed."],
  },
  prefer: {
    operands: "MOD [GAME]",
    range: [1, 2],
    help: "let that mod win its present conflicts",
    flags: [...BUILDING, "search"],
    run: (options, [mod]) => prefer({ ...options, mod }),
    outcome: ({ settled = [] }) =>
      settled.length > 0 ? [`${settled[0].winner} now wins ${count(settled.length, "conflict")}.`] : [],
  },
  set: {
    operands: "MOD NAME=VALUE [GAME]",
    range: [2, 3],
    help: "set one of a mod's options",
    flags: ["profile"],
    skipsSidecar: true,
    run(options, [mod, pair]) {
      const [, name, value] = /^\$?([^=]+)=([^]*)$/.exec(pair) ??
        fail(
          "usage",
          `Write the option and its value as NAME=VALUE, not "${pair}". "thea2mc status" lists the options.`,
        );
      return set({ ...options, mod, name, value });
    },
    outcome: ({ ok, option }) =>
      ok && option ? [`${option.name} of ${option.mod} is now ${option.value}.`] : [],
  },
  profile: {
    operands: "NAME [GAME]",
    range: [1, 2],
    help: "switch to a profile, or make one",
    flags: ["delete"],
    skipsSidecar: true,
    run: (options, [name]) => profile({ ...options, name }),
  },
  share: {
    ...ON_GAME,
    operands: "[GAME] --out FILE",
    help: "pack the profile as one zip for your friends",
    flags: ["out", "profile"],
    skipsSidecar: true,
    run: (options) => share({ ...options, out: options.out as string }),
    outcome: (
      { out, fingerprint },
    ) => [out ? `Wrote ${out}. Fingerprint ${fingerprint}.` : "Stopped. Nothing was shared."],
  },
  show: {
    operands: "ID [GAME]",
    range: [1, 2],
    help: "a record, text, story or class, by its id or its words",
    flags: BUILDING,
    run: (options, [id]) => show({ ...options, id }),
  },
  capture: {
    operands: "NAME [GAME]",
    range: [1, 2],
    help: "make a mod from edits of the game's files",
    flags: [...MERGING, "mods", "undo-update", "from"],
    run: (options, [name]) => capture({ ...options, name }),
    outcome: (result) => [result.out ? `Made ${result.out}` : describeStop(result)],
  },
  translate: {
    operands: "NAME [GAME] --language CODE",
    range: [1, 2],
    help: "make or update a translation as PO files",
    flags: [...BUILDING, "language", "from"],
    run: (options, [name]) => translate({ ...options, name }),
    outcome: describeTranslation,
  },
  ui: { ...ON_GAME, help: "open the manager page in your browser", flags: ["open"] },
};

/** The commands that take a flag. A flag that none names goes with all. */
export function commandsTaking(flag: FlagName): string[] {
  const named = Object.keys(COMMANDS).filter((name) => COMMANDS[name].flags?.includes(flag));
  return named.length > 0 ? named : Object.keys(COMMANDS);
}
