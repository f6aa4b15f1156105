import type { Bases } from "../../backup/mod.ts";
import { inspectPatch } from "../../checks/mod.ts";
import { release } from "../../common/mod.ts";
import { attempt, type Report } from "../../diagnostics/mod.ts";
import { type Catalog, type Entry, holdsRecords } from "../../game/mod.ts";
import { checkSyntax, readPatch } from "../../merge/mod.ts";
import type { Schema } from "../../schema/mod.ts";
import type { XmlDocument } from "../../xml/mod.ts";
import type { ModInput, Targets } from "../state/modded_file.ts";

/** The unmodded game, as far as merging needs it. It may be real, an outline, or a single file. */
export interface GameView {
  /** In load order. Some may have no file. */
  entries: readonly Entry[];
  catalog: Catalog;
  schema: Schema;
  isSchemaWhole: boolean;
  /** Gives a new path the letter case that the game's folders have. */
  spell(path: string): string;
  /** Only a real game has earlier originals. */
  bases?: Bases;
  /** An outline has the game's ids and none of its values. A file stands outside any game. */
  kind: "game" | "outline" | "file";
}

/** What the parts of the planner share. */
export interface Planning {
  game: GameView;
  targets: Targets;
  keys: readonly string[] | undefined;
  report: Report;
}

/** Reads a mod's file, and reports what can be told of it alone. `undefined` if it cannot be followed. */
export function readInput(
  { mod, entry, file, rules }: Omit<ModInput, "hash" | "mayHaveParams">,
  report: Report,
): XmlDocument | undefined {
  const document = attempt(report, () => {
    const source = file.read();
    const read = readPatch(source, file.place, report);
    // It was in another encoding, and has been copied.
    if (read.source.bytes?.buffer !== source.bytes?.buffer) release(source);
    return read;
  });
  if (!document) return undefined;
  inspectPatch(document, { isNative: mod.format === "native", isDatabase: holdsRecords(entry) }, report);
  return checkSyntax(document, rules.strict, report) ? document : undefined;
}
