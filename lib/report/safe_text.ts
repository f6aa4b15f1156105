// Mods come from strangers. Whatever they wrote must show as text and never act.

/** Control characters, and those that reorder or break a line. */
const ACTIVE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** One line for a terminal or a CI log. GitHub obeys `::` at a line's start, and `##[` anywhere. */
export function safeLine(text: string): string {
  return text.replace(ACTIVE, unicodeEscape).replace(/#(?=#\[)/g, unicodeEscape).replace(
    /^(\s*):(?=:)/,
    "$1\\u003a",
  );
}

/** Parses to `value`, and is safe to print. */
export function safeJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(
    /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]|#(?=#\[)/g,
    unicodeEscape,
  );
}

/** The same XML, with what a terminal or GitHub would obey written as character references. */
export function safeXml(xml: string): string {
  return xml.replace(/[\x7f-\x9f]|#(?=#\[)/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/^([^\S\r\n]*):(?=:)/gm, "$1&#58;");
}

/** For HTML, and for Markdown inside an HTML block. */
export function safeHtml(text: string): string {
  return text.replace(ACTIVE, unicodeEscape).replace(
    /[&<>"'`*_[\]\\|~@#:$]/g,
    (mark) => `&#${mark.charCodeAt(0)};`,
  );
}
