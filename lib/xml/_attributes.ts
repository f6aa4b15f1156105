import { decoder, encoder } from "../common/mod.ts";
import { GT, SLASH, spells } from "./_characters.ts";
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

/** The offsets of a start tag. */
interface Tag {
  start: number;
  tagEnd: number;
}

const EQUALS = 0x3d;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;

/** The attributes of a well-formed start tag, whose name ends at `from`. */
export function parseAttributes(tag: string, from: number): Attribute[] {
  const attributes: Attribute[] = [];
  const isPlain = !/[&\r]/.test(tag);
  for (let start = from, equals; (equals = tag.indexOf("=", start)) >= 0;) {
    let nameStart = start;
    while (tag.charCodeAt(nameStart) <= 0x20) nameStart++;
    let nameEnd = nameStart;
    while (tag.charCodeAt(nameEnd) > 0x20 && tag.charCodeAt(nameEnd) !== EQUALS) nameEnd++;
    let open = equals + 1;
    while (tag.charCodeAt(open) <= 0x20) open++;
    const end = tag.indexOf(tag[open], open + 1) + 1;
    const raw = tag.slice(open + 1, end - 1);
    attributes.push({
      name: tag.slice(nameStart, nameEnd),
      value: isPlain ? raw : attributeValue(raw),
      raw,
      start,
      end,
    });
    start = end;
  }
  return attributes;
}

/** Where the value of one attribute of the start tag at `start` starts, or -1. The tag is not decoded, so `name` is ASCII. */
export function findValueStart(bytes: Uint8Array, start: number, end: number, name: string): number {
  for (let i = start; i < end; i++) {
    if (bytes[i] !== EQUALS) continue;
    let nameEnd = i;
    while (bytes[nameEnd - 1] <= 0x20) nameEnd--;
    while (bytes[++i] <= 0x20);
    const nameStart = nameEnd - name.length;
    if (bytes[nameStart - 1] <= 0x20 && spells(bytes, nameStart, name)) return i + 1;
    i = valueEnd(bytes, i + 1);
  }
  return -1;
}

/** The closing quote of the value that starts at `start`. */
export function valueEnd(bytes: Uint8Array, start: number): number {
  const quote = bytes[start - 1];
  let end = start;
  while (bytes[end] !== quote) end++;
  return end;
}

/** That attribute's raw value. */
export function findValue(bytes: Uint8Array, start: number, end: number, name: string): string | undefined {
  const from = findValueStart(bytes, start, end, name);
  return from < 0 ? undefined : decodeShort(bytes, from, valueEnd(bytes, from));
}

/** Where a start tag's name and attributes end, before the space that some editors put there. */
export function attributesEnd(bytes: Uint8Array, tagEnd: number): number {
  let end = tagEnd - (bytes[tagEnd - 2] === SLASH ? 2 : 1);
  while (bytes[end - 1] <= 0x20) end--;
  return end;
}

/** If two start tags are written alike but for one value in double quotes: its attribute's name, and how `b` has it. */
export function findSoleDifference(
  a: Uint8Array,
  inA: Tag,
  b: Uint8Array,
  inB: Tag,
): Pick<Attribute, "name" | "raw"> | undefined {
  const endOfA = attributesEnd(a, inA.tagEnd), endOfB = attributesEnd(b, inB.tagEnd);
  const shift = inB.start - inA.start;
  let nameStart = 0;
  for (let i = inA.start; i < endOfA && a[i] === b[i + shift] && a[i] !== APOSTROPHE; i++) {
    if (a[i] <= 0x20) nameStart = i + 1;
    if (a[i] !== QUOTE) continue;
    const start = ++i;
    while (a[i] !== QUOTE && a[i] === b[i + shift]) i++;
    if (a[i] === b[i + shift]) continue;
    const restOfA = valueEnd(a, start), restOfB = valueEnd(b, start + shift);
    // A space beside the "=" is too rare to be worth finding the name for.
    if (nameStart >= start - 2 || endOfA - restOfA !== endOfB - restOfB) return undefined;
    for (let k = endOfA - restOfA - 1; k > 0; k--) if (a[restOfA + k] !== b[restOfB + k]) return undefined;
    return { name: decodeShort(a, nameStart, start - 2), raw: decodeShort(b, start + shift, restOfB) };
  }
}

/** Calling the decoder costs more than a few characters do. */
function decodeShort(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let i = start; i < end; i++) {
    if (bytes[i] >= 0x80 || end - start > 12) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[i]);
  }
  return text;
}

/** A file has few element names, each thousands of times. */
const recentNames: string[] = new Array(256).fill("");

/** The name of the start tag at `start`. */
export function readName(bytes: Uint8Array, start: number): string {
  let hash = 0;
  let end = start + 1;
  for (let byte; (byte = bytes[end]) > 0x20 && byte !== SLASH && byte !== GT; end++) {
    hash = (hash * 31 + byte) & 255;
  }
  const recent = recentNames[hash];
  if (recent.length === end - start - 1 && spells(bytes, start + 1, recent)) return recent;
  const name = decoder.decode(bytes.subarray(start + 1, end));
  return name.length === end - start - 1 ? recentNames[hash] = name : name;
}

export function isAscii(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >= 0x80) return false;
  return true;
}

/** The length of a text as UTF-8. */
export function byteLength(text: string): number {
  return isAscii(text) ? text.length : encoder.encode(text).length;
}
