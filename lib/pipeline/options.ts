import type { OutsidePolicy } from "../backup/mod.ts";
import { fail } from "../common/mod.ts";
import { type DefaultAction, describeBadAction, type Rules, toDefaultAction } from "../merge/mod.ts";
import type { ModSelection } from "../mods/mod.ts";
import { KEYS } from "../schema/mod.ts";

/** How files are merged, and how much is told of it. */
export interface MergeSettings {
  strict?: boolean;
  inferProto?: boolean;
  /** The action of an untagged element. */
  default?: DefaultAction;
  /** More attributes that identify an element. */
  keys?: readonly string[];
  /** Treat any warning as an error. */
  failOnWarnings?: boolean;
  /** Fill the result's `changes`. */
  changes?: boolean;
  /** Fill the result's `decisions`. */
  verbose?: boolean;
  /** Called before each file is merged. */
  onProgress?: (done: number, total: number, file: string) => void;
}

/** What every command that needs the game takes. */
export interface GameOptions extends MergeSettings, ModSelection {
  /** The game folder, its `Thea2_Data`, the root or its `database.xml`. By default, found from the working folder. */
  game?: string;
  /** What to do with modded files that something else has changed. By default, stop. */
  outside?: OutsidePolicy;
}

/** The rules for one mod, which may have a default action of its own. */
export function rulesFor(
  settings: MergeSettings,
  own?: DefaultAction,
  lists: ReadonlySet<string> = new Set(),
): Rules {
  const action = own ?? settings.default ?? "merge";
  return {
    strict: settings.strict ?? false,
    defaultAction: toDefaultAction(action) ?? fail("usage", describeBadAction(action)),
    keys: [...new Set([...KEYS, ...settings.keys ?? []])],
    lists,
  };
}
