// Reading the disk. Writing is in `backup/`.

import { basename, dirname, join, resolve, SEPARATOR } from "@std/path";
import { fail } from "../diagnostics/mod.ts";
import { getOrCreate } from "./collections.ts";
import { foldName, pathWithin } from "./paths.ts";
import { allocate, type ByteSource, CHUNK_SIZE, memorySource, WORTH_REUSING } from "./source.ts";

const READ_AHEAD = 64 * 1024;

function unlessAbsent<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (cause) {
    const { NotFound, NotADirectory, FilesystemLoop } = Deno.errors;
    if ([NotFound, NotADirectory, FilesystemLoop].some((kind) => cause instanceof kind)) return undefined;
    // Windows calls a name with a forbidden character invalid (123), where others call it absent.
    if (cause instanceof Error && cause.message.includes("(os error 123)")) return undefined;
    throw cause;
  }
}

/** Follows links. `undefined` if nothing is there; any other failure throws. */
export function statOf(path: string): Deno.FileInfo | undefined {
  return unlessAbsent(() => Deno.statSync(path));
}

/** Whether anything has this name, be it a link that leads nowhere. */
export function exists(path: string): boolean {
  return unlessAbsent(() => Deno.lstatSync(path)) !== undefined;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory === true;
}

/** Some file systems keep times to two seconds, and Deno gives the time of the last change in whole ones. */
const FRESH_MS = 2000;

/** A file as it was seen, without being read. */
export interface Seen {
  /** Changes whenever the file is written or replaced. Empty if nothing is there. */
  stamp: string;
  size: number;
  isFile: boolean;
  /** Whether it changed so recently that it could change again and keep its stamp. */
  isFresh: boolean;
}

export function seenAs(info: Deno.FileInfo | undefined): Seen {
  if (!info) return { stamp: "", size: 0, isFile: false, isFresh: false };
  const { size, ino, isFile } = info,
    written = info.mtime?.getTime() ?? 0,
    changed = info.ctime?.getTime() ?? 0;
  const isFresh = Math.max(written, changed) > Date.now() - FRESH_MS;
  return { stamp: `${size} ${written} ${changed} ${ino}`, size, isFile, isFresh };
}

export function stampOf(path: string): string {
  return seenAs(statOf(path)).stamp;
}

/** A folder's entries by name, or none if it is not there. */
export function listFolder(path: string): Deno.DirEntry[] {
  return (unlessAbsent(() => [...Deno.readDirSync(path)]) ?? []).sort((a, b) => a.name < b.name ? -1 : 1);
}

/** A UTF-8 file's text, or `undefined` if there is no such file. */
export function readTextIfThere(path: string): string | undefined {
  return unlessAbsent(() => Deno.readTextFileSync(path));
}

/** Resolves links as far as the path exists. */
export function realPath(path: string): string {
  const full = resolve(path);
  try {
    return Deno.realPathSync(full);
  } catch {
    // It is not there; or the system cannot say, as with some drives and with long paths under Wine.
    if (dirname(full) === full) return full;
    const here = join(realPath(dirname(full)), basename(full));
    const isLink = statOf(here) && Deno.lstatSync(here).isSymlink;
    return isLink ? realPath(resolve(dirname(here), Deno.readLinkSync(here))) : here;
  }
}

/** Whether `path` is `folder` or lies below it, once links are resolved. */
export function liesIn(folder: string, path: string): boolean {
  return pathWithin(realPath(folder), realPath(path)) !== undefined;
}

/** A file's bytes: read now if it fits one chunk, otherwise as they are asked for. */
export function fileSource(path: string, size: number = Deno.statSync(path).size): ByteSource {
  if (size <= CHUNK_SIZE) return readWhole(path, size);
  // Splicing asks for many short ranges in a row.
  const ahead = new Uint8Array(READ_AHEAD);
  let aheadStart = -Infinity;
  return {
    size,
    readInto(target, position) {
      if (target.length > READ_AHEAD / 4) return readAt(path, target, position);
      if (position < aheadStart || position + target.length > aheadStart + READ_AHEAD) {
        readAt(path, ahead.subarray(0, size - position), position);
        aheadStart = position;
      }
      target.set(ahead.subarray(position - aheadStart, position - aheadStart + target.length));
    },
  };
}

/** A whole file that is expected to have this size. */
export function readWhole(path: string, size: number): ByteSource {
  if (size < WORTH_REUSING) return memorySource(Deno.readFileSync(path));
  const bytes = allocate(size);
  readAt(path, bytes, 0);
  return memorySource(bytes);
}

function readAt(path: string, target: Uint8Array, position: number): void {
  const file = Deno.openSync(path);
  try {
    if (position > 0) file.seekSync(position, Deno.SeekMode.Start);
    for (let done = 0; done < target.length;) {
      done += file.readSync(target.subarray(done)) ??
        fail("changed-meanwhile", "This file changed while it was being read. Try again.", { file: path });
    }
  } finally {
    file.close();
  }
}

/** A folder in which names match whatever their letter case, as on Windows. Listings are read once. */
export class Folder {
  readonly #listings = new Map<string, Map<string, string[]>>();

  readonly #prefix: string;

  constructor(path: string) {
    this.#prefix = path.endsWith(SEPARATOR) ? path : path + SEPARATOR;
  }

  /** The full path of a relative one. */
  at(relative: string): string {
    return this.#prefix + (SEPARATOR === "/" ? relative : relative.replaceAll("/", SEPARATOR));
  }

  /** `relative` as it is spelled on disk, if it is there. Of two folders that differ in case, both are tried. */
  find(relative: string, below = ""): string | undefined {
    const slash = relative.indexOf("/");
    const step = slash < 0 ? relative : relative.slice(0, slash);
    const names = this.#listing(below).get(foldName(step)) ?? [];
    for (const name of names.length > 1 && names.includes(step) ? [step, ...names] : names) {
      const path = below ? `${below}/${name}` : name;
      const found = slash < 0 ? path : this.find(relative.slice(slash + 1), path);
      if (found !== undefined) return found;
    }
  }

  /** The full path of `relative`, if it is there. */
  locate(relative: string): string | undefined {
    const found = this.find(relative);
    return found && this.at(found);
  }

  /** `relative`, spelled as on disk as far as it is there. */
  spell(relative: string): string {
    const slash = relative.lastIndexOf("/");
    return this.find(relative) ??
      (slash < 0 ? relative : this.spell(relative.slice(0, slash)) + relative.slice(slash));
  }

  #listing(relative: string): Map<string, string[]> {
    return getOrCreate(
      this.#listings,
      relative,
      () => Map.groupBy(listFolder(this.at(relative)).map((entry) => entry.name), foldName),
    );
  }
}
