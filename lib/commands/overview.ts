// All that the menu and the page show at once.

import { resolve } from "@std/path";
import { foldName, isFolder, pathWithin } from "../common/mod.ts";
import { diagnose, type Diagnostic, type Fix, isError, orUndefined, quiet } from "../diagnostics/mod.ts";
import type { OptionStates } from "../merge/mod.ts";
import {
  applySidecar,
  changedSources,
  INFO,
  listInstalled,
  type ModFolder,
  nameOfChoice,
  optionsOf,
  readArrangement,
  readExportRecord,
  readMod,
  type Settings,
  titleFor,
  valuesFor,
  versionOf,
} from "../mods/mod.ts";
import { changesOf, type GameOptions, type ModSummary, type Result } from "../pipeline/mod.ts";
import { openSettings, type SettingsOptions } from "./arrange.ts";
import { compile } from "./compile.ts";
import { status } from "./status.ts";

/** One installed mod. */
export interface ModRow {
  name: string;
  /** What `combine` takes it by. */
  source: string;
  title: string;
  version?: string;
  description?: string;
  folder: ModFolder;
  isOn: boolean;
  /** It lies in the game, and not with the Workshop. */
  isRemovable: boolean;
  health: "fine" | "clashing" | "broken";
  /** The first thing that keeps it from loading. */
  fault?: Diagnostic;
  clashesWith: string[];
  warnings: number;
  /** It is loaded, and changes nothing, or later mods win all that it changes. */
  isIdle: boolean;
  /** The values that the player has set for its options. */
  options?: OptionStates;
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
  /** In load order, with those that are off where the player has them. */
  mods: ModRow[];
  nativeMods: ModRow[];
  /** On an old `mods` list, and gone. */
  missing: string[];
  /** What can be done about the diagnostics, each once. */
  fixes: Fix[];
  oldExports: OldExport[];
  /** The changed files that still hold the work of mods, and so were edited and not updated. */
  edited: string[];
}

/**
 * How the game and its mods stand. Throws a `Problem` if the game or its settings cannot be read. With `earlier`,
 * nothing is merged: the mods and settings are today's, and the rest is as it was.
 */
