// The Windows executable's icon.

import { emblemPng } from "../lib/mods/mod.ts";

const SIZES = [16, 32, 48, 256];
const [HEADER, ENTRY] = [6, 16];

/** Writes the emblem as an `.ico` of PNGs, and returns its path. */
export async function writeIcon(file: string): Promise<string> {
  const pictures = await Promise.all(SIZES.map(emblemPng));
  const directory = new DataView(new ArrayBuffer(HEADER + ENTRY * SIZES.length));
  directory.setUint16(2, 1, true);
  directory.setUint16(4, SIZES.length, true);
  let offset = directory.byteLength;
  pictures.forEach(({ length }, index) => {
    const at = HEADER + ENTRY * index;
    // Width and height, where 0 stands for 256; then one plane of 32 bits.
    for (const field of [0, 1]) directory.setUint8(at + field, SIZES[index] % 256);
    directory.setUint16(at + 4, 1, true);
    directory.setUint16(at + 6, 32, true);
    directory.setUint32(at + 8, length, true);
    directory.setUint32(at + 12, offset, true);
    offset += length;
  });
  Deno.writeFileSync(file, await new Blob([directory, ...pictures as BlobPart[]]).bytes());
  return file;
}
