import { type ByteSource, decoder, firstIndex, readRange } from "../common/mod.ts";
import type { Diagnostic } from "../diagnostics/mod.ts";
import { CR, LF } from "./_characters.ts";

/** A column on a longer line counts what lies further back in bytes, not characters. */
const LOOK_BACK = 4096;
const BLOCK_SIZE = 16 * 1024;

/** Where a range of `a` ends in `b`, if it stands there at `j`, or else -1. CRLF counts as LF. */
export function endOfRepeat(a: Uint8Array, start: number, end: number, b: Uint8Array, j: number): number {
  for (let i = start; i < end; i++, j++) {
    if (a[i] === b[j]) continue;
    if (a[i] === CR && a[i + 1] === LF && b[j] === LF && b[j - 1] !== CR) i++;
    else if (b[j] === CR && b[j + 1] === LF && a[i] === LF && a[i - 1] !== CR) j++;
    else return -1;
  }
  return j;
}

/** Turns byte offsets into lines and columns. */
export class Lines {
  readonly #starts: number[] = [0];
  /** Lines are counted only as far as they are asked for. */
  #counted = 0;
  #lastByte = 0;

  constructor(private readonly source: ByteSource) {}

  line(offset: number): number {
    while (this.#counted <= offset && this.#counted < this.source.size) this.#countMore();
    return firstIndex(this.#starts.length, (index) => this.#starts[index] > offset);
  }

  #countMore(): void {
    const block = readRange(this.source, this.#counted, this.#counted + BLOCK_SIZE);
    for (let i = 0; i < block.length; i++) {
      if (block[i] !== LF && block[i] !== CR) continue;
      const endsCrLf = block[i] === LF && (i > 0 ? block[i - 1] : this.#lastByte) === CR;
      this.#starts[this.#starts.length - Number(endsCrLf)] = this.#counted + i + 1;
    }
    this.#counted += block.length;
    this.#lastByte = block[block.length - 1];
  }

  column(offset: number): number {
    const skipped = Math.max(0, offset - this.#starts[this.line(offset) - 1] - LOOK_BACK);
    return skipped + this.#before(offset).replace(/[\udc00-\udfff]/g, "").length + 1;
  }

  excerpt(offset: number): Diagnostic["excerpt"] {
    const before = this.#before(offset).trimStart().slice(-60);
    const [after] = decoder.decode(readRange(this.source, offset, offset + 160)).split(/[\r\n]/);
    return { text: (before + after.slice(0, 40)).replaceAll("\t", " ").toWellFormed(), caret: before.length };
  }

  #before(offset: number): string {
    const start = Math.max(this.#starts[this.line(offset) - 1], offset - LOOK_BACK);
    return decoder.decode(readRange(this.source, start, offset)).replace(/^\ufeff/, "");
  }
}
