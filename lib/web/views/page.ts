import { GameIndex, type ModRow, type Overview } from "../../commands/mod.ts";
import type { Diagnostic } from "../../diagnostics/mod.ts";
import type { ModFolder } from "../../mods/mod.ts";
import type { View } from "../_action.ts";

/** All that a view may show. */
export interface Page {
  view: View;
  token: string;
  shown?: Overview;
  /** The `@` mods, and then the native ones. */
  rows: readonly ModRow[];
  kept: readonly ModFolder[];
  data?: { index: GameIndex; isModded: boolean };
  /** What comes of the mods is still being worked out. */
  isPartial: boolean;
  /** What keeps the game or its settings from being read. */
  fault?: Diagnostic;
}

export type ReadyPage = Page & { shown: Overview };

export function titleOfMod({ rows }: Page, name: string | undefined): string {
  return rows.find((row) => row.name === name)?.title ?? name ?? "The game";
}

/** A message, with each mod in it called by its title. A path stays a path. */
export function withTitles({ rows }: Page, message: string): string {
  const named = rows.filter(({ name }) => name.includes("@") && message.includes(name)).sort((a, b) =>
    b.name.length - a.name.length
  );
  if (named.length === 0) return message;
  const pattern = new RegExp(
    `(?<![\\\\/])(${named.map(({ name }) => RegExp.escape(name)).join("|")})(?![\\p{L}\\d\\\\/])`,
    "gu",
  );
  return message.replace(pattern, (name) => named.find((row) => row.name === name)?.title ?? name);
}
