import { allocate, type ByteSource, decoder } from "../common/mod.ts";
import { COLON, GT, LT, NAME_PART, NAME_START, PLAIN_VALUE, SLASH, SPACE } from "./_characters.ts";
import { XmlError } from "./_errors.ts";
import { INCOMPLETE, Lexer } from "./_lexer.ts";
import { LIMITS } from "./limits.ts";

/**
 * The numbers noted for each element, in the order elements close: where its start tag starts and
 * ends, where its end tag starts and ends, and the row of its first descendant (its own if none).
 */
export const ROW = { start: 0, tagEnd: 1, closeStart: 2, end: 3, first: 4, size: 5 } as const;

export interface TokenizerOptions {
  chunkSize: number;
  /** Note only the elements at this depth, 0 being the outermost. By default, note all. */
  onlyDepth?: number;
  /** Collect in `flagged` the elements with an attribute whose name has this lower-case start, and passes the test. */
  flag?: { start: string; test(name: string): boolean };
  maxElements?: number;
}

const OPEN = { start: 0, tagEnd: 1, first: 2, nameEnd: 3, size: 4 } as const;

/** The start and length of each attribute name in the tag at hand. */
const ATTRIBUTES = new Int32Array(LIMITS.attributes * 2);

/** Somewhat less than in the game's files, so that the rows seldom have to grow. */
const BYTES_PER_ELEMENT = 64;

function allocateRows(length: number): Int32Array {
  return new Int32Array(allocate(length * Int32Array.BYTES_PER_ELEMENT).buffer, 0, length);
}

/** Checks that a range of bytes is one well-formed element, a chunk at a time, and notes offsets. */
export class Tokenizer {
  rows: Int32Array;
  /** How much of `rows` is filled. A streaming caller takes the rows and resets this. */
  filled: number;
  readonly flagged: number[] = [];
  /** Whether anything but white space and comments has stood between two tags. */
  hasText = false;
  /** The row of the outermost element, once that has closed. */
  outermost: number[] = [];

  readonly #lexer = new Lexer();
  readonly #onlyDepth: number;
  readonly #flagLetter: number;
  readonly #maxElements: number;
  #buffer?: Uint8Array;
  #depth = 0;
  #elements = 0;
  readonly #open: number[] = [];
  /** The names of the open elements, which outlive the window they were read in. */
  readonly #names: number[] = [];

  constructor(
    private readonly source: ByteSource,
    private position: number,
    private readonly end: number,
    private readonly options: TokenizerOptions,
    /** Rows to go on from, so that thousands of small scans do not each need their own. */
    shared?: { rows: Int32Array; filled: number },
  ) {
    const expected = options.onlyDepth === undefined ? Math.floor((end - position) / BYTES_PER_ELEMENT) : 0;
    this.rows = shared?.rows ?? allocateRows(ROW.size * Math.max(256, expected));
    this.filled = shared?.filled ?? 0;
    this.#onlyDepth = options.onlyDepth ?? -1;
    this.#flagLetter = options.flag?.start.charCodeAt(0) ?? 0;
    this.#maxElements = options.maxElements ?? 2 ** 30;
  }

  /** The names that hold a colon or a letter beyond ASCII. */
  get unusualNames(): ReadonlySet<string> {
    return this.#lexer.unusualNames;
  }

  /** Reads the next chunk. False once the range is done. */
  step(): boolean {
    for (let size = this.options.chunkSize; size <= LIMITS.tokenSize; size *= 2) {
      const window = this.#read(Math.min(size, this.end - this.position));
      // No tag holds a "<", so a window that stops at one cuts no tag in two.
      const limit = window.lastIndexOf(LT);
      if (limit > 0 && this.#scan(window, limit, false)) return true;
      if (this.position + window.length === this.end) {
        const last = new Uint8Array(window.length + 1);
        last.set(window);
        last[window.length] = LT;
        this.#scan(last, window.length, true);
        this.#finish();
        return false;
      }
    }
    throw new XmlError(
      "One tag, text or comment here is over 64 MB. Shorten it.",
      this.position,
      "too-large",
    );
  }

  /** Reads all that is left. */
  run(): this {
    while (this.step());
    return this;
  }

  #read(length: number): Uint8Array {
    if (this.source.bytes) return this.source.bytes.subarray(this.position, this.position + length);
    if (!this.#buffer || this.#buffer.length < length) this.#buffer = new Uint8Array(length);
    const window = this.#buffer.subarray(0, length);
    this.source.readInto(window, this.position);
    return window;
  }

  /** Returns whether it got anywhere. */
  #scan(bytes: Uint8Array, limit: number, final: boolean): boolean {
    const lexer = this.#lexer;
    lexer.bytes = bytes;
    lexer.limit = limit;
    lexer.final = final;
    lexer.base = this.position;
    const done = this.#tokens(bytes, limit);
    this.position += done;
    return done > 0;
  }

