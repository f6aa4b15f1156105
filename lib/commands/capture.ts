import { join } from "@std/path";
import { Originals, type Store, writeFolder } from "../backup/mod.ts";
import {
  type ByteSource,
  fail,
  Folder,
  foldName,
  listSome,
  note,
  quiet,
  sha256,
  statOf,
  warning,
} from "../common/mod.ts";
import { INDICES, readEntries, SCRIPTS } from "../game/mod.ts";
import type { DefaultAction } from "../merge/mod.ts";
import {
  dataPathHazard,
  findByName,
  idOf,
  type Installed,
  isCalled,
  listInstalled,
  nameOfChoice,
  saveSettings,
} from "../mods/mod.ts";
import {
  type GameOptions,
  type ModSummary,
  perform,
  rebuild,
  type Rebuilt,
  refuseNativeMods,
  type Result,
  type Run,
  type View,
} from "../pipeline/mod.ts";
import { readXml } from "../xml/mod.ts";
import { CapturedMod, type EditedFile, NO_MODS } from "./_captured_mod.ts";
import { checkModName } from "./new_mod.ts";

export interface CaptureOptions extends GameOptions {
  /** The new mod. The `@` is added if it is missing. */
  name: string;
  /** Take the changes of this mod, which is made of whole copies, and not the edits in the game. */
  from?: string;
}

/** Turns hand edits of the game's files into a mod, and puts the originals back. With `from`, leaves the game alone. */
export function capture(options: CaptureOptions): Promise<Result> {
  return perform(
    "capture",
    options,
    (run) =>
      run.withGame(options.from === undefined ? "write" : "read", async (store) => {
        const name = `@${checkModName(options.name.replace(/^@/, ""), options.name)}`;
        const out = join(store.root, name);
        const installed = await listInstalled(store.root, quiet);
        if (new Folder(store.root).find(name) || installed.patch.some((mod) => isCalled(mod, name))) {
          fail("exists", "This mod is there already, and is never overwritten. Choose another name.", {
            file: out,
          });
        }
        const { files, steps } = options.from === undefined
          ? await captureEdits(run, store, name)
          : await captureMod(run, store, name, options.from, installed);
        Object.assign(run.result, { out, written: [...files.keys()], nextSteps: steps });
        const isListed = options.from === undefined && options.modsFrom !== undefined;
        if (isListed) await saveSettings(options.modsFrom as string, { mods: [...options.mods ?? [], name] });
      }),
  );
}

interface Captured {
  files: ReadonlyMap<string, ByteSource>;
  steps: string[];
}

function succeeded(run: Run, built: Rebuilt | Result): Rebuilt {
  if ("files" in built) return built;
  built.diagnostics.filter(({ severity }) => severity === "error").forEach(run.report);
  fail("cannot-capture", "Nothing was changed. Fix what is wrong, or switch that mod off, and try again.");
}

async function captureMod(
  run: Run,
  store: Store,
  name: string,
  from: string,
  installed: Installed,
): Promise<Captured> {
  const source = await findByName(from, installed);
  const choice = (run.options.mods ?? run.options.order)?.find((one) => isCalled(source, nameOfChoice(one)));
  const own = (typeof choice === "object" ? choice.default : undefined) ?? source.info?.default;
  const buildAs = async (action: DefaultAction): Promise<Rebuilt> =>
    succeeded(
      run,
      await rebuild(run, store, { admit: () => [{ ...source, options: { default: action } }] }, NO_MODS),
    );
  let built = await buildAs(own ?? "diff");
  // Taken for a whole copy, a small patch would delete nearly everything.
  if (!own && built.result.diagnostics.some(({ code }) => code === "mass-removal")) {
    built = await buildAs("merge");
  }
  const { plan, files, originals, result } = built;
  result.diagnostics.filter(({ mod, severity }) => mod === source.name && severity === "warning").forEach(
    run.report,
  );
  const mod = new CapturedMod(name, plan.game.schema, run);
  for (const { entry, inGame } of plan.targets) {
    const after = files.get(foldName(entry.path))?.text;
    if (after) {
      mod.add({
        path: entry.path,
        entry,
        before: inGame ? originals.read(entry.path) : undefined,
        after,
        isModded: false,
      });
    }
  }
  const [{ scripts, pictures, localizations }] = plan.mods;
  for (const { path, file } of scripts) {
    mod.add({ path: `${SCRIPTS}/${path}`, after: file.read(), isModded: false });
  }
  if (mod.files.size === 0) {
    fail("nothing-to-capture", `${source.name} changes nothing, so there is nothing to capture.`);
  }
  if (pictures.length + localizations.length > 0) {
    const message =
      `Pictures and <LOCALIZATION> texts work only in the game's own format, so ${name} does not have those of ${source.name}.`;
    run.report(warning("not-captured", message, { mod: source.name }));
  }
  mod.finish({ description: `The changes of ${source.title ?? source.name}, as a patch.` });
  await mod.prove(store, () => []);
  run.approve();
  await writeFolder(join(store.root, name), async (writer) => {
    for (const [path, content] of mod.files) await writer.put(path, content);
  });
  return {
    files: mod.files,
    steps: [
      `Switch ${source.name} off or move it away: ${name} makes the same changes.`,
      "Then run: thea2mc compile",
    ],
  };
}

