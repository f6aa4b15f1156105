import { attributeValue } from "./text.ts";

/** One attribute, with its indices in the text of its start tag. */
export interface Attribute {
  name: string;
  value: string;
  /** The value as written, without its quotes. */
  raw: string;
  /** Where the white space before the name starts. */
  start: number;
  /** After the closing quote. */
  end: number;
}

const EQUALS = 0x3d;

/** The attributes of a well-formed start tag, whose name ends at `from`. */
export function parseAttributes(tag: string, from: number): Attribute[] {
  const attributes: Attribute[] = [];
  for (let start = from, equals; (equals = tag.indexOf("=", start)) >= 0;) {
    let nameStart = start;
    while (tag.charCodeAt(nameStart) <= 0x20) nameStart++;
    let nameEnd = nameStart;
    while (tag.charCodeAt(nameEnd) > 0x20 && tag.charCodeAt(nameEnd) !== EQUALS) nameEnd++;
    let open = equals + 1;
    while (tag.charCodeAt(open) <= 0x20) open++;
    const end = tag.indexOf(tag[open], open + 1) + 1;
    const raw = tag.slice(open + 1, end - 1);
    attributes.push({ name: tag.slice(nameStart, nameEnd), value: attributeValue(raw), raw, start, end });
    start = end;
  }
  return attributes;
}
