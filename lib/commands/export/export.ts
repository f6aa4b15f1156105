import { basename, dirname, join, resolve } from "@std/path";
import { type FolderWriter, OUTPUT_LOCK, Store, WORK_PREFIX, writeFolder } from "../../backup/mod.ts";
import {
  fileName,
  Folder,
  foldName,
  isFolder,
  liesIn,
  listFolder,
  memorySource,
  realPath,
  tidyPath,
} from "../../common/mod.ts";
import { diagnose, fail } from "../../diagnostics/mod.ts";
import { locateRoot, NATIVE_MODS } from "../../game/mod.ts";
import {
  digestOfMod,
  EXPORT_MARKER,
  type ExportRecord,
  formatExportRecord,
  loadExportRecord,
  type Mod,
  type ModFolder,
  Package,
} from "../../mods/mod.ts";
import {
  type Built,
  type GameOptions,
  type ModSummary,
  perform,
  planAndBuild,
  type Result,
  type Run,
  warnOfShiftedTexts,
} from "../../pipeline/mod.ts";
import { DataExport, refuseNamesakes } from "./data.ts";
import { warnOfOlderSources } from "./older_sources.ts";
import { replaceFiles } from "./replace.ts";
import { addScripts } from "./scripts.ts";

export interface ExportOptions extends GameOptions {
  /** The mod's folder: new, empty, or an earlier export. */
  out: string;
}

/** Writes the merged result as one mod in the game's own format. No game file is touched. */
export function exportMod(options: ExportOptions): Promise<Result> {
  return perform("export", options, async (run) => {
    const root = run.result.root = locateRoot(options.game);
    const out = resolveOut(options.out, root);
    refusePlace(out, root);
    const locked = lockGame(root, out);
    try {
      const store = new Store(root, "within");
      await store.recover(run.report);
      await writeFolder(out, (writer) => fill(run, store, out, writer), { store, report: run.report });
    } finally {
      await locked.close();
    }
    run.result.out = out;
  });
}

/** From a folder above the game's data, "Mods/X" means the Mods that the game reads, unless there is one right here. */
function resolveOut(out: string, root: string): string {
  const [first, ...rest] = tidyPath(out).split("/");
  const isGamesMods = foldName(first) === foldName(NATIVE_MODS) && rest.length > 0 && !isFolder(first) &&
    [dirname(root), dirname(dirname(root))].some((folder) => realPath(folder) === realPath("."));
  return isGamesMods && basename(root).toLowerCase() === "streamingassets"
    ? join(root, new Folder(root).spell(NATIVE_MODS), ...rest)
    : resolve(out);
}

/** An export into `Mods/` changes a mod, so it has the game to itself, unless the rest of that is read-only. */
function lockGame(root: string, out: string): Store {
  try {
    if (isInModsFolder(out, root)) return new Store(root, "write");
  } catch (cause) {
    if (!["EACCES", "EPERM", "EROFS"].includes((cause as { code?: string }).code ?? "")) throw cause;
  }
  return new Store(root, "read");
}

async function fill(run: Run, store: Store, out: string, writer: FolderWriter): Promise<void> {
  const { report, result } = run;
  const earlier = earlierExport(out);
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
  warnOfOlderSources(run, planned, earlier, data.replaced);
  refuseNamesakes(plan.targets, report);
  addScripts(run, pack, planned, changed);
  for (const mod of plan.mods) {
    for (const file of mod.localizations) pack.addCopy("LOCALIZATION", fileName(file.path), file);
    for (const picture of mod.pictures) pack.addPicture(picture, mod);
  }
  warnOfShiftedTexts(run, installed.native().filter(({ path }) => realPath(path) !== realPath(out)));
  const { files, generated, images, name } = await pack.finish(out, plan.mods, earlier);
  if (changed.size === 0 && plan.mods.every((mod) => mod.localizations.length + mod.pictures.length === 0)) {
    const message = "These mods change nothing in the game, so the export is empty. " +
      "If they change or translate another mod, export that one with them.";
    report(diagnose("empty-mod", message));
  }
  if (originals.isModded) {
    const message = "The game has mods compiled in, and this export is made for the unmodded game.";
    report(diagnose("restore-first", message, { fixes: [{ do: "restore" }] }));
  }
  run.approve();

  const written = await replaceFiles(writer, out, files, earlier);
  const sources = plan.mods.map((mod) => ({ name: mod.name, path: mod.shownAs, digest: digestOfMod(mod) }));
  const record = { ...written, sources, generated, images, replaced: data.replaced };
  await writer.put(EXPORT_MARKER, memorySource(formatExportRecord(record)));
  result.written = written.files;
  const names = (format: Mod["format"]): string =>
    plan.mods.filter((mod) => mod.format === format).map(({ name, title }) => `"${title ?? name}"`).join(
      ", ",
    );
  run.advise(
    originals.isModded && { do: "restore" },
    ...result.mods.map(describeFixedOptions),
    names("patch") && `Do not compile ${names("patch")} as well: the export holds the same changes.`,
    !isInModsFolder(out, store.root) && `Move the folder into ${join(store.root, NATIVE_MODS)}.`,
    `In the game's mod menu, switch on "${name}".`,
    names("native") && `There, switch off ${names("native")}.`,
  );
}

function describeFixedOptions({ name, options = {} }: ModSummary): string | false {
  const values = Object.entries(options).map(([option, { value, default: usual }]) =>
    `${option}=${value}${value === usual ? "" : ` (its default is ${usual})`}`
  );
  return values.length > 0 &&
    `Players cannot set the options of an export. ${name} is in it with ${values.join(", ")}.`;
}

/** Stops if `out` is no place for an export, before even a lock is put there. */
function refusePlace(out: string, root: string): void {
  if (basename(out).startsWith("@") || (liesIn(root, out) && !isInModsFolder(out, root))) {
    const message = `An export cannot go among the game's data, or be named with "@". Use ${
      join(root, NATIVE_MODS, "Combined")
    }.`;
    fail("bad-output", message, { file: out });
  }
  const names = listFolder(out).map(({ name }) => name);
  if (names.length > 0 && !names.some((name) => name.startsWith(WORK_PREFIX))) refuseOthersFolder(out);
}

/** The export that `out` holds. Stops if it holds anything else. */
function earlierExport(out: string): ExportRecord | undefined {
  const earlier = loadExportRecord(out);
  return earlier || listFolder(out).every(({ name }) => name === OUTPUT_LOCK)
    ? earlier
    : refuseOthersFolder(out);
}

function refuseOthersFolder(out: string): never {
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
