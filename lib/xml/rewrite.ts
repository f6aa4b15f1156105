import { memorySource, readRange } from "../common/mod.ts";
import { XmlDocument } from "./document.ts";
import { type Edit, Revision } from "./splice.ts";

/** The document after `edits`, which must leave it well-formed. Its places are still those of the author's file. */
export function rewrite(document: XmlDocument, edits: readonly Edit[]): XmlDocument {
  if (edits.length === 0) return document;
  const revision = Revision.of(document).edited(edits);
  return new XmlDocument(
    memorySource(readRange(revision.source)),
    document.options,
    document.place,
    (offset) => revision.nearestOrigin(offset) ?? { document, offset: document.root.start },
  );
}
