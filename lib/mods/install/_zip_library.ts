// The part of the zip library that is in use, so that the bundle holds no more of it.

import { Reader } from "@zip.js/zip.js";

export { ZipReader, ZipWriter } from "@zip.js/zip.js";

/** Gives the library its input, a range at a time. */
export class RangeReader extends Reader<undefined> {
  constructor(size: number, private readonly read: (start: number, length: number) => Uint8Array) {
    super(undefined);
    this.size = size;
  }

  override readUint8Array(start: number, length: number): Promise<Uint8Array> {
    return Promise.resolve(this.read(start, length));
  }
}
