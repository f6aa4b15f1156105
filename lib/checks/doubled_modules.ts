import { quoteValue } from "../common/mod.ts";
import { diagnose, type Place } from "../diagnostics/mod.ts";
import { moduleNameOf } from "../schema/mod.ts";
import type { Check } from "./check.ts";

/** A module that a mod adds or renames, under the name of another. */
export const doubledModules: Check<{ name: string; path: string; place: Place }> = {
  name: "doubled-modules",
  file({ file: { merge, path, patches }, keep }) {
    if (!merge.profile.isStory) return;
    const former = merge.original && moduleNameOf(merge.original.root);
    const namer = patches.map(({ document }) => document.root).findLast((root) =>
      (moduleNameOf(root) ?? former) !== former
    );
    const name = namer && moduleNameOf(merge.document.root);
    if (name && name !== former) keep({ name, path, place: namer.place });
  },
  conclude(named, { catalog }, report) {
    if (named.length === 0) return;
    const taken = new Map(
      catalog.storyFiles.filter(({ entry }) => !named.some(({ path }) => path === entry.path))
        .map((file) => [catalog.moduleIn(file).name, file.entry.path]),
    );
    for (const { name, path, place } of named) {
      const other = taken.get(name);
      const message = `This module is called ${quoteValue(name, "")}, and so is ${other}. ` +
        "The game finds a module by that name, so it may start the wrong stories. " +
        "Give this one a name of its own. To change the other, name this file as that one.";
      if (other) report(diagnose("duplicate-id", message, place));
      else taken.set(name, path);
    }
  },
};
