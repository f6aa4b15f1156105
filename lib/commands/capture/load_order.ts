// The edits were made on top of all other mods, but the captured mod loads wherever its name puts it.

import type { Store } from "../../backup/mod.ts";
import { sameSource } from "../../common/mod.ts";
import { fail, orUndefined, quiet } from "../../diagnostics/mod.ts";
import {
  chooseMods,
  idOf,
  inNameOrder,
  type Installed,
  isCalled,
  type Mod,
  type ModFolder,
} from "../../mods/mod.ts";
import { rebuild, type Run } from "../../pipeline/mod.ts";

/** The mods that would load after `mod`, if that changes the game: by copying what was edited, say. */
export async function modsToFollow(
  run: Run,
  store: Store,
  mod: Mod,
  installed: Installed,
): Promise<string[]> {
  const orderWith = (own: Mod): ModFolder[] => {
    const patch = inNameOrder([...installed.patch, own]);
    const { mods } = run.options;
    const disabled = run.options.disabled?.filter((name) => !isCalled(own, name));
    const selection = { ...run.options, disabled, mods: mods && [...mods, own.name] };
    // A list that names a missing mod is for the next compile to report.
    const chosen = orUndefined(() => chooseMods({ ...installed, patch }, selection, quiet)) ?? [];
    return chosen.filter(({ format }) => format === "patch");
  };
  const isOwn = ({ path }: ModFolder): boolean => path === mod.path;
  const real = orderWith(mod);
  const later = real.slice(real.findIndex(isOwn) + 1);
  if (later.length === 0) return [];
  const build = (mods: ModFolder[]): ReturnType<typeof rebuild> => rebuild(run, store, { admit: () => mods });
  const [asItIs, asLast] = [await build(real), await build(real.toSorted((a, b) => +isOwn(a) - +isOwn(b)))];
  // Mods that cannot be compiled at all are for the next compile to report.
  if (!("files" in asLast)) return [];
  const isSame = "files" in asItIs && asItIs.files.size === asLast.files.size &&
    asLast.files.entries().every(([path, { text }]) => {
      const other = asItIs.files.get(path)?.text;
      return other && sameSource(text, other);
    });
  if (isSame) return [];
  const after = later.map(idOf);
  const [last] = orderWith({ ...mod, info: { ...mod.info, after } }).slice(-1);
  if (isOwn(last)) return after;
  const message =
    `${last.name} must load after a mod called ${mod.name}, and would then change the result. ` +
    "Nothing was changed. Choose another name.";
  fail("cannot-capture", message, { mod: last.name });
}
