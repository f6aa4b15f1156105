import { inspectPatch } from "../../checks/mod.ts";
import { release } from "../../common/mod.ts";
import { attempt, type Report } from "../../diagnostics/mod.ts";
import { holdsRecords } from "../../game/mod.ts";
import {
  changedOptionsIn,
  checkSyntax,
  type Condition,
  fillInOptions,
  type Patch,
  profileOf,
  readPatch,
  type Statement,
  statementsIn,
  type ValueOutcome,
} from "../../merge/mod.ts";
import { type XmlDocument, XmlElement } from "../../xml/mod.ts";
import { type GameView, ModdedGame } from "../state/modded_game.ts";
import type { ModInput } from "../state/step.ts";
import { KeyIndex } from "./key_index.ts";

/** What the parts of the planner share. */
export interface Planning {
  game: GameView;
  modded: ModdedGame;
  texts: KeyIndex;
  /** Every condition in the mods' files so far. */
  conditions: Condition[];
  keys: readonly string[] | undefined;
  shortcuts: boolean;
  report: Report;
  /** Takes what the planner leaves out, where the account is wanted. */
  account?: Statement[];
  /** Likewise for the entries of PO files, of which only the merges can tell which have a place. */
  entries: Statement[];
}

/** Notes in the account that all of a mod's `element` has this outcome, and goes into no file. */
export function leaveOut(
  { account, game: { schema }, keys }: Planning,
  element: XmlElement,
  outcome: ValueOutcome,
): void {
  if (!account) return;
  const profile = profileOf((element.document as XmlDocument).root, { schema, keys });
  for (const statement of statementsIn(element, profile, outcome)) account.push(statement);
}

/** A mod's file with its options' values filled in. */
export interface ReadInput extends Pick<Patch, "changedOptions"> {
  document: XmlDocument;
}

/** Reads a mod's file, and reports what can be told of it alone. `undefined` if it cannot be followed. */
export function readInput(
  { mod, entry, file, rules }: Omit<ModInput, "hash" | "mayHaveParams">,
  report: Report,
): ReadInput | undefined {
  const written = attempt(report, () => {
    const source = file.read();
    const read = readPatch(source, file.place, report);
    // It was in another encoding, and has been copied.
    if (read.source.bytes?.buffer !== source.bytes?.buffer) release(source);
    return read;
  });
  if (!written) return undefined;
  const document = fillInOptions(written, rules.options, report);
  inspectPatch(document, { isNative: mod.format === "native", isDatabase: holdsRecords(entry) }, report);
  return checkSyntax(document, rules, report)
    ? { document, changedOptions: changedOptionsIn(written, rules.options) }
    : undefined;
}
