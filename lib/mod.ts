/**
 * thea2mc as functions. Each command returns a `Result`, the value that `--json` prints, and never
 * throws, prints or prompts. They take their settings as options; `readSidecar` and `applySidecar`
 * bring in a `thea2mc.json`.
 *
 * @module
 */

export type { OutsidePolicy } from "./backup/mod.ts";
export { applySidecar, findSidecar, readSidecar, type Sidecar } from "./mods/mod.ts";
export { type Claim, type Conflict, type Diagnostic, Problem, type Severity, VERSION } from "./common/mod.ts";
export {
  check,
  compile,
  type CompileOptions,
  diff,
  type DiffOptions,
  exportMod,
  type ExportOptions,
  merge,
  type MergeOptions,
  newMod,
  type NewModOptions,
  restore,
  type RestoreOptions,
  status,
} from "./commands/mod.ts";
export type { ModChoice } from "./mods/mod.ts";
export type { GameOptions, GameState, ModSummary, Result } from "./pipeline/mod.ts";
export type { Change, Decision, DefaultAction } from "./merge/mod.ts";
export { renderHtml } from "./report/mod.ts";