async function captureEdits(run: Run, store: Store, name: string): Promise<Captured> {
  const originals = await Originals.open(
    store,
    { ...run.options, outside: "discard", keepsOriginals: true },
    (diagnostic) => {
      if (diagnostic.code !== "discarded") run.report(diagnostic);
    },
  );
  run.stopIfFailed();
  if (originals.changed.length === 0) refuseIdleCapture(originals, name);
  const { built, admit } = await rebuildAsCompiled(run, store, originals);
  const mod = new CapturedMod(name, built.plan.game.schema, run);
  const edited = await editedFiles(originals, built);
  for (const file of edited) {
    const message = "Only spacing or comments were changed here, which a mod cannot hold.";
    if (!mod.add(file)) run.report(note("not-captured", message, { file: file.path }));
  }
  if (mod.files.size === 0) {
    fail(
      "nothing-to-capture",
      "The edits change nothing that the game reads. To undo them, run: thea2mc restore --discard --undo-update",
    );
  }
  const isInvolved = ({ files, scripts }: ModSummary): boolean =>
    edited.some(({ path, isModded }) => isModded && [...files, ...scripts].includes(path));
  const overrides = built.plan.mods.filter((_, index) => isInvolved(built.result.mods[index])).map(idOf);
  mod.finish({
    description: "Made from edits of the game's files.",
    ...overrides.length > 0 && { overrides },
  });
  await mod.prove(store, admit);
  run.approve();
  await store.transaction?.putFolder(name, mod.files);
  await originals.commit();
  return {
    files: mod.files,
    steps: ["The game's files are the originals again. To play with your mods, run: thea2mc compile"],
  };
}

function refuseIdleCapture({ hasHistory, lastUpdate }: Originals, name: string): never {
  const advice = !hasHistory
    ? "There is no backup yet to compare them with. Copy your edited files into a mod's folder, verify the game's files in " +
      `Steam or GOG, and run: thea2mc capture ${name} --from ThatMod. From then on, edits are noticed.`
    : lastUpdate.length > 0
    ? `If what was last taken as an update (${listSome(lastUpdate, 4)}) was your edit, add --undo-update.`
    : "Edit a file that the game lists, and try again.";
  fail("nothing-to-capture", `No edit of the game's files was found. ${advice}`);
}

/** The mods' work as it stood in the files before they were edited. Mods that were installed since are left out. */
async function rebuildAsCompiled(
  run: Run,
  store: Store,
  originals: Originals,
): Promise<{ built: Rebuilt; admit: View["admit"] }> {
  const written = originals.changed.filter(({ entry, verdict }) =>
    entry.written !== null && verdict !== "undone"
  );
  const compiled = new Set(originals.bases.records.map(({ mod }) => mod));
  const isNeeded = originals.changed.some(({ entry }) => entry.written !== null);
  const ways: View["admit"][] = isNeeded
    ? [refuseNativeMods, (mods) => mods.filter((mod) => compiled.has(idOf(mod)))]
    : [() => []];
  let last: Rebuilt | Result | undefined;
  for (const admit of ways) {
    const built = last = await rebuild(run, store, { admit }, isNeeded ? {} : NO_MODS);
    if (!("files" in built)) continue;
    const hashes = await Promise.all(
      written.map(({ entry }) => sha256(built.files.get(foldName(entry.path))?.text ?? "")),
    );
    if (written.every(({ entry }, index) => entry.written === hashes[index])) return { built, admit };
  }
  succeeded(run, last as Rebuilt | Result);
  const message =
    "The mods have changed since they were compiled in, so your edits cannot be told from their work. Nothing " +
    "was changed. Put the mods and their order back as they were, and try again.";
  fail("cannot-capture", message, { file: written[0]?.entry.path });
}

async function editedFiles(originals: Originals, { plan, files }: Rebuilt): Promise<EditedFile[]> {
  const edited: EditedFile[] = [];
  const refuse = (what: string, file: string): never =>
    fail(
      "cannot-capture",
      `${what}, which a mod cannot do. Nothing was changed. Undo that edit, and try again.`,
      { file },
    );
  for (const { entry: { path, original, written } } of originals.changed) {
    const after = originals.disk.read(path) ?? refuse("This file was deleted", path);
    const modded = written === null ? undefined : files.get(foldName(path))?.text;
    const before = modded ?? (original === null ? undefined : originals.read(path));
    const index = INDICES.find(({ file }) => foldName(file) === foldName(path));
    const entry = plan.targets.find((target) => foldName(target.entry.path) === foldName(path))?.entry;
    if (!index) {
      if (!entry && !foldName(path).startsWith(foldName(`${SCRIPTS}/`))) {
        refuse("This file is no longer listed, but was edited", path);
      }
      edited.push({ path, entry, before, after, isModded: modded !== undefined });
      continue;
    }
    const [old, now] = [before, after].map((source) =>
      source ? readEntries(index, readXml(source, { place: { file: path }, report: quiet })) : []
    );
    const known = new Set(old.map(({ path }) => foldName(path)));
    const kept = now.filter(({ path }) => known.has(foldName(path)));
    if (kept.map(({ path }) => path).join("|") !== old.map(({ path }) => path).join("|")) {
      refuse("Lines of this index were removed or moved", path);
    }
    for (const added of now.filter((one) => !kept.includes(one))) {
      const content = !dataPathHazard(added) && originals.disk.read(added.path);
      edited.push({
        path: added.path,
        entry: added,
        after: content || refuse(`This index names ${added.path}, a file that is not there`, path),
        isModded: false,
      });
      // The game ships files that it does not list. Only one that is younger than the backup is the player's.
      const [born, backedUp] = [added.path, originals.disk.backupPath(path)].map((one) =>
        Number(statOf(originals.disk.fullPath(one))?.mtime)
      );
      if (born >= backedUp) await originals.disown(added.path);
    }
  }
  return edited;
}
