import { count, formatNumber, listSome, shorten } from "../common/mod.ts";
import { type Change, type ReviewItem, STEP } from "../merge/mod.ts";
import type { CommandName, ModSummary, Result } from "../pipeline/mod.ts";
import { renderShown } from "./_shown.ts";
import { safeLine } from "./safe_text.ts";
import { describeMod, describeProblems, REVIEW_KINDS, STATES } from "./totals.ts";

/** What a command came to, for standard output. Diagnostics are apart. */
export function renderSummary(result: Result): string[] {
  if (result.command === "show") return renderShown(result).map(safeLine);
  const { root, sidecar, decisions = [], nextSteps = [], report } = result;
  return [
    root ? `Game: ${root}` : [],
    sidecar ? `Settings: ${sidecar}` : [],
    decisions.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    (result.ok && !["add", "prefer"].includes(result.command)) || result.command === "status"
      ? renderMods(result)
      : [],
    OUTCOMES[result.command](result),
    nextSteps.map((step) => `- ${step}`),
    report ? `Report: ${report}` : [],
  ].flat().map(safeLine);
}

function renderMods({ mods, state, ok }: Result): string[] {
  const width = Math.min(40, Math.max(...mods.map(({ name }) => name.length)));
  const isMerged = ok && state !== "changed-outside" && state !== "interrupted";
  return mods.map((mod, index) =>
    `${String(index + 1).padStart(3)}. ${mod.name.padEnd(width)}  ${isMerged ? describeMod(mod) : ""}`
      .trimEnd() + (mod.movedBecause ? ` (moved here, as ${mod.movedBecause})` : "")
  );
}

function failed({ state }: Result): string {
  return state === "interrupted"
    ? "Stopped halfway: some of the game's files are changed, and some are not. Run it again before you play."
    : "Stopped. No game file was changed.";
}

function fileCounts({ written = [], removed = [] }: Result): string {
  return count(written.length, "file") +
    (removed.length > 0 ? ` written, ${removed.length} removed` : " written");
}

function wroteNothing({ written = [], removed = [] }: Result): boolean {
  return written.length + removed.length === 0;
}

function compileOutcome(result: Result): string[] {
  const { fingerprint, dryRun, out, mods, written } = result;
  if (!written) return [failed(result)];
  const noMods = mods.length === 0
    ? [
      'No mods are loaded. A mod is a folder in there whose name starts with "@", and that is not switched off.',
    ]
    : [];
  const outcome = out
    ? `Done: ${fileCounts(result)} to ${out}. The game was left alone.`
    : wroteNothing(result)
    ? "The game is up to date: nothing to write."
    : dryRun
    ? `Dry run, so nothing was changed. A compile would mean ${fileCounts(result)}.`
    : `Done: ${fileCounts(result)}.`;
  const has = (code: string): boolean => result.diagnostics.some((one) => one.code === code);
  return [
    ...noMods,
    ...has("conflict")
      ? ['To choose who wins a conflict, use the menu or the manager, or run "thea2mc prefer MOD".']
      : [],
    ...has("whole-copy") ? ['For a mod of whole copies, choose "Apply only the edits" in the menu.'] : [],
    `${outcome} Fingerprint ${fingerprint}.`,
  ];
}

function statusOutcome({ state, fingerprint, installedFingerprint, otherMods = [], mods }: Result): string[] {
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
    off.length > 0 ? `Switched off: ${listSome(off, 30)}` : [],
    native.length > 0 ? ["In the game's own format, for export:", ...native.map(named)] : [],
    `The game is ${STATES[state]}`,
    installedFingerprint ? `Fingerprint ${installedFingerprint}.${pending}` : [],
  ].flat();
}

