import { firstIndex, sameRange } from "../common/mod.ts";
import type { Place } from "../diagnostics/mod.ts";
import {
  type Attribute,
  attributesEnd,
  findSoleDifference,
  findValue,
  isAscii,
  parseAttributes,
  readName,
} from "./_attributes.ts";
import type { Span } from "./_gaps.ts";
import { endOfRepeat } from "./_lines.ts";
import { ROW, Tokenizer } from "./_tokenizer.ts";
import { attributeValue, isBlank, textValue } from "./text.ts";
import type { XmlText } from "./xml_text.ts";

/** A piece of an element's text that is not blank. */
export interface TextRun extends Span {
  /** How many child elements stand before it. */
  slot: number;
  raw: string;
  value: string;
}

/** A view of one element's bytes. Nothing is decoded or descended into until it is asked for. */
export class XmlElement {
  readonly start: number;
  /** After the start tag. */
  readonly tagEnd: number;
  /** Where the end tag starts; `end` for `<a/>`. */
  readonly closeStart: number;
  readonly end: number;
  #rows: Int32Array | undefined;
  #row: number;
  #tag?: string;
  #name?: string;
  #attributes?: Attribute[];
  #children?: XmlElement[];
  #runs?: TextRun[];

  constructor(
    readonly document: XmlText,
    readonly parent: XmlElement | undefined,
    /** After the previous sibling, or the parent's start tag. */
    readonly gapStart: number,
    rows: Int32Array,
    row: number,
    rowsHoldDescendants: boolean,
  ) {
    this.start = rows[row + ROW.start];
    this.tagEnd = rows[row + ROW.tagEnd];
    this.closeStart = rows[row + ROW.closeStart];
    this.end = rows[row + ROW.end];
    this.#rows = rowsHoldDescendants ? rows : undefined;
    this.#row = row;
  }

  get size(): number {
    return this.end - this.start;
  }

  get selfClosing(): boolean {
    return this.tagEnd === this.end;
  }

  /** Whether it is larger than a chunk, so that its children are best taken by `eachChild`. */
  get isLarge(): boolean {
    return this.size > this.document.chunkSize;
  }

  get place(): Place {
    return this.document.placeOf(this.start);
  }

  /** The start tag as written. */
  get tag(): string {
    return this.#tag ??= this.document.slice(this.start, this.tagEnd);
  }

  get name(): string {
    const { bytes } = this.document.source;
    return this.#name ??= bytes
      ? readName(bytes, this.start)
      : readName(this.document.read(this.start, this.tagEnd), 0);
  }

  get attributes(): readonly Attribute[] {
    return this.#attributes ??= parseAttributes(this.tag, this.name.length + 1);
  }

  attribute(name: string): Attribute | undefined {
    for (const attribute of this.attributes) if (attribute.name === name) return attribute;
  }

