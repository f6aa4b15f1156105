/** Renders one result value: for a terminal, as JSON, for GitHub, or as a page. @module */

export { renderDiagnostics } from "./diagnostics.ts";
export * from "./github.ts";
export * from "./html.ts";
export * from "./safe_text.ts";
export * from "./terminal.ts";
export * from "./totals.ts";
