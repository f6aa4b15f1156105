// Captures hand edits of the game's files.

import { Originals, type Store } from "../../backup/mod.ts";
import { count, fileName, foldName, listSome, sha256, statOf } from "../../common/mod.ts";
import { diagnose, fail, quiet } from "../../diagnostics/mod.ts";
import { DATABASE, INDICES, readEntries, SCRIPTS } from "../../game/mod.ts";
import { answersTo, dataPathHazard, idOf, stageSettings } from "../../mods/mod.ts";
import {
  type ModSummary,
  rebuild,
  type Rebuilt,
  refuseNativeMods,
  type Result,
  type Run,
} from "../../pipeline/mod.ts";
import { readXml } from "../../xml/mod.ts";
import { type Admit, CapturedMod, type EditedFile, NO_MODS, succeeded } from "./captured_mod.ts";
import { modsToFollow } from "./load_order.ts";

export async function captureEdits(run: Run, store: Store, name: string): Promise<CapturedMod["files"]> {
  const options = { ...run.options, outside: "discard", keepsOriginals: true } as const;
  const originals = await Originals.open(
    store,
    options,
    (one) => one.code !== "discarded" && run.report(one),
  );
  run.stopIfFailed();
  warnOfUnknownScripts(run, originals);
  for (const file of originals.reverted) {
    const message =
      "This file is exactly the game's again, as after Steam or GOG has verified it, so the next compile puts the mods back in. " +
      "If you undid their change by hand, switch that mod off, or make one more edit in this file before you capture.";
    run.report(diagnose("not-captured", message, { file }));
  }
  if (originals.changed.length === 0) refuseEmptyCapture(originals, name);
  const { built, admit } = await rebuildAsCompiled(run, store, originals);
  const mod = new CapturedMod(name, built.plan.game.schema, run);
  const edited = await editedFiles(originals, built);
  for (const file of edited) {
    const message = "Only spacing or comments were changed here, which a mod cannot hold.";
    if (!mod.add(file)) run.report(diagnose("not-captured", message, { file: file.path }, "note"));
  }
  if (mod.files.size === 0) {
    fail(
      "nothing-to-capture",
      "The edits change nothing that the game reads. To undo them, run: thea2mc restore --discard --undo-update",
    );
  }
  const renumbered = built.result.diagnostics.filter(({ code }) => code === "renumbered");
  for (const { path } of edited) {
    const mods = renumbered.filter(({ file = "" }) => foldName(fileName(file)) === foldName(fileName(path)))
      .flatMap(({ mod }) => mod ?? []);
    const message =
      `Parts of this story from ${listSome([...new Set(mods)], 3)} have numbers that depend on ` +
      `your other mods, and ${name} goes by those numbers. If you edited such a part, keep the story mods and their order, or edit that mod instead.`;
    if (mods.length > 0) run.report(diagnose("renumbered-elsewhere", message, { file: path }));
  }
  const isInvolved = ({ files, scripts }: ModSummary): boolean =>
    edited.some(({ path, modded }) => modded && [...files, ...scripts].includes(path));
  const overrides = built.plan.mods.filter((_, index) => isInvolved(built.result.mods[index])).map(idOf);
  const info = {
    description: "Made from edits of the game's files.",
    ...overrides.length > 0 && { overrides },
  };
  await mod.prove(store, admit);
  const after = originals.isModded ? await modsToFollow(run, store, mod.asMod(info), built.installed) : [];
  mod.finish({ ...info, ...after.length > 0 && { after } });
  run.approve();
  await store.writer.putFolder(name, mod.files);
  const { modsFrom, mods = [] } = run.options;
  if (modsFrom !== undefined) {
    await stageSettings(store, modsFrom, { mods: [...mods, name] }, built.installed.patch);
  }
  await originals.commit();
  const paths = edited.map(({ path }) => path);
  run.advise(
    `It holds what had changed in ${count(paths.length, "file")} (${listSome(paths, 4)}). ` +
      "If a game update did that, and not you: delete the mod, verify the game's files in Steam or GOG, and compile.",
    "The game's files are the originals again.",
    { do: "compile" },
  );
  return mod.files;
}

function timeOf({ disk }: Originals, path: string): number {
  return Number(statOf(disk.fullPath(path))?.mtime);
}

/** Only the scripts that mods replace are backed up, so an edit of any other has nothing to be compared with. */
function warnOfUnknownScripts({ report }: Run, originals: Originals): void {
  const { disk } = originals;
  const backedUp = timeOf(originals, disk.backupPath(DATABASE.file));
  for (const file of disk.filesIn(SCRIPTS)) {
    if (originals.includes(file) || !(timeOf(originals, file) > backedUp)) continue;
    const message =
      "This script is newer than the backup, and has no original there, so it is left as it is. If it is yours, " +
      "move it to the same place in your mod, and verify the game's files in Steam or GOG.";
    report(diagnose("not-captured", message, { file }));
  }
}

function refuseEmptyCapture({ hasHistory, lastUpdate }: Originals, name: string): never {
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
): Promise<{ built: Rebuilt; admit: Admit }> {
  const written = originals.changed.filter(({ entry, verdict }) =>
    entry.written !== null && verdict !== "undone"
  );
  const compiled = new Set(originals.bases.records.map(({ mod }) => mod));
  const isNeeded = originals.changed.some(({ entry }) => entry.written !== null);
  const ways: Admit[] = isNeeded
    ? [refuseNativeMods, (mods) => mods.filter((mod) => compiled.values().some((id) => answersTo(mod, id)))]
    : [() => []];
  let last: Rebuilt | Result | undefined;
  for (const admit of ways) {
    const built = last = await rebuild(run, store, { admit, keepsMerges: true }, isNeeded ? {} : NO_MODS);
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
    const modded = written === null ? undefined : files.get(foldName(path));
    const before = modded?.text ?? (original === null ? undefined : originals.read(path));
    const index = INDICES.find(({ file }) => foldName(file) === foldName(path));
    const entry = plan.targets.find((target) => foldName(target.entry.path) === foldName(path))?.entry;
    if (!index) {
      if (!entry && !foldName(path).startsWith(foldName(`${SCRIPTS}/`))) {
        refuse("This file is no longer listed, but was edited", path);
      }
      edited.push({ path, entry, before, after, modded });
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
      });
      // The game ships files that it does not list. Only one that is younger than the backup is the player's.
      if (timeOf(originals, added.path) >= timeOf(originals, originals.disk.backupPath(path))) {
        await originals.disown(added.path);
      }
    }
  }
  return edited;
}
