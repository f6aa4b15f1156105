import { didYouMeanIfNear, fileName, foldName, listSome } from "../common/mod.ts";
import { diagnose } from "../diagnostics/mod.ts";
import { moduleNameOf } from "../schema/mod.ts";
import type { Check } from "./check.ts";

interface Found {
  /** The module's name, and its file's. */
  names: string[];
  /** The mods that add, remove or reorder choices in it. */
  shiftedBy: string[];
}

function stemOf(path: string): string {
  return fileName(path).replace(/\.[^.]*$/, "");
}

/** A `<LOCALIZATION>` that names no module, or whose module another mod changes. It labels choices by their position. */
export const nativeLocalizations: Check<Found> = {
  name: "native-localizations",
  file({ file: { merge, path, patches }, keep }) {
    if (!merge.profile.isStory) return;
    const shiftedBy = patches.filter(({ shiftsChoices }) => shiftsChoices).flatMap(({ document }) =>
      document.place.mod ?? []
    );
    keep({ names: [stemOf(path), moduleNameOf(merge.firstRoot) ?? ""], shiftedBy });
  },
  conclude(modules, { mods, catalog }, report) {
    for (const mod of mods) {
      for (const { path, listedAt } of mod.localizations) {
        const name = stemOf(path);
        const isNamed = (other: string): boolean => foldName(other) === foldName(name);
        const merged = modules.find(({ names }) => names.some(isNamed));
        const others = merged?.shiftedBy.filter((other) => other !== mod.name) ?? [];
        const files = catalog.storyFiles.map(({ entry }) => stemOf(entry.path));
        if (others.length > 0) {
          const message =
            `${listSome(others, 4)} adds, removes or moves choices in ${name}, and the game gives out the ` +
            `texts of ${path} by position. Some choices will get the wrong words. Leave one of these mods out.`;
          report(diagnose("shifted-choices", message, listedAt));
        } else if (!merged && !files.some(isNamed) && !catalog.module(name)) {
          const message =
            `${path} is for a story module called ${name}, and there is none, so it does nothing.` +
            (didYouMeanIfNear(name, [...files, ...modules.map(({ names }) => names[0])]) ||
              " Name it like its module.");
          report(diagnose("unknown-module", message, listedAt));
        }
      }
    }
  },
};
