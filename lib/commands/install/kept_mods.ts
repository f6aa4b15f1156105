import { join } from "@std/path";
import { BACKUP, DISPLACED } from "../../backup/mod.ts";
import { Folder, listFolder } from "../../common/mod.ts";
import { orUndefined } from "../../diagnostics/mod.ts";
import { NATIVE_MODS } from "../../game/mod.ts";
import { modAt, type ModFolder, samenessOf, withInfo } from "../../mods/mod.ts";
import { DISPLACED_MODS } from "./installation.ts";
/** The newest runs that displaced something. Older ones are for the command line. */
const MOST_RUNS = 200;

/** The mods that were removed or replaced, the latest first and each once. `add` puts one back by its `path`. */
export function keptMods(root: string): ModFolder[] {
  const parent = join(root, new Folder(root).spell(BACKUP), DISPLACED);
  const found = listFolder(parent).slice(-MOST_RUNS).reverse().flatMap(({ name }) => {
    const folder = join(parent, name, DISPLACED_MODS);
    const natives = listFolder(join(folder, NATIVE_MODS)).flatMap(({ name }) =>
      orUndefined(() => modAt(join(folder, NATIVE_MODS, name), folder)) ?? []
    );
    const patches = listFolder(folder).filter(({ name, isFile }) => name.startsWith("@") && !isFile).map((
      { name },
    ) => modAt(join(folder, name), folder));
    return [...patches, ...natives.filter(({ format }) => format === "native")];
  });
  const mods = found.map(withInfo);
  return mods.filter((mod, index) =>
    !mods.slice(0, index).some((later) => samenessOf(mod, later, () => true))
  );
}
