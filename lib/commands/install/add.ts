import { basename } from "@std/path";
import type { Store } from "../../backup/mod.ts";
import {
  fileName,
  Folder,
  foldName,
  liesIn,
  memorySource,
  pathWithin,
  realPath,
  sameSource,
} from "../../common/mod.ts";
import { diagnose, fail, orUndefined, quiet } from "../../diagnostics/mod.ts";
import { NATIVE_MODS } from "../../game/mod.ts";
import {
  aliasOf,
  type ArrangedMod,
  compareVersions,
  type Installed,
  listInstalled,
  modAt,
  type ModFolder,
  ModReader,
  plainNameOf,
  reportScripts,
  type UnpackedMod,
  unpackMods,
  versionInName,
  versionOf,
} from "../../mods/mod.ts";
import { perform, type Result, type Run, summarize } from "../../pipeline/mod.ts";
import { changeList, type SettingsOptions } from "../arrange.ts";

export interface AddOptions extends SettingsOptions {
  /** A zip or a folder. */
  path: string;
  /** The zip itself, where it is not on disk. `path` is then only its name. */
  bytes?: Uint8Array;
}

/** Installs the mods in a zip or a folder: all of them, or none. */
export function add(options: AddOptions): Promise<Result> {
  return perform("add", { game: options.game }, async (run) => {
    const renames = new Map<string, string>();
    await run.withGame("write", (store) => install(run, store, options, renames));
    const listed = await changeList(options, (rows) => {
      const names = run.result.mods.filter(({ format }) => format === "patch").map(({ name }) => name);
      const changed = followInstall(rows, renames, names);
      for (const { name } of changed.filter(({ name, isOn }) => !isOn && names.includes(name))) {
        run.advise(`${name} is switched off, as the older one was. Switch it on first.`);
      }
      return changed;
    }, true);
    for (const diagnostic of listed.diagnostics) run.report({ ...diagnostic, severity: "warning" });
  });
}

/** A mod in a new folder keeps the place and the switch that it had. A new one is on, even where an old `mods` list leaves it out. */
function followInstall(
  rows: ArrangedMod[],
  renames: ReadonlyMap<string, string>,
  installed: readonly string[],
): ArrangedMod[] {
  const successors = new Map(
    rows.filter(({ name }) => [...renames.values()].includes(name)).map((row) => [row.name, row]),
  );
  return rows.flatMap((row) => {
    const successor = successors.get(renames.get(row.name) ?? "");
    if (successor) return { ...row, name: successor.name, folder: successor.folder };
    return successors.has(row.name) ? [] : { ...row, isOn: row.isOn || installed.includes(row.name) };
  });
}

