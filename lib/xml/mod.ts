/** Decoding, tokenizing and splicing XML. Knows no game. @module */

export type { Attribute } from "./_attributes.ts";
export * from "./copy.ts";
export * from "./declaration.ts";
export { decodeAs, decodeText, sniffUtf16 } from "./decode.ts";
export * from "./document.ts";
export * from "./edit_content.ts";
export * from "./edit_tag.ts";
export * from "./element.ts";
export * from "./find_rewording.ts";
export * from "./limits.ts";
export * from "./names.ts";
export * from "./read.ts";
export * from "./rewrite.ts";
export * from "./splice.ts";
export { attributeValue, escapeXml, formatAttributes, isBlank, withLineEnds } from "./text.ts";
export * from "./xml_text.ts";
export * from "./places.ts";
