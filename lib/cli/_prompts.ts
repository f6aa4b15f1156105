// The menu's questions. Every label passes through `safeLine`, since most hold a mod's name.

import { decoder } from "../common/mod.ts";
import { safeLine } from "../report/mod.ts";

/** Loading it takes longer than a compile with nothing to do. */
function library(): Promise<typeof import("./_clack.ts")> {
  return import("./_clack.ts");
}

/** The lines that a question takes besides its choices. */
const FRAME_ROWS = 5;

export interface Choice<T> {
  value: T;
  label: string;
  hint?: string;
}

// Values travel as indices, which keeps the library's types out of the rest of the menu.
function toOptions<T>(choices: readonly Choice<T>[]): { value: number; label: string; hint?: string }[] {
  return choices.map(({ label, hint }, value) => ({
    value,
    label: safeLine(label),
    hint: hint && safeLine(hint),
  }));
}

/** `undefined` if the player backs out with Esc or Ctrl+C, as with every question here. */
export async function chooseOne<T>(
  message: string,
  choices: readonly Choice<T>[],
  initial?: T,
  /** How many lines of the screen it may take. */
  rows?: number,
): Promise<T | undefined> {
  const initialValue = Math.max(0, choices.findIndex(({ value }) => value === initial));
  const { select, input } = await library();
  const answer = await select({
    input,
    maxItems: rows && Math.max(5, rows - FRAME_ROWS),
    message: safeLine(message),
    options: toOptions(choices),
    initialValue,
  });
  return typeof answer === "number" ? choices[answer].value : undefined;
}

export async function chooseMany<T>(
  message: string,
  choices: readonly Choice<T>[],
  chosen: readonly T[],
): Promise<T[] | undefined> {
  const { multiselect, input } = await library();
  const answer = await multiselect({
    input,
    message: `${message} (Space switches, Enter accepts)`,
    options: toOptions(choices),
    initialValues: choices.flatMap(({ value }, index) => chosen.includes(value) ? index : []),
    required: false,
  });
  return Array.isArray(answer)
    ? choices.filter((_, index) => answer.includes(index)).map(({ value }) => value)
    : undefined;
}

export async function askText(message: string, defaultValue = ""): Promise<string | undefined> {
  const { text, input } = await library();
  const answer = await text({ input, message, defaultValue, placeholder: defaultValue });
  return typeof answer === "string" ? answer : undefined;
}

/** A path as a terminal delivers one that was pasted or dragged in. */
export function cleanPath(typed: string, isWindows: boolean = Deno.build.os === "windows"): string {
  const text = typed.trim().replace(/^& /, "");
  const quoted = /^(["'\u201c])(.*)["'\u201d]$/.exec(text);
  if (quoted) return quoted[1] === "'" ? quoted[2].replace(/'\\''|''/g, "'") : quoted[2];
  if (text.startsWith("file://")) {
    const bytes = (escapes: string): Uint8Array => Uint8Array.fromHex(escapes.replaceAll("%", ""));
    return text.slice(7).replace(/^\/(?=\w:)/, "").replace(
      /(%[\da-f]{2})+/gi,
      (escapes) => decoder.decode(bytes(escapes)),
    );
  }
  return isWindows ? text : text.replace(/\\(.)/g, "$1").replace(/^~(?=\/)/, Deno.env.get("HOME") ?? "~");
}
