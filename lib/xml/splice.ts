import { allocate, type ByteSource, encoder, firstIndex, memorySource } from "../common/mod.ts";
import type { Span } from "./_gaps.ts";
import { XmlDocument } from "./document.ts";
import type { Origin, XmlText } from "./xml_text.ts";

/** New text that remembers where its first byte came from. If `isFixed`, all of it counts as standing there. */
export interface Quoted {
  text: string;
  origin: Origin;
  isFixed?: boolean;
  /** Where it has shifted against its origin: pairs of a byte offset in the text and the offset there. */
  marks?: readonly number[];
}

/** New text that is a range of another file. */
export interface Excerpt extends Span {
  source: ByteSource;
}

/** A range of an earlier revision, whose bytes keep their origins. */
interface Restored extends Span {
  revision: Revision;
}

/** New text, or a range of the file itself. */
export type Part = string | Quoted | Excerpt | Restored | Span;

/** Puts `parts` in the place of a range. */
export interface Edit extends Span {
  parts: readonly Part[];
}

/** The parts that make up a range once the edits within it are made. Edits at one offset keep their order. */
export function applyEdits(range: Span, edits: readonly Edit[]): Part[] {
  const parts: Part[] = [];
  let cursor = range.start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start > cursor) parts.push({ start: cursor, end: edit.start });
    for (const part of edit.parts) parts.push(part);
    cursor = Math.max(cursor, edit.end);
  }
  parts.push({ start: cursor, end: range.end });
  return parts;
}

const UNQUOTED: Partial<Quoted> = {};

interface Piece {
  /** Its offset in the revision. */
  at: number;
  length: number;
  source: ByteSource;
  /** Its offset in `source`. */
  from: number;
  /** The document that it came from, if any, and its offset there. */
  home: XmlText | undefined;
  homeOffset: number;
  isFixed?: boolean;
  /** The `marks` of the text that it is part of, and where that text's first byte came from. */
  shifts?: { marks: readonly number[]; start: number };
}

/** The offset at home of a piece's byte. */
function homeOffsetOf({ homeOffset, shifts }: Piece, skip: number): number {
  if (!shifts) return homeOffset + skip;
  const { marks, start } = shifts;
  const inText = homeOffset + skip - start;
  const past = firstIndex(marks.length / 2, (index) => marks[index * 2] > inText) * 2;
  return past === 0 ? homeOffset + skip : marks[past - 1] + inText - marks[past - 2];
}

/**
 * A file after some rounds of edits, kept as ranges of the original with new text between them.
 * So it knows where each byte came from, which is what gives an element an identity across mods.
 */
export class Revision {
  readonly size: number;
  #source?: ByteSource;
  #document?: XmlDocument;

  private constructor(private readonly pieces: readonly Piece[], private readonly chunkSize: number) {
    const last = pieces[pieces.length - 1];
    this.size = last.at + last.length;
  }

  /** The document, unedited. */
  static of(document: XmlDocument): Revision {
    const { source, chunkSize } = document;
    const revision = new Revision(
      [{ at: 0, length: source.size, source, from: 0, home: document, homeOffset: 0 }],
      chunkSize,
    );
    revision.#source = source;
    revision.#document = document;
    return revision;
  }

  get source(): ByteSource {
    return this.#source ??= this.withHead(new Uint8Array(), 0);
  }

  /** Its bytes, with `head` in place of all before `end`. Unlike an edit, this need not go through every piece. */
  withHead(head: Uint8Array, end: number): ByteSource {
    const size = head.length + this.size - end;
    const readInto = (target: Uint8Array, position: number): void => {
      const own = head.subarray(position, position + target.length);
      target.set(own);
      this.#readInto(target.subarray(own.length), position + own.length - head.length + end);
    };
    if (size > this.chunkSize) return { size, readInto };
    const bytes = allocate(size);
    readInto(bytes, 0);
    return memorySource(bytes);
  }

  get document(): XmlDocument {
    return this.#document ??= new XmlDocument(this.source, { chunkSize: this.chunkSize });
  }

