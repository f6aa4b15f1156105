import { type ByteSource, chunksOf, decoder, type Diagnostic, firstIndex, readRange } from "../common/mod.ts";

/** A column on a longer line counts what lies further back in bytes, not characters. */
const LOOK_BACK = 4096;

/** Turns byte offsets into lines and columns. */
export class Lines {
  readonly #starts: number[] = [0];

  constructor(private readonly source: ByteSource) {
    let offset = 0;
    let previous = 0;
    for (const chunk of chunksOf(source)) {
      for (let i = 0; i < chunk.length; previous = chunk[i++]) {
        if (chunk[i] === 10 && previous === 13) this.#starts[this.#starts.length - 1]++;
        else if (chunk[i] === 10 || chunk[i] === 13) this.#starts.push(offset + i + 1);
      }
      offset += chunk.length;
    }
  }

  line(offset: number): number {
    return firstIndex(this.#starts.length, (index) => this.#starts[index] > offset);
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
