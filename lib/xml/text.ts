// Between text as it is written and text as it is meant.

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function resolveReferences(raw: string): string {
  if (!raw.includes("&")) return raw;
  return raw.replace(
    /&(#?)([^;]+);/g,
    (_, numeric: string, name: string) => numeric ? String.fromCodePoint(Number("0" + name)) : ENTITIES[name],
  );
}

/** Makes any string fit to stand as text, or as a value in double quotes. */
export function escapeXml(text: string): string {
  // deno-lint-ignore no-control-regex
  if (!/[&<>"\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]/.test(text)) return text;
  return text.replace(/[&<>"]/g, (character) => ESCAPES[character])
    .replace(/[\x7f-\x9f]/g, (control) => `&#${control.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\t\r\n]|[\ufffe\uffff]/gu, "\ufffd");
}

/** Attributes as they stand in a tag, each after a space. */
export function formatAttributes(attributes: readonly { name: string; value: string }[]): string {
  return attributes.map(({ name, value }) => ` ${name}="${escapeXml(value)}"`).join("");
}

/** Written text, with its CDATA sections turned into ordinary escaped text. */
export function withoutCdata(raw: string): string {
  if (!raw.includes("<")) return raw;
  return raw.replace(
    /<!\[CDATA\[([^]*?)\]\]>/g,
    (_, inner: string) => inner.replace(/[&<>]/g, (character) => ESCAPES[character]),
  ).replaceAll("]]>", "]]&gt;");
}

export function withLineEnds(text: string, lineEnd: string): string {
  return text.includes("\n") || text.includes("\r") ? text.replace(/\r\n?|\n/g, lineEnd) : text;
}

/** What written text means. */
export function textValue(raw: string): string {
  return resolveReferences(withLineEnds(withoutCdata(raw), "\n"));
}

/** What a written attribute value means. As in .NET, and unlike in XML itself, a line break stays one. */
export function attributeValue(raw: string): string {
  return /[&\r]/.test(raw) ? resolveReferences(withLineEnds(raw, "\n")) : raw;
}

/** A written attribute value, made fit to stand between `quote`s. */
export function requote(raw: string, quote: string): string {
  return raw.replaceAll(quote, quote === '"' ? "&quot;" : "&apos;");
}

/** Whether there is nothing but XML's four white-space characters. */
export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}
