import { type ByteSource, chunksOf, encoder, memorySource, readRange } from "./source.ts";

/** Web Crypto starts at once and works on another thread, but needs its whole input in memory. */
const WHOLE_LIMIT = 8 * 1024 * 1024;

/** SHA-256, in hexadecimal. A source in memory may be released as soon as this is called. */
export async function sha256(content: ByteSource | string): Promise<string> {
  const source = typeof content === "string" ? memorySource(content) : content;
  if (source.bytes || source.size <= WHOLE_LIMIT) {
    const digest = await crypto.subtle.digest("SHA-256", readRange(source) as Uint8Array<ArrayBuffer>);
    return new Uint8Array(digest).toHex();
  }
  const hash = (await import("node:crypto")).createHash("sha256");
  for (const chunk of chunksOf(source)) hash.update(chunk);
  return hash.digest("hex");
}

/** A short FNV-1a hash, to notice that a value has changed. It is no guard against someone who forges one. */
export function digestOf(content: Uint8Array | string): string {
  const bytes = typeof content === "string" ? encoder.encode(content) : content;
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}
