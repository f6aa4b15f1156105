import type { Code } from "../diagnostics/mod.ts";

/** A fault at a byte offset. `readXml` turns it into a diagnostic with a line and a column. */
export class XmlError extends Error {
  constructor(
    /** A function gets the line of `openedAt`. */
    readonly describe: string | ((line: number) => string),
    readonly offset: number,
    readonly code: Code = "xml-syntax",
    /** Where the element that is at fault opened.  */
    readonly openedAt: number = offset,
  ) {
    super();
  }
}

/** The bytes are not UTF-8, so the file may be in a code page. */
export class NotUtf8 extends XmlError {
  constructor(offset: number) {
    super(
      "This file is UTF-8, but the character here is damaged or in another encoding. Type it again and save as UTF-8.",
      offset,
      "encoding",
    );
  }
}