  /** An attribute's value. */
  get(name: string): string | undefined {
    const { document, start, tagEnd } = this;
    if (this.#attributes || !isAscii(name)) return this.attribute(name)?.value;
    const { bytes } = document.source;
    const raw = bytes
      ? findValue(bytes, start, tagEnd, name)
      : findValue(document.read(start, tagEnd), 0, tagEnd - start, name);
    return raw && attributeValue(raw);
  }

  /** All child elements, the same objects until `forget`. */
  get children(): readonly XmlElement[] {
    return this.#children ??= this.isLarge ? [...this.#stream()] : this.#fromRows();
  }

  /** The child elements, of which a large element keeps none. */
  eachChild(): Iterable<XmlElement> {
    return this.#children ?? (this.isLarge ? this.#stream() : this.children);
  }

  /** As `eachChild`, for one look: no element keeps them for the next. */
  eachChildOnce(): Iterable<XmlElement> {
    return this.#children ?? (this.isLarge ? this.#stream() : this.#fromRows());
  }

  /** Takes the rows of its children, with none for their descendants. */
  knowChildren(rows: Int32Array): void {
    this.#children = [];
    for (let row = 0; row < rows.length; row += ROW.size) {
      const gapStart = this.#children.at(-1)?.end ?? this.tagEnd;
      this.#children.push(new XmlElement(this.document, this, gapStart, rows, row, false));
    }
  }

  /** Lets go of the views below this element, once the work has moved past it. */
  forget(): void {
    this.#children =
      this.#runs =
      this.#attributes =
      this.#tag =
        undefined;
  }

  /** The element that starts at `offset`: this one or a descendant. */
  descendantAt(offset: number): XmlElement {
    if (offset === this.start) return this;
    const { children } = this;
    return children[firstIndex(children.length, (index) => children[index].end > offset)].descendantAt(
      offset,
    );
  }

  /** Its own text, without the blank runs that only indent. */
  get runs(): readonly TextRun[] {
    if (this.#runs) return this.#runs;
    const runs: TextRun[] = [];
    let slot = 0;
    let from = this.tagEnd;
    for (const child of this.eachChild()) {
      this.#collectRuns(runs, from, child.start, slot++);
      from = child.end;
    }
    this.#collectRuns(runs, from, this.closeStart, slot);
    return this.#runs = runs;
  }

  get text(): string {
    const { runs } = this;
    return runs.length === 1 ? runs[0].value : runs.map((run) => run.value).join("");
  }

  /** Whether both are written alike, but for the line ends that their files use, or the space in `<a />`. */
  sameBytes(other: XmlElement): boolean {
    if (this.selfClosing && other.selfClosing) return this.sameTagBytes(other);
    const a = this.document, b = other.document;
    if (a.source.bytes && b.source.bytes && a.lineEnd !== b.lineEnd) {
      return endOfRepeat(a.source.bytes, this.start, this.end, b.source.bytes, other.start) === other.end;
    }
    return this.size === other.size && this.#sameStart(other, this.size);
  }

  /** Whether both start tags have their name and their attributes written alike. */
  sameTagBytes(other: XmlElement): boolean {
    const length = this.#attributesLength;
    return length === other.#attributesLength && this.#sameStart(other, length);
  }

  get #attributesLength(): number {
    const { document, start, tagEnd } = this;
    const { bytes } = document.source;
    return bytes
      ? attributesEnd(bytes, tagEnd) - start
      : attributesEnd(document.read(start, tagEnd), tagEnd - start);
  }

  /** Its one attribute that is written otherwise than in `base`, where that is plain without parsing either tag. */
  soleChangeFrom(base: XmlElement): Pick<Attribute, "name" | "raw" | "value"> | undefined {
    const a = base.document.source.bytes, b = this.document.source.bytes;
    const found = a && b && findSoleDifference(a, base, b, this);
    return found && { name: found.name, raw: found.raw, value: attributeValue(found.raw) };
  }

  #sameStart(other: XmlElement, length: number): boolean {
    const a = this.document, b = other.document;
    if (a.source.bytes && b.source.bytes) {
      return sameRange(a.source, this.start, b.source, other.start, length);
    }
    return sameRange(...a.view(this.start, length), ...b.view(other.start, length), length);
  }

  #collectRuns(runs: TextRun[], from: number, to: number, slot: number): void {
    if (this.document.isSpace(from, to)) return;
    for (const { start, end } of this.document.runsIn(from, to)) {
      const raw = this.document.slice(start, end);
      const value = textValue(raw);
      if (!isBlank(value)) runs.push({ start, end, slot, raw, value });
    }
  }

  #fromRows(): XmlElement[] {
    if (this.selfClosing) return [];
    if (!this.#rows) {
      const scan = this.document.scan(this.start, this.end);
      this.#rows = scan.rows;
      this.#row = scan.filled - ROW.size;
    }
    const rows = this.#rows;
    const first = rows[this.#row + ROW.first];
    const children: XmlElement[] = [];
    for (let row = this.#row - ROW.size; row >= first;) {
      const previous = rows[row + ROW.first] - ROW.size;
      const gapStart = previous >= first ? rows[previous + ROW.end] : this.tagEnd;
      children.push(new XmlElement(this.document, this, gapStart, rows, row, true));
      row = previous;
    }
    return children.reverse();
  }

  *#stream(): Generator<XmlElement> {
    const { source, chunkSize } = this.document;
    const scan = new Tokenizer(source, this.start, this.end, { chunkSize, onlyDepth: 1 });
    let gapStart = this.tagEnd;
    for (let more = true; more; scan.filled = 0) {
      more = scan.step();
      for (let row = 0; row < scan.filled; row += ROW.size) {
        const child = new XmlElement(this.document, this, gapStart, scan.rows, row, false);
        gapStart = child.end;
        yield child;
      }
    }
  }
}
