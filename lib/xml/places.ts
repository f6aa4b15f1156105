import { memorySource } from "../common/mod.ts";
import type { Place } from "../diagnostics/mod.ts";
import { XmlDocument } from "./document.ts";

const [OPENING, ITEM, CLOSING] = ["<a>", "<msgstr/>", "</a>"];

/** For changes whose author's file is a PO file, and no XML: a document with one empty element for each place, which that element then has. */
export class PlaceList extends XmlDocument {
  constructor(
    private readonly length: number,
    private readonly placeAt: (index: number) => Place,
    place: Place,
  ) {
    const source = memorySource(OPENING + ITEM.repeat(length) + CLOSING);
    super(source, { chunkSize: source.size }, place);
  }

  override placeOf(offset: number): Place {
    const index = (offset - OPENING.length) / ITEM.length;
    return index >= 0 && index < this.length ? this.placeAt(index) : this.place;
  }

  override lineOf(offset: number): number {
    return this.placeOf(offset).line ?? 1;
  }

  override fileOf(offset: number): string | undefined {
    return this.placeOf(offset).file;
  }
}