async function install(
  run: Run,
  store: Store,
  { path, bytes }: AddOptions,
  renames: Map<string, string>,
): Promise<void> {
  const { root, transaction } = store;
  if (!transaction) throw new Error("installing needs a run that may write");
  if (!bytes && liesIn(path, root)) {
    fail("usage", "This folder holds the game itself. Name the mod's own folder or zip.", { file: path });
  }
  const mods = await unpackMods(path, bytes);
  const installed = await listInstalled(root, quiet);
  const source = bytes ? undefined : pathWithin(realPath(root), realPath(path));
  const game = new Folder(root);
  const written: string[] = [];
  const replaced = new Set<string>();
  let displaced = 0;
  const steps: string[] = [];
  const keepAs = (folder: string): string => {
    displaced++;
    replaced.add(folder);
    return `${store.displaced}/mods/${folder}`;
  };
  for (const mod of mods) {
    const old = predecessorOf(mod, installed, source);
    const own = game.spell(mod.format === "native" ? `${NATIVE_MODS}/${mod.name}` : mod.name);
    // A folder named after the old version is not reused.
    const folder = old && !(versionInName(basename(old.path)) && foldName(own) !== foldName(old.shownAs))
      ? old.shownAs
      : own;
    const occupant = old ?? (game.find(folder) ? modAt(game.at(folder), root) : undefined);
    const title = mod.title ?? mod.info?.name;
    run.result.mods.push(
      summarize({ ...mod, name: fileName(folder), path: game.at(folder), shownAs: folder, title }),
    );
    if (occupant && holdsSame(occupant, mod)) {
      const message = `${occupant.name} is installed already, and is left as it is.`;
      run.report(diagnose("already-installed", message, { file: occupant.shownAs }));
      replaced.add(occupant.shownAs);
      continue;
    }
    if (old) refuseOlder(mod, old, path);
    if (occupant) steps.push(`It replaces the ${occupant.name} that was installed.`);
    if (old && old.shownAs !== folder) transaction.moveAside(old.shownAs, keepAs(old.shownAs));
    if (old) renames.set(old.name, old.shownAs === folder ? old.name : fileName(folder));
    const files = new Map([...mod.files].map(([file, content]) => [file, memorySource(content)]));
    await transaction.putFolder(folder, files, game.find(folder) ? keepAs(folder) : undefined);
    for (const [file] of files) written.push(`${folder}/${file}`);
    const scripts = [...mod.files.keys()].filter((file) => /\.cs$/i.test(file));
    reportScripts(scripts, { mod: fileName(folder), file: folder }, run.report);
  }
  // Left where it is, it would go on being reported as a mod in the wrong place.
  const isLeftOver = source !== undefined && !foldName(source).startsWith(foldName(`${store.folder}/`)) &&
    ![...replaced].some((folder) => `${source}/`.startsWith(`${folder}/`) || folder.startsWith(`${source}/`));
  if (isLeftOver) transaction.moveAside(source, keepAs(source));
  await transaction.commit();
  if (displaced > 0) {
    const message = `Nothing was thrown away: see ${store.displaced} for what was replaced or moved.`;
    run.report(diagnose("displaced", message));
  }
  const has = (format: ModFolder["format"]): boolean => mods.some((mod) => mod.format === format);
  run.result.written = written;
  run.advise(
    ...steps,
    has("patch") && { do: "compile" },
    has("native") && "Switch it on in the game's own mod menu.",
  );
}

/** The installed mod that this is another version of. `source` is where it comes from, if that is in the game. */
function predecessorOf(
  mod: UnpackedMod,
  { root, patch, native }: Installed,
  source: string | undefined,
): ModFolder | undefined {
  const candidates = (mod.format === "native" ? native() : patch).filter(({ path, shownAs }) =>
    pathWithin(root, path) && shownAs !== source
  );
  const isSameName = ({ path }: ModFolder): boolean => foldName(basename(path)) === foldName(mod.name);
  const id = mod.info?.id ?? plainNameOf(mod.name);
  const isSameMod = (other: ModFolder): boolean =>
    mod.format === "native" && mod.title
      ? mod.title === other.title
      : aliasOf(other.info?.id ?? plainNameOf(basename(other.path))) === aliasOf(id);
  const namesake = candidates.find((other) =>
    isSameName(other) && !other.shownAs.replace(/^Mods\//i, "").includes("/")
  );
  if (namesake?.info?.id && mod.info?.id && aliasOf(namesake.info.id) !== aliasOf(mod.info.id)) {
    fail("exists", `Another mod has the folder ${namesake.name} already. Rename that one, and try again.`, {
      file: namesake.shownAs,
    });
  }
  return namesake ??
    candidates.filter(isSameMod).sort((a, b) => compareVersions(versionOf(b), versionOf(a)))[0];
}

function refuseOlder(mod: UnpackedMod, old: ModFolder, file: string): void {
  const [version, present] = [versionOf({ info: mod.info, path: mod.name }), versionOf(old)];
  if (version === undefined || compareVersions(version, present) >= 0) return;
  const message =
    `This is version ${version} of ${old.name}, and the newer ${present} is installed, so nothing was changed. ` +
    "To go back to the older one, delete that folder first.";
  fail("older-version", message, { file });
}

function holdsSame(folder: ModFolder, { files }: UnpackedMod): boolean {
  const present = orUndefined(() => new ModReader(folder).openAll());
  return present?.length === files.size &&
    present.every(({ path, read }) =>
      files.has(path) && sameSource(read(), memorySource(files.get(path) as Uint8Array))
    );
}
