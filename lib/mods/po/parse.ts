import { parseJson } from "../../common/mod.ts";
import { fail, orUndefined, type Place } from "../../diagnostics/mod.ts";
import { splitList } from "../../merge/mod.ts";
import { decodeAs, sniffUtf16 } from "../../xml/mod.ts";
import { blankEntry, type PoFile } from "./entry.ts";

const ESCAPES: Record<string, string> = {
  n: "\n",
  t: "\t",
  r: "\r",
  a: "\x07",
  b: "\b",
  f: "\f",
  v: "\v",
  '"': '"',
  "'": "'",
  "\\": "\\",
  "?": "?",
};
/** Gettext's names for what browsers call otherwise. CHARSET is that of a template. */
const CHARSETS: Record<string, string> = {
  charset: "utf-8",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  cp874: "windows-874",
};
/** The header stands first, below a few comments. */
const HEADER_BYTES = 64 * 1024;

function decodePo(bytes: Uint8Array, place: Place): { text: string; charset: string } {
  const head = decodeAs("windows-1252", bytes.subarray(0, HEADER_BYTES))?.replace(/"\s*\n\s*"/g, "") ?? "";
  const declared = /^[^#]*?Content-Type:[^\\]*charset=([\w.:-]+)/im.exec(head)?.[1].toLowerCase() ?? "utf-8";
  const charset = sniffUtf16(bytes) ??
    (bytes[0] === 0xef && bytes[1] === 0xbb ? "utf-8" : CHARSETS[declared] ?? declared);
  const text = decodeAs(charset, bytes);
  // Such bytes are next to never meant in a code page, so an editor has saved UTF-8 and left the header.
  const isMislabelled = !charset.startsWith("utf") && bytes.some((byte) => byte > 0x7f) &&
    decodeAs("utf-8", bytes) !== undefined;
  if (isMislabelled) {
    fail(
      "bad-po",
      `This file is saved as UTF-8, but its header says ${declared}. Write charset=UTF-8 there.`,
      { ...place, line: 1 },
    );
  }
  if (text !== undefined) return { text, charset };
  const lossy = orUndefined(() => new TextDecoder(charset).decode(bytes)) ?? "\ufffd";
  const line = lossy.slice(0, lossy.indexOf("\ufffd")).split("\n").length;
  fail(
    "bad-po",
    `This cannot be read as ${charset}. Save the file as UTF-8, with charset=UTF-8 in its header.`,
    { ...place, line },
  );
}

/** Throws a `Problem` at the first faulty line. A compile needs no hints, and is faster without them. */
export function parsePo(bytes: Uint8Array, place: Place, keepsHints: boolean): PoFile {
  const { text, charset } = decodePo(bytes, place);
  const file: PoFile = { entries: [] };
  let [entry, number] = [blankEntry(), 0];
  /** The keyword that a line of only a string continues. */
  let field: "context" | "text" | "translation" | "previous" | "unused" | undefined;
  let stage: "comments" | "context" | "text" | "translation" = "comments";
  const refuse = (why: string): never =>
    fail("bad-po", `${why}. Fix this line, or open the file in Poedit.`, { ...place, line: number });
  const unescape = (_: string, codes: string | undefined, letter: string): string => {
    if (!codes) {
      return Object.hasOwn(ESCAPES, letter)
        ? ESCAPES[letter]
        : refuse(`\\${letter} means nothing. For a backslash, write two`);
    }
    const bytes = Uint8Array.from(
      codes.split("\\").slice(1),
      (code) => code[0] === "x" ? parseInt(code.slice(1), 16) : parseInt(code, 8),
    );
    return decodeAs(charset.startsWith("utf") ? "utf-8" : charset, bytes) ??
      refuse(`${codes} is no character`);
  };
  const stringIn = (written: string): string => {
    const isPlain = written[0] === '"' && written.indexOf('"', 1) === written.length - 1 &&
      !written.includes("\\");
    if (isPlain) return written.slice(1, -1);
    // Most escapes are JSON's too, and that parser is far faster. It alone knows \u and \/.
    const quick = /\\[u/]/.test(written) ? undefined : parseJson(written);
    if (typeof quick === "string") return quick;
    let [value, rest] = ["", written];
    while (rest !== "") {
      let end = 1;
      while (end < rest.length && rest[end] !== '"') end += rest[end] === "\\" ? 2 : 1;
      if (rest[0] !== '"' || end >= rest.length) {
        refuse('A text must stand between two ", and have a \\ before each " in it');
      }
      value += rest.slice(1, end).replace(/((?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+)|\\(.)/g, unescape);
      rest = rest.slice(end + 1).trimStart();
    }
    return written === "" ? refuse("The text in quotes is missing") : value;
  };
  const finish = (): void => {
    if (stage !== "translation") refuse("The entry above has no msgstr");
    if (entry.text === "" && entry.context === "" && !entry.isObsolete) file.header ??= entry;
    else file.entries.push(entry);
    entry = blankEntry();
    stage = "comments";
    field = undefined;
  };
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  for (let [start, end] = [0, 0]; start < text.length; start = end + 1) {
    number++;
    end = text.indexOf(lineEnd, start);
    if (end < 0) end = text.length;
    if (end === start || (!keepsHints && text.startsWith("#.", start))) continue;
    let line = text.slice(start, end).trim();
    const isObsolete = line.startsWith("#~");
    if (isObsolete) line = line[2] === "|" ? `#${line.slice(2)}` : line.slice(2).trimStart();
    if (line === "") continue;
    if (line[0] === "#") {
      if (stage !== "comments") finish();
      const rest = line.slice(2).trim();
      if (line[1] === ".") entry.hints = [...entry.hints, rest];
      else if (line[1] === ",") entry.flags = [...entry.flags, ...splitList(rest).filter(Boolean)];
      else if (line[1] === "|") {
        if (rest[0] !== '"') field = rest.startsWith("msgid ") ? "previous" : "unused";
        if (field === "previous") {
          entry.previous = (entry.previous ?? "") + stringIn(rest.replace(/^msgid\s*/, ""));
        }
      } else if (line[1] !== ":") entry.comments = [...entry.comments, line.slice(1).replace(/^ /, "")];
      continue;
    }
    const quote = line.indexOf('"');
    const keyword = quote < 0 ? line : line.slice(0, quote).trimEnd();
    if (keyword === "msgctxt" || keyword === "msgid") {
      if (stage === "translation" || stage === "text" || (stage === "context" && keyword === "msgctxt")) {
        finish();
      }
      field = stage = keyword === "msgid" ? "text" : "context";
      if (isObsolete) entry.isObsolete = true;
    } else if (keyword === "msgstr") {
      if (stage !== "text") refuse("This msgstr has no msgid before it");
      field = stage = "translation";
      entry.line = number;
    } else if (/^msgid_plural|^msgstr\[/.test(keyword)) {
      refuse("The game has no plural forms. Write one msgid and one msgstr");
    } else if (keyword !== "" || stage === "comments") {
      refuse("This is neither a comment nor a part of an entry");
    }
    entry[field as "text"] += stringIn(quote < 0 ? "" : line.slice(quote));
  }
  if (stage !== "comments") finish();
  // Comments below the last entry belong to none.
  else if (entry.comments.length > 0) {
    file.header = {
      ...file.header ?? blankEntry(),
      comments: [...file.header?.comments ?? [], ...entry.comments],
    };
  }
  return file;
}
