import type { ComponentChildren, VNode } from "preact";
import { fileName, shorten } from "../../common/mod.ts";
import type { Claim, Conflict, Diagnostic } from "../../diagnostics/mod.ts";
import { type Change, type ReviewItem, STEP } from "../../merge/mod.ts";
import type { Result } from "../../pipeline/mod.ts";
import { formatPlace } from "../diagnostics.ts";
import { REVIEW_KINDS } from "../totals.ts";
import { List } from "./_list.tsx";

function Value({ text, absent }: { text: string | null; absent: string }): VNode {
  return text === null ? <i class="soft">{absent}</i> : <>{text}</>;
}

/** The record or the quest first, and the file last. */
function Where({ file, path, label }: { file: string; path: string; label?: string }): VNode {
  const [holder, ...rest] = label?.split(STEP) ?? path.split(/\/(?![^[]*\])/);
  return (
    <td>
      <b>{holder}</b>
      {rest.length > 0 && `\n${rest.join(STEP).replace(/(^| )@/, "$1")}`}
      <small title={file}>{fileName(file)}</small>
    </td>
  );
}

/** A conflict, and whether the player has chosen its winner. */
export interface ListedConflict extends Conflict {
  isSettled: boolean;
}

/** The open conflicts, then the settled ones. */
export function conflictsOf({ diagnostics, settled = [] }: Result): ListedConflict[] {
  return [
    ...diagnostics.flatMap(({ conflict }) => conflict ? { ...conflict, isSettled: false } : []),
    ...settled.map((conflict) => ({ ...conflict, isSettled: true })),
  ];
}

interface ConflictsProps {
  conflicts: readonly ListedConflict[];
  /** Makes each mod's value a button, with these attributes. */
  choose?(conflict: ListedConflict, claim: Claim): Record<string, string>;
  intro?: VNode;
}

export function Conflicts({ conflicts, choose, intro }: ConflictsProps): VNode {
  const rows = conflicts.map((conflict) => {
    const claims = conflict.claims.map((claim) => {
      const wins = claim.mod === conflict.winner;
      const content = (
        <>
          <b>{claim.mod}{wins && (conflict.isSettled ? " wins (settled)" : " wins")}:</b>
          {choose ? "\n" : " "}
          <Value text={claim.value && shorten(claim.value, 400)} absent="removes it" />
          {!choose && <small>{claim.file}:{claim.line}</small>}
        </>
      );
      const look = wins ? "claim winner" : "claim";
      return choose
        ? (
          <button
            key={claim.mod}
            type="button"
            class={look}
            aria-pressed={wins && conflict.isSettled}
            {...choose(conflict, claim)}
          >
            {content}
          </button>
        )
        : <div key={claim.mod} class={look}>{content}</div>;
    });
    const cells = (
      <>
        <Where {...conflict} />
        <td>
          <Value text={conflict.original} absent="not there" />
        </td>
        <td>
          <div class="claims">{claims}</div>
        </td>
      </>
    );
    return { cells, mods: conflict.claims.map(({ mod }) => mod) };
  });
  const heads = ["Where", "Original", choose ? "Click the one that should win" : "Each mod, in load order"];
  return <List id="conflicts" title="Conflicts" heads={heads} rows={rows} size={8} intro={intro} />;
}

interface ProblemsProps {
  title: string;
  diagnostics: readonly Diagnostic[];
  /** What to say of one, and what to offer. By default, its message. */
  explain?(diagnostic: Diagnostic): ComponentChildren;
}

export function Problems({ title, diagnostics, explain }: ProblemsProps): VNode {
  const rows = diagnostics.map((diagnostic) => {
    const { severity, code, mod, mods, file, message } = diagnostic;
    const head = explain
      ? (
        <>
          <b>{mod ?? "The game"}</b> <span class={severity}>{severity}</span>
        </>
      )
      : <b class={severity}>{severity}: {code}</b>;
    const cells = (
      <>
        <td>
          {head}
          <small title={file}>
            {fileName(file ?? "") !== mod &&
              formatPlace(explain && file ? { ...diagnostic, file: fileName(file) } : diagnostic)}
          </small>
        </td>
        <td>{explain?.(diagnostic) ?? message}</td>
      </>
    );
    return { cells, mods: mods ?? (mod ? [mod] : []) };
  });
  return <List id="warnings" title={title} heads={["Where", "What to do"]} rows={rows} size={8} />;
}

export function Changes({ changes }: { changes: readonly Change[] }): VNode {
  const rows = changes.map((change) => {
    const { old, new: now, mod, claims, layout, settled } = change;
    const others = claims.map((claim) => claim.mod).filter((other) => other !== mod);
    const cells = (
      <>
        <Where {...change} />
        <td class={old === null ? undefined : "old"}>
          <Value text={old} absent="not there" />
        </td>
        <td class={now === null ? undefined : "new"}>
          <Value text={now} absent="removed" />
        </td>
        <td>
          {mod}
          {others.length > 0 && (
            <small>{settled && !change.winner ? "settled, over" : "after"} {others.join(", ")}</small>
          )}
        </td>
      </>
    );
    return { cells, mods: [mod, ...others], isLayout: layout };
  });
  return (
    <List id="changes" title="Changes" heads={["Where", "Before", "Now", "Mod"]} rows={rows} size={100} />
  );
}

/** Nothing, unless the game has been updated since some mod was made. */
export function Review({ review = [] }: { review?: readonly ReviewItem[] }): VNode | null {
  const rows = review.map(({ mod, file, label, kind, base, game, copy }) => {
    const cells = (
      <>
        <Where file={file} path="" label={label} />
        <td>
          <Value text={base} absent="not there" />
        </td>
        <td>
          <Value text={game} absent="removed" />
        </td>
        <td>
          <b>{mod}: {REVIEW_KINDS[kind]}</b>
          {kind !== "untranslated" && (
            <>
              {"\n"}
              <Value text={copy} absent="removed" />
            </>
          )}
        </td>
      </>
    );
    return { cells, mods: [mod] };
  });
  const heads = ["Where", "Before the update", "After it", "The mod"];
  return rows.length > 0
    ? <List id="review" title="To look at since the update" heads={heads} rows={rows} size={8} />
    : null;
}