  #tokens(bytes: Uint8Array, limit: number): number {
    let i = 0;
    while (i < limit) {
      if (bytes[i] !== LT) {
        while (SPACE[bytes[i]] === 1) i++;
        if (bytes[i] !== LT) i = this.#text(i);
        continue;
      }
      const next = bytes[i + 1];
      if (next === SLASH) i = this.#endTag(bytes, i);
      else if (next !== 0x21 && next !== 0x3f) i = this.#startTag(bytes, i);
      else {
        const end = this.#special(i);
        if (end === INCOMPLETE) break;
        i = end;
      }
    }
    return i;
  }

  #text(i: number): number {
    this.hasText = true;
    return this.#depth > 0 ? this.#lexer.text(i) : this.#lexer.fault(
      "There is text outside the root element. Remove it, or check that this is an XML file.",
      i,
    );
  }

  #special(i: number): number {
    const lexer = this.#lexer;
    if (lexer.startsWith("<?", i)) return lexer.instruction(i);
    if (lexer.startsWith("<!--", i)) return lexer.comment(i);
    if (lexer.startsWith("<![CDATA[", i) && this.#depth > 0) {
      this.hasText = true;
      return lexer.cdata(i);
    }
    if (lexer.quote(i, i + 9).toUpperCase() === "<!DOCTYPE") {
      const message = "A DOCTYPE is refused, as it can pull in other files. The game needs none: remove it.";
      lexer.fault(message, i, "doctype");
    }
    return lexer.fault('"<!" must start a comment ("<!--") or, inside an element, "<![CDATA[". Fix it.', i);
  }

  #startTag(bytes: Uint8Array, start: number): number {
    const lexer = this.#lexer;
    const nameEnd = lexer.name(start + 1);
    if (nameEnd === start + 1) {
      lexer.fault('"<" must start a tag. To write "<" in text, use "&lt;".', nameEnd);
    }
    if (this.#depth === 0 && this.#elements > 0) {
      lexer.fault("This is a second root element. Move it inside the first.", start);
    }
    if (++this.#elements > this.#maxElements) {
      lexer.fault(`This file has more than ${this.#maxElements} elements. Split it up.`, start, "too-large");
    }
    if (this.#depth >= LIMITS.depth) {
      const message = `Elements are nested over ${LIMITS.depth} deep. Look for missing end tags.`;
      lexer.fault(message, start, "too-deep");
    }
    const i = this.#attributeList(bytes, start, nameEnd);
    if (bytes[i] === GT) {
      this.#push(bytes, start, nameEnd, i + 1);
      return i + 1;
    }
    if (bytes[i + 1] !== GT) lexer.fault('A ">" must follow this "/". Add it.', i + 1);
    const end = lexer.base + i + 2;
    this.#note(lexer.base + start, end, end, end, this.filled);
    return i + 2;
  }

  /** Returns the index of the tag's closing ">" or "/". */
  #attributeList(bytes: Uint8Array, tagStart: number, i: number): number {
    const lexer = this.#lexer;
    const seen = ATTRIBUTES;
    // The hottest loop of all: the usual case is inline, and the lexer takes the rest.
    const space = SPACE, nameStart = NAME_START, namePart = NAME_PART, plain = PLAIN_VALUE;
    for (let used = 0;; used += 2) {
      const before = i;
      while (space[bytes[i]] === 1) i++;
      if (bytes[i] === GT || bytes[i] === SLASH) return i;
      const start = i;
      if (nameStart[bytes[i]] === 1) { while (namePart[bytes[++i]] === 1); }
      if (bytes[i] >= 0x80 || bytes[i] === COLON) i = lexer.name(start);
      if (i === start || start === before) {
        lexer.fault(
          'Expected a space and an attribute, or ">". Look for a stray or missing quote or ">".',
          start,
        );
      }
      const length = i - start;
      for (let k = 0; k < used; k += 2) {
        if (seen[k + 1] === length && bytes[seen[k] + length - 1] === bytes[i - 1]) {
          this.#refuseDouble(seen[k], start, length);
        }
      }
      if (used === seen.length) {
        const message = `This tag has more than ${LIMITS.attributes} attributes. Remove some.`;
        lexer.fault(message, start, "too-large");
      }
      seen[used] = start;
      seen[used + 1] = length;
      if ((bytes[start] | 0x20) === this.#flagLetter && this.#isFlag(start, i)) {
        this.flagged.push(lexer.base + tagStart);
      }
      if (bytes[i] === 0x3d && bytes[i + 1] === 0x22) {
        let end = i + 2;
        while (plain[bytes[end]] === 1) end++;
        i = bytes[end] === 0x22 ? end + 1 : lexer.value(i + 1);
      } else i = lexer.assignment(start, i);
    }
  }

  #refuseDouble(earlier: number, start: number, length: number): void {
    const lexer = this.#lexer;
    for (let k = length - 1; k >= 0; k--) if (lexer.bytes[earlier + k] !== lexer.bytes[start + k]) return;
    lexer.fault(
      `The attribute ${lexer.quote(start, start + length)} stands twice in this tag. Remove one.`,
      start,
    );
  }

  #isFlag(start: number, end: number): boolean {
    const { flag } = this.options;
    for (let k = 1; flag && k < flag.start.length; k++) {
      if ((this.#lexer.bytes[start + k] | 0x20) !== flag.start.charCodeAt(k)) return false;
    }
    return flag?.test(this.#lexer.quote(start, end)) === true;
  }

  /** Where in `#names` the name of the open element at `depth` starts. */
  #nameStart(depth: number): number {
    return depth === 0 ? 0 : this.#open[(depth - 1) * OPEN.size + OPEN.nameEnd];
  }

  #push(bytes: Uint8Array, start: number, nameEnd: number, tagEnd: number): void {
    let kept = this.#nameStart(this.#depth);
    for (let k = start + 1; k < nameEnd; k++) this.#names[kept++] = bytes[k];
    const at = this.#depth++ * OPEN.size;
    this.#open[at + OPEN.start] = this.#lexer.base + start;
    this.#open[at + OPEN.tagEnd] = this.#lexer.base + tagEnd;
    this.#open[at + OPEN.first] = this.filled;
    this.#open[at + OPEN.nameEnd] = kept;
  }

  #endTag(bytes: Uint8Array, start: number): number {
    const lexer = this.#lexer;
    const nameEnd = lexer.name(start + 2);
    let i = nameEnd;
    while (SPACE[bytes[i]] === 1) i++;
    if (bytes[i] !== GT) lexer.fault('An end tag holds its name alone, as in "</Name>". Fix it.', i);
    if (this.#depth === 0) lexer.fault("This end tag has no start tag. Remove it.", start);
    const from = this.#nameStart(this.#depth - 1);
    let same = this.#nameStart(this.#depth) - from === nameEnd - start - 2;
    for (let k = start + 2; same && k < nameEnd; k++) same = bytes[k] === this.#names[from + k - start - 2];
    if (!same) this.#unclosed(`Found </${lexer.quote(start + 2, nameEnd)}>`, lexer.base + start);
    const at = --this.#depth * OPEN.size;
    const open = this.#open;
    const base = lexer.base;
    this.#note(
      open[at + OPEN.start],
      open[at + OPEN.tagEnd],
      base + start,
      base + i + 1,
      open[at + OPEN.first],
    );
    return i + 1;
  }

  #note(start: number, tagEnd: number, closeStart: number, end: number, first: number): void {
    if (this.#depth === 0) this.outermost = [start, tagEnd, closeStart, end, first];
    if (this.#onlyDepth >= 0 && this.#onlyDepth !== this.#depth) return;
    if (this.filled === this.rows.length) {
      const larger = allocateRows(this.rows.length * 3);
      larger.set(this.rows);
      this.rows = larger;
    }
    const { rows, filled } = this;
    rows[filled + ROW.start] = start;
    rows[filled + ROW.tagEnd] = tagEnd;
    rows[filled + ROW.closeStart] = closeStart;
    rows[filled + ROW.end] = end;
    rows[filled + ROW.first] = first;
    this.filled += ROW.size;
  }

  #unclosed(found: string, offset: number): never {
    const bytes = this.#names.slice(this.#nameStart(this.#depth - 1), this.#nameStart(this.#depth));
    const name = decoder.decode(new Uint8Array(bytes.slice(0, 200)));
    throw new XmlError(
      (line) =>
        `${found}, but <${name}>, opened on line ${line}, is not closed. Add </${name}>, or end its tag with "/>".`,
      offset,
      "xml-syntax",
      this.#open[(this.#depth - 1) * OPEN.size + OPEN.start],
    );
  }

  #finish(): void {
    if (this.#depth > 0) this.#unclosed("The file ends", this.end);
    if (this.#elements === 0) {
      throw new XmlError("This file has no XML element. Put its content in, or get it again.", this.end);
    }
  }
}
