import { SEPARATOR } from "@std/path";
import {
  type ByteSource,
  count,
  Folder,
  foldName,
  isClutter,
  isFolder,
  listFolder,
  listSome,
  pathHazard,
  pathWithin,
  readWhole,
  realPath,
  seenAs,
  shorten,
  statOf,
} from "../common/mod.ts";
import { diagnose, type Diagnostic, fail, type Place, type Report } from "../diagnostics/mod.ts";
import type { Entry } from "../game/mod.ts";
import type { OptionValue } from "../merge/mod.ts";
import { LIMITS, requireSize } from "../xml/mod.ts";
import type { ModInfo } from "./mod_info.ts";
import type { ModOptions } from "./settings/validation.ts";

const MAX_FILES = 20_000;
export const MAX_DEPTH = 16;

/** A mod that has been found, and not read yet. */
export interface ModFolder {
  /** What messages call it. */
  name: string;
  path: string;
  /** Its folder as messages show it. */
  shownAs: string;
  /** An `@` mod, or one in the game's own format. */
  format: "patch" | "native";
  /** The name that it gives itself. */
  title?: string;
  /** Its `mod.json`, or what is wrong with that. */
  info?: ModInfo;
  fault?: Diagnostic;
  /** What is odd in its `mod.json`. */
  warnings?: Diagnostic[];
  /** The names of its other versions and copies, in whose place it loads. */
  standsFor?: readonly string[];
  /** The player's choices for this mod. */
  options?: ModOptions;
  /** The values that the player has set for the mod's own options, valid or not. */
  values?: Readonly<Record<string, OptionValue>>;
  /** Whether a list or a rule gives it its place, and not its name. */
  isPlaced?: boolean;
  movedBecause?: string;
}

export const PICTURE = /\.(png|jpe?g)$/i;

export function isPicture(path: string): boolean {
  return PICTURE.test(path);
}

/** A file that is safely inside a mod. */
export interface ModFile {
  /** From the mod's folder, as spelled on disk. */
  path: string;
  place: Place;
  size: number;
  read(): ByteSource;
  /** Changes with its content. None for a file too fresh for that to be sure. */
  stamp?: string;
}

/** A native mod's picture: the attributes of its `IMAGE`, and the file for each that names one. */
export interface Picture {
  name: string;
  attributes: { name: string; value: string; file?: ModFile }[];
}

/** What a mod holds. */
export interface Mod extends ModFolder {
  data: { entry: Entry; file: ModFile }[];
  /** `path` is from `Scripts/`. */
  scripts: { path: string; file: ModFile }[];
  localizations: (ModFile & { listedAt: Place })[];
  /** Its PO files. */
  translations: ModFile[];
  pictures: Picture[];
  preview?: ModFile;
}

export function emptyMod(folder: ModFolder): Mod {
  return { ...folder, data: [], scripts: [], localizations: [], translations: [], pictures: [] };
}

/** Stops on a path that a mod must not use. */
export function refusePath(path: string, reason: string, place: Place): never {
  const message = `The path "${shorten(path, 120)}" ${reason}, so it is refused. ` +
    "Use a plain path to a file inside the mod. If the mod is not yours, do not trust it.";
  fail("unsafe-path", message, place);
}

/** The only way into a mod's files. Nothing that it hands out lies outside the mod. */
export class ModReader {
  readonly #folder: Folder;
  readonly #real: string;
  readonly #used = new Set<string>();
  #files?: string[];

  constructor(private readonly mod: ModFolder) {
    this.#folder = new Folder(mod.path);
    this.#real = realPath(mod.path);
  }

  placeOf(path = ""): Place {
    return { mod: this.mod.name, file: [this.mod.shownAs, path].filter(Boolean).join("/") || "." };
  }

  /** The file at a tidy `path`, if there is one. `from` gives the place that names it. */
  open(path: string, from: () => Place = () => this.placeOf(path)): ModFile | undefined {
    const hazard = pathHazard(path);
    if (hazard) refusePath(path, hazard, from());
    const found = this.#folder.find(path);
    if (found === undefined) return undefined;
    const full = this.#folder.at(found);
    if (!this.#isInside(full)) {
      const message = `"${shorten(path, 120)}" is a link that leads out of the mod, so it is refused. ` +
        "If a mod manager such as Vortex made it, have that use hard links, or link the mod's whole folder. Otherwise put the file itself there.";
      fail("unsafe-path", message, from());
    }
    const info = statOf(full);
    if (!info) return undefined;
    if (!info.isFile) refusePath(path, "is not an ordinary file", from());
    const place = this.placeOf(found);
    requireSize(info.size, LIMITS.modFileSize, place);
    this.#used.add(foldName(found));
    const { size, stamp, isFresh } = seenAs(info);
    return {
      path: found,
      place,
      size,
      read: () => readWhole(full, size),
      stamp: isFresh ? undefined : stamp,
    };
  }

  /** Every file, less clutter. A link counts as a file, unless it leads to a folder of the mod. */
  get files(): readonly string[] {
    if (this.#files) return this.#files;
    const files: string[] = [];
    let seen = 0;
    const walk = (folder: string, above: string[]): void => {
      for (const { name, isDirectory, isSymlink } of listFolder(this.#folder.at(folder))) {
        if (isClutter(name)) continue;
        const path = folder + name;
        if (++seen > MAX_FILES || above.length > MAX_DEPTH) {
          const message =
            `This mod has over ${MAX_FILES} files, or folders over ${MAX_DEPTH} deep. Take out what the game does not need.`;
          fail("too-large", message, this.placeOf());
        }
        const full = this.#folder.at(path);
        if (!isDirectory && !(isSymlink && this.#isInside(full) && this.isFolder(path))) {
          files.push(path);
        } else if (!above.includes(realPath(full))) walk(`${path}/`, [...above, realPath(full)]);
      }
    };
    walk("", [this.#real]);
    return this.#files = files;
  }

  isFolder(path: string): boolean {
    return isFolder(this.#folder.at(path));
  }

  /** Every file, opened. */
  openAll(): ModFile[] {
    return this.files.flatMap((path) => this.open(path) ?? []);
  }

  /** Warns of files whose paths differ only in letter case. On Windows they would be one file. */
  reportTwins(report: Report): void {
    for (const [used, ...others] of Map.groupBy(this.files, foldName).values()) {
      const message =
        `This file and ${used} differ only in letter case, and only one of them is used. Delete one.`;
      for (const path of others) report(diagnose("case-twins", message, this.placeOf(path)));
    }
  }

  /** Tells of each file that looks meant for the game, and that nothing has opened. */
  reportUnlisted(pattern: RegExp, advice: string, report: Report, severity?: "note"): void {
    for (const path of this.files) {
      if (!pattern.test(path) || this.#used.has(foldName(path))) continue;
      const message = `Nothing lists this file, so it is ignored. ${advice}`;
      report(diagnose("unlisted-file", message, this.placeOf(path), severity));
    }
  }

  #isInside(full: string): boolean {
    const real = realPath(full);
    return real.startsWith(this.#real + SEPARATOR) || pathWithin(this.#real, real) !== undefined;
  }
}

/** Says so when a mod brings code. */
export function reportScripts(scripts: readonly string[], place: Place, report: Report): void {
  if (scripts.length === 0) return;
  const message = `This mod installs ${count(scripts.length, "script")} (${listSome(scripts, 5)}). ` +
    "The game will run that code with your rights, so keep the mod only if you trust it.";
  report(diagnose("scripts", message, place));
}
