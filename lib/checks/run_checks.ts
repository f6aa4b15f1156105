import type { Report } from "../diagnostics/mod.ts";
import type { XmlDocument } from "../xml/mod.ts";
import { visitTouched } from "./_visit.ts";
import { brokenEvents } from "./broken_events.ts";
import { brokenReferences } from "./broken_references.ts";
import type { Check, CheckedGame, MergedFile, Sink } from "./check.ts";
import { deadEnds } from "./dead_ends.ts";
import { doubledModules } from "./doubled_modules.ts";
import { doubledProperties } from "./doubled_properties.ts";
import { doubledRecords } from "./doubled_records.ts";
import { incompleteRecords } from "./incomplete_records.ts";
import { misplacedRoots } from "./misplaced_roots.ts";
import { missingTexts } from "./missing_texts.ts";
import { nativeDeclarations } from "./native_declarations.ts";
import { nativeLocalizations } from "./native_localizations.ts";
import { nextAdventures } from "./next_adventures.ts";
import { similarKeys } from "./similar_keys.ts";
import { similarRecords } from "./similar_records.ts";
import { stillNamed } from "./still_named.ts";
import { storyContents } from "./story_contents.ts";
import { storyLinks } from "./story_links.ts";
import { strayTexts } from "./stray_texts.ts";
import { unknownProperties } from "./unknown_properties.ts";
import { untypedNodes } from "./untyped_nodes.ts";
import { valueTypes } from "./value_types.ts";

const CHECKS: readonly Check<unknown>[] = [
  misplacedRoots,
  doubledRecords,
  doubledModules,
  doubledProperties,
  unknownProperties,
  valueTypes,
  storyContents,
  storyLinks,
  untypedNodes,
  deadEnds,
  strayTexts,
  nextAdventures,
  similarRecords,
  similarKeys,
  incompleteRecords,
  brokenReferences,
  stillNamed,
  brokenEvents,
  missingTexts,
  nativeDeclarations,
  nativeLocalizations,
];

/** What each check kept of one file, by its name. Plain JSON. */
export type Findings = Record<string, unknown[]>;

/** Runs every check on one merged file. */
export function inspectFile(file: MergedFile, report: Report): Findings {
  const findings: Findings = {};
  const sinks = CHECKS.map(({ name }): Sink<unknown> => ({
    file,
    report,
    keep: (found) => (findings[name] ??= []).push(found),
  }));
  CHECKS.forEach((check, index) => check.file?.(sinks[index]));
  visitTouched(file, (visited) => CHECKS.forEach((check, index) => check.element?.(visited, sinks[index])));
  return findings;
}

/** Runs every check across the files. */
export function concludeChecks(findings: readonly Findings[], game: CheckedGame, report: Report): void {
  for (const check of CHECKS) {
    check.conclude?.(findings.flatMap((file) => file[check.name] ?? []), game, report);
  }
}

/** Runs the checks that need nothing but a mod's file. */
export function inspectPatch(
  document: XmlDocument,
  about: { isNative: boolean; isDatabase: boolean },
  report: Report,
): void {
  for (const check of CHECKS) check.patch?.(document, about, report);
}
