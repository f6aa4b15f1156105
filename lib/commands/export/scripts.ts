// What the mods' scripts come to in the game's own mod format.

import { foldName } from "../../common/mod.ts";
import { diagnose } from "../../diagnostics/mod.ts";
import { SCRIPTS } from "../../game/mod.ts";
import { goTogether, type ModFile, type Package } from "../../mods/mod.ts";
import type { Planned, Run, ScriptTarget } from "../../pipeline/mod.ts";
import { cannotExport } from "./data.ts";

/** `changed` has the paths of the files that the mods change. */
export function addScripts(
  run: Run,
  pack: Package,
  { plan, scripts, originals }: Planned,
  changed: ReadonlySet<string>,
): void {
  const notCopied = new Set<ModFile>();
  for (const script of scripts) {
    const { path, versions, winner } = script;
    const isGames = originals.has(path);
    if (isGames && changed.has(path)) cannotExport(`replace the game's script ${path}`, path, run.report);
    if (!isGames && dropsConflict(run, script)) continue;
    for (const version of versions) if (isGames || version !== winner) notCopied.add(version);
  }
  for (const mod of plan.mods) {
    for (const { path, file } of mod.scripts) {
      if (notCopied.has(file)) continue;
      if (mod.format === "native" || /\.cs$/i.test(path)) {
        pack.addCopy("SCRIPT", path, file);
        continue;
      }
      const summary = run.summaryOf(mod.name);
      summary.scripts = summary.scripts.filter((script) =>
        foldName(script) !== foldName(`${SCRIPTS}/${path}`)
      );
      const message = "The game's own format takes only .cs files as scripts, so this one is left out.";
      run.report(diagnose("not-exported", message, file.place));
    }
  }
}

/**
 * The game's `Scripts/` has room for one file of a name, and an export for several. So an open conflict
 * between scripts that go together is none here. Returns whether it was such a one.
 */
function dropsConflict({ result }: Run, { path, versions }: ScriptTarget): boolean {
  const index = result.diagnostics.findIndex(({ conflict }) => conflict?.file === path);
  const areApart = (): boolean =>
    versions.some((one, at) => versions.slice(at + 1).some((other) => goTogether(one.read(), other.read())));
  return index >= 0 && areApart() && result.diagnostics.splice(index, 1).length > 0;
}
