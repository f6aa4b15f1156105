import { type ByteSource, memorySource, readRange } from "../common/mod.ts";
import type { Place } from "../diagnostics/mod.ts";
import { readProlog, tryReadXml } from "../xml/mod.ts";
import { failDamagedLegacy } from "./manifest.ts";

/**
 * The original behind a file that the 2019 compiler backed up. It added a byte-order mark and a
 * declaration to every backup, but not to the live file, which so shows what the game had.
 */
export function legacyOriginal(backup: ByteSource, live: ByteSource | undefined, place: Place): ByteSource {
  if (!tryReadXml(backup)) failDamagedLegacy(place);
  const bytes = readRange(backup);
  const saved = readProlog(backup);
  const shown = live && readProlog(live);
  // A declaration of a code page is never one that the compiler added, and the bytes may need it.
  const keepsDeclaration = shown
    ? shown.declaration !== undefined
    : !/^utf-8$/i.test(saved.declaration?.encoding ?? "");
  let body = keepsDeclaration ? saved.markLength : saved.end;
  while (!keepsDeclaration && saved.declaration && (bytes[body] === 13 || bytes[body] === 10)) body++;
  const mark = shown?.markLength ? saved.markLength : 0;
  const original = new Uint8Array(mark + bytes.length - body);
  original.set(bytes.subarray(0, mark));
  original.set(bytes.subarray(body), mark);
  return memorySource(original);
}
