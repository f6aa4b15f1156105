/** Renders one result value: for a terminal, as JSON, for GitHub, or as a page. @module */

export { formatPlace, renderDiagnostics, type TerminalStyle, worstFirst } from "./diagnostics.ts";
export * from "./github.ts";
export * from "./html.tsx";
export * from "./plain_words.ts";
export * from "./safe_text.ts";
export * from "./terminal.ts";
export * from "./totals.ts";
