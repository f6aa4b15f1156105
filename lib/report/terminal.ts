import { COMMANDS } from "../commands/mod.ts";
import { quoteValue, shorten } from "../common/mod.ts";
import {
  type Change,
  describeOutcome,
  ELEMENT,
  type ReviewItem,
  sidesOf,
  type Statement,
  STEP,
} from "../merge/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { renderShown } from "./_shown.ts";
import { safeLine } from "./safe_text.ts";
import { describeMod, REVIEW_KINDS } from "./totals.ts";

/** What a command came to, for standard output. Diagnostics are apart. */
export function renderSummary(result: Result): string[] {
  if (result.command === "show") return renderShown(result).map(safeLine);
  const { root, sidecar, decisions = [], account = [], nextSteps = [], report, state, ok } = result;
  const { listsMods, outcome } = COMMANDS[result.command] ?? {};
  return [
    root ? `Game: ${root}` : [],
    sidecar ? `Settings: ${sidecar}` : [],
    renderProfiles(result),
    decisions.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    account.map(renderStatement),
    listsMods && (ok || (state && state !== "interrupted")) ? renderMods(result) : [],
    outcome?.(result) ?? [],
    nextSteps.map((step) => `- ${step}`),
    report ? `Report: ${report}` : [],
  ].flat().map(safeLine);
}

function renderStatement(statement: Statement): string {
  const { file, line, path, slot, value } = statement;
  const what = slot === ELEMENT ? (value === null ? " removed" : "") : ` = ${quoteValue(value, "(none)")}`;
  return `${file}:${line}: ${path}${what}: ${describeOutcome(statement)}`;
}

function renderProfiles({ command, profile, profiles = [] }: Result): string[] {
  const others = profiles.filter((name) => name !== profile);
  if (others.length > 0) return [`Profile: ${profile} (you also have: ${others.join(", ")})`];
  return profile && command === "profile" ? [`Profile: ${profile}`] : [];
}

function renderMods({ mods, state, ok }: Result): string[] {
  const width = Math.min(40, Math.max(...mods.map(({ name }) => name.length)));
  const isMerged = ok && state !== "changed-outside" && state !== "interrupted";
  return mods.map((mod, index) =>
    `${String(index + 1).padStart(3)}. ${mod.name.padEnd(width)}  ${isMerged ? describeMod(mod) : ""}`
      .trimEnd() + (mod.movedBecause ? ` (moved here, as ${mod.movedBecause})` : "")
  );
}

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
  const { record, path, label, mod, claims, conflict, settled, addedBy, winner = mod } = change;
  const inRecord = path.startsWith(record) && record ? path.slice(record.length + 1) : path;
  // A path that tells its items by what they are about says enough.
  const where = label && (headOf(change) !== record || /\[\d+\]/.test(path))
    ? label.split(STEP).slice(1).join(STEP)
    : inRecord;
  const what = describeChange(change, length);
  const others = (change.winner ? sidesOf(claims) : claims).map((claim) => claim.mod).filter((other) =>
    other !== winner
  );
  const isAfter = addedBy || claims.some(({ value }) => value !== change.new);
  const relation = settled ? "settled: wins over" : conflict ? "wins over" : isAfter ? "after" : "like";
  const then = claims.some((claim) => claim.mod === mod && claim.sum) ? "calculates" : "changes that";
  const by = others.length === 0
    ? mod
    : `${winner}, ${relation} ${others.join(", ")}${winner === mod ? "" : `; then ${mod} ${then}`}`;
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
