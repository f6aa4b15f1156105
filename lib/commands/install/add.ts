import { basename, dirname, join, resolve } from "@std/path";
import { Store } from "../../backup/mod.ts";
import { foldName, liesIn, listSome, pathWithin, realPath } from "../../common/mod.ts";
import { diagnose, fail, quiet } from "../../diagnostics/mod.ts";
import {
  answersTo,
  contentsOf,
  type Download,
  listInstalled,
  type ModChoice,
  type ModFolder,
  nameOfChoice,
  openDownload,
  type PackedFiles,
  readSharedSet,
  reportScripts,
  selectMods,
  type SharedSet,
  type UnpackedMod,
  unpackMods,
} from "../../mods/mod.ts";
import { perform, type Result, Run, summarize } from "../../pipeline/mod.ts";
import type { SettingsOptions } from "../arrange.ts";
import { addSet } from "../profile/add_set.ts";
import { Installation } from "./installation.ts";
import { type Placement, placeMod } from "./placement.ts";

export interface AddOptions extends Omit<SettingsOptions, "profile">, Download {
  /** Replace an installed mod although it is newer, or seems another. */
  replace?: boolean;
  /** Only these of the mods in it. */
  mods?: readonly ModChoice[];
}

/** Installs the mods in a zip or a folder: all of them, or none. */
export function add(options: AddOptions): Promise<Result> {
  return perform(
    "add",
    { game: options.game },
    (run) => run.withGame("write", (store) => install(run, store, options)),
  );
}

async function install(run: Run, store: Store, options: AddOptions): Promise<void> {
  const { root } = store;
  const { path, bytes, file } = options;
  const place = { file: path };
  const isOnDisk = !bytes && !file;
  if (isOnDisk && liesIn(path, root)) {
    fail("usage", "This folder holds the game itself. Name the mod's own folder or zip.", place);
  }
  const packed = await openDownload(options, run.report);
  const shared = await readSharedSet(packed, place);
  // With `mods`, the player wants some of a set's mods, and not its profile.
  if (shared && !options.mods) return await addSet(run, store, shared, options);
  const all = await unpackMods(options, packed);
  const { selected, left, variants } = await selectMods(all, options.mods?.map(nameOfChoice), place);
  if (variants.length > 0) {
    run.result.mods = selected.map(({ mod }) => summarize({ ...mod, shownAs: mod.name }));
    const message =
      `This holds variants of one mod, which should not load together: ${listSome(variants, 20)}. ` +
      "Nothing was installed.";
    fail("variants", message, { ...place, mods: variants, fixes: [{ do: "choose-mods" }] });
  }
  const installation = new Installation(run, store, listInstalled(root, quiet), options);
  // The last step stays as it is, so that a link to a mod is moved, and not what it leads to.
  const source = isOnDisk
    ? pathWithin(realPath(root), join(realPath(dirname(resolve(path))), basename(resolve(path))))
    : undefined;
  const placements: Placement[] = [];
  const uses = installation.savedUses();
  for (const one of selected) {
    placements.push(await placeMod(one, installation.installed, store, source, uses));
  }
  run.result.mods = placements.map(({ mod }) => summarize(mod));
  const due = settleDoubts(run, placements, options);
  const written: string[] = [];
  for (const { mod, files, olds, cameAs, keptAs, editions = [] } of due) {
    const { shownAs: folder } = mod;
    installation.replace(olds, mod, cameAs);
    for (const { name } of editions) {
      const message =
        `${mod.name} changes the very same things as ${name}. If they are variants of one mod, remove one of the two.`;
      run.report(diagnose("same-mod", message, { mod: mod.name, file: folder }));
    }
    const keepAs = olds.some(({ path }) => path === mod.path) ? installation.keptPath(folder) : undefined;
    if (keptAs) store.writer.moveFolder(keptAs, folder, keepAs);
    else await store.writer.putFolder(folder, contentsOf(files), keepAs);
    for (const file of files.keys()) written.push(`${folder}/${file}`);
    reportScripts(
      [...files.keys()].filter((file) => /\.cs$/i.test(file)),
      { mod: mod.name, file: folder },
      run.report,
    );
  }
  // Left where it is, it would go on being reported as a mod in the wrong place.
  const isLeftOver = source !== undefined && !foldName(source).startsWith(foldName(`${store.folder}/`)) &&
    !placements.flatMap(({ mod, olds }) => [mod, ...olds]).some(({ shownAs }) =>
      `${source}/`.startsWith(`${shownAs}/`) || shownAs.startsWith(`${source}/`)
    );
  if (isLeftOver) store.writer.moveAside(source, installation.keptPath(source));
  await installation.commit();
  const rest = isLeftOver ? installation.keptPath(source) : path;
  if (isLeftOver) {
    run.report(diagnose("displaced", `${source} has done its job, and is now kept as ${rest}.`));
  }
  if (left.length > 0) {
    const message = `This also holds ${listSome(left, 10)}, which ${
      options.mods ? "you did not ask for" : "nothing marks as a mod"
    }.`;
    run.report(
      diagnose("not-installed", message, { file: rest, mods: left, fixes: [{ do: "choose-mods" }] }),
    );
  }
  if (shared) warnOfSetsBases(run, shared.set, due);
  else noteLooseFiles(run, packed, all, rest);
  run.result.written = written;
  const has = (format: ModFolder["format"]): boolean => placements.some(({ mod }) => mod.format === format);
  run.advise(has("patch") && { do: "compile" }, has("native") && "Switch it on in the game's own mod menu.");
}

