import { basename, dirname, join, resolve } from "@std/path";
import { type FolderWriter, type Store, writeFolder } from "../../backup/mod.ts";
import { fileName, Folder, liesIn, listFolder, memorySource, realPath } from "../../common/mod.ts";
import { diagnose, fail } from "../../diagnostics/mod.ts";
import { NATIVE_MODS } from "../../game/mod.ts";
import {
  digestOfMod,
  EXPORT_MARKER,
  type ExportRecord,
  formatExportRecord,
  type Mod,
  type ModFolder,
  Package,
  readExportRecord,
} from "../../mods/mod.ts";
import {
  type Built,
  type GameOptions,
  perform,
  planAndBuild,
  type Result,
  type Run,
  warnOfShiftedTexts,
} from "../../pipeline/mod.ts";
import { DataExport, refuseNamesakes } from "./data.ts";
import { addScripts } from "./scripts.ts";

export interface ExportOptions extends GameOptions {
  /** The mod's folder: new, empty, or an earlier export. */
  out: string;
}

/** Writes the merged result as one mod in the game's own format. No game file is touched. */
export function exportMod(options: ExportOptions): Promise<Result> {
  return perform("export", options, (run) =>
    run.withGame("read", async (store) => {
      const out = resolve(options.out);
      await writeFolder(out, (writer) => fill(run, store, out, writer));
      run.result.out = out;
    }));
}

async function fill(run: Run, store: Store, out: string, writer: FolderWriter): Promise<void> {
  const { report, result } = run;
  const earlier = earlierExport(out, store.root);
  const pack = new Package(report);
  const data = new DataExport(pack, report);
  const changed = new Set<string>();
  const take = (built: Built): void => {
    changed.add(built.path);
    if (built.data) data.add(built.data.target, built.data.merge, built.source);
  };
  const planned = await planAndBuild(run, store, {
    admit: (mods) => admit(mods, out),
    take,
  });
  const { plan, originals, installed } = planned;
  data.finish(plan.game);
  refuseNamesakes(plan.targets, report);
  addScripts(run, pack, planned, changed);
  for (const mod of plan.mods) {
    for (const file of mod.localizations) pack.addCopy("LOCALIZATION", fileName(file.path), file);
    for (const picture of mod.pictures) pack.addPicture(picture, mod);
  }
  warnOfShiftedTexts(run, installed.native().filter(({ path }) => realPath(path) !== realPath(out)));
  const { files, generated, name } = await pack.finish(out, plan.mods, earlier);
  if (originals.isModded) {
    const message = "The game has mods compiled in, and this export is made for the unmodded game.";
    report(diagnose("restore-first", message, { fixes: [{ do: "restore" }] }));
  }
  run.approve();

  const there = new Folder(out);
  const written = files.map(({ path }) => there.spell(path));
  for (const path of written.filter((path) => there.find(path) && !earlier?.files.includes(path))) {
    fail("bad-output", "The export would replace this file, which it did not write. Move it away.", {
      file: there.at(path),
    });
  }
  for (const path of earlier?.files ?? []) if (!written.includes(path)) writer.remove(path);
  for (const { path, source } of files) await writer.put(there.spell(path), source);
  const sources = plan.mods.map((mod) => ({ name: mod.name, path: mod.shownAs, digest: digestOfMod(mod) }));
  const record = { files: written, sources, generated, replaced: data.replaced };
  await writer.put(EXPORT_MARKER, memorySource(formatExportRecord(record)));
  result.written = written;
  const names = (format: Mod["format"]): string =>
    plan.mods.filter((mod) => mod.format === format).map(({ name, title }) => `"${title ?? name}"`).join(
      ", ",
    );
  run.advise(
    originals.isModded && { do: "restore" },
    names("patch") && `Do not compile ${names("patch")} as well: the export holds the same changes.`,
    !isInModsFolder(out, store.root) && `Move the folder into ${join(store.root, NATIVE_MODS)}.`,
    `In the game's mod menu, switch on "${name}".`,
    names("native") && `There, switch off ${names("native")}.`,
  );
}

/** The export that `out` holds. Stops if it holds anything else, or is no place for a mod. */
function earlierExport(out: string, root: string): ExportRecord | undefined {
  if (basename(out).startsWith("@") || (liesIn(root, out) && !isInModsFolder(out, root))) {
    const message = `An export cannot go among the game's data, or be named with "@". Use ${
      join(root, NATIVE_MODS, "Combined")
    }.`;
    fail("bad-output", message, { file: out });
  }
  const earlier = readExportRecord(out);
  if (earlier || listFolder(out).length === 0) return earlier;
  fail("bad-output", "This folder is not an earlier export, so it is left alone. Name a new folder.", {
    file: out,
  });
}

function isInModsFolder(out: string, root: string): boolean {
  const folder = new Folder(root);
  return realPath(dirname(out)) === realPath(folder.at(folder.spell(NATIVE_MODS)));
}

function admit(mods: ModFolder[], out: string): ModFolder[] {
  if (mods.length === 0) {
    fail("no-mods", "There are no mods to export.", { fixes: [{ do: "name-mods" }] });
  }
  const source = mods.find(({ path }) => liesIn(path, out));
  if (source) {
    const message = `The export would go inside ${source.name}, one of its sources. Name another folder.`;
    fail("bad-output", message, { file: out });
  }
  return mods;
}
