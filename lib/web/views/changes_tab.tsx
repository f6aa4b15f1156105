import type { VNode } from "preact";
import { formatNumber } from "../../common/mod.ts";
import { DATABASE } from "../../game/mod.ts";
import type { Change } from "../../merge/mod.ts";
import { REVIEW_KINDS } from "../../report/mod.ts";
import { isLibraryId } from "../../schema/mod.ts";
import { Empty, Filter, fitsQuery, ModLink, Paged, Where } from "./controls.tsx";
import { type ReadyPage, titleOfMod } from "./page.ts";
import { placeInWords, valueInWords } from "./words.ts";

export function ChangesTab(page: ReadyPage): VNode {
  const { view, data, shown } = page;
  if (!data) return <Empty title="Looking…" />;
  if (!data.isModded) {
    return <Empty title="The mods cannot be merged">See Problems for what is in the way.</Empty>;
  }
  const { index } = data;
  const all = index.changes.filter(({ layout }) => !layout);
  if (all.length === 0) {
    return <Empty title="No changes">All that your mods change in the game is listed here.</Empty>;
  }
  const own = all.filter(({ claims }) => !view.mod || claims.some(({ mod }) => mod === view.mod));
  // Balance first: a translation's thousands of texts would bury it.
  const isWording = ({ kind, file, record }: Change): number =>
    Number(kind === "text" || isLibraryId(record)) + Number(!file.startsWith(DATABASE.folder)) * 2;
  const found = own.filter((one) => fitsQuery(view, () => placeInWords(index, one), [one.old, one.new])).sort(
    (a, b) => isWording(a) - isWording(b),
  );
  const row = (change: Change): VNode => {
    const { kind, old, new: now, mod } = change;
    return (
      <li>
        <Where place={placeInWords(index, change)} />
        <div class="values">
          {kind === "element" ? <ins>{now === null ? "removed" : "added"}</ins> : (
            <>
              <del>{valueInWords(index, old, "not set")}</del> <span class="soft">→</span>{" "}
              <ins>{valueInWords(index, now, "removed")}</ins>
            </>
          )}
          <small>
            <ModLink page={page} name={mod} />
          </small>
        </div>
      </li>
    );
  };
  const review = shown.result.review?.filter(({ mod }) => !view.mod || mod === view.mod) ?? [];
  return (
    <>
      <h2>
        Changes <span class="soft">all that your mods do to the game</span>
      </h2>
      <Filter
        page={page}
        what="change"
        mods={shown.result.mods.map(({ name }) => name)}
        amount={found.length}
      />
      <Paged view={view} items={found} look="places" row={row} />
      {review.length > 0 && (
        <details id="review" class="fold">
          <summary>For authors to look at since the game's update ({formatNumber(review.length)})</summary>
          <ul class="card rows places">
            {review.slice(0, 200).map(({ mod, label, kind, game }, at) => (
              <li key={at}>
                <div class="where">
                  {label}
                  <small>{titleOfMod(page, mod)}: {REVIEW_KINDS[kind]}</small>
                </div>
                <div class="values">{valueInWords(index, game, "removed")}</div>
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}
