// The game compiles its mods' scripts together, so it is their classes that can clash, and not their files' names.

import { type ByteSource, decoder, readRange } from "../../common/mod.ts";
import { decodeText } from "../../xml/mod.ts";

const COMMENT_OR_TEXT = /\/\/.*|\/\*[^]*?(?:\*\/|$)|@"[^"]*"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\])'/g;
const DECLARATION = /\b(?:class|struct|interface|enum)\s+@?(?!where\b)([\p{L}_][\p{L}\d_]*)/gu;

function typesIn(script: ByteSource): Set<string> {
  const bytes = readRange(script);
  const code = (decodeText(bytes) ?? decoder.decode(bytes)).replace(COMMENT_OR_TEXT, " ");
  return new Set(code.matchAll(DECLARATION).map(([, name]) => name));
}

/** Whether two C# files each declare something, and nothing that the other does. */
export function goTogether(a: ByteSource, b: ByteSource): boolean {
  const [ours, theirs] = [a, b].map(typesIn);
  return ours.size > 0 && theirs.size > 0 && ours.isDisjointFrom(theirs);
}
