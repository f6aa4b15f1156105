// Text as editors save it, and the way back to the same bytes.

import { encoder, isMost } from "../../common/mod.ts";
import { diagnose, type Place, type Report } from "../../diagnostics/mod.ts";
import { decodeAs, sniffUtf16 } from "../../xml/mod.ts";

export interface SavedText {
  text: string;
  /** JSON in the encoding that this had. */
  encode(json: string): Uint8Array;
}

/** `undefined` for damaged UTF-16. Warns where it has to guess. */
export function decodeSaved(bytes: Uint8Array, place: Place, report: Report): SavedText | undefined {
  const wide = sniffUtf16(bytes);
  const text = decodeAs(wide ?? "utf-8", bytes);
  const mark = bytes[0] >= 0xef ? "\ufeff" : "";
  if (text !== undefined) {
    return {
      text,
      encode: (json) => wide ? toUtf16(mark + json, wide === "utf-16le") : encoder.encode(mark + json),
    };
  }
  if (wide) return undefined;
  const codePage = isCyrillic(bytes) ? "windows-1251" : "windows-1252";
  const message =
    `This file is not saved as UTF-8, so its letters are read as ${codePage}, and names in it ` +
    "may be misread. Open it in Notepad, and save it as UTF-8.";
  report(diagnose("encoding-guessed", message, place));
  const letters = decodeAs(codePage, Uint8Array.from({ length: 256 }, (_, byte) => byte)) as string;
  const escape = (letter: string): string =>
    letters.includes(letter) ? letter : `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return {
    text: decodeAs(codePage, bytes) as string,
    encode: (json) => Uint8Array.from(json.replace(/[^ -~]/g, escape), (letter) => letters.indexOf(letter)),
  };
}

/** A Cyrillic word has no ASCII in it, while accented Latin letters mostly stand alone. */
function isCyrillic(bytes: Uint8Array): boolean {
  const high = bytes.filter((byte) => byte >= 0xc0).length;
  return isMost(bytes.filter((byte, at) => byte >= 0xc0 && bytes[at + 1] >= 0xc0).length, high);
}

function toUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}
