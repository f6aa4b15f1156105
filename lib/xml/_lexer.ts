import { decoder } from "../common/mod.ts";
import type { Code } from "../diagnostics/mod.ts";
import {
  AMPERSAND,
  codePointAt,
  COLON,
  GT,
  isWideNameCharacter,
  isXmlCharacter,
  LT,
  NAME_PART,
  NAME_START,
  PLAIN_TEXT,
  PLAIN_VALUE,
  sequenceLength,
  SPACE,
  spells,
} from "./_characters.ts";
import { NotUtf8, XmlError } from "./_errors.ts";

const ENTITIES = ["&amp;", "&quot;", "&lt;", "&gt;", "&apos;"];

/** The answer for a comment or the like that runs past the window. */
export const INCOMPLETE = -1;

/**
 * Checks the parts of XML that do not nest, in one window of a file. Each method takes the index
 * where its part starts and returns the index after it.
 *
 * The byte at `limit` is always `<`. Every loop stops there, so none needs a bounds check.
 */
export class Lexer {
  bytes!: Uint8Array;
  limit = 0;
  /** The window's offset in the file. */
  base = 0;
  /** Whether the file ends at `limit`. */
  final = false;
  readonly unusualNames = new Set<string>();
  #lastUnusual = "";

  fault(message: string, at: number, code?: Code): never {
    const cutOff = this.final && at >= this.limit;
    throw new XmlError(
      cutOff ? "The file ends in the middle of a tag or comment. It may be cut off: get it again." : message,
      this.base + Math.min(at, this.limit),
      code,
    );
  }

  /** For messages. */
  quote(start: number, end: number): string {
    return decoder.decode(this.bytes.subarray(start, Math.min(end, start + 200)));
  }

  startsWith(ascii: string, at: number): boolean {
    return spells(this.bytes, at, ascii);
  }

  /** Returns `start` if there is no name. */
  name(start: number): number {
    const bytes = this.bytes;
    let i = start;
    if (bytes[i] < 0x80 && NAME_START[bytes[i]] === 0 && bytes[i] !== COLON) return i;
    const namePart = NAME_PART;
    while (namePart[bytes[i]] === 1) i++;
    return bytes[i] < 0x80 && bytes[i] !== COLON ? i : this.#unusualName(start, i);
  }

  #unusualName(start: number, i: number): number {
    const bytes = this.bytes;
    for (;;) {
      while (NAME_PART[bytes[i]] === 1 || bytes[i] === COLON) i++;
      if (bytes[i] < 0x80) break;
      const code = codePointAt(bytes, i);
      if (code < 0) throw new NotUtf8(this.base + i);
      if (!isWideNameCharacter(code, i === start)) break;
      i += sequenceLength(bytes[i]);
    }
    // Nearly all are the same one again.
    if (i - start !== this.#lastUnusual.length || !spells(bytes, start, this.#lastUnusual)) {
      this.unusualNames.add(this.#lastUnusual = decoder.decode(bytes.subarray(start, i)));
    }
    return i;
  }

  text(i: number): number {
    const bytes = this.bytes;
    const plain = PLAIN_TEXT;
    for (;;) {
      while (plain[bytes[i]] === 1) i++;
      const byte = bytes[i];
      if (byte === LT) return i;
      if (byte === 0x5d && this.startsWith("]]>", i)) {
        this.fault('Text cannot hold "]]>". Write "]]&gt;".', i);
      }
      i = byte === AMPERSAND ? this.#reference(i) : this.#character(i);
    }
  }

  /** The `="value"` after the attribute name that ends at `i`. */
  assignment(nameStart: number, i: number): number {
    const { bytes } = this;
    const nameEnd = i;
    while (SPACE[bytes[i]] === 1) i++;
    if (bytes[i] !== 0x3d) {
      this.fault(`${this.quote(nameStart, nameEnd)} has no value. Write it as Name="value".`, i);
    }
    while (SPACE[bytes[++i]] === 1);
    return this.value(i);
  }

  /** An attribute's value, quotes and all. */
  value(start: number): number {
    const bytes = this.bytes;
    const quote = bytes[start];
    if (quote !== 0x22 && quote !== 0x27) {
      this.fault('A value needs straight quotes around it, as in Name="value".', start);
    }
    for (let i = start + 1;;) {
      while (PLAIN_VALUE[bytes[i]] === 1) i++;
      const byte = bytes[i];
      if (byte === quote) return i + 1;
      if (byte === LT) {
        this.fault(
          'A value cannot hold "<". Write "&lt;", or add the closing quote that is missing before it.',
          i,
        );
      }
      i = byte === AMPERSAND ? this.#reference(i) : this.#character(i);
    }
  }

  comment(start: number): number {
    const end = this.#through("--", start + 4);
    if (end === INCOMPLETE || this.bytes[end] === GT) return end === INCOMPLETE ? end : end + 1;
    return this.fault(
      'A comment cannot hold "--". Remove one hyphen, or end the comment with "-->".',
      end - 2,
    );
  }

  cdata(start: number): number {
    return this.#through("]]>", start + 9);
  }

  instruction(start: number): number {
    const end = this.name(start + 2);
    if (this.quote(start + 2, end).toLowerCase() === "xml") {
      this.fault(
        'A declaration must come first in the file, and read like <?xml version="1.0" encoding="utf-8"?>. Fix or remove it.',
        start,
      );
    }
    if (end === start + 2 || !(SPACE[this.bytes[end]] || this.startsWith("?>", end))) {
      this.fault('"<?" must be followed by a name and a space. To write "<" in text, use "&lt;".', end);
    }
    return this.#through("?>", end);
  }

  #through(terminator: string, start: number): number {
    for (let i = start; i < this.limit; i = this.#character(i)) {
      if (this.startsWith(terminator, i)) return i + terminator.length;
    }
    if (!this.final) return INCOMPLETE;
    const closer = terminator === "--" ? "-->" : terminator;
    throw new XmlError(`What starts here never ends. Add "${closer}" where it should.`, this.base + start);
  }

  #character(i: number): number {
    const byte = this.bytes[i];
    const code = byte < 0x80 ? byte : codePointAt(this.bytes, i);
    if (code < 0) throw new NotUtf8(this.base + i);
    if (!isXmlCharacter(code)) {
      const number = code.toString(16).toUpperCase().padStart(4, "0");
      this.fault(`XML does not allow the invisible character U+${number}. Delete it.`, i);
    }
    return i + (byte < 0x80 ? 1 : sequenceLength(byte));
  }

  #reference(start: number): number {
    const bytes = this.bytes;
    if (bytes[start + 1] !== 0x23) {
      for (const entity of ENTITIES) if (this.startsWith(entity, start)) return start + entity.length;
      const end = this.name(start + 1);
      this.fault(
        end > start + 1 && bytes[end] === 0x3b
          ? `XML does not know "${
            this.quote(start, end + 1)
          }". Type the character itself, or write "&" as "&amp;".`
          : 'A bare "&" is not allowed in XML. Write "&amp;".',
        start,
      );
    }
    const radix = bytes[start + 2] === 0x78 ? 16 : 10;
    let code = 0;
    let i = start + (radix === 16 ? 3 : 2);
    for (let digit; (digit = parseInt(String.fromCharCode(bytes[i]), radix)) >= 0; i++) {
      code = code * radix + digit;
    }
    if (bytes[i] !== 0x3b || !isXmlCharacter(code)) {
      this.fault(
        'This "&#" does not name a character that XML allows. Remove it, or write "&" as "&amp;".',
        start,
      );
    }
    return i + 1;
  }
}