  /** Whether `text` is this revision's document. Asking does not have it read. */
  isReadAs(text: XmlText): boolean {
    return text === this.#document;
  }

  /** For the offset of an element, which always has one. */
  originOf(offset: number): Origin {
    const piece = this.pieces[this.#indexAt(offset)];
    if (!piece.home) throw new Error("an element was written without its origin");
    return { document: piece.home, offset: homeOffsetOf(piece, offset - piece.at) };
  }

  /** As `originOf`, but new text counts as standing where the last byte before it did. */
  nearestOrigin(offset: number): Origin | undefined {
    for (let index = this.#indexAt(offset); index >= 0; index--) {
      const piece = this.pieces[index];
      const { home, at, length, isFixed } = piece;
      const skip = isFixed ? 0 : Math.min(offset - at, length - 1);
      if (home) return { document: home, offset: homeOffsetOf(piece, skip) };
    }
  }

  /** Parts whose ranges are this revision's, in the form in which a later one takes them. */
  lend(parts: readonly Part[]): Part[] {
    return parts.map((part) =>
      typeof part === "string" || "text" in part || "source" in part ? part : { revision: this, ...part }
    );
  }

  edited(edits: readonly Edit[]): Revision {
    if (edits.length === 0) return this;
    const parts = applyEdits({ start: 0, end: this.size }, edits);
    const texts: string[] = [];
    for (const part of parts) {
      if (typeof part === "string") texts.push(part);
      else if ("text" in part) texts.push(part.text);
    }
    // All new text is encoded at once, as thousands of small calls are slow. XML cannot hold the zero after each.
    const bytes = encoder.encode(texts.join("\0") + "\0");
    const added = memorySource(bytes);
    const pieces: Piece[] = [];
    let at = 0;
    let read = 0;
    const add = (
      source: ByteSource,
      from: number,
      length: number,
      home?: XmlText,
      homeOffset = 0,
      shifts?: Piece["shifts"],
      isFixed = false,
    ): void => {
      if (length > 0) pieces.push({ at, length, source, from, home, homeOffset, isFixed, shifts });
      at += length;
    };
    const keep = ({ source, from, home, homeOffset, shifts }: Piece, skip: number, length: number): void =>
      add(source, from + skip, length, home, homeOffset + skip, shifts);
    for (const part of parts) {
      if (typeof part === "string" || "text" in part) {
        const end = bytes.indexOf(0, read + (typeof part === "string" ? part : part.text).length);
        const { origin, isFixed, marks } = typeof part === "string" ? UNQUOTED : part;
        const shifts = marks && origin && { marks, start: origin.offset };
        add(added, read, end - read, origin?.document, origin?.offset, shifts, isFixed);
        read = end + 1;
      } else if ("source" in part) add(part.source, part.start, part.end - part.start);
      else ("revision" in part ? part.revision : this).#eachPiece(part.start, part.end, keep);
    }
    if (read > 0 && read !== bytes.length) throw new Error("New text holds a zero");
    return new Revision(pieces, this.chunkSize);
  }

  #indexAt(offset: number): number {
    return firstIndex(this.pieces.length, (index) => this.pieces[index].at > offset) - 1;
  }

  #eachPiece(start: number, end: number, visit: (piece: Piece, skip: number, length: number) => void): void {
    for (let index = this.pieces.length > 1 ? this.#indexAt(start) : 0; start < end; index++) {
      const piece = this.pieces[index];
      const length = Math.min(end, piece.at + piece.length) - start;
      visit(piece, start - piece.at, length);
      start += length;
    }
  }

  #readInto(target: Uint8Array, position: number): void {
    let done = 0;
    this.#eachPiece(position, position + target.length, ({ source, from }, skip, length) => {
      if (source.bytes) target.set(source.bytes.subarray(from + skip, from + skip + length), done);
      else source.readInto(target.subarray(done, done + length), from + skip);
      done += length;
    });
  }
}
