// What a run says of the installed mods in the game's own format. No cache watches those, so it is worked
// out anew each time.

import { Originals, Store } from "../backup/mod.ts";
import { fileName, foldName, listSome } from "../common/mod.ts";
import { diagnose, orUndefined, quiet } from "../diagnostics/mod.ts";
import {
  type ExportRecord,
  type Installed,
  type ModFolder,
  outdatedIn,
  positionsIn,
  readExportRecord,
  readNativeMod,
  reportNativeClashes,
  reportShifts,
  stemOf,
} from "../mods/mod.ts";
import { loadGame } from "./game_data.ts";
import { gameFilesOf, planAndBuild, type Planned } from "./pipeline.ts";
import { Run } from "./run.ts";

function notLoaded({ result }: Run, natives: readonly ModFolder[]): ModFolder[] {
  return natives.filter(({ shownAs }) => !result.mods.some(({ folder }) => folder === shownAs));
}

/** Notes the installed native mods that cancel each other, or one of the run's `@` mods. */
export function noteNativeClashes(run: Run, installed: Pick<Installed, "native">): void {
  const patchMods = run.result.mods.filter(({ format }) => format === "patch");
  const touched = new Map(patchMods.map(({ name }) => [name, run.touched.get(name) ?? []]));
  reportNativeClashes(notLoaded(run, installed.native()), touched, run.report);
}

/** Warns of each `<LOCALIZATION>` whose positions one of the run's mods shifts. */
export function warnOfShiftedTexts(run: Run, natives: readonly ModFolder[]): void {
  for (const folder of run.touched.size > 0 ? notLoaded(run, natives) : []) {
    // A mod that cannot be read blocks nothing.
    for (const localization of orUndefined(() => readNativeMod(folder, quiet))?.localizations ?? []) {
      const positions = positionsIn(stemOf(localization.path));
      const shifters = [...run.touched].filter(([, things]) => things.includes(positions));
      reportShifts(localization, shifters.map(([mod]) => mod), run.report);
    }
  }
}

/** Warns where the run's mods or a game update spoil a native mod. A run that is taken from the cache has no plan. */
export async function checkNativeMods(
  run: Run,
  store: Store,
  natives: readonly ModFolder[],
  planned?: Planned,
): Promise<void> {
  warnOfShiftedTexts(run, natives);
  const exports = natives.flatMap((folder) => {
    const record = readExportRecord(folder.path);
    return record ? { folder, record } : [];
  });
  if (exports.length === 0) return;
  const originals = planned?.originals ?? await Originals.open(new Store(store.root, "within"), {}, quiet);
  const files = planned?.plan.game.catalog.files ??
    gameFilesOf((await loadGame(new Run("check", {}), originals)).entries, originals);
  for (const { folder, record } of exports) {
    const place = { mod: folder.name, file: folder.shownAs, fixes: [{ do: "combine-again" as const }] };
    const outdated = record.replaced ? outdatedIn(record.replaced, files) : updatedIn(record, originals);
    if (outdated.length === 0) continue;
    const what = listSome(outdated, 4);
    const message = record.replaced
      ? `A game update has changed ${what} since ${folder.name} was made. If you play with it, it undoes that.`
      : `The last game update changed ${what}. If ${folder.name} was made before that, it may undo the update.`;
    run.report(diagnose("old-export", message, place, record.replaced ? "warning" : "note"));
  }
}

/** For an export that does not say what it replaces: its files whose namesakes the last update changed. */
function updatedIn({ files }: ExportRecord, { changed, lastUpdate }: Originals): string[] {
  const now = changed.filter(({ verdict }) => verdict === "updated" || verdict === "adopted");
  const paths = now.length > 0 ? now.map(({ entry }) => entry.path) : lastUpdate;
  return files.filter((file) => paths.some((path) => foldName(fileName(path)) === foldName(file)));
}

/** For the commands that only report: the build, and how native mods stand to it. */
export async function inspectGame(run: Run, store: Store): Promise<Planned> {
  const planned = await planAndBuild(run, store);
  await checkNativeMods(run, store, planned.installed.native(), planned);
  noteNativeClashes(run, planned.installed);
  return planned;
}
