// A gap is what lies between two tags: text, CDATA, comments and processing instructions.

import { GT, LT, SPACE } from "./_characters.ts";

/** A range of byte offsets. */
export interface Span {
  start: number;
  end: number;
}

function after(bytes: Uint8Array, from: number, terminator: string): number {
  const lead = terminator.length - 1;
  let end = bytes.indexOf(GT, from + lead);
  while (
    bytes[end - 1] !== terminator.charCodeAt(lead - 1) || bytes[end - lead] !== terminator.charCodeAt(0)
  ) {
    end = bytes.indexOf(GT, end + 1);
  }
  return end + 1;
}

/**
 * Splits a well-formed gap, which stands at `offset`, into its runs of text. There is one before
 * each comment or instruction and one at the end, empty or not.
 */
export function splitGap(bytes: Uint8Array, offset: number): Span[] {
  const runs: Span[] = [];
  let start = 0;
  for (let i = bytes.indexOf(LT); i >= 0; i = bytes.indexOf(LT, i)) {
    if (bytes[i + 1] === 0x21 && bytes[i + 2] === 0x5b) {
      i = after(bytes, i + 9, "]]>");
      continue;
    }
    runs.push({ start: offset + start, end: offset + i });
    start = i = bytes[i + 1] === 0x21 ? after(bytes, i + 4, "-->") : after(bytes, i + 2, "?>");
  }
  runs.push({ start: offset + start, end: offset + bytes.length });
  return runs;
}

/** Whether a range of `bytes` is all white space. */
export function isSpace(bytes: Uint8Array, start: number, end: number): boolean {
  for (let i = start; i < end; i++) if (SPACE[bytes[i]] === 0) return false;
  return true;
}
