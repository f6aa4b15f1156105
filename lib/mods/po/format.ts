import { blankEntry, type PoEntry, type PoFile } from "./entry.ts";

const ESCAPED: Record<string, string> = { "\n": "\\n", "\t": "\\t", "\r": "\\r", '"': '\\"', "\\": "\\\\" };

/** One line for each of the text's own. */
function formatField(prefix: string, keyword: string, text: string): string[] {
  const quote = (part: string): string => `"${part.replace(/[\n\t\r"\\]/g, (letter) => ESCAPED[letter])}"`;
  const parts = text.split(/(?<=\n)/);
  const lines = parts.length > 1 ? [`${keyword} ""`, ...parts.map(quote)] : [`${keyword} ${quote(text)}`];
  return lines.map((line) => prefix + line);
}

function formatEntry(
  { context, text, translation, comments, hints, flags, previous, isObsolete }: PoEntry,
): string {
  const prefix = isObsolete ? "#~ " : "";
  return [
    ...comments.map((comment) => `# ${comment}`.trimEnd()),
    ...hints.map((hint) => `#. ${hint.replace(/\s+/g, " ")}`.trimEnd()),
    ...flags.length > 0 ? [`#, ${flags.join(", ")}`] : [],
    ...previous === undefined ? [] : formatField(isObsolete ? "#~| " : "#| ", "msgid", previous),
    ...context ? formatField(prefix, "msgctxt", context) : [],
    ...formatField(prefix, "msgid", text),
    ...formatField(prefix, "msgstr", translation),
    "",
  ].join("\n");
}

/** As UTF-8, whatever charset its header named. */
export function formatPo({ header, entries }: PoFile): string {
  const own = header &&
    { ...header, translation: header.translation.replace(/(charset=)[\w.:-]+/i, "$1UTF-8") };
  return [...own ? [own] : [], ...entries].map(formatEntry).join("\n");
}

/** With every field that `msgfmt -c` asks for. */
export function newHeader(project: string, language: string): PoEntry {
  const fields = {
    "Project-Id-Version": project,
    "PO-Revision-Date": `${new Date().toISOString().slice(0, 16).replace("T", " ")}+0000`,
    "Last-Translator": "",
    "Language-Team": "",
    "Language": language,
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=UTF-8",
    "Content-Transfer-Encoding": "8bit",
  };
  return {
    ...blankEntry(),
    translation: Object.entries(fields).map(([name, value]) => `${name}: ${value}\n`).join(""),
  };
}
