import { byteLength } from "./_attributes.ts";
import type { Part, Quoted } from "./splice.ts";

/** Joined text is cut at about this many bytes. */
const LONGEST = 64 * 1024;

/** The same bytes with the same origins in fewer parts, as a part for each of a million elements takes much memory. */
export function joinParts(parts: Iterable<Part>): Part[] {
  const joined: Part[] = [];
  let run: { first: Quoted; texts: string[]; marks: number[]; length: number } | undefined;
  const close = (): void => {
    if (run) joined.push({ text: run.texts.join(""), origin: run.first.origin, marks: run.marks });
    run = undefined;
  };
  for (const part of parts) {
    const quoted = typeof part !== "string" && "text" in part && !part.isFixed ? part : undefined;
    const text = typeof part === "string" ? part : quoted?.text;
    const isForeign = quoted && run &&
      (quoted.origin.document !== run.first.origin.document || run.length > LONGEST);
    if (text === undefined || isForeign) close();
    if (quoted) {
      const { marks, length } = run ??= { first: quoted, texts: [], marks: [], length: 0 };
      marks.push(length, quoted.origin.offset);
      quoted.marks?.forEach((mark, index) => marks.push(index % 2 === 0 ? length + mark : mark));
    }
    if (run && text !== undefined) {
      run.texts.push(text);
      run.length += byteLength(text);
    } else joined.push(part);
  }
  close();
  return joined;
}
