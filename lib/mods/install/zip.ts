// Reads a zip into memory, within limits. Loaded only when one is added.

import { type Entry as ZipEntry, ZipReader } from "@zip.js/zip.js";
import { fileName, foldName, isClutter, pathHazard, shorten, tidyPath } from "../../common/mod.ts";
import { fail, type Place, Problem } from "../../diagnostics/mod.ts";
import { decodeAs, decodeText } from "../../xml/mod.ts";
import { refusePath } from "../mod_folder.ts";
import { isModList, SizeBudget } from "./layout.ts";

/** The upper half of code page 852, which Windows uses for zips in Central Europe, and which no decoder here has. */
const CP852 =
  "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0";
const CODE_PAGES = ["ibm866", "windows-1250", "windows-1251", "windows-1252", "gbk", "shift_jis", "euc-kr"];

/** Every file by its path, with forward slashes. Throws a `Problem` for what is damaged, too large or unsafe. */
export async function readZip(bytes: Uint8Array, place: Place): Promise<Map<string, Uint8Array>> {
  const reader = new ZipReader(new Blob([bytes as BlobPart]).stream(), {
    useWebWorkers: false,
    checkSignature: true,
  });
  try {
    const entries = await listEntries(reader, place);
    const contents: Uint8Array[] = [];
    for (const entry of entries) contents.push(await inflate(entry, place));
    const names = chooseNames(entries, contents);
    return new Map(names.map((name, index) => [safePath(name, place), contents[index]]));
  } catch (cause) {
    if (cause instanceof Problem) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    if (/unsafe/i.test(reason)) {
      const message = "This zip has a path that leaves its folder, so it is refused. Do not trust it.";
      fail("unsafe-path", message, place);
    }
    if (/compression method/i.test(reason)) {
      fail("bad-zip", "This zip is packed in a rare way. Unpack it yourself, and add the folder.", place);
    }
    return fail("bad-zip", `This zip is damaged, or is no zip (${reason}). Download it again.`, place);
  }
}

function safePath(name: string, place: Place): string {
  const path = tidyPath(name);
  const hazard = pathHazard(path);
  return hazard ? refusePath(name, hazard, place) : path;
}

/** Refuses by what the zip declares, before anything is unpacked. */
async function listEntries(reader: ZipReader<unknown>, place: Place): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  const seen = new Set<string>();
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
    if (seen.has(foldName(path))) {
      fail("bad-zip", `This zip holds ${shorten(path, 120)} twice. Ask its author for a new one.`, place);
    }
    seen.add(foldName(path));
    entries.push(entry);
  }
  return entries;
}

/** Stops as soon as an entry gives more than it declared. */
async function inflate(entry: ZipEntry, place: Place): Promise<Uint8Array> {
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
  return bytes;
}

/** A zip need not say which code page its names are in. The right one gives the names that the mod's own lists have. */
function chooseNames(entries: readonly ZipEntry[], contents: readonly Uint8Array[]): string[] {
  const isPlain = entries.map(({ rawFilename, filenameUTF8 }) =>
    filenameUTF8 || decodeAs("utf-8", rawFilename) !== undefined
  );
  const reading = (decode: (entry: ZipEntry) => string | undefined): string[] =>
    entries.map((entry, index) =>
      (isPlain[index] ? decodeAs("utf-8", entry.rawFilename) : decode(entry)) ?? entry.filename
    );
  const usual = reading(({ filename }) => filename);
  if (isPlain.every(Boolean)) return usual;
  const lists = usual.flatMap((name, index) =>
    isModList(fileName(tidyPath(name))) ? decodeText(contents[index]) ?? [] : []
  ).join("\n");
  const readings = [
    usual,
    reading(({ rawFilename }) =>
      Array.from(rawFilename, (byte) => CP852[byte - 0x80] ?? String.fromCharCode(byte)).join("")
    ),
    ...CODE_PAGES.map((codePage) => reading(({ rawFilename }) => decodeAs(codePage, rawFilename))),
  ];
  const scores = readings.map((names) =>
    names.filter((name, index) => !isPlain[index] && lists.includes(fileName(tidyPath(name)))).length
  );
  return readings[scores.indexOf(Math.max(...scores))];
}
