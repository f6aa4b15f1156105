// Reads a zip, within limits, and writes one.

import type { Entry as ZipEntry, Reader, ZipReader } from "@zip.js/zip.js";
import { streamFile } from "../../backup/mod.ts";
import {
  type ByteSource,
  fileName,
  foldName,
  isClutter,
  listSome,
  memorySource,
  pathHazard,
  readRange,
  release,
  shorten,
  tidyPath,
} from "../../common/mod.ts";
import { diagnose, explain, fail, type Place, Problem, type Report } from "../../diagnostics/mod.ts";
import { decodeAs, decodeText, requireSize } from "../../xml/mod.ts";
import { refusePath } from "../mod_folder.ts";
import { isModList, type PackedFiles, SizeBudget } from "./layout.ts";
import { decodeNames } from "./zip_names.ts";

/** Stored and Deflate. Explorer packs large files as Deflate64, and 7-Zip offers more. */
const KNOWN_METHODS = [0, 8];
/** The list of files at a zip's end is read whole. That of the most files that a mod may have is far below this. */
const MOST_READ = 32 * 1024 * 1024;

/** Slow to load, and seldom needed. */
function library(): Promise<typeof import("./_zip_library.ts")> {
  return import("./_zip_library.ts");
}

async function readerOf(source: ByteSource, place: Place): Promise<Reader<unknown>> {
  return new (await library()).RangeReader(source.size, (start, length) => {
    requireSize(Math.min(length, source.size - start), MOST_READ, place);
    const bytes = readRange(source, Math.min(start, source.size), start + length);
    return source.bytes ? bytes.slice() : bytes;
  });
}

/** Throws a `Problem` for what is damaged, too large or unsafe; for damage within a file, once that is read. */
export async function openZip(source: ByteSource, place: Place, report: Report): Promise<PackedFiles> {
  const reader = new (await library()).ZipReader(await readerOf(source, place), {
    useWebWorkers: false,
    checkSignature: true,
  });
  const entries = await listEntries(reader, place).catch((cause) => refuse(cause, place));
  const read = (entry: ZipEntry): Promise<ByteSource> =>
    inflate(entry, place).catch((cause) => refuse(cause, place));
  const names = new Map(
    entries.map((
      entry,
    ) => [entry, entry.filenameUTF8 ? entry.filename : decodeAs("utf-8", entry.rawFilename)]),
  );
  const coded = entries.filter((entry) => names.get(entry) === undefined);
  if (coded.length > 0) {
    let lists = "";
    for (const entry of entries.filter(({ filename }) => isModList(fileName(tidyPath(filename))))) {
      if (lists.length + entry.uncompressedSize < MOST_READ) {
        lists += decodeText(readRange(await read(entry)));
      }
    }
    const decoded = decodeNames(coded.map(({ rawFilename }) => rawFilename), lists);
    coded.forEach((entry, index) => names.set(entry, decoded.names[index]));
    const message =
      `This zip does not say how its names are spelt, so some are guessed: ${
        listSome(decoded.guessed, 3)
      }. ` +
      "If they look wrong, unpack it yourself, and add the folder.";
    if (decoded.guessed.length > 0) report(diagnose("encoding-guessed", message, place));
  }
  const files: PackedFiles = new Map();
  const seen = new Set<string>();
  for (const [entry, name = ""] of names) {
    // macOS stores an accent apart from its letter, and Windows would take that for another name.
    const path = safePath(name.normalize("NFC"), place);
    if (seen.size === seen.add(foldName(path)).size) {
      fail("bad-zip", `This zip holds ${shorten(path, 120)} twice. Ask its author for a new one.`, place);
    }
    files.set(path, { size: entry.uncompressedSize, read: () => read(entry) });
  }
  return files;
}

function refuse(cause: unknown, place: Place): never {
  if (cause instanceof Problem || explain(cause).code === "io") throw cause;
  const reason = cause instanceof Error ? cause.message : String(cause);
  if (/unsafe/i.test(reason)) {
    fail(
      "unsafe-path",
      "This zip has a path that leaves its folder, so it is refused. Do not trust it.",
      place,
    );
  }
  fail("bad-zip", `This zip is damaged, or is no zip (${reason}). Download it again.`, place);
}

function safePath(name: string, place: Place): string {
  const path = tidyPath(name);
  const hazard = pathHazard(path);
  return hazard ? refusePath(name, hazard, place) : path;
}

/** Refuses by what the zip declares, before anything is unpacked. */
async function listEntries(reader: ZipReader<unknown>, place: Place): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  const budget = new SizeBudget(place);
  for await (const entry of reader.getEntriesGenerator()) {
    const { filename, directory, encrypted, uncompressedSize, externalFileAttributes } = entry;
    budget.spend(uncompressedSize);
    const path = tidyPath(filename);
    if (/^\/|^[a-z]:|(^|\/)\.\.(\/|$)/i.test(path)) safePath(filename, place);
    if (directory || /[\\/]$/.test(filename) || path.split("/").some(isClutter)) continue;
    if ((externalFileAttributes >>> 16 & 0o170000) === 0o120000) refusePath(filename, "is a link", place);
    if (encrypted) {
      fail("bad-zip", "This zip needs a password. Unpack it yourself, and add the folder.", place);
    }
    if (!KNOWN_METHODS.includes(entry.compressionMethod)) {
      const message = "This zip is packed in a way that thea2mc cannot open, such as Deflate64. " +
        "Unpack it with Explorer or 7-Zip, and add the folder.";
      fail("bad-zip", message, place);
    }
    entries.push(entry);
  }
  return entries;
}

/** Stops as soon as an entry gives more than it declared. */
async function inflate(entry: ZipEntry, place: Place): Promise<ByteSource> {
  const bytes = new Uint8Array(entry.uncompressedSize);
  let filled = 0;
  const write = (chunk: Uint8Array): void => {
    if (filled + chunk.length > bytes.length) {
      fail("too-large", "This zip holds more than it says. Do not trust it.", place);
    }
    bytes.set(chunk, filled);
    filled += chunk.length;
  };
  if (!entry.directory) await entry.getData(new WritableStream({ write }));
  return memorySource(bytes);
}

/** With a fixed date, and nothing else about this computer, so the same files give the same bytes. */
export async function writeZip(zip: string, files: Iterable<[string, () => ByteSource]>): Promise<void> {
  const { ZipWriter } = await library();
  const options = { useWebWorkers: false, extendedTimestamp: false, lastModDate: new Date(2020, 0, 1) };
  await streamFile(zip, async (write) => {
    const writer = new ZipWriter(new WritableStream({ write }), options);
    for (const [path, read] of files) {
      const source = read();
      await writer.add(path, await readerOf(source, { file: path }));
      release(source);
    }
    await writer.close();
  });
}
