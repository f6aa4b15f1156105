// Which characters XML 1.0 allows where.

export const LF = 0x0a;
export const CR = 0x0d;
export const AMPERSAND = 0x26;
export const LT = 0x3c;
export const GT = 0x3e;
export const COLON = 0x3a;
export const SLASH = 0x2f;

/** Marks the allowed ASCII characters that are not `excluded`. */
function asciiTable(excluded: RegExp): Uint8Array {
  const table = new Uint8Array(256);
  for (const character of ASCII.replace(excluded, "")) table[character.charCodeAt(0)] = 1;
  return table;
}

const ASCII = String.fromCharCode(9, 10, 13, ...new Uint8Array(128).map((_, code) => code).subarray(0x20));

export const SPACE = asciiTable(/[^ \t\r\n]/g);
// Less the colon, which takes the slower way so that it gets noticed.
export const NAME_START = asciiTable(/[^A-Za-z_]/g);
export const NAME_PART = asciiTable(/[^\w.-]/g);
/** Bytes that need no second look in text. */
export const PLAIN_TEXT = asciiTable(/[<&\]]/g);
/** Bytes that need no second look in an attribute's value. */
export const PLAIN_VALUE = asciiTable(/[<&"']/g);

/** Whether `ascii` stands at `at`. */
export function spells(bytes: Uint8Array, at: number, ascii: string): boolean {
  for (let k = 0; k < ascii.length; k++) if (bytes[at + k] !== ascii.charCodeAt(k)) return false;
  return true;
}

export function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === 13;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

// deno-fmt-ignore
const WIDE_NAME_START = [
  [0xc0, 0xd6], [0xd8, 0xf6], [0xf8, 0x2ff], [0x370, 0x37d], [0x37f, 0x1fff], [0x200c, 0x200d],
  [0x2070, 0x218f], [0x2c00, 0x2fef], [0x3001, 0xd7ff], [0xf900, 0xfdcf], [0xfdf0, 0xfffd], [0x10000, 0xeffff],
];
const WIDE_NAME_PART = [...WIDE_NAME_START, [0xb7, 0xb7], [0x300, 0x36f], [0x203f, 0x2040]];

/** For code points past ASCII. */
export function isWideNameCharacter(code: number, first: boolean): boolean {
  return (first ? WIDE_NAME_START : WIDE_NAME_PART).some(([low, high]) => code >= low && code <= high);
}

/** The length of the UTF-8 sequence that `lead` starts, for a byte past ASCII. */
export function sequenceLength(lead: number): number {
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

const SHORTEST = [0, 0, 0x80, 0x800, 0x10000];

/** The code point of the multi-byte sequence at `at`, or -1 if it is not UTF-8. */
export function codePointAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return -1;
  const length = sequenceLength(lead);
  let code = lead & (0xff >> (length + 1));
  for (let i = 1; i < length; i++) {
    if ((bytes[at + i] & 0xc0) !== 0x80) return -1;
    code = code << 6 | bytes[at + i] & 0x3f;
  }
  return code < SHORTEST[length] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? -1 : code;
}
