// All that the menu and the page show at once.

import { resolve } from "@std/path";
import { isFolder, pathWithin } from "../common/mod.ts";
import { diagnose, type Diagnostic, type Fix, isError, orUndefined, quiet } from "../diagnostics/mod.ts";
import {
  applySidecar,
  changedSources,
  INFO,
  listInstalled,
  type ModFile,
  type ModFolder,
  nameOfChoice,
  readArrangement,
  readExportRecord,
  readMod,
  type Settings,
  versionOf,
} from "../mods/mod.ts";
import type { GameOptions, ModSummary, Result } from "../pipeline/mod.ts";
import { openSettings, type SettingsOptions } from "./arrange.ts";
import { status } from "./status.ts";

/** One installed mod. */
export interface ModRow {
  name: string;
  /** What `combine` takes it by. */
  source: string;
  title: string;
  version?: string;
  description?: string;
  picture?: ModFile;
  isOn: boolean;
  /** It lies in the game, and not with the Workshop. */
  isRemovable: boolean;
  health: "fine" | "clashing" | "broken";
  /** The first thing that keeps it from loading. */
  fault?: Diagnostic;
  clashesWith: string[];
  warnings: number;
  /** It is made of whole copies, and is not yet taken for that. */
  offersDiff: boolean;
  /** What it does, if it is loaded. */
  summary?: ModSummary;
}

/** A combined mod whose sources, or the game, have changed since. */
export interface OldExport {
  name: string;
  changed: string[];
  /** Those that are still there, as `combine` takes them. */
  sources: string[];
}

export interface Overview {
  root: string;
  settings: Settings;
  /** From `status`. */
  result: Result;
  /** In the player's order. */
  mods: ModRow[];
  nativeMods: ModRow[];
  /** On an old `mods` list, and gone. */
  missing: string[];
  /** What can be done about the diagnostics, each once. */
  fixes: Fix[];
  oldExports: OldExport[];
}

/** How the game and its mods stand. Throws a `Problem` if the game or its settings cannot be read. */
export async function overview(
  options: SettingsOptions & Pick<GameOptions, "onProgress">,
): Promise<Overview> {
  const { root, ...sidecar } = await openSettings(options);
  const { settings, path } = sidecar;
  const installed = await listInstalled(root, quiet);
  const rows = await readArrangement(installed, settings, path);
  const missing = rows.filter(({ folder, isOn }) => !folder && isOn && settings.mods).map(({ name }) => name);
  const mods = settings.mods?.filter((choice) => !missing.includes(nameOfChoice(choice)));
  const asked = applySidecar({ game: root, onProgress: options.onProgress }, {
    ...sidecar,
    settings: { ...settings, mods, failOnWarnings: false },
  });
  let result = await status(asked);
  if (result.state === "changed-outside") {
    // That stops the run before any mod is looked at.
    const { diagnostics, mods } = await status({ ...asked, outside: "discard" });
    const asking = result.diagnostics.filter(({ code }) => code === "changed-outside");
    result = {
      ...result,
      mods,
      diagnostics: [...asking, ...diagnostics.filter(({ code }) => code !== "discarded")],
    };
  }
  const byMod = Map.groupBy(
    result.diagnostics.flatMap((one) => modsOf(one).map((mod) => ({ mod, one }))),
    ({ mod }) => mod,
  );
  // A Workshop mod's folder is only a number.
  const titles = new Map(installed.native().map(({ name, title }) => [name, title]));
  const rowOf = (folder: ModFolder, name: string, isOn: boolean): ModRow => {
    const own = byMod.get(folder.name)?.map(({ one }) => one) ?? [];
    const read = orUndefined(() =>
      readMod(folder, (one) => void (folder.format === "native" && one.severity === "error" && own.push(one)))
    );
    const fault = own.find(isError) ??
      (read || !isOn
        ? undefined
        : folder.fault ?? diagnose("bad-manifest", `Its ${INFO} cannot be read. Get the mod again.`));
    const clashes = own.filter(({ code }) => code === "conflict" || code === "native-clash");
    return {
      name,
      source: folder.format === "native" ? folder.shownAs : name,
      title: folder.title ?? folder.name,
      version: versionOf(folder),
      description: folder.info?.description,
      picture: read?.preview,
      isRemovable: pathWithin(root, folder.path) !== undefined,
      isOn,
      health: fault ? "broken" : clashes.length > 0 ? "clashing" : "fine",
      fault,
      clashesWith: [...new Set(clashes.flatMap(modsOf))].filter((other) => other !== folder.name)
        .map((other) => titles.get(other) ?? other),
      warnings: own.filter(({ severity, conflict }) => severity === "warning" && !conflict).length,
      offersDiff: own.some(({ code }) => code === "whole-copy"),
      summary: result.mods.find((mod) => mod.folder === folder.shownAs),
    };
  };
  const oldExports = installed.native().flatMap(({ name, path }) => {
    const record = pathWithin(root, path) ? readExportRecord(path) : undefined;
    const isOutdated = byMod.get(name)?.some(({ one }) => one.code === "old-export");
    const changed = record ? [...isOutdated ? ["The game"] : [], ...changedSources(root, record)] : [];
    const paths = record?.sources.map((source) => source.path) ?? [];
    const sources = paths.filter((source) => isFolder(resolve(root, source)));
    return changed.length > 0 ? { name, changed, sources } : [];
  });
  const fixes = result.diagnostics.flatMap(({ fixes = [] }) => fixes);
  return {
    root,
    settings,
    result,
    mods: rows.flatMap(({ folder, name, isOn }) =>
      folder?.format === "patch" ? rowOf(folder, name, isOn) : []
    ),
    nativeMods: installed.native().map((folder) => rowOf(folder, folder.name, true)),
    missing,
    fixes: [...new Map(fixes.map((fix) => [`${fix.do} ${fix.target}`, fix])).values()],
    oldExports,
  };
}

/** Every mod that a diagnostic is about. */
export function modsOf({ mod, mods, conflict }: Diagnostic): string[] {
  return mods ?? (conflict ? [...new Set(conflict.claims.map((claim) => claim.mod))] : mod ? [mod] : []);
}
