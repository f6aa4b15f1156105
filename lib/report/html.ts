import type { Result } from "../pipeline/mod.ts";

/** One self-contained page. Its policy lets only its own script run, and nothing load. */
export async function renderHtml(result: Result): Promise<string> {
  // The views need a library that a plain compile should not pay for.
  return await (await import("./html.tsx")).renderReport(result);
}
