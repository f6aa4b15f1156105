/**
 * thea2mc as functions. Each command returns a `Result`, the value that `--json` prints, and never
 * throws, prints or prompts. They take their settings as options; `readSidecar` and `applySidecar`
 * bring in a `thea2mc.json`. `add`, `prefer` and `ui` write that file, so they read it themselves.
 *
 * @module
 */

export type { OutsidePolicy } from "./backup/mod.ts";
export {
  add,
  type AddOptions,
  capture,
  type CaptureOptions,
  check,
  type CheckOptions,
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
  prefer,
  type PreferOptions,
  restore,
  type RestoreOptions,
  show,
  type ShowOptions,
  status,
} from "./commands/mod.ts";
export { VERSION } from "./common/mod.ts";
export {
  type Claim,
  type Code,
  type Conflict,
  type Diagnostic,
  type Fix,
  Problem,
  type Severity,
} from "./diagnostics/mod.ts";
export type { Change, Decision, DefaultAction, ReviewItem, Winner } from "./merge/mod.ts";
export {
  applySidecar,
  findSidecar,
  type ModChoice,
  type ModInfo,
  readSidecar,
  type Sidecar,
} from "./mods/mod.ts";
export type { GameOptions, GameState, ModSummary, Result, Shown } from "./pipeline/mod.ts";
export { renderHtml } from "./report/mod.ts";
export { type Manager, type ManagerOptions, ui } from "./web/mod.ts";
