// Finds the mods in a set of files, however they are wrapped.

import { type ByteSource, foldName, formatNumber } from "../../common/mod.ts";
import { fail, type Place } from "../../diagnostics/mod.ts";
import { INDICES, NATIVE_MODS } from "../../game/mod.ts";
import { LIMITS } from "../../xml/mod.ts";
import type { ModFolder } from "../mod_folder.ts";
import { MOD_JSON } from "../mod_info.ts";
import { INFO } from "../native/native_mod.ts";

/** Real mods are a few megabytes. */
export const INSTALL_LIMITS = {
  files: 20_000,
  fileSize: LIMITS.modFileSize,
  totalSize: 512 * 1024 * 1024,
} as const;

/** Counts what is being installed against the limits. */
export class SizeBudget {
  #files = 0;
  #bytes = 0;

  constructor(
    private readonly place: Place,
    private readonly outcome = "This is too large to be a mod, so nothing was installed.",
  ) {}

  spend(size: number): void {
    const { files, fileSize, totalSize } = INSTALL_LIMITS;
    if (++this.#files <= files && size <= fileSize && (this.#bytes += size) <= totalSize) return;
    const message = `${this.outcome} ` +
      `The limits are ${formatNumber(files)} files, ${fileSize / 2 ** 20} MB for one, and ${
        totalSize / 2 ** 20
      } MB in all.`;
    fail("too-large", message, this.place);
  }
}

/** Whether a file of this name lists or describes a mod's other files. */
export function isModList(name: string): boolean {
  return [INFO, MOD_JSON, ...INDICES.map(({ file }) => file)].some((list) =>
    foldName(list) === foldName(name)
  );
}

/** Where one mod lies in a set of files. */
export interface ModLocation {
  /** With a slash at its end, or empty for the top. */
  folder: string;
  format: ModFolder["format"];
  /** It has data files, or scripts beside other mods, and nothing that lists them. */
  isBare: boolean;
}

const DATA_FILE = /^(DataBase|Modules|Terrain Sources)\/.*\.xml$/i;
const PO_FILE = /^Texts\/.*\.po$/i;
const SCRIPT_FILE = /^Scripts\/.*\.cs$/i;

/** `isInfo` tells a native mod's `info.txt` from any other. */
export function locateMods(
  paths: readonly string[],
  isInfo: (path: string) => boolean,
  folder = "",
): ModLocation[] {
  const inside = paths.map((path) => path.slice(folder.length));
  const lists = inside.filter((path) => !path.includes("/") && isModList(path));
  const isListed = lists.some((name) => foldName(name) !== INFO && foldName(name) !== MOD_JSON);
  if (!isListed && lists.some((name) => foldName(name) === INFO && isInfo(folder + name))) {
    return [{ folder, format: "native", isBare: false }];
  }
  const hasList = lists.some((name) => foldName(name) !== INFO);
  const hasData = inside.some((path) => DATA_FILE.test(path));
  const hasContent = hasData || inside.some((path) => SCRIPT_FILE.test(path) || PO_FILE.test(path));
  const isMod = hasList || hasContent;
  const below = Map.groupBy(
    paths.filter((_, index) => inside[index].includes("/")),
    (path) => path.slice(folder.length).split("/")[0],
  );
  const inner = [...below].filter(([name]) =>
    !isMod || name.startsWith("@") || foldName(name) === foldName(NATIVE_MODS)
  )
    .flatMap(([name, group]) => locateMods(group, isInfo, `${folder}${name}/`));
  const isOwnMod = isMod && (inner.length === 0 || hasContent);
  const isBare = !hasList && (hasData || inner.length > 0);
  return isOwnMod ? [{ folder, format: "patch", isBare }, ...inner] : inner;
}

export interface PackedFile {
  size: number;
  /** The caller may release what it gets. */
  read(): Promise<ByteSource>;
}

/** By path, with forward slashes. */
export type PackedFiles = Map<string, PackedFile>;
