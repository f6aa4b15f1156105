import { type ByteSource, CHUNK_SIZE, memorySource, readRange } from "../common/mod.ts";
import { attempt, diagnose, fail, type Place, Problem, quiet, type Report } from "../diagnostics/mod.ts";
import { NotUtf8, XmlError } from "./_errors.ts";
import { Lines } from "./_lines.ts";
import type { TokenizerOptions } from "./_tokenizer.ts";
import { readProlog } from "./declaration.ts";
import { isMostlyUtf8, sniffUtf16, toUtf8 } from "./decode.ts";
import { XmlDocument } from "./document.ts";
import { LIMITS } from "./limits.ts";

export interface ReadOptions {
  /** Named in diagnostics. */
  place: Place;
  report: Report;
  chunkSize?: number;
  /** See `XmlDocument.flagged`. */
  flag?: TokenizerOptions["flag"];
  maxElements?: number;
}

/** Refuses a file over `limit` bytes, before any of it is read. */
export function requireSize(size: number, limit: number, place: Place): void {
  if (size <= limit) return;
  const message = `This file is over ${limit / 2 ** 20} MB, far beyond any real one. Split or remove it.`;
  fail("too-large", message, place);
}

/** Opens XML in whatever encoding it was saved. Throws a `Problem` if it is not well-formed. */
export function readXml(source: ByteSource, options: ReadOptions): XmlDocument {
  const { place, flag, maxElements, chunkSize = CHUNK_SIZE } = options;
  requireSize(source.size, LIMITS.gameFileSize, place);
  const wide = sniffUtf16(readRange(source, 0, 4));
  if (wide) return readXml(transcode(source, wide, place), options);
  try {
    return new XmlDocument(source, { chunkSize, flag, maxElements }, place);
  } catch (fault) {
    if (!(fault instanceof XmlError)) throw fault;
    const codePage = fault instanceof NotUtf8 ? chooseCodePage(source, options) : undefined;
    if (codePage) return readXml(transcode(source, codePage, place), options);
    throw locate(fault, source, place);
  }
}

function chooseCodePage(source: ByteSource, { place, report }: ReadOptions): string | undefined {
  const { markLength, declaration } = readProlog(source);
  if (markLength > 0) return undefined;
  if (declaration?.encoding && !/^(utf|ucs|unicode)/i.test(declaration.encoding)) return declaration.encoding;
  if (isMostlyUtf8(readRange(source))) return undefined;
  const message = "This file is not UTF-8 and names no code page, so it was read as Windows-1252. " +
    "If its accents come out wrong, save it as UTF-8.";
  report(diagnose("encoding-guessed", message, place));
  return "windows-1252";
}

function transcode(source: ByteSource, encoding: string, place: Place): ByteSource {
  requireSize(source.size, LIMITS.gameFileSize / 4, place);
  const bytes = toUtf8(encoding, readRange(source));
  if (!bytes || bytes.subarray(0, 4).includes(0)) {
    const message = `This file cannot be read as ${encoding}. Open it in an editor and save it as UTF-8.`;
    fail("encoding", message, place);
  }
  return memorySource(bytes);
}

function locate(fault: XmlError, source: ByteSource, place: Place): Problem {
  const lines = new Lines(source);
  const { code, describe, offset, openedAt } = fault;
  const message = typeof describe === "string" ? describe : describe(lines.line(openedAt));
  const [line, column] = [lines.line(offset), lines.column(offset)];
  return new Problem(diagnose(code, message, { ...place, line, column, excerpt: lines.excerpt(offset) }));
}

/** For a second look at a file. `undefined` if it is absent or faulty, which is reported elsewhere or does not matter. */
export function tryReadXml(source: ByteSource | undefined): XmlDocument | undefined {
  return source && attempt(quiet, () => readXml(source, { place: {}, report: quiet }));
}
