import type { ByteSource, Place } from "../common/mod.ts";
import { ROW, Tokenizer, type TokenizerOptions } from "./_tokenizer.ts";
import { type Prolog, readProlog } from "./declaration.ts";
import { XmlElement } from "./element.ts";
import { type Origin, XmlText } from "./xml_text.ts";

/**
 * A well-formed UTF-8 file. It keeps no tree: only, for a file that fits one chunk, that chunk's
 * tag offsets. Elements are views onto the bytes, made when someone descends to them.
 */
export class XmlDocument extends XmlText {
  readonly prolog: Prolog;
  readonly root: XmlElement;
  /** The start offsets of the elements that have the `flag` attribute, in order. */
  readonly flagged: readonly number[];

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
      onlyDepth: fits ? undefined : 0,
    }).run();
    this.root = new XmlElement(this, undefined, 0, scan.rows, scan.filled - ROW.size, fits);
    this.flagged = scan.flagged;
  }
}
