import type { VNode } from "preact";
import { fileName, shorten } from "../../common/mod.ts";
import type { Diagnostic } from "../../diagnostics/mod.ts";
import { type Change, type ReviewItem, STEP } from "../../merge/mod.ts";
import { formatPlace } from "../diagnostics.ts";
import { type ListedConflict, REVIEW_KINDS } from "../totals.ts";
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

export function Conflicts({ conflicts }: { conflicts: readonly ListedConflict[] }): VNode {
  const rows = conflicts.map((conflict) => {
    const claims = conflict.claims.map(({ mod, value, file, line }) => (
      <div key={mod} class={mod === conflict.winner ? "claim winner" : "claim"}>
        <b>{mod}{mod === conflict.winner && (conflict.isSettled ? " wins (settled)" : " wins")}:</b>{" "}
        <Value text={value && shorten(value, 400)} absent="removes it" />
        <small>{file}:{line}</small>
      </div>
    ));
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
  const heads = ["Where", "Original", "Each mod, in load order"];
  return <List id="conflicts" title="Conflicts" heads={heads} rows={rows} size={8} />;
}

export function Problems(
  { title, diagnostics }: { title: string; diagnostics: readonly Diagnostic[] },
): VNode {
  const rows = diagnostics.map((diagnostic) => {
    const { severity, code, mod, mods, file, message } = diagnostic;
    const cells = (
      <>
        <td>
          <b class={severity}>{severity}: {code}</b>
          <small title={file}>
            {fileName(file ?? "") !== mod &&
              formatPlace(diagnostic)}
          </small>
        </td>
        <td>{message}</td>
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
