import type { VNode } from "preact";
import { formatNumber } from "../../common/mod.ts";
import type { Conflict } from "../../diagnostics/mod.ts";
import { conflictsOf, countClashes, type ListedConflict } from "../../report/mod.ts";
import { keyOfConflict } from "../_action.ts";
import { Button, Empty, Filter, fitsQuery, Paged, sends, Where } from "./controls.tsx";
import { type Page, type ReadyPage, titleOfMod } from "./page.ts";
import { placeInWords, valueInWords } from "./words.ts";

/** Pairs of mods that can be settled at one stroke. */
const MOST_PAIRS = 4;

function Pairs({ page, conflicts }: { page: Page; conflicts: readonly Conflict[] }): VNode {
  const pairs = [...countClashes(conflicts)].flatMap(([mod, others]) =>
    [...others].map(([against, amount]) => ({ mod, against, amount }))
  )
    .filter(({ mod, against, amount }) => amount > 1 && mod < against).sort((a, b) => b.amount - a.amount)
    .slice(0, MOST_PAIRS);
  const button = (mod: string, against: string): VNode => (
    <Button action={{ do: "prefer", mod, against }}>{titleOfMod(page, mod)} wins them all</Button>
  );
  return (
    <>
      {pairs.map(({ mod, against, amount }) => (
        <div key={mod + against} class="tools card pair">
          <span>
            {titleOfMod(page, mod)} and {titleOfMod(page, against)} disagree in {formatNumber(amount)} places.
          </span>
          {button(mod, against)}
          {button(against, mod)}
        </div>
      ))}
    </>
  );
}

export function ConflictsTab(page: ReadyPage): VNode {
  const { view, shown, data } = page;
  const index = data?.index;
  // By place, so that a row stays where it is when it is settled.
  const all = conflictsOf(shown.result).sort((a, b) =>
    a.file < b.file ? -1 : a.file > b.file ? 1 : a.path < b.path ? -1 : Number(a.path > b.path)
  );
  if (all.length === 0) {
    return (
      <Empty title={page.isPartial ? "Looking…" : "No conflicts"}>
        Where two mods change the same thing, you choose the winner here.
      </Empty>
    );
  }
  const found = all.filter((one) =>
    (!view.mod || one.claims.some(({ mod }) => mod === view.mod)) &&
    fitsQuery(view, () => placeInWords(index, one), one.claims.map(({ value }) => value))
  );
  const row = (conflict: ListedConflict): VNode => {
    const { claims, winner, isSettled, original } = conflict;
    const only = keyOfConflict(conflict);
    return (
      <li key={only}>
        <Where place={placeInWords(index, conflict)} />
        <div class="claims">
          <span class="was">{valueInWords(index, original, "new")}</span>
          <span class="soft">→</span>
          {claims.map(({ mod, value }, at) => {
            const [wins, isChosen] = [mod === winner, mod === winner && isSettled];
            return (
              <>
                {at > 0 && <span class="soft">or</span>}
                <button
                  key={mod}
                  type="button"
                  id={`win-${only}-${at}`}
                  class={wins ? "claim winner" : "claim"}
                  aria-pressed={isChosen}
                  {...sends({ do: "prefer", mod: isChosen ? undefined : mod, only })}
                >
                  <b>{valueInWords(index, value, "removed")}</b>
                  <small>{titleOfMod(page, mod)}{wins && (isSettled ? " · your choice" : " · wins")}</small>
                </button>
              </>
            );
          })}
        </div>
      </li>
    );
  };
  return (
    <>
      <h2>
        Conflicts <span class="soft">click the value that you want, and again to take that back</span>
      </h2>
      <Filter
        page={page}
        what="conflict"
        mods={new Set(all.flatMap(({ claims }) => claims.map(({ mod }) => mod)))}
        amount={found.length}
      />
      <Pairs page={page} conflicts={view.query ? [] : found} />
      <Paged view={view} items={found} look="places conflicts" row={row} />
    </>
  );
}
