// What the page can ask for, and what it gets back. A mod is named by its name, and a file only by the key of a fix that we offered.

import * as v from "valibot";
import { digestOf } from "../common/mod.ts";
import type { Conflict, Fix } from "../diagnostics/mod.ts";

function action<const Name extends string, E extends v.ObjectEntries>(name: Name, entries: E) {
  return v.object({ do: v.literal(name), ...entries });
}

const [Text, MaybeText] = [v.string(), v.optional(v.string())];
const Address = { id: Text, steps: v.array(v.number()), attribute: Text, was: v.nullable(Text) };

export const Action = v.variant("do", [
  action("show", {}),
  action("refresh", {}),
  action("play", {}),
  action("compile", {}),
  action("restore", {}),
  action("answer", { notice: v.number(), choice: v.optional(v.number()) }),
  action("switch", { mod: Text, on: v.boolean() }),
  action("move", { mod: Text, to: v.number() }),
  action("remove", { mod: Text }),
  action("put-back", { key: Text }),
  action("set", { mod: Text, name: Text, value: MaybeText, on: v.optional(v.boolean()) }),
  action("option", { name: v.picklist(["strict", "inferProto", "diff"]), on: v.boolean() }),
  action("profile", { value: Text }),
  action("delete-profile", { name: Text }),
  action("share", {}),
  action("prefer", { mod: MaybeText, against: MaybeText, only: MaybeText }),
  action("fix", { key: Text }),
  action("combine", { name: Text, sources: v.optional(v.array(Text), []), restore: MaybeText }),
  action("combine-again", { name: Text }),
  action("change", { ...Address, value: Text }),
  action("reset", Address),
]);
/** `isFirst` of the files that were dropped together. */
export type Action = v.InferOutput<typeof Action> | {
  do: "upload";
  name: string;
  file: string;
  isFirst: boolean;
};

export const TABS = {
  mods: "Mods",
  conflicts: "Conflicts",
  problems: "Problems",
  changes: "Changes",
  data: "Game data",
};

/** What one browser tab is looking at. It stands after the "#" of its address. */
export interface View {
  tab: keyof typeof TABS;
  /** The mod that is open, or that a list is narrowed to. */
  mod?: string;
  query?: string;
  /** Under Game data: the id that is open, and the value that is being changed. */
  open?: string;
  edit?: string;
  /** How many screenfuls of a list show. */
  pages?: string;
}

export function parseView(text: string): View {
  const { tab = "", ...rest } = Object.fromEntries(new URLSearchParams(text));
  return { ...rest, tab: Object.hasOwn(TABS, tab) ? tab as View["tab"] : "mods" };
}

export function linkTo(view: View): string {
  return `#${new URLSearchParams(Object.entries(view).filter(([, value]) => value))}`;
}

export function keyOfFix(fix: Fix): string {
  return digestOf(`${fix.do} ${fix.target}`);
}

/** Names a conflict among those that are shown. */
export function keyOfConflict({ file, path, claims }: Conflict): string {
  return digestOf(file + path) + digestOf(claims.map(({ file, line }) => file + line).join());
}

/** What came of something, or a question. It stays until it is answered, or the player does something else. */
export interface Notice {
  text: string;
  tone?: "error" | "question";
  /** It must be answered before anything else is done, and only in the tab that asked. */
  title?: string;
  choices?: { label: string; run(): Promise<void> }[];
  onDismiss?(): void;
  /** The name of the file that it offers. */
  download?: string;
}

/** Progress, or at the end, what to show. */
export interface Reply {
  progress?: { text: string; share: number };
  /** Markup for the elements of these ids. */
  parts?: Record<string, string>;
  /** The mods show, but not yet what comes of them, so the page should ask again. */
  isPartial?: boolean;
  /** The state of the disk that this shows. */
  stamp?: string;
  failed?: boolean;
}
