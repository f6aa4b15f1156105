import { type Attribute, byteLength, findValueStart, isAscii, valueEnd } from "./_attributes.ts";
import type { XmlElement } from "./element.ts";
import type { Edit } from "./splice.ts";
import { requote, withLineEnds } from "./text.ts";

/** For each attribute name, the attribute to take the value from, or `undefined` to remove it. */
export type AttributeChanges = ReadonlyMap<string, Pick<Attribute, "raw"> | undefined>;

/** The edit that changes an element's attributes. Those that stay keep their place, spacing and quotes. */
export function editTag(
  element: XmlElement,
  changes: AttributeChanges,
  newName: string = element.name,
): Edit {
  const { document } = element;
  const valueOf = ({ raw }: Pick<Attribute, "raw">, quote: string): string =>
    withLineEnds(requote(raw, quote), document.lineEnd || "\n") + quote;
  const { bytes } = document.source;
  // One new value is the usual change, and needs no parsing.
  if (bytes && changes.size === 1 && newName === element.name) {
    const [[name, change]] = changes;
    const start = change && isAscii(name) ? findValueStart(bytes, element.start, element.tagEnd, name) : -1;
    if (change && start >= 0) {
      return {
        start,
        end: valueEnd(bytes, start) + 1,
        parts: [valueOf(change, String.fromCharCode(bytes[start - 1]))],
      };
    }
  }
  const { tag, name, attributes } = element;
  let text = newName;
  for (const { name, start, end, raw } of attributes) {
    const change = changes.get(name);
    if (change) text += tag.slice(start, end - raw.length - 1) + valueOf(change, tag[end - 1]);
    else if (!changes.has(name)) text += tag.slice(start, end);
  }
  for (const [name, change] of changes) {
    if (change && !element.attribute(name)) text += ` ${name}="${valueOf(change, '"')}`;
  }
  // The "<" stays, as it carries the element's identity. What follows the last attribute is ASCII.
  const rest = tag.length - (attributes.at(-1)?.end ?? name.length + 1);
  return { start: element.start + 1, end: element.tagEnd - rest, parts: [text] };
}

/** The edit that takes one attribute out and touches no other byte. */
export function dropAttribute({ tag, start: tagStart }: XmlElement, { start, end }: Attribute): Edit {
  const offsetOf = (index: number): number => tagStart + byteLength(tag.slice(0, index));
  return { start: offsetOf(start), end: offsetOf(end), parts: [] };
}
