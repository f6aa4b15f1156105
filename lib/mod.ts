/**
 * thea2mc as functions. Each command returns a `Result`, the value that `--json` prints, and never
 * throws, prints or prompts. They take their settings as options; `readSidecar` and `applySidecar`
 * bring in a `thea2mc.json`. `add`, `remove`, `prefer`, `set`, `profile`, `share` and `ui` read that file themselves.
 *
 * @module
 */

export type { OutsidePolicy } from "./backup/mod.ts";
export { add, type AddOptions } from "./commands/install/add.ts";
export { capture, type CaptureOptions } from "./commands/capture/capture.ts";
export { check, type CheckOptions } from "./commands/check.ts";
export { compile, type CompileOptions } from "./commands/compile.ts";
export { diff, type DiffOptions } from "./commands/diff.ts";
export { exportMod, type ExportOptions } from "./commands/export/export.ts";
export { merge, type MergeOptions } from "./commands/merge.ts";
export { newMod, type NewModOptions } from "./commands/new_mod.ts";
export { prefer, type PreferOptions } from "./commands/prefer.ts";
export { remove, type RemoveOptions } from "./commands/install/remove.ts";
export { profile, type ProfileOptions } from "./commands/profile/profile.ts";
export { share, type ShareOptions } from "./commands/profile/share.ts";
export { set, type SetOptions } from "./commands/set.ts";
export { restore, type RestoreOptions } from "./commands/restore.ts";
export { show, type ShowOptions } from "./commands/data/show.ts";
export { status } from "./commands/status.ts";
export { translate, type TranslateOptions } from "./commands/translate/translate.ts";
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
export type {
  Change,
  Decision,
  DefaultAction,
  OptionState,
  OptionValue,
  ReviewItem,
  Statement,
  Winner,
} from "./merge/mod.ts";
export {
  applySidecar,
  findSidecar,
  type ModChoice,
  type ModInfo,
  readSidecar,
  type Sidecar,
} from "./mods/mod.ts";
export type { GameOptions, GameState, Install, ModSummary, Result, Shared, Shown } from "./pipeline/mod.ts";
export { renderHtml } from "./report/mod.ts";
export { type Manager, type ManagerOptions, ui } from "./web/mod.ts";
