import type { BaseRecord, Bases } from "../../backup/mod.ts";
import { type ByteSource, fileName, foldName, getOrCreate, once } from "../../common/mod.ts";
import { orUndefined, quiet } from "../../diagnostics/mod.ts";
import { holdsRecords } from "../../game/mod.ts";
import { answersTo, idOf, type Installed, type ModFolder, readMod } from "../../mods/mod.ts";
import { tryReadXml } from "../../xml/mod.ts";

/** The bases to keep for mods that are installed and not loaded: those that they had, and those just replaced that they may need. */
export function basesOfUnloadedMods(
  bases: Bases,
  installed: Installed,
  loaded: readonly ModFolder[],
): BaseRecord[] {
  const earlier = bases.records.filter(({ mod }) => mod !== "" && !loaded.some((one) => answersTo(one, mod)));
  const { unclaimed } = bases;
  if (earlier.length + unclaimed.length === 0) return [];
  const unloaded = [...installed.patch, ...installed.native()].filter(({ path }) =>
    !loaded.some((one) => one.path === path)
  );
  const kept = earlier.filter(({ mod }) => unloaded.some((other) => answersTo(other, mod)));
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
