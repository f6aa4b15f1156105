import { allocate, encoder, getOrCreate, viewOf } from "../common/mod.ts";
import { codePointAt, sequenceLength } from "./_characters.ts";

const PIECE = 32 * 1024;

/** Each byte as UTF-8. */
const lettersByCodePage = new Map<string, Uint8Array[]>();

/** The UTF-16 byte order that a file's first bytes show, by a mark or by the zeros of ASCII. */
export function sniffUtf16([a, b, c, d]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (c === 0 && d === 0) return undefined;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0)) return "utf-16be";
}

/** `undefined` if the encoding is unknown, or the bytes are not in it. */
export function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    // A decoder that refuses faults is several times slower, so it is asked only where there may be one.
    const text = new TextDecoder(encoding).decode(bytes);
    return !text.includes("\ufffd") ? text : new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** As `decodeAs`, but gives UTF-8. It goes piece by piece, as a large string stays in memory long after its use. */
export function toUtf8(encoding: string, bytes: Uint8Array): Uint8Array | undefined {
  if (/^windows-125[012]$/i.test(encoding)) return codePageToUtf8(encoding, bytes);
  const room = new Uint8Array(bytes.length * 3);
  let filled = 0;
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    for (let at = 0; at < bytes.length; at += PIECE) {
      const text = decoder.decode(bytes.subarray(at, at + PIECE), { stream: at + PIECE < bytes.length });
      filled += encoder.encodeInto(text, room.subarray(filled)).written;
    }
  } catch {
    return undefined;
  }
  return new Uint8Array(room.buffer.transfer(filled));
}

/**
 * For the usual code pages, in which every byte is a letter. A table is faster than a decoder, and makes no strings.
 * `growth` is the room for what the text gains, which is little where most letters are ASCII.
 */
function codePageToUtf8(encoding: string, bytes: Uint8Array, growth: number = bytes.length >> 4): Uint8Array {
  const letters = getOrCreate(lettersByCodePage, encoding, () => {
    const all = new TextDecoder(encoding).decode(new Uint8Array(256).map((_, byte) => byte));
    return [...all].map((letter) => encoder.encode(letter));
  });
  const room = allocate(bytes.length + growth);
  const filled = expand(bytes, letters, room);
  return filled > room.length
    ? codePageToUtf8(encoding, bytes, filled - bytes.length)
    : room.subarray(0, filled);
}

/** Writes each byte as its letter, as far as there is room. Returns the room that all of them need. */
function expand(bytes: Uint8Array, letters: readonly Uint8Array[], room: Uint8Array): number {
  const from = viewOf(bytes), to = viewOf(room), size = bytes.length, space = room.length;
  let filled = 0;
  for (let at = 0; at < size; at++) {
    // Most letters are ASCII, and go four at a time.
    for (; at + 4 < size && filled + 4 <= space; at += 4, filled += 4) {
      const four = from.getInt32(at, true);
      if (four & 0x80808080) break;
      to.setInt32(filled, four, true);
    }
    const letter = letters[bytes[at]];
    for (let k = 0; k < letter.length; k++) room[filled++] = letter[k];
  }
  return filled;
}

/** Whether bytes that are not valid UTF-8 mostly are, so that reading them as a code page would garble them. */
export function isMostlyUtf8(bytes: Uint8Array): boolean {
  let balance = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] < 0x80) continue;
    const valid = codePointAt(bytes, i) >= 0;
    balance += valid ? 1 : -1;
    if (valid) i += sequenceLength(bytes[i]) - 1;
  }
  return balance >= 0;
}

/** Text that is not XML, as editors and PowerShell save it. `undefined` for damaged UTF-16. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const wide = sniffUtf16(bytes);
  return wide ? decodeAs(wide, bytes) : decodeAs("utf-8", bytes) ?? decodeAs("windows-1252", bytes);
}
