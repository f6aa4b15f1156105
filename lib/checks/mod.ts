/** Checks on the merged result: one file a check, behind one interface. @module */

import type { Report } from "../common/mod.ts";
import type { Check, CheckedGame, MergedFile } from "./check.ts";
import { doubledRecords } from "./doubled_records.ts";
import { rivalRecords } from "./rival_records.ts";
import { similarRecords } from "./similar_records.ts";
import { storyLinks } from "./story_links.ts";

export * from "./check.ts";

const CHECKS: readonly Check[] = [doubledRecords, storyLinks, similarRecords, rivalRecords];

/** What each check kept of one file, by its name. Plain JSON. */
export type Findings = Record<string, unknown>;

/** Runs every check on one merged file. */
export function inspectFile(file: MergedFile, report: Report): Findings {
  return Object.fromEntries(CHECKS.map((check) => [check.name, check.inspect?.(file, report)]));
}

/** Runs every check across the files. */
export function concludeChecks(findings: readonly Findings[], game: CheckedGame, report: Report): void {
  for (const check of CHECKS) {
    check.conclude?.(findings.map((file) => file[check.name]).filter(Boolean), game, report);
  }
}
