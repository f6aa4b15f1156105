// What the page can ask for, and what it gets back. A mod is named by its name, and a file only by the key of a fix that we offered.

import * as v from "valibot";
import { digestOf } from "../common/mod.ts";
import type { Fix } from "../diagnostics/mod.ts";
import type { Result } from "../pipeline/mod.ts";

function action<const Name extends string, E extends v.ObjectEntries>(name: Name, entries: E) {
  return v.object({ do: v.literal(name), ...entries });
}

const [Text, MaybeText] = [v.string(), v.optional(v.string())];
const outside = v.optional(v.picklist(["adopt", "discard"]));

export const Action = v.variant("do", [
  action("refresh", {}),
  action("changes", {}),
  action("forget-missing", {}),
  action("compile", { outside }),
  action("restore", { outside }),
  action("switch", { mod: Text, on: v.boolean() }),
  action("move", { mod: Text, to: v.number() }),
  action("option", { name: v.picklist(["strict", "inferProto", "diff"]), on: v.boolean() }),
  action("prefer", { mod: Text, against: MaybeText, only: v.optional(v.object({ file: Text, path: Text })) }),
  action("fix", { key: Text }),
  action("remove", { mod: Text }),
  action("answer", { offer: v.number(), choice: v.optional(v.number()) }),
  action("combine", { name: Text, sources: v.array(Text), restore: v.boolean() }),
  action("combine-again", { name: Text }),
]);
export type Action = v.InferOutput<typeof Action> | { do: "upload"; name: string; file: string };

/** A question, or a way back, that stays on the page until the player has answered or dismissed it. */
export interface Offer {
  text: string;
  choices: { label: string; run(): Promise<Result> }[];
  dismissal: string;
  onDismiss?(): void;
}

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
