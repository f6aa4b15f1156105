import type { BaseRecord, Bases } from "../../backup/mod.ts";
import { type ByteSource, fileName, foldName, getOrCreate, once, sha256 } from "../../common/mod.ts";
import { orUndefined, quiet } from "../../diagnostics/mod.ts";
import { holdsRecords } from "../../game/mod.ts";
import { answersTo, idOf, type Installed, type ModFolder, ModReader, readMod } from "../../mods/mod.ts";
import { tryReadXml } from "../../xml/mod.ts";

/** The bases to keep for mods that are installed and not loaded: those that they had, and those just replaced that they may need. */
export async function basesOfUnloadedMods(
  bases: Bases,
  installed: Installed,
  loaded: readonly ModFolder[],
  inUse: readonly BaseRecord[],
): Promise<BaseRecord[]> {
  const used = new Set(inUse.map(({ mod, copy, path }) => `${mod} ${copy} ${path}`));
  const earlier = bases.records.filter(({ mod, copy, path }) =>
    mod !== "" && !used.has(`${mod} ${copy} ${path}`)
  );
  const { unclaimed } = bases;
  if (earlier.length + unclaimed.length === 0) return [];
  const unloaded = [...installed.patch, ...installed.native()].filter(({ path }) =>
    !loaded.some((one) => one.path === path)
  );
  const kept: BaseRecord[] = [];
  for (const record of earlier) {
    const owners = unloaded.filter((mod) => answersTo(mod, record.mod));
    // Two profiles may each have their own version of one mod.
    const hasTwin = loaded.some((mod) => answersTo(mod, record.mod));
    const copies = hasTwin
      ? owners.flatMap((mod) => orUndefined(() => new ModReader(mod).open(record.file)?.read()) ?? [])
      : [];
    if (hasTwin ? (await Promise.all(copies.map(sha256))).includes(record.copy ?? "") : owners.length > 0) {
      kept.push(record);
    }
  }
  const idsOf = new Map<BaseRecord, Set<string>>();
  const idsIn = (source: ByteSource | undefined): Set<string> =>
    new Set(tryReadXml(source)?.root.children.map(({ name }) => name));
  for (const folder of unclaimed.length > 0 ? unloaded : []) {
    for (const { entry, file } of orUndefined(() => readMod(folder, quiet))?.data ?? []) {
      const isNativeRecords = folder.format === "native" && holdsRecords(entry);
      const ids = once(() => idsIn(file.read()));
      for (const record of unclaimed) {
        const { path, base } = record;
        const isTouched = isNativeRecords
          ? !getOrCreate(idsOf, record, () => idsIn(bases.of(path).find(({ hash }) => hash === base)?.read()))
            .isDisjointFrom(ids())
          : foldName(fileName(entry.path)) === foldName(fileName(path));
        const own = { ...record, mod: idOf(folder), file: file.path };
        const isKept = kept.some((one) => one.mod === own.mod && one.file === own.file && one.path === path);
        if (isTouched && !isKept) kept.push(own);
      }
    }
  }
  return kept;
}
