// A native mod holds whole records. With no original from before an update, its export undoes that update.

import { listSome } from "../../common/mod.ts";
import { diagnose } from "../../diagnostics/mod.ts";
import {
  digestOfMod,
  type ExportRecord,
  outdatedIn,
  readExportRecord,
  type Replaced,
  storyName,
} from "../../mods/mod.ts";
import type { Planned, Run } from "../../pipeline/mod.ts";

/** Warns where an earlier export shows that, and puts the old digests back in `replaced`, so that the warning lasts. */
export function warnOfOlderSources(
  { report, touched }: Run,
  { plan, originals }: Planned,
  earlier: ExportRecord | undefined,
  replaced: Replaced,
): void {
  for (const mod of plan.mods.filter(({ format }) => format === "native")) {
    const wasSource = earlier?.sources.some(({ name, digest }) =>
      name === mod.name && digest === digestOfMod(mod)
    );
    const before = readExportRecord(mod.path)?.replaced ?? (wasSource ? earlier?.replaced : undefined);
    const own = new Set(touched.get(mod.name));
    const undone: string[] = [];
    for (const [path, digests] of Object.entries(before ?? {})) {
      if (!Object.hasOwn(replaced, path) || originals.bases.of(path).length > 0) continue;
      const held = Object.fromEntries(
        Object.entries(digests).filter(([id]) => own.has(id || storyName(path))),
      );
      undone.push(...outdatedIn({ [path]: held }, plan.game.catalog.files));
      Object.assign(replaced[path], held);
    }
    if (undone.length === 0) continue;
    const message =
      `A game update has changed ${listSome(undone, 4)} since ${mod.name} was made, and the older original ` +
      `is not here, so this export undoes that. Get a newer version of ${mod.name}. To have later updates kept, run once: thea2mc compile`;
    report(diagnose("outdated-copy", message, { mod: mod.name }));
  }
}