const OUTCOMES: Record<CommandName, (result: Result) => string[]> = {
  compile: compileOutcome,
  status: statusOutcome,
  restore: (result) => [
    !result.written
      ? failed(result)
      : wroteNothing(result)
      ? "The game is original: nothing to restore."
      : `Restored: ${fileCounts(result)}.`,
  ],
  check: (result) =>
    result.out
      ? [`Saved the game's facts to ${result.out}`]
      : [`Checked ${count(result.mods.length, "mod")}: ${describeProblems(result)}.`],
  diff: ({ changes = [], fingerprint, layoutChanges }) => {
    const folded = layoutChanges
      ? `, and ${formatNumber(layoutChanges)} of the editor's layout, which --layout shows`
      : "";
    return fingerprint ? [`${count(changes.length, "change")}${folded}.`] : [];
  },
  show: () => [],
  ui: () => [],
  capture: (result) => [result.out ? `Made ${result.out}` : failed(result)],
  add: ({ written, mods }) =>
    !written
      ? ["Stopped. Nothing was installed."]
      : mods.filter(({ folder }) => written.some((path) => path.startsWith(`${folder}/`)))
        .map(({ folder, version }) => `Installed ${folder}${version ? `, version ${version}` : ""}.`),
  prefer: ({ settled = [] }) =>
    settled.length > 0 ? [`${settled[0].winner} now wins ${count(settled.length, "conflict")}.`] : [],
  merge: () => [],
  new: ({ out }) => out ? [`Made ${out}`] : [],
  export: (
    result,
  ) => [result.out ? `Exported: ${fileCounts(result)} to ${result.out}` : "Stopped. Nothing was exported."],
};

/** Two long values, cut to where they start to differ. */
function aroundDifference(values: (string | null)[], length: number): string[] {
  const [a, b = null] = values;
  let same = 0;
  while (a !== null && b !== null && same < a.length && a[same] === b[same]) same++;
  const skip = Math.max(a?.length ?? 0, b?.length ?? 0) > length && same > 30 ? same - 20 : 0;
  return values.map((value) =>
    value === null
      ? "(none)"
      : JSON.stringify(shorten((skip ? "…" : "") + value.slice(skip).toWellFormed(), length))
  );
}

function describeChange({ kind, old, new: now }: Change, length: number): string {
  if (kind === "file") return `${old === null ? "added" : "replaced by"} ${now}`;
  if (kind !== "element") return aroundDifference([old, now], length).join(" -> ");
  return `${now === null ? "removed" : old === null ? "added" : "added again"} ${
    shorten(now ?? old ?? "", length)
  }`;
}

/** The record, or the adventure by its name. */
function headOf({ record, label }: Change): string {
  return label?.split(STEP)[0] ?? record;
}

function renderChange(change: Change, length: number): string {
  const { record, path, label, mod, claims, conflict, settled, addedBy } = change;
  const inRecord = path.startsWith(record) && record ? path.slice(record.length + 1) : path;
  // A path that tells its items by what they are about says enough.
  const where = label && (headOf(change) !== record || /\[\d+\]/.test(path))
    ? label.split(STEP).slice(1).join(STEP)
    : inRecord;
  const what = describeChange(change, length);
  const others = claims.map((claim) => claim.mod).filter((other) => other !== mod);
  const by = others.length === 0
    ? mod
    : `${mod}, ${
      settled
        ? "settled: wins over"
        : conflict
        ? "wins over"
        : addedBy || claims.some(({ value }) => value !== change.new)
        ? "after"
        : "like"
    } ${others.join(", ")}`;
  return `    ${where && `${where}: `}${what}  (${by})`;
}

/** The changes by file and record. Values are cut to `length`. */
export function renderChanges(changes: readonly Change[], length: number): string[] {
  return [...Map.groupBy(changes, ({ file }) => file)].flatMap(([file, inFile]) => [
    file,
    ...[...Map.groupBy(inFile, ({ record }) => record)].flatMap(([record, inRecord]) => [
      ...record ? [`  ${headOf(inRecord[0])}`] : [],
      ...inRecord.map((change) => renderChange(change, length)),
    ]),
  ]).map(safeLine);
}

/** Where game updates meet mods, by mod and file. Values are cut to `length`. */
export function renderReview(review: readonly ReviewItem[], length: number): string[] {
  const line = ({ label, kind, base, game, copy }: ReviewItem): string => {
    const [before, after] = aroundDifference([base, game], length);
    const own = kind === "untranslated" ? "" : `; the mod has ${aroundDifference([copy], length)[0]}`;
    return `    ${label}: ${REVIEW_KINDS[kind]}: ${before} -> ${after}${own}`;
  };
  return [...Map.groupBy(review, ({ mod }) => mod)].flatMap(([mod, own]) => [
    `To look at in ${mod}, since the game was updated:`,
    ...[...Map.groupBy(own, ({ file }) => file)].flatMap((
      [file, items],
    ) => [`  ${file}`, ...items.map(line)]),
  ]).map(safeLine);
}
