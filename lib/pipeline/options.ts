import type { OutsideOptions } from "../backup/mod.ts";
import { fail } from "../diagnostics/mod.ts";
import {
  type BuildsOn,
  describeBadAction,
  isCopyAction,
  ON_NOTHING,
  type Rules,
  toDefaultAction,
} from "../merge/mod.ts";
import { type ModFolder, type ModSelection, optionsOf, type Settings } from "../mods/mod.ts";

/** How files are merged, and how much is told of it. */
export interface MergeSettings extends Omit<Settings, keyof ModSelection> {
  /** Fill the result's `changes`. */
  changes?: boolean;
  /** Fill the result's `decisions` and `account`. */
  verbose?: boolean;
  /** `false` does all the work the long way, and uses no cache. The result must be the same, so it is for finding faults. */
  shortcuts?: boolean;
  /** Called before each file is merged. */
  onProgress?: (done: number, total: number, file: string) => void;
}

/** What every command that needs the game takes. */
export interface GameOptions
  extends MergeSettings, ModSelection, Omit<OutsideOptions, "keepsOriginals" | "hashes"> {
  /** The game folder, its `Thea2_Data`, the root or its `database.xml`. By default, found from the working folder. */
  game?: string;
}

/** The rules for one mod: the player's choice for it, or else its own, or else that for all mods. */
export function rulesFor(
  settings: MergeSettings,
  mod: ModFolder,
  buildsOn: BuildsOn = ON_NOTHING,
): Rules {
  const { format, options, info } = mod;
  const action = format === "native"
    ? "diff"
    : options?.default ?? info?.default ?? settings.default ?? "merge";
  return {
    strict: options?.strict ?? info?.strict ?? settings.strict ?? false,
    defaultAction: toDefaultAction(action) ?? fail("usage", describeBadAction(action)),
    // A player who takes a mod for copies does not know that each of its records is one.
    isDeclared: action === info?.default ||
      (options?.default !== undefined && !isCopyAction(options.default)),
    infers: format !== "native" && (options?.inferProto ?? info?.inferProto ?? settings.inferProto ?? false),
    buildsOn,
    options: optionsOf(mod),
  };
}
