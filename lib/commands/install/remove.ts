import { pathWithin } from "../../common/mod.ts";
import { fail, quiet } from "../../diagnostics/mod.ts";
import { answersTo, findByName, isCalled, listInstalled } from "../../mods/mod.ts";
import { perform, type Result, summarize } from "../../pipeline/mod.ts";
import type { SettingsOptions } from "../arrange.ts";
import { Installation } from "./installation.ts";

export interface RemoveOptions extends Omit<SettingsOptions, "profile"> {
  /** An `@` mod, or one in `Mods/`. */
  mod: string;
}

/** Uninstalls a mod. It is kept in the backup, and the player's choices for it stay, so `add` can put it back. */
export function remove(options: RemoveOptions): Promise<Result> {
  return perform("remove", { game: options.game }, (run) =>
    run.withGame("write", async (store) => {
      const installed = listInstalled(store.root, quiet);
      const mod = findByName(options.mod, installed);
      // A bare name may fit both a mod and its export.
      const others = mod.format === "native"
        ? installed.patch
        : options.mod.startsWith("@")
        ? []
        : installed.native();
      const namesakes = others.filter((other) => isCalled(other, options.mod));
      // Or the copy that another profile uses, and the one that a friend's set has brought for this one.
      const installation = new Installation(run, store, installed, options);
      if (!options.mod.startsWith("@") && installation.savedUses().reserved.has(mod.path)) {
        namesakes.push(...installed.patch.filter((other) => other !== mod && answersTo(other, options.mod)));
      }
      if (namesakes.length > 0) {
        fail(
          "unknown-mod",
          `"${options.mod}" could mean ${mod.shownAs} and ${
            namesakes[0].shownAs
          }. Name the folder that you mean.`,
        );
      }
      const place = { mod: mod.name, file: mod.shownAs };
      if (![...installed.patch, ...installed.native()].includes(mod)) {
        fail(
          "unknown-mod",
          "This is not one of the installed mods, so it is left alone. Check the name.",
          place,
        );
      }
      if (pathWithin(store.root, mod.path) === undefined) {
        const message =
          "This mod comes from the Steam Workshop, which would download it again. Unsubscribe from it there.";
        fail("cannot-remove", message, place);
      }
      run.result.mods = [summarize(mod)];
      installation.replace([mod]);
      await installation.commit();
      run.result.removed = [mod.shownAs];
      run.advise(
        mod.format === "patch" && "The game keeps its changes until the next compile.",
        mod.format === "patch" && { do: "compile" },
      );
    }));
}
