// The program's emblem, three layers on green: its icon, and the picture of an export that has none.

import { encoder } from "../../common/mod.ts";

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc >>> 1 ^ 0xedb88320 & -(crc & 1);
  }
  return ~crc >>> 0;
}

function chunk(type: string, data: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(encoder.encode(type), 4);
  bytes.set(data, 8);
  view.setUint32(data.length + 8, crc32(bytes.subarray(4, data.length + 8)));
  return bytes;
}

const GROUND = [0x24, 0x5c, 0x42];
/** From the top: each layer's centre, and its colour. */
const LAYERS: [number, number[]][] = [
  [0.36, [0xf6, 0xf1, 0xe1]],
  [0.5, [0xe8, 0xb9, 0x4f]],
  [0.64, [0x8f, 0xc7, 0x9e]],
];

/** The emblem as a square PNG. */
export async function emblemPng(size: number): Promise<Uint8Array> {
  const rows = new Uint8Array(size * (size * 4 + 1));
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const [across, down] = [Math.abs((x + 0.5) / size - 0.5), (y + 0.5) / size];
      const layer = LAYERS.find(([centre]) => across / 0.36 + Math.abs(down - centre) / 0.2 < 1);
      rows.set([...layer?.[1] ?? GROUND, 0xff], y * (size * 4 + 1) + 1 + x * 4);
    }
  }
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, size);
  header.setUint32(4, size);
  // Eight bits for each of red, green, blue and alpha. Deno takes no other kind for an icon.
  header.setUint16(8, 0x0806);
  const pixels = await new Response(new Blob([rows]).stream().pipeThrough(new CompressionStream("deflate")))
    .bytes();
  const signature = Uint8Array.fromHex("89504e470d0a1a0a");
  const chunks = [
    chunk("IHDR", new Uint8Array(header.buffer)),
    chunk("IDAT", pixels),
    chunk("IEND", new Uint8Array()),
  ];
  return await new Blob([signature, ...chunks]).bytes();
}
