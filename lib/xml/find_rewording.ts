// Compares two elements as bytes, which is several times as quick as taking both apart.

import { decoder } from "../common/mod.ts";
import { attributesEnd, findValueStart, valueEnd } from "./_attributes.ts";
import { AMPERSAND, CR, GT, LF, LT, SPACE } from "./_characters.ts";
import type { Span } from "./_gaps.ts";
import { endOfRepeat } from "./_lines.ts";
import type { XmlElement } from "./element.ts";
import type { Edit, Excerpt, Part } from "./splice.ts";
import { textValue, withLineEnds } from "./text.ts";

/** A value or the text of one element, and what the other has in its place. */
interface Counterparts extends Span {
  /** What has the value. None for the text. */
  holder: XmlElement | undefined;
  after: Excerpt;
}

/**
 * The edits that turn `before` into `after`, if all that differs is the words after the last child, and the
 * `attribute` of children called `name`; or of `before` itself, if that is empty. `undefined` otherwise, and where a
 * child takes a value that another had, as the two may have changed places.
 */
export function findRewording(
  before: XmlElement,
  after: XmlElement,
  name: string,
  attribute: string,
): Edit[] | undefined {
  const a = before.document.source.bytes, b = after.document.source.bytes;
  const all = a && b && lineUp(a, before, b, after, attribute);
  if (!all) return undefined;
  const edits: Edit[] = [];
  for (const one of all) {
    if (sameValue(a, one, b, one.after)) continue;
    if (one.holder) {
      if (one.holder.name !== name) return undefined;
      for (const other of all) if (other.holder && sameValue(a, other, b, one.after)) return undefined;
    } else if (!startsWithWord(b, one.after.start)) return undefined;
    edits.push({ start: one.start, end: one.end, parts: [partFor(b, one.after, before.document.lineEnd)] });
  }
  return edits;
}

/** `undefined` unless both are written alike in all else, and neither has other text or a comment. */
function lineUp(
  a: Uint8Array,
  before: XmlElement,
  b: Uint8Array,
  after: XmlElement,
  attribute: string,
): Counterparts[] | undefined {
  const { source } = after.document;
  const found: Counterparts[] = [];
  let i = before.start, j = after.start, tail = before.tagEnd;
  for (const holder of before.selfClosing ? [before] : before.children) {
    if (!before.document.isSpace(tail, holder.start)) return undefined;
    tail = holder.end;
    const start = findValueStart(a, holder.start, holder.tagEnd, attribute);
    if (start < 0) continue;
    const from = endOfRepeat(a, i, start, b, j);
    if (from < 0) return undefined;
    i = valueEnd(a, start);
    j = valueEnd(b, from);
    found.push({ holder, start, end: i, after: { source, start: from, end: j } });
  }
  if (before.selfClosing) {
    const end = endOfRepeat(a, i, attributesEnd(a, before.end), b, j);
    return after.selfClosing && end === attributesEnd(b, after.end) ? found : undefined;
  }
  const start = endOfRepeat(a, i, tail, b, j), end = after.closeStart;
  if (start < 0 || a.indexOf(LT, tail) !== before.closeStart || b.indexOf(LT, start) !== end) {
    return undefined;
  }
  found.push({ holder: undefined, start: tail, end: before.closeStart, after: { source, start, end } });
  return found;
}

function sameValue(a: Uint8Array, inA: Span, b: Uint8Array, inB: Span): boolean {
  let i = inA.start, j = inB.start;
  for (; i < inA.end && j < inB.end; i++, j++) {
    if (a[i] === AMPERSAND || b[j] === AMPERSAND || a[i] === CR || b[j] === CR) {
      return textValue(decode(a, inA)) === textValue(decode(b, inB));
    }
    if (a[i] !== b[j]) return false;
  }
  return i === inA.end && j === inB.end;
}

/** A reference may stand for white space, and a ">" may be a slip, so neither counts. */
function startsWithWord(bytes: Uint8Array, at: number): boolean {
  while (SPACE[bytes[at]] === 1) at++;
  return bytes[at] !== LT && bytes[at] !== GT && bytes[at] !== AMPERSAND;
}

/** The excerpt as it is, unless it may need other line ends. */
function partFor(bytes: Uint8Array, excerpt: Excerpt, lineEnd: string): Part {
  const foreign = lineEnd.startsWith("\r") ? LF : CR;
  for (let at = excerpt.start; at < excerpt.end; at++) {
    if (bytes[at] === CR || bytes[at] === foreign) {
      return withLineEnds(decode(bytes, excerpt), lineEnd || "\n");
    }
  }
  return excerpt;
}

function decode(bytes: Uint8Array, { start, end }: Span): string {
  return decoder.decode(bytes.subarray(start, end));
}