export async function overview(
  options: SettingsOptions & Pick<GameOptions, "onProgress">,
  earlier?: Partial<Overview>,
): Promise<Overview> {
  const { root, ...sidecar } = openSettings(options);
  const { settings, path } = sidecar;
  const installed = listInstalled(root, quiet);
  const rows = readArrangement(installed, settings, path);
  const missing = rows.filter(({ folder, isOn }) => !folder && isOn && settings.mods).map(({ name }) => name);
  const mods = settings.mods?.filter((choice) => !missing.includes(nameOfChoice(choice)));
  const asked = applySidecar({ game: root, onProgress: options.onProgress }, {
    ...sidecar,
    settings: { ...settings, mods, failOnWarnings: false },
  });
  const { result = { ok: true, command: "status", diagnostics: [], mods: [] }, edited = [] } = earlier ??
    await assess(asked);
  const conflicts = [
    ...result.diagnostics.flatMap(({ conflict }) => conflict ?? []),
    ...result.settled ?? [],
  ];
  const losses = Map.groupBy(
    conflicts.flatMap(({ claims, winner }) => {
      const won = claims.find(({ mod }) => mod === winner);
      return claims.filter(({ mod, value }) => mod !== winner && value !== won?.value);
    }),
    ({ mod }) => mod,
  );
  const values = valuesFor(settings, installed.patch, installed.patch);
  const summaries = new Map(result.mods.map((mod) => [mod.folder, mod]));
  const byMod = Map.groupBy(
    result.diagnostics.flatMap((one) => modsOf(one).map((mod) => ({ mod, one }))),
    ({ mod }) => mod,
  );
  const titles = titlesOf([...installed.patch, ...installed.native()]);
  const rowOf = (folder: ModFolder, name: string, isOn: boolean): ModRow => {
    const own = byMod.get(folder.name)?.map(({ one }) => one) ?? [];
    const read = earlier !== undefined ||
      orUndefined(() =>
        readMod(
          folder,
          (one) => void (folder.format === "native" && one.severity === "error" && own.push(one)),
        )
      );
    const fault = own.find(isError) ??
      (read || !isOn
        ? undefined
        : folder.fault ?? diagnose("bad-manifest", `Its ${INFO} cannot be read. Get the mod again.`));
    const clashes = own.filter(({ code }) => code === "conflict" || code === "native-clash");
    const summary = isOn ? summaries.get(folder.shownAs) : undefined;
    const amount = summary ? changesOf(summary) : Infinity;
    return {
      name,
      folder,
      isIdle: result.ok && amount <= (losses.get(folder.name)?.length ?? 0) && !summary?.images,
      options: optionsOf({ ...folder, values: values.get(folder.name) }),
      source: folder.format === "native" ? folder.shownAs : name,
      title: titles.get(folder.name) ?? titleFor(folder),
      version: versionOf(folder),
      description: folder.info?.description,

      isRemovable: pathWithin(root, folder.path) !== undefined,
      isOn,
      health: fault ? "broken" : clashes.length > 0 ? "clashing" : "fine",
      fault,
      clashesWith: [...new Set(clashes.flatMap(modsOf))].filter((other) => other !== folder.name)
        .map((other) => titles.get(other) ?? other),
      warnings: own.filter(({ severity, conflict }) => severity === "warning" && !conflict).length,
      offersDiff: own.some(({ code }) => code === "whole-copy"),
      summary,
    };
  };
  const oldExports = earlier ? earlier.oldExports ?? [] : installed.native().flatMap(({ name, path }) => {
    const record = pathWithin(root, path) ? readExportRecord(path) : undefined;
    const isOutdated = byMod.get(name)?.some(({ one }) => one.code === "old-export");
    const changed = record ? [...isOutdated ? ["The game"] : [], ...changedSources(root, record)] : [];
    const paths = record?.sources.map((source) => source.path) ?? [];
    const sources = paths.filter((source) => isFolder(resolve(root, source)));
    return changed.length > 0 ? { name, changed, sources } : [];
  });
  const fixes = result.diagnostics.flatMap(({ fixes = [] }) => fixes);
  const listed = rows.flatMap(({ folder, name, isOn }) =>
    folder?.format === "patch" ? rowOf(folder, name, isOn) : []
  );
  // An earlier result knows nothing of a move since.
  const places = new Map((earlier ? [] : result.mods).map(({ folder }, place) => [folder, place]));
  const placeOf = ({ folder }: ModRow): number => places.get(folder.shownAs) ?? -1;
  const loaded = listed.filter((row) => placeOf(row) >= 0).sort((a, b) => placeOf(a) - placeOf(b)).values();
  return {
    root,
    settings,
    result,
    edited,
    mods: listed.map((row) => placeOf(row) >= 0 ? loaded.next().value as ModRow : row),
    nativeMods: installed.native().map((folder) => rowOf(folder, folder.name, true)),
    missing,
    fixes: [...new Map(fixes.map((fix) => [`${fix.do} ${fix.target}`, fix])).values()],
    oldExports,
  };
}

async function assess(options: GameOptions): Promise<Pick<Overview, "result" | "edited">> {
  const result = await status(options);
  if (result.state !== "changed-outside") return { result, edited: [] };
  // That stops the run before any mod is looked at.
  const asking = result.diagnostics.filter(({ code }) => code === "changed-outside");
  const adopted = await compile({ ...options, outside: "adopt", dryRun: true });
  const edited = adopted.diagnostics.flatMap(({ code, file }) => code === "adopted-modded" && file || []);
  const isUpdate = edited.length === 0 && !asking.some(({ damaged }) => damaged);
  const { diagnostics, mods, settled } = isUpdate
    ? adopted
    : await status({ ...options, outside: "discard" });
  const rest = diagnostics.filter(({ code }) => code !== "discarded" && !code.startsWith("adopted"));
  return { result: { ...result, mods, settled, diagnostics: [...asking, ...rest] }, edited };
}

/** By its name, the one title that each mod goes by. Namesakes are told apart by their folders. */
function titlesOf(mods: readonly ModFolder[]): Map<string, string> {
  const groups = [...Map.groupBy(mods, (mod) => foldName(titleFor(mod))).values()];
  return new Map(
    groups.flatMap((group) =>
      group.map((mod) => [mod.name, titleFor(mod) + (group.length > 1 ? ` (${mod.shownAs})` : "")])
    ),
  );
}

/** Every mod that a diagnostic is about. */
export function modsOf({ mod, mods, conflict }: Diagnostic): string[] {
  return mods ?? (conflict ? [...new Set(conflict.claims.map((claim) => claim.mod))] : mod ? [mod] : []);
}
