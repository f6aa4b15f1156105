// What a command came to, in words.

import { count, formatNumber, listSome } from "../common/mod.ts";
import type { Severity } from "../diagnostics/mod.ts";
import { describeOptionValues } from "../merge/mod.ts";
import { changesOf, type GameState, type Install, type ModSummary, type Result } from "../pipeline/mod.ts";

const STATES: Record<GameState, string> = {
  "original": "original: no mods are compiled in.",
  "up-to-date": "up to date with its mods.",
  "stale": "out of date: it differs from what the mods make now. Compile to bring it up to date.",
  "changed-outside": "changed from outside since the last compile.",
  "interrupted": "half written by a run that was interrupted. Compile or restore to set it right.",
};

export interface Totals {
  errors: number;
  warnings: number;
  conflicts: number;
  changes: number;
}

export function totalsOf({ diagnostics, mods }: Result): Totals {
  const having = (severity: Severity): number =>
    diagnostics.filter((one) => one.severity === severity).length;
  return {
    errors: having("error"),
    warnings: having("warning"),
    conflicts: diagnostics.filter(({ code }) => code === "conflict").length,
    changes: mods.reduce((sum, mod) => sum + changesOf(mod), 0),
  };
}

/** "2 errors, 1 warning" */
export function describeProblems(result: Result): string {
  const { errors, warnings } = totalsOf(result);
  return `${count(errors, "error")}, ${count(warnings, "warning")}`;
}

export function describeStop({ state }: Result): string {
  return state === "interrupted"
    ? "Stopped halfway: some of the game's files are changed, and some are not. Run it again before you play."
    : "Stopped. No game file was changed.";
}

export function describeWrites({ written = [], removed = [] }: Result): string {
  return count(written.length, "file") +
    (removed.length > 0 ? ` written, ${removed.length} removed` : " written");
}

export function wroteNothing({ written = [], removed = [] }: Result): boolean {
  return written.length + removed.length === 0;
}

export function describeCompile(result: Result): string[] {
  const { fingerprint, dryRun, out, mods, written } = result;
  if (!written) return [describeStop(result)];
  const noMods = mods.length === 0
    ? [
      'No mods are loaded. A mod is a folder in there whose name starts with "@", and that is not switched off.',
    ]
    : [];
  const outcome = out
    ? `Done: ${describeWrites(result)} to ${out}. The game was left alone.`
    : wroteNothing(result)
    ? "The game is up to date: nothing to write."
    : dryRun
    ? `Dry run, so nothing was changed. A compile would mean ${describeWrites(result)}.`
    : `Done: ${describeWrites(result)}.`;
  return [...noMods, `${outcome} Fingerprint ${fingerprint}.`];
}

export function describeStatus(
  { state, fingerprint, installedFingerprint, otherMods = [], mods }: Result,
): string[] {
  if (!state) return [];
  const named = ({ name, title, folder }: ModSummary): string =>
    `     ${title && title !== name ? `${title}  (${folder})` : folder}`;
  const off = otherMods.filter(({ format }) => format === "patch").map(({ name }) => name);
  const native = otherMods.filter(({ format }) => format === "native");
  const pending = fingerprint && fingerprint !== installedFingerprint
    ? ` After a compile: ${fingerprint}.`
    : "";
  return [
    mods.length === 0 && state !== "interrupted" ? "No mods are loaded." : [],
    [...mods, ...otherMods].flatMap(describeOptions),
    off.length > 0 ? `Switched off: ${listSome(off, 30)}` : [],
    native.length > 0 ? ["In the game's own format, for export:", ...native.map(named)] : [],
    `The game is ${STATES[state]}`,
    installedFingerprint ? `Fingerprint ${installedFingerprint}.${pending}` : [],
  ].flat();
}

/** `name` is what the mod is called: its folder, unless a front end has another. */
export function describeInstall(
  { title, folder, version, old }: Install,
  name: string | undefined = folder,
): string {
  if (old.length === 0) return `Installed ${name}${version ? `, version ${version}` : ""}.`;
  const before = old.map((one) => [one.title, one.version].filter(Boolean).join(" ")).join(" and ");
  if (!folder) return `Removed ${before}${name === title ? "" : ` (${old[0].folder})`}.`;
  const isSameTitle = old.every((one) => one.title === title);
  const after = [!isSameTitle && title, version].filter(Boolean).join(" ");
  const isTold = after !== "" && !(isSameTitle && old[0].version === version);
  return `Installed${name === title ? "" : ` ${name}`}:  ${
    isTold ? `${before} → ${after}` : `it replaces the ${before} that was there`
  }.`;
}

function describeOptions({ name, options }: ModSummary): string[] {
  const lines = Object.entries(options ?? {}).map(([key, option]) =>
    `     ${key}=${option.value}  ${option.label ? `${option.label}: ` : ""}${describeOptionValues(option)}` +
    (option.value === option.default ? "" : `; the default is ${option.default}`)
  );
  return lines.length > 0 ? [`Options of ${name}:`, ...lines] : [];
}

export function describeAddedSet({ shared, profile }: Result): string[] {
  const verdict = shared?.isSame
    ? `Once you have compiled, your game and your friend's are the same: fingerprint ${shared.fingerprint}.`
    : "Your game is not yet like your friend's.";
  return shared ? [`The set is now your profile "${profile}". ${verdict}`] : [];
}

export function describeTranslation({ translation, out }: Result): string[] {
  if (!translation) return ["Stopped. Nothing was written."];
  const { total, translated, fuzzy, untranslated, obsolete } = translation;
  const share = Math.floor(100 * translated / (total || 1));
  return [
    `${out}: ${formatNumber(translated)} of ${count(total, "text")} translated (${share}%).`,
    `To do: ${formatNumber(untranslated)} untranslated, and ${formatNumber(fuzzy)} fuzzy to look over.` +
    (obsolete > 0 ? ` ${formatNumber(obsolete)} obsolete are kept at the ends of the files.` : ""),
  ];
}