function noteLooseFiles(
  { report }: Run,
  packed: PackedFiles,
  mods: readonly UnpackedMod[],
  file: string,
): void {
  const loose = [...packed.keys()].filter((path) =>
    /\.(xml|cs|po)$/i.test(path) && !mods.some(({ folder }) => path.startsWith(folder))
  );
  const message =
    `This also holds ${listSome(loose, 5)}, outside any mod's folder, so that was not installed. ` +
    "If the mod needs it, its instructions should say where it goes.";
  if (loose.length > 0) report(diagnose("not-installed", message, { file }));
}

/** A set's older game files serve its profile alone. */
function warnOfSetsBases({ report }: Run, { settings }: SharedSet, placed: readonly Placement[]): void {
  for (const { mod } of placed) {
    if (!settings.bases?.some((pin) => pin.isOlder && answersTo(mod, pin.mod))) continue;
    const message =
      `${mod.name} was made for an older game, and on its own it may undo what updates have changed. ` +
      "To avoid that, add the whole set, and switch off what you do not want.";
    report(diagnose("outdated-copy", message, { mod: mod.name, file: mod.shownAs }));
  }
}

/** The mods to install. Stops, with nothing changed, where the player must be asked. */
function settleDoubts(
  run: Run,
  placements: readonly Placement[],
  { path: file, replace }: AddOptions,
): Placement[] {
  const due = placements.filter(({ isThere, doubt }) =>
    !isThere && (replace || doubt?.code !== "older-version")
  );
  for (const { mod, isThere, doubt } of placements) {
    if (isThere) {
      run.report(
        diagnose("already-installed", `${mod.name} is installed already, and is left as it is.`, {
          file: mod.shownAs,
        }),
      );
    } else if (
      doubt?.code === "older-version" && !replace &&
      placements.some((one) => one.isThere || due.includes(one))
    ) {
      // A download often brings along the library that it was made with.
      run.report(diagnose(doubt.code, `${doubt.message} That one stays.`, { file }, "note"));
    } else if (doubt && !replace) {
      run.report(
        diagnose(doubt.code, `${doubt.message} Nothing was changed.`, { file, fixes: [{ do: "replace" }] }),
      );
    }
  }
  run.stopIfFailed();
  return due;
}
