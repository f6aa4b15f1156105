import { didYouMeanIfNear, foldName } from "../common/mod.ts";
import { diagnose } from "../diagnostics/mod.ts";
import { reportShifts, stemOf } from "../mods/mod.ts";
import { ADVENTURE, childrenNamed, moduleNameOf } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";
import type { Check, MergedFile } from "./check.ts";

interface Found {
  /** The module's name, and its file's. */
  names: string[];
  /** The mods that add, remove or reorder choices in it, or take an adventure from its position. */
  shiftedBy: string[];
}

/** An adventure that is added after the last shifts no other. */
function adventuresShiftedBy({ merge, patches }: MergedFile): string[] {
  if (!merge.restructured) return [];
  const { root } = merge.document;
  const [before, after] = [merge.firstRoot, root].map((one) => childrenNamed(one, ADVENTURE.element));
  const idOf = (adventure: XmlElement | undefined): string | undefined => adventure?.get(ADVENTURE.id);
  if (before.every((adventure, index) => idOf(adventure) === idOf(after[index]))) return [];
  const own = new Set(before.map(idOf));
  const inserted = after.slice(0, after.findLastIndex((one) => own.has(idOf(one))) + 1)
    .filter((one) => !own.has(idOf(one)));
  const places = [
    ...inserted.map((one) => merge.blame(one)),
    ...merge.removedFrom(root).map(({ place }) => place),
  ];
  const movers = patches.filter(({ tally }) => tally.moved > 0).map(({ document }) => document.place);
  return [...places, ...movers].flatMap((place) => place?.mod ?? []);
}

/** A `<LOCALIZATION>` that names no module, or whose module another mod changes. It gives out its texts by position. */
export const nativeLocalizations: Check<Found> = {
  name: "native-localizations",
  file({ file, keep }) {
    const { merge, path, patches } = file;
    if (!merge.profile.isStory) return;
    const ofChoices = patches.filter(({ shiftsChoices }) => shiftsChoices).flatMap(({ document }) =>
      document.place.mod ?? []
    );
    const shiftedBy = [...new Set([...ofChoices, ...adventuresShiftedBy(file)])];
    keep({ names: [stemOf(path), moduleNameOf(merge.firstRoot) ?? ""], shiftedBy });
  },
  conclude(modules, { mods, catalog }, report) {
    for (const mod of mods) {
      for (const localization of mod.localizations) {
        const { path, listedAt } = localization;
        const name = stemOf(path);
        const isNamed = (other: string): boolean => foldName(other) === foldName(name);
        const merged = modules.find(({ names }) => names.some(isNamed));
        reportShifts(localization, merged?.shiftedBy.filter((other) => other !== mod.name) ?? [], report);
        const files = catalog.storyFiles.map(({ entry }) => stemOf(entry.path));
        if (merged || files.some(isNamed) || catalog.module(name)) continue;
        const message =
          `${path} is for a story module called ${name}, and there is none, so it does nothing.` +
          (didYouMeanIfNear(name, [...files, ...modules.map(({ names }) => names[0])]) ||
            " Name it like its module.");
        report(diagnose("unknown-module", message, listedAt));
      }
    }
  },
};

/** The names of the module in which a mod shifts positions, from one file's findings. */
export function shiftsIn(findings: Record<string, unknown[]>, mod: string): string[] {
  const found = (findings[nativeLocalizations.name] ?? []) as Found[];
  return found.flatMap(({ names, shiftedBy }) => shiftedBy.includes(mod) ? names : []);
}
