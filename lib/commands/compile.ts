import { basename, dirname, join, resolve } from "@std/path";
import { HashCache, type Store, writeFolder } from "../backup/mod.ts";
import { count, liesIn } from "../common/mod.ts";
import { diagnose, fail } from "../diagnostics/mod.ts";
import { INDICES } from "../game/mod.ts";
import { findNativeMods, type Installed, type ModFolder } from "../mods/mod.ts";
import {
  type Built,
  checkNativeMods,
  CompileCache,
  type GameOptions,
  noteNativeClashes,
  perform,
  planAndBuild,
  type Planned,
  refuseNativeMods,
  type Result,
  type Run,
  type View,
  warnOfAdoptedWork,
} from "../pipeline/mod.ts";

export interface CompileOptions extends GameOptions {
  /** Work everything out, and write nothing. */
  dryRun?: boolean;
  /** Write the result to this folder, and leave the game alone. */
  out?: string;
}

/** Builds the game's files from the originals and the mods. With any error, nothing is written. */
export async function compile(options: CompileOptions = {}): Promise<Result> {
  const { dryRun, out } = options;
  const work = (
    access: "read" | "write",
    how: (run: Run, store: Store) => Promise<unknown>,
  ): Promise<Result> =>
    perform("compile", options, (run) => run.withGame(access, (store) => how(run, store)));
  if (dryRun) return await work("read", compileDry);
  if (out !== undefined) return await work("read", (run, store) => compileInto(run, store, resolve(out)));
  let isMisled = false;
  const result = await work("write", async (run, store) => {
    // An update that is taken back replaces backups, so it assumes nothing.
    isMisled = !await compileInPlace(run, store, !options.undoUpdate);
  });
  return isMisled ? await work("write", compileInPlace) : result;
}

/** False, with nothing written, if a file has changed and kept the stamp on which it was trusted. */
async function compileInPlace(run: Run, store: Store, trustsStamps = false): Promise<boolean> {
  const cache = new CompileCache(run, store);
  if (cache.reuse()) {
    await checkNativeMods(run, store, findNativeMods(store.root));
    warnOfImages(run);
    run.approve();
    Object.assign(run.result, { written: [], removed: [], skipped: true });
    return true;
  }
  const hashes = trustsStamps && run.options.shortcuts !== false ? new HashCache(store) : undefined;
  const isSound = async (matter: (path: string) => boolean): Promise<boolean> =>
    await hashes?.confirm(matter) ?? true;
  const planned = await build(run, store, { hashes, seen: cache.before }).catch(async (cause) => {
    if (await isSound(() => true)) throw cause;
  });
  if (!planned || !await isSound((path) => planned.originals.isInUse(path))) return false;
  const { originals, cache: files, reviewLog } = planned;
  run.approve();
  await originals.commit();
  Object.assign(run.result, originals.pending);
  reviewLog.save();
  hashes?.save();
  // A file that was saved meanwhile may have been hashed as one version, and merged as another.
  if (cache.save(originals.willBeModded)) await files.save();
  return true;
}

async function build(run: Run, store: Store, view: View = {}): Promise<Planned> {
  const planned = await planAndBuild(run, store, { admit: refuseNativeMods, ...view });
  await warnOfAdoptedWork(run, store, planned.originals);
  await checkNativeMods(run, store, planned.installed.native(), planned);
  warnOfImages(run);
  // For the report.
  if (run.result.changes) noteNativeClashes(run, planned.installed);
  return planned;
}

function warnOfImages({ result, report }: Run): void {
  for (const { name, folder, images } of result.mods) {
    const message = `${name} has ${
      count(images ?? 0, "picture")
    } that a compile cannot put into the game. Pictures need an export.`;
    if (images) {
      report(diagnose("needs-export", message, { mod: name, file: folder, fixes: [{ do: "combine" }] }));
    }
  }
}

async function compileDry(run: Run, store: Store): Promise<void> {
  const { originals } = await build(run, store);
  run.approve();
  Object.assign(run.result, originals.pending, { dryRun: true });
}

/** Writes a whole root: the indices, every listed file, and the mods' scripts. */
async function compileInto(run: Run, store: Store, out: string): Promise<void> {
  const refuse = (): never =>
    fail("bad-output", "--out would overwrite the game's data or a mod. Name a folder outside them.", {
      file: out,
    });
  const guarded = [store.root, join(store.root, store.folder)];
  // A folder below `out` may be a link into the game, or one of the game's a link to it.
  const requireOutside = (folder: string): void => {
    if ([...guarded, join(store.root, folder)].some((one) => liesIn(one, join(out, folder)))) refuse();
  };
  if (basename(out).startsWith("@")) refuse();
  requireOutside(".");
  const admit = (mods: ModFolder[], { patch }: Installed): ModFolder[] => {
    guarded.push(...[...mods, ...patch].map(({ path }) => path));
    requireOutside(".");
    return refuseNativeMods(mods);
  };
  const written = new Set<string>();
  const folders = new Set<string>();
  await writeFolder(out, async (writer) => {
    const put = ({ path, source }: Built): Promise<void> => {
      if (!folders.has(dirname(path))) requireOutside(dirname(path));
      folders.add(dirname(path));
      written.add(path);
      return writer.put(path, source);
    };
    const { plan, originals } = await build(run, store, { admit, take: put });
    run.approve();
    const listed = [
      ...INDICES.map(({ file }) => originals.disk.spell(file)),
      ...plan.targets.map(({ entry }) => entry.path),
    ];
    for (const path of listed) if (!written.has(path)) await put({ path, source: originals.read(path) });
  });
  Object.assign(run.result, { out, written: [...written], removed: [] });
}
