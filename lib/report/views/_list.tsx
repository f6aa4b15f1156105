import type { VNode } from "preact";
import type { ListRow } from "./_list_script.ts";
import { toHtml } from "./page.tsx";

interface ListProps {
  id: string;
  title: string;
  heads: string[];
  rows: { cells: VNode; mods: string[]; isLayout?: boolean }[];
  /** How many rows show at first. */
  size: number;
}

/** A searchable list. Its rows travel as data, and the page's script shows a screenful of them. */
export function List({ id, title, heads, rows, size }: ListProps): VNode {
  if (rows.length === 0) {
    return (
      <section id={id}>
        <h2>{title}</h2>
        <p class="soft">None.</p>
      </section>
    );
  }
  const data = rows.map((
    { cells, mods, isLayout },
  ): ListRow => [toHtml(<tr>{cells}</tr>), mods, ...isLayout ? [true] as const : [] as const]);
  const mods = new Set(rows.flatMap((row) => row.mods));
  // Within a script, only these two can end the data early.
  const json = { __html: JSON.stringify(data).replace(/<(?=\/script|!--|script)/gi, "\\u003c") };
  return (
    <section id={id} data-list={size}>
      <h2>{title}</h2>

      <div class="tools" hidden={rows.length <= 3 && !rows.some(({ isLayout }) => isLayout)}>
        <input
          id={`${id}-search`}
          type="search"
          placeholder={`Search ${title.toLowerCase()}`}
          aria-label={`Search ${title.toLowerCase()}`}
        />
        <select id={`${id}-mod`} aria-label={`Mod, for ${title.toLowerCase()}`}>
          <option>All mods</option>
          {[...mods].map((mod) => <option key={mod} value={mod}>{mod}</option>)}
        </select>
        {rows.some(({ isLayout }) => isLayout) && (
          <label>
            <input type="checkbox" /> Show the editor's layout too
          </label>
        )}
        <output class="soft"></output>
      </div>
      <table class="list">
        <thead>
          <tr>{heads.map((head) => <th key={head} scope="col">{head}</th>)}</tr>
        </thead>
        <tbody></tbody>
      </table>
      <button type="button" data-more="">Show more</button>
      {/* deno-lint-ignore react-no-danger */}
      <script type="application/json" dangerouslySetInnerHTML={json}></script>
    </section>
  );
}
