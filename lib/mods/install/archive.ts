// The files of a zip or a folder, read one at a time so that a large one needs little memory.

import { basename, resolve } from "@std/path";
import {
  type ByteSource,
  encoder,
  fileSource,
  isFolder,
  memorySource,
  readRange,
  release,
  sameSource,
  statOf,
} from "../../common/mod.ts";
import { fail, orUndefined, type Report } from "../../diagnostics/mod.ts";
import { requireSize } from "../../xml/mod.ts";
import { type ModFolder, ModReader } from "../mod_folder.ts";
import { ARCHIVE } from "../patch_mod.ts";
import { INSTALL_LIMITS, type PackedFile, type PackedFiles, SizeBudget } from "./layout.ts";
import { openZip } from "./zip.ts";

export interface Download {
  /** A zip or a folder. */
  path: string;
  /** The zip itself, where it is not at `path`, which is then only its name. */
  bytes?: Uint8Array;
  /** The same, as a file. */
  file?: string;
}

export function isZip({ path, bytes, file }: Download): boolean {
  return bytes !== undefined || file !== undefined || !isFolder(path);
}

export function packedText(text: string): PackedFile {
  return { size: encoder.encode(text).length, read: () => Promise.resolve(memorySource(text)) };
}

/** Throws a `Problem` for what is damaged, too large or unsafe. */
export async function openDownload(download: Download, report: Report): Promise<PackedFiles> {
  const { path, bytes, file = path } = download;
  if (!isZip(download)) return openFolder(path);
  const place = { file: path };
  const size = bytes?.length ?? statOf(file)?.size ??
    fail("not-found", "There is no such file or folder. Check the path, and put it in quotes.", place);
  requireSize(size, INSTALL_LIMITS.totalSize, place);
  const source = bytes ? memorySource(bytes) : fileSource(file, size);
  const start = String.fromCharCode(...readRange(source, 0, 4));
  const signed = Object.entries({ rar: "Rar!", "7z": "7z\xbc\xaf", zip: "PK" }).find(([, sign]) =>
    start.startsWith(sign)
  );
  const kind = signed?.[0] ?? ARCHIVE.exec(path)?.[1] ?? "zip";
  if (kind.toLowerCase() !== "zip") {
    const message =
      `This is a .${kind} archive, and only .zip can be opened. Unpack it with a program such as 7-Zip, ` +
      "then add the folder.";
    fail("not-a-zip", message, place);
  }
  return await openZip(source, place, report);
}

function openFolder(path: string): PackedFiles {
  const reader = new ModReader({ name: basename(path), path: resolve(path), shownAs: path, format: "patch" });
  const budget = new SizeBudget({ file: path });
  return new Map(
    reader.openAll().map(({ path, size, read }) => {
      budget.spend(size);
      return [path.normalize("NFC"), { size, read: () => Promise.resolve(read()) }];
    }),
  );
}

/** Each file is freed once the next is asked for. */
export async function* contentsOf(files: PackedFiles): AsyncGenerator<[string, ByteSource]> {
  for (const [path, file] of files) {
    const source = await file.read();
    yield [path, source];
    release(source);
  }
}

/** Whether an installed mod has these files, and no others. */
export async function holdsSame(folder: ModFolder, files: PackedFiles): Promise<boolean> {
  const present = orUndefined(() => new ModReader(folder).openAll());
  if (present?.length !== files.size || present.some(({ path, size }) => files.get(path)?.size !== size)) {
    return false;
  }
  for (const { path, read } of present) {
    const sources = [read(), await (files.get(path) as PackedFile).read()];
    const isSame = sameSource(sources[0], sources[1]);
    sources.forEach(release);
    if (!isSame) return false;
  }
  return true;
}
