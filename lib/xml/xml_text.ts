import { type ByteSource, decoder, getOrCreate, memorySource, readRange } from "../common/mod.ts";
import type { Place } from "../diagnostics/mod.ts";
import { isSpace, type Span, splitGap } from "./_gaps.ts";
import { Lines } from "./_lines.ts";
import { Tokenizer } from "./_tokenizer.ts";

const BLOCK_SIZE = 32 * 1024;
const MAX_BLOCKS = 8;
const SHARED_ROWS = 1024;

/** Where a byte was first written. */
export interface Origin {
  document: XmlText;
  offset: number;
}

/** The bytes of a well-formed UTF-8 file, and the lines that they stand on. */
export class XmlText {
  #lines?: Lines;
  #lineEnd?: string;
  /** The parts of a file on disk that were read last. */
  readonly #blocks = new Map<number, Uint8Array>();
  #lastScan?: Tokenizer;

  constructor(
    readonly source: ByteSource,
    readonly chunkSize: number,
    readonly place: Place,
    /** For a text made from another: where each offset stood there, so that lines are the author's. */
    private readonly originOf?: (offset: number) => Origin,
  ) {}

  /** Whether it was made from another text. */
  get isRewritten(): boolean {
    return this.originOf !== undefined;
  }

  /** The bytes of a range, which the caller must not change. */
  read(start: number, end: number): Uint8Array {
    if (this.source.bytes) return this.source.bytes.subarray(start, end);
    const index = Math.floor(start / BLOCK_SIZE);
    const from = index * BLOCK_SIZE;
    if (end > from + BLOCK_SIZE) return readRange(this.source, start, end);
    if (this.#blocks.size > MAX_BLOCKS) this.#blocks.clear();
    return getOrCreate(this.#blocks, index, () => readRange(this.source, from, from + BLOCK_SIZE))
      .subarray(start - from, end - from);
  }

  /** For comparing: a short range of a file on disk comes from the blocks at hand. */
  view(start: number, length: number): [source: ByteSource, start: number] {
    return this.source.bytes || length > BLOCK_SIZE
      ? [this.source, start]
      : [memorySource(this.read(start, start + length)), 0];
  }

  /** The tag offsets of one element that fits a chunk. They end at `filled`. */
  scan(start: number, end: number): { rows: Int32Array; filled: number } {
    // By way of `read`, whose block usually holds it already.
    const readInto = (target: Uint8Array, at: number): void => target.set(this.read(at, at + target.length));
    const source = this.source.bytes ? this.source : { size: this.source.size, readInto };
    const shared = this.#lastScan && this.#lastScan.filled < SHARED_ROWS ? this.#lastScan : undefined;
    return this.#lastScan = new Tokenizer(source, start, end, { chunkSize: this.chunkSize }, shared).run();
  }

  /** A range as it is written. */
  slice(start: number, end: number): string {
    return start === end ? "" : decoder.decode(this.read(start, end));
  }

  /** Whether a range is all white space. */
  isSpace(start: number, end: number): boolean {
    const { bytes } = this.source;
    return bytes ? isSpace(bytes, start, end) : isSpace(this.read(start, end), 0, end - start);
  }

  /** The runs of text between two tags, blank ones too. Comments lie between them. */
  runsIn(start: number, end: number): Span[] {
    return splitGap(this.read(start, end), start);
  }

  /** The file's first line end, or none if it is all on one line. */
  get lineEnd(): string {
    for (let at = 0; this.#lineEnd === undefined; at += 1024) {
      const found = /\r\n?|\n/.exec(decoder.decode(readRange(this.source, at, at + 1026)));
      const mayBeCut = found?.[0] === "\r" && found.index === found.input.length - 1;
      if (found && !mayBeCut) this.#lineEnd = found[0];
      else if (at + 1026 >= this.source.size) this.#lineEnd = found?.[0] ?? "";
    }
    return this.#lineEnd;
  }

  fileOf(_offset: number): string | undefined {
    return this.place.file;
  }

  lineOf(offset: number): number {
    const origin = this.originOf?.(offset);
    if (origin) return origin.document.lineOf(origin.offset);
    return (this.#lines ??= new Lines(this.source)).line(offset);
  }

  /** The mod, file, line and column of an offset. */
  placeOf(offset: number): Place {
    const origin = this.originOf?.(offset);
    if (origin) return origin.document.placeOf(origin.offset);
    return { ...this.place, line: this.lineOf(offset), column: this.#lines?.column(offset) };
  }
}
