import type { Fix } from "../diagnostics/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { setDefaultAction, type SettingsOptions, switchMods } from "./arrange.ts";
import { restore } from "./restore.ts";
import { resetOptions } from "./set.ts";

/** Makes one of a diagnostic's fixes, for the menu and the page. `undefined` for one that they do not make this way. */
export function applyFix({ do: fix, target = "" }: Fix, where: SettingsOptions): Promise<Result> | undefined {
  switch (fix) {
    case "use-as-copies":
    case "use-as-text":
      return setDefaultAction(where, target, fix === "use-as-text" ? "text" : "diff");
    case "switch-on":
    case "switch-off":
      return switchMods(where, new Map([[target, fix === "switch-on"]]));
    case "reset-options":
      return resetOptions({ ...where, mod: target });
    case "undo-update":
      return restore({ game: where.game, undoUpdate: true });
    case "back-up-anew":
      return restore({ game: where.game, outside: "adopt" });
  }
}
