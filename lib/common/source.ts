/** How much of a game file is in memory at a time. */
export const CHUNK_SIZE = 2 * 1024 * 1024;

/** Bytes that can be read piece by piece, wherever they are kept. */
export interface ByteSource {
  readonly size: number;
  /** All of it, where it is in memory anyway. */
  readonly bytes?: Uint8Array;
  /** Of `bytes`, made by the first comparison. */
  view?: DataView;
  /** Fills `target` from `position` on. */
  readInto(target: Uint8Array, position: number): void;
}

export const encoder = new TextEncoder();
export const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** A source for bytes in memory, or for text as UTF-8. */
export function memorySource(content: Uint8Array | string): ByteSource {
  const bytes = typeof content === "string" ? encoder.encode(content) : content;
  return {
    size: bytes.length,
    bytes,
    view: undefined,
    readInto: (target, position) => target.set(bytes.subarray(position, position + target.length)),
  };
}

/** A range of `source`, which the caller must not change. */
export function readRange(source: ByteSource, start = 0, end: number = source.size): Uint8Array {
  if (source.bytes) return source.bytes.subarray(start, end);
  const bytes = new Uint8Array(Math.min(end, source.size) - start);
  source.readInto(bytes, start);
  return bytes;
}

/** All of `source` in order. Each chunk is valid until the next is asked for. */
export function* chunksOf(source: ByteSource): Generator<Uint8Array> {
  // By `subarray`, which throws for a released source where the bytes themselves would look empty.
  if (source.bytes) return yield source.bytes.subarray();
  const buffer = new Uint8Array(Math.min(CHUNK_SIZE, source.size));
  for (let position = 0; position < source.size; position += buffer.length) {
    const chunk = buffer.subarray(0, source.size - position);
    source.readInto(chunk, position);
    yield chunk;
  }
}

/** Memory that has been released, smallest first. The system is slow to hand out new memory. */
const spare: ArrayBuffer[] = [];
const MOST_SPARE = 6;
export const WORTH_REUSING = 64 * 1024;

/** Room for bytes, which the caller must fill. */
export function allocate(size: number): Uint8Array {
  const index = size < WORTH_REUSING ? -1 : spare.findIndex(({ byteLength }) => byteLength >= size);
  return index < 0 ? new Uint8Array(size) : new Uint8Array(spare.splice(index, 1)[0], 0, size);
}

/** Frees a source's memory now and not at some later collection. It must not be read again. */
export function release(source: { readonly bytes?: ArrayBufferView } | undefined): void {
  const buffer = source?.bytes?.buffer as ArrayBuffer | undefined;
  if (buffer?.detached !== false) return;
  if (buffer.byteLength < WORTH_REUSING || buffer.byteLength > CHUNK_SIZE) return void buffer.transfer(0);
  spare.push(buffer.transfer());
  spare.sort((a, b) => a.byteLength - b.byteLength);
  if (spare.length > MOST_SPARE) spare.shift()?.transfer(0);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function wholeView(source: ByteSource, bytes: Uint8Array): DataView {
  return source.view ??= viewOf(bytes);
}

function sameInViews(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    if (a.getInt32(aStart + i, true) !== b.getInt32(bStart + i, true)) return false;
  }
  for (; i < length; i++) if (a.getUint8(aStart + i) !== b.getUint8(bStart + i)) return false;
  return true;
}

/** Whether two ranges of one length hold the same bytes. */
export function sameRange(
  a: ByteSource,
  aStart: number,
  b: ByteSource,
  bStart: number,
  length: number,
): boolean {
  if (a.bytes && b.bytes) {
    return sameInViews(wholeView(a, a.bytes), aStart, wholeView(b, b.bytes), bStart, length);
  }
  for (let done = 0; done < length; done += 65536) {
    const step = Math.min(65536, length - done);
    const left = readRange(a, aStart + done, aStart + done + step);
    const right = readRange(b, bStart + done, bStart + done + step);
    if (!sameInViews(viewOf(left), 0, viewOf(right), 0, step)) return false;
  }
  return true;
}

/** Whether two sources hold the same bytes. */
export function sameSource(a: ByteSource, b: ByteSource): boolean {
  return a.size === b.size && sameRange(a, 0, b, 0, a.size);
}
