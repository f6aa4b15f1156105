/**
 * thea2mc as functions. Each command returns a `Result`, the value that `--json` prints, and never
 * throws, prints or prompts. They take their settings as options; `readSidecar` and `applySidecar`
 * bring in a `thea2mc.json`.
 *
 * @module
 */

export type { OutsidePolicy } from "./backup/mod.ts";
export { applySidecar, findSidecar, readSidecar, type Sidecar } from "./cli/sidecar.ts";
export { type Claim, type Conflict, type Diagnostic, Problem, type Severity, VERSION } from "./common/mod.ts";
export {
  check,
  compile,
  type CompileOptions,
  diff,
  type DiffOptions,
  exportMod,
  type ExportOptions,
  type GameOptions,
  type GameState,
  merge,
  type MergeOptions,
  type ModSummary,
  newMod,
  type NewModOptions,
  restore,
  type RestoreOptions,
  type Result,
  status,
} from "./compile/mod.ts";
export type { ModChoice } from "./game/mod.ts";
export type { Change, Decision, DefaultAction } from "./merge/mod.ts";
export { renderHtml } from "./report/mod.ts";
