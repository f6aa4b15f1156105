import type { ComponentChildren, VNode } from "preact";
import { count, digestOf, formatNumber } from "../../common/mod.ts";
import { Action, linkTo, type View } from "../_action.ts";
import { type Page, titleOfMod } from "./page.ts";
import type { PlaceInWords } from "./words.ts";

/** The attribute that makes a control ask the server for something. What it holds is added to that. */
export function sends(action: Pick<Action, "do"> & Record<string, unknown>): { "data-action": string } {
  return { "data-action": JSON.stringify(action) };
}

interface ButtonProps {
  action: Action;
  /** By default one that follows from the action, so that it keeps the focus. */
  id?: string;
  look?: string;
  label?: string;
  children: ComponentChildren;
}

export function Button(
  { action, id = `do-${digestOf(JSON.stringify(action))}`, look, label, children }: ButtonProps,
): VNode {
  return <button type="button" id={id} class={look} aria-label={label} {...sends(action)}>{children}</button>;
}

export function DataLink({ id, children }: { id: string | undefined; children: ComponentChildren }): VNode {
  return id === undefined ? <>{children}</> : <a href={linkTo({ tab: "data", open: id })}>{children}</a>;
}

export function ModLink({ page, name }: { page: Page; name: string | undefined }): VNode {
  const title = titleOfMod(page, name);
  return page.rows.some((row) => row.name === name)
    ? <a href={linkTo({ tab: "mods", mod: name })}>{title}</a>
    : <>{title}</>;
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <h2>{title}</h2>
      <p class="soft">{children}</p>
    </div>
  );
}

const PAGE_SIZE = 40;

/** A list that grows by a screenful at each click. */
export function Paged<T>(
  { view, items, look, row }: { view: View; items: readonly T[]; look: string; row: (item: T) => VNode },
): VNode {
  const pages = Math.max(1, Number(view.pages) || 1);
  const rest = items.length - pages * PAGE_SIZE;
  return (
    <>
      {items.length > 0 && <ul class={`card rows ${look}`}>{items.slice(0, pages * PAGE_SIZE).map(row)}</ul>}
      {rest > 0 && (
        <button type="button" id="more" data-pages={pages + 1}>Show more ({formatNumber(rest)} left)</button>
      )}
    </>
  );
}

/** Narrows a list by words and by mod. */
export function Filter(
  { page, what, mods, amount }: { page: Page; what: string; mods: Iterable<string>; amount: number },
): VNode {
  const { view } = page;
  return (
    <div class="tools">
      <input
        id="query"
        type="search"
        data-view="query"
        value={view.query}
        placeholder={`Search ${what}s`}
        aria-label={`Search ${what}s`}
      />
      <select id="filter" data-view="mod" aria-label="Of which mod">
        <option value="">All mods</option>
        {[...mods].map((name) => (
          <option key={name} value={name} selected={name === view.mod}>{titleOfMod(page, name)}</option>
        ))}
      </select>
      <output class="soft">{count(amount, what)}</output>
    </div>
  );
}

/** What is changed, in the game's words, with its ids below. */
export function Where({ place: { subject, detail, id, technical } }: { place: PlaceInWords }): VNode {
  return (
    <div class="where">
      <b>
        <DataLink id={id}>{subject}</DataLink>
      </b>
      {detail && `: ${detail}`}
      <small class="id">{technical}</small>
    </div>
  );
}

/** Whether a place or one of its values holds the words that are searched for. */
export function fitsQuery(
  { query = "" }: View,
  place: () => PlaceInWords,
  values: (string | null)[],
): boolean {
  const has = (text: string | null): boolean => !!text?.toLowerCase().includes(query.toLowerCase());
  return query === "" || values.some(has) || Object.values(place()).some(has);
}
