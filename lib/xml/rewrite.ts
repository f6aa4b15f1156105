// Makes one patch from another. Its places stay those of the author's file.

import { memorySource, readRange } from "../common/mod.ts";
import { XmlDocument } from "./document.ts";
import { ContentEditor } from "./edit_content.ts";
import { type AttributeChanges, editTag } from "./edit_tag.ts";
import type { XmlElement } from "./element.ts";
import { applyEdits, type Edit, type Part, Revision } from "./splice.ts";

/** The document after `edits`, which must leave it well-formed. */
export function rewrite(document: XmlDocument, edits: readonly Edit[]): XmlDocument {
  if (edits.length === 0) return document;
  const revision = Revision.of(document).edited(edits);
  const source = memorySource(readRange(revision.source));
  return new XmlDocument(
    source,
    // What is put in may be more than the author's file could hold.
    { ...document.options, maxElements: undefined },
    document.place,
    (offset) => revision.nearestOrigin(offset) ?? { document, offset: document.root.start },
  );
}

/** The document with other children in its root, and no patch attribute on that. Ranges are the document's own. */
export function withChildren(document: XmlDocument, children: readonly (readonly Part[])[]): XmlDocument {
  const { root, lineEnd } = document;
  const parts = children.flatMap((child) => [`${lineEnd}\t`, ...child]);
  const end = root.selfClosing ? [">", ...parts, `${lineEnd}</${root.name}>`] : [">", ...parts, lineEnd];
  return rewrite(document, [{
    start: root.tagEnd - (root.selfClosing ? 2 : 1),
    end: root.closeStart,
    parts: end,
  }]);
}

/** The edits that give an element another name, and make `changes` to its attributes. */
export function renameEdits(
  element: XmlElement,
  name: string,
  changes: AttributeChanges = new Map(),
): Edit[] {
  const closing = element.selfClosing
    ? []
    : [{ start: element.closeStart, end: element.end, parts: [`</${name}>`] }];
  return [editTag(element, changes, name), ...closing];
}

/** An element as it is written, but for `renameEdits`. */
export function renamed(element: XmlElement, name: string, changes: AttributeChanges): Part[] {
  return applyEdits(element, renameEdits(element, name, changes));
}

/** The edits that take elements out, each with its line. None may lie inside another. */
export function removeElements(elements: readonly XmlElement[]): Edit[] {
  const edits: Edit[] = [];
  for (const [parent, children] of Map.groupBy(elements, (element) => element.parent as XmlElement)) {
    const editor = new ContentEditor(parent, edits);
    for (const child of children) editor.remove(child);
    editor.finish();
  }
  return edits;
}
