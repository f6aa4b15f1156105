// Reads a JSON file as people save them: in any encoding, with comments and trailing commas.

import { findNodeAtLocation, parse, parseTree, printParseErrorCode } from "jsonc-parser";
import * as v from "valibot";
import { isRecord, parseJson, statOf } from "../../common/mod.ts";
import { type Code, fail, type Place, type Report } from "../../diagnostics/mod.ts";
import { decodeSaved, type SavedText } from "./saved_text.ts";
import { BACKSLASHES, describeIssues } from "./validation.ts";

const MAX_SIZE = 16 * 1024 * 1024;

export function readJsonText(path: string, code: Code, place: Place, report: Report): SavedText {
  const info = statOf(path);
  if (!info?.isFile) fail(code, "There is no such settings file. Check the path.", place);
  const text = info.size > MAX_SIZE ? undefined : decodeSaved(Deno.readFileSync(path), place, report);
  return text ??
    fail(code, "This is no settings file, or a damaged one. Delete it, or save it again as UTF-8.", place);
}

function placeIn(place: Place, text: string, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { ...place, line: lines.length, column: lines[lines.length - 1].length + 1 };
}

function parseLoosely(text: string, code: Code, place: Place): unknown {
  // The parser recurses, and settings nest four deep at most.
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ("[{".includes(bracket) ? 1 : -1));
    if (depth > 200) fail(code, "This is nested too deep to be settings. Delete the file, or fix it.", place);
  }

  const faults: Parameters<typeof parse>[1] = [];
  const data: unknown = parse(text, faults, { allowTrailingComma: true, allowEmptyContent: true });
  // It may be a save that failed, and taking it for "no settings" would load the mods that were off.
  if (data === undefined && faults.length === 0) {
    fail(code, "This settings file is empty. Delete it, or write {} in it.", place);
  }
  if (faults.length === 0) return data;
  const [{ error, offset, length }] = faults;
  const token = text.slice(offset, offset + length);
  // In the code pages of East Asia, the second byte of a letter may be that of a backslash.
  const mayBeLetter = /[^ -~]\\/.test(token) ? " If you see none here, save the file as UTF-8." : "";
  const message = token.includes("\\")
    ? BACKSLASHES + mayBeLetter
    : `This is not valid JSON: ${printParseErrorCode(error).replace(/\B[A-Z]/g, " $&").toLowerCase()}. ` +
      'Check the commas and brackets here, and that names stand in straight "double quotes".';
  fail(code, message, placeIn(place, text, offset));
}

/** Throws a `Problem` unless the text is a JSON object. */
export function parseObject(text: string, code: Code, place: Place): Record<string, unknown> {
  const data = parseJson(text) ?? parseLoosely(text, code, place);
  return isRecord(data)
    ? data
    : fail(code, 'The settings must stand between { and }, as in {"strict": true}.', place);
}

/** Where the value at these keys stands, and how it is written. */
export function findValue(
  text: string,
  keys: (string | number)[],
  place: Place,
): { place: Place; written: string } {
  const root = parseTree(text, [], { allowTrailingComma: true });
  const node = root && findNodeAtLocation(root, keys);
  const offset = node?.parent?.type === "property" ? node.parent.offset : node?.offset;
  const written = node ? text.slice(node.offset, node.offset + node.length) : "";
  return { place: placeIn(place, text, offset ?? 0), written };
}

/** Throws a `Problem` that says what is wrong, and where. `data` is the text, parsed. */
export function parseJsonFile<T extends { $schema?: string }>(
  text: string,
  schema: v.GenericSchema<unknown, T>,
  code: Code,
  place: Place,
  data?: Record<string, unknown>,
): Omit<T, "$schema"> {
  data ??= parseObject(text, code, place);
  const parsed = v.safeParse(schema, data);
  if (parsed.success) {
    delete parsed.output.$schema;
    return parsed.output;
  }
  const { message, path } = describeIssues(parsed.issues);
  fail(code, message, findValue(text, path, place).place);
}
