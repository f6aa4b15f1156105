// Notices changes through the system, so that waiting costs nothing.

import { basename, dirname, join, resolve } from "@std/path";
import { BACKUP, MANIFEST, Store } from "../backup/mod.ts";
import {
  digestOf,
  foldName,
  isClutter,
  liesIn,
  listFolder,
  pathWithin,
  realPath,
  stampOf,
} from "../common/mod.ts";
import { orUndefined } from "../diagnostics/mod.ts";
import { workshopFolder } from "../game/mod.ts";
import { findNativeMods, findSidecar, SIDECAR, sidecarFolders, strayMods } from "../mods/mod.ts";
import { takeSnapshot } from "../pipeline/mod.ts";

/** Editors and updaters write in bursts. */
const QUIET_MS = 150;
/** But a long download should show before it ends. */
const LONGEST_WAIT_MS = 1000;

/** Calls `onChange` once files below `home`, or the sidecar, have changed. Returns the way to stop. */
export function watchHome(home: string, config: string | undefined, onChange: () => void): () => void {
  const sidecars = config ? [resolve(config)] : sidecarFolders(home).map((folder) => join(folder, SIDECAR));
  const workshop = workshopFolder(home);
  const isHousekeeping = (path: string): boolean => {
    const [top, ...rest] = (pathWithin(home, path) ?? "").split("/");
    return foldName(top) === foldName(BACKUP)
      ? rest.join("/") !== MANIFEST
      : rest.concat(top).some(isClutter);
  };
  let [timer, since]: [ReturnType<typeof setTimeout> | undefined, number] = [undefined, 0];
  const watch = (
    folder: string,
    recursive: boolean,
    matters: (path: string) => boolean,
  ): Deno.FsWatcher[] => {
    const watcher = orUndefined(() => Deno.watchFs(folder, { recursive }));
    const listen = async (): Promise<void> => {
      for await (const { kind, paths } of watcher ?? []) {
        if (kind === "access" || !paths.some(matters)) continue;
        if (timer === undefined) since = Date.now();
        else if (Date.now() - since > LONGEST_WAIT_MS) continue;
        clearTimeout(timer);
        timer = setTimeout(() => (timer = undefined, onChange()), QUIET_MS);
      }
    };
    // A folder that goes ends its watch, and nothing else.
    listen().catch(() => {});
    return watcher ? [watcher] : [];
  };
  const watchers = [
    ...watch(home, true, (path) => !isHousekeeping(path)),
    ...workshop ? watch(workshop, true, () => true) : [],
    // A second watch of a folder would take the place of the first, and miss what is below it.
    ...[...new Set(sidecars.map(realPath))].filter((file) => !liesIn(home, file)).flatMap((file) =>
      watch(dirname(file), false, (path) => foldName(basename(path)) === foldName(basename(file)))
    ),
  ];
  return () => {
    clearTimeout(timer);
    for (const watcher of watchers) orUndefined(() => watcher.close());
  };
}

/** Changes with the game's files, the mods and the sidecar. `undefined` where a link could hide a change. */
export function stampOfHome(root: string, config: string | undefined): string | undefined {
  const snapshot = takeSnapshot(new Store(root, "within"));
  const sidecar = config ?? findSidecar(root);
  const natives = findNativeMods(root).flatMap(({ path }) =>
    listFolder(path).map(({ name }) => stampOf(join(path, name)))
  );
  const stamps = snapshot && [...snapshot].map(([path, { stamp }]) => path + stamp);
  return stamps && digestOf(JSON.stringify([stamps, sidecar && stampOf(sidecar), natives, strayMods(root)]));
}
