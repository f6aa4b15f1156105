import { type ByteSource, decoder, firstIndex, readRange } from "../common/mod.ts";
import type { Diagnostic } from "../diagnostics/mod.ts";
import type { Span } from "./_gaps.ts";

/** A column on a longer line counts what lies further back in bytes, not characters. */
const LOOK_BACK = 4096;
const BLOCK_SIZE = 16 * 1024;

/** Whether two elements hold the same bytes, where CRLF counts as LF. */
export function sameButForLineEnds(a: Uint8Array, inA: Span, b: Uint8Array, inB: Span): boolean {
  let i = inA.start, j = inB.start;
  for (const end = inA.end; i < end; i++, j++) {
    if (a[i] === b[j]) continue;
    if (a[i] === 13 && a[i + 1] === 10 && b[j] === 10 && b[j - 1] !== 13) i++;
    else if (b[j] === 13 && b[j + 1] === 10 && a[i] === 10 && a[i - 1] !== 13) j++;
    else return false;
  }
  return j === inB.end;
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
      if (block[i] !== 10 && block[i] !== 13) continue;
      const endsCrLf = block[i] === 10 && (i > 0 ? block[i - 1] : this.#lastByte) === 13;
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
