// What the page can ask for, and what it gets back. A mod is named by its name, and a file only by the key of a fix that we offered.

import { digestOf, isRecord } from "../common/mod.ts";
import type { Fix } from "../diagnostics/mod.ts";

export type Action =
  | { do: "refresh" | "changes" | "forget-missing" }
  | { do: "compile" | "restore"; outside?: "adopt" | "discard" }
  | { do: "switch"; mod: string; on: boolean }
  | { do: "move"; mod: string; to: number }
  | { do: "option"; name: "strict" | "inferProto" | "diff"; on: boolean }
  | { do: "prefer"; mod: string; against?: string; file?: string; path?: string }
  | { do: "fix"; key: string }
  | { do: "upload"; name: string; bytes: Uint8Array }
  | { do: "combine"; name: string; sources: string[]; restore: boolean }
  | { do: "combine-again"; name: string };

export function keyOfFix(fix: Fix): string {
  return digestOf(`${fix.do} ${fix.target}`);
}

/** Progress, or at the end, what to say and to show. */
export interface Reply {
  progress?: { text: string; share: number };
  message?: string;
  failed?: boolean;
  /** Markup for the elements of these ids. */
  parts?: Record<string, string>;
}

/** For each action, the type of each member. A `?` marks one that may be left out. */
const MEMBERS: Record<string, Record<string, string>> = {
  "refresh": {},
  "changes": {},
  "forget-missing": {},

  "compile": { outside: "string?" },
  "restore": { outside: "string?" },
  "switch": { mod: "string", on: "boolean" },
  "move": { mod: "string", to: "number" },

  "option": { name: "string", on: "boolean" },
  "prefer": { mod: "string", against: "string?", file: "string?", path: "string?" },
  "fix": { key: "string" },
  "combine": { name: "string", sources: "object", restore: "boolean" },
  "combine-again": { name: "string" },
};

/** `undefined` unless parsed JSON is an action that the page may send. */
export function toAction(data: unknown): Action | undefined {
  if (!isRecord(data) || typeof data.do !== "string" || !Object.hasOwn(MEMBERS, data.do)) return undefined;
  const fits = Object.entries(MEMBERS[data.do]).every(([name, type]) =>
    type.replace("?", "") === typeof data[name] || (type.endsWith("?") && data[name] === undefined)
  );
  const isChoice = [undefined, "adopt", "discard"].includes(data.outside as string) &&
    (data.do !== "option" || ["strict", "inferProto", "diff"].includes(data.name as string));
  return fits && isChoice && (data.do !== "combine" || Array.isArray(data.sources))
    ? data as Action
    : undefined;
}
