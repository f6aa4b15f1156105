import { type ByteSource, release } from "../common/mod.ts";
import type { Place } from "../diagnostics/mod.ts";
import { ROW, Tokenizer, type TokenizerOptions } from "./_tokenizer.ts";
import { type Prolog, readProlog } from "./declaration.ts";
import { XmlElement } from "./element.ts";
import { type Origin, XmlText } from "./xml_text.ts";

/** A large file's root with no more children than this keeps them, which saves reading it again to find one. */
const FEW_CHILDREN = 64;

/**
 * A well-formed UTF-8 file. It keeps no tree: only, for a file that fits one chunk, that chunk's
 * tag offsets. Elements are views onto the bytes, made when someone descends to them.
 */
export class XmlDocument extends XmlText {
  readonly prolog: Prolog;
  readonly root: XmlElement;
  /** The start offsets of the elements that have the `flag` attribute, in order. */
  readonly flagged: readonly number[];
  /** The names that hold a colon or a letter beyond ASCII. */
  readonly unusualNames: ReadonlySet<string>;
  /** False if no element has any text. */
  readonly hasText: boolean;

  readonly #rows: Int32Array;

  /** Use `readXml` for a file that may be faulty or in another encoding. */
  constructor(
    source: ByteSource,
    readonly options: TokenizerOptions,
    place: Place = {},
    originOf?: (offset: number) => Origin,
  ) {
    super(source, options.chunkSize, place, originOf);
    this.prolog = readProlog(source);
    const fits = source.size <= options.chunkSize;
    const scan = new Tokenizer(source, this.prolog.end, source.size, {
      ...options,
      onlyDepth: fits ? undefined : 1,
    });
    let areFew = true;
    for (let more = true; more;) {
      more = scan.step();
      areFew &&= fits || scan.filled <= FEW_CHILDREN * ROW.size;
      if (!areFew) scan.filled = 0;
    }
    this.root = fits
      ? new XmlElement(this, undefined, 0, scan.rows, scan.filled - ROW.size, true)
      : new XmlElement(this, undefined, 0, Int32Array.from(scan.outermost), 0, false);
    if (!fits && areFew) this.root.knowChildren(scan.rows.subarray(0, scan.filled));
    this.flagged = scan.flagged;
    this.unusualNames = scan.unusualNames;
    this.hasText = scan.hasText;
    this.#rows = scan.rows;
  }

  /** Frees its memory now and not at some later collection. Neither it nor its elements may be used again. */
  release(): void {
    release(this.source);
    release({ bytes: this.#rows });
  }
}
