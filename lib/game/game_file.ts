import type { ByteSource } from "../common/mod.ts";
import { attempt, type Diagnostic, quiet, type Report } from "../diagnostics/mod.ts";
import { readXml, XmlDocument } from "../xml/mod.ts";
import { type Entry, holdsRecords } from "./indices.ts";

/** One data file of the unmodded game. */
export class GameFile {
  /** A file of records is read once, as routing, merging and the checks all look at it. */
  #kept?: { document?: XmlDocument; diagnostics: Diagnostic[] };

  /** `hash` changes whenever the content does. */
  constructor(
    readonly entry: Entry,
    readonly hash: string,
    readonly open: () => ByteSource | XmlDocument,
  ) {}

  /** `undefined` if it is faulty, which is reported. A story is read anew each time, and is the caller's to release. */
  read(report: Report = quiet): XmlDocument | undefined {
    const kept = this.#kept ?? this.#parse();
    if (holdsRecords(this.entry)) this.#kept = kept;
    kept.diagnostics.forEach(report);
    return kept.document;
  }

  #parse(): { document?: XmlDocument; diagnostics: Diagnostic[] } {
    const diagnostics: Diagnostic[] = [];
    const report: Report = (diagnostic) => diagnostics.push(diagnostic);
    const place = { file: this.entry.path };
    const read = (): XmlDocument => {
      const content = this.open();
      return content instanceof XmlDocument ? content : readXml(content, { place, report });
    };
    return { document: attempt(report, read), diagnostics };
  }
}
