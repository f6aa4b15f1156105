// Writes zips by hand, so that a test can have any name, kind or lie in one.

import { crc32, deflateRawSync } from "node:zlib";

/** Each entry is `[name, content, { mode, size, method }]`. A name may be bytes, in some code page. */
export function zipOf(entries) {
  const bytesOf = (value) => typeof value === "string" ? new TextEncoder().encode(value) : value;
  const pack = (...fields) =>
    fields.flatMap(([size, value]) => Array.from({ length: size }, (_, i) => value >>> 8 * i & 255));
  const [body, directory] = [[], []];
  let offset = 0;
  const list = Array.isArray(entries) ? entries : Object.entries(entries);
  for (const [name, content, { mode = 0o100644, size, method = 8 } = {}] of list) {
    const [path, data] = [bytesOf(name), bytesOf(content)];
    const packed = deflateRawSync(data);
    const shared = pack(
      [2, 20],
      [2, typeof name === "string" ? 0x800 : 0],
      [2, method],
      [4, 0x210000],
      [4, crc32(data)],
      [4, packed.length],
      [4, size ?? data.length],
      [2, path.length],
      [2, 0],
    );
    directory.push([
      ...pack([4, 0x02014b50], [2, 0x314]),
      ...shared,
      ...pack([4, 0], [2, 0], [4, mode << 16], [4, offset]),
      ...path,
    ]);
    offset += body[body.push([...pack([4, 0x04034b50]), ...shared, ...path, ...packed]) - 1].length;
  }
  const end = pack(
    [4, 0x06054b50],
    [4, 0],
    [2, list.length],
    [2, list.length],
    [4, directory.flat().length],
    [4, offset],
    [2, 0],
  );
  return Uint8Array.from([...body, ...directory, end].flat());
}
