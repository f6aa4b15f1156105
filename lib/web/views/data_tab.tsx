import type { VNode } from "preact";
import { describeStory, GameIndex, type Hit, type Indexed } from "../../commands/mod.ts";
import { fileName, formatNumber, shorten } from "../../common/mod.ts";
import { plainText, prefixOf } from "../../schema/mod.ts";
import { linkTo } from "../_action.ts";
import { DataLink, Empty, ModLink, Paged } from "./controls.tsx";
import type { ReadyPage } from "./page.ts";
import { NamedBy, RecordView } from "./record.tsx";
import { spaced, wordsFor } from "./words.ts";

/** A story as it reads. A node's number is a link to that node. */
function Story({ page, index, item }: { page: ReadyPage; index: GameIndex; item: Indexed }): VNode {
  const { nodes } = describeStory(item);
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const headingOf = (id: string): string => {
    const { text, type = "nowhere" } = byId.get(id) ?? {};
    return text ? shorten(plainText(text).replace(/\s+/g, " "), 40) : spaced(type);
  };
  return (
    <ol class="plain story">
      {nodes.map(({ id, type, text, choices, next, setBy }) => (
        <li
          key={id}
          class={text ? "card" : "card step"}
          tabIndex={-1}
          data-focus={page.view.edit === id ? "" : undefined}
        >
          <small>
            {id}
            {type !== "Adventure" && ` · ${spaced(type)}`}
            {setBy && (
              <>
                {" · "}
                <ModLink page={page} name={setBy} />
              </>
            )}
          </small>
          {text && <p class="prose">{plainText(text)}</p>}
          {choices.map(({ text, target }, at) => (
            <a key={at} class="option" href={linkTo({ ...page.view, edit: target })}>
              {plainText(text) || "Then"} <span class="soft">→ {target}. {headingOf(target)}</span>
            </a>
          ))}
          {next && index.items.has(next) && (
            <p>
              Then the story <DataLink id={next}>{wordsFor(index, next)}</DataLink>
            </p>
          )}
        </li>
      ))}
    </ol>
  );
}

function kindInWords(index: GameIndex, { kind, id }: Pick<Indexed, "kind" | "id">): string {
  return kind === "record" ? spaced(index.schema.classOfId(id)?.name ?? prefixOf(id)) : spaced(kind);
}

function Opened({ page, index, item }: { page: ReadyPage; index: GameIndex; item: Indexed }): VNode {
  const { id, kind, file, merge, element } = item;
  const adder = merge?.blame(element)?.mod;
  return (
    <>
      <h2 class="title" tabIndex={-1} data-focus={page.view.edit ? undefined : ""}>
        {shorten(wordsFor(index, id), 80)}
      </h2>
      <p class="soft">
        {kindInWords(index, item)} · <span class="id">{id}</span> · {fileName(file)}
        {adder && (
          <>
            {" · added by "}
            <ModLink page={page} name={adder} />
          </>
        )}
      </p>
      <div class="columns wide">
        {kind === "story"
          ? <Story page={page} index={index} item={item} />
          : <RecordView page={page} index={index} item={item} />}
        <NamedBy index={index} id={id} />
      </div>
    </>
  );
}

export function DataTab(page: ReadyPage): VNode {
  const { view, data } = page;
  const index = data?.index;
  const item = index?.items.get(view.open ?? "");
  const hits = item ? [] : index?.search(view.query ?? "") ?? [];
  const row = (hit: Hit): VNode => (
    <li key={hit.id}>
      <a href={linkTo({ tab: "data", open: hit.id, query: view.query })}>
        <span>
          <b>{shorten(hit.name || wordsFor(index, hit.id), 140)}</b>
          {hit.excerpt && <small>{hit.excerpt}</small>}
          <small class="id">{hit.id}</small>
        </span>
        <span class="count">{index && kindInWords(index, hit)}</span>
      </a>
    </li>
  );
  return (
    <>
      <div class="tools find">
        <input
          id="query"
          type="search"
          data-view="query"
          value={view.query}
          placeholder="A name, an id, or words from a story"
          aria-label="Search the game's data"
          data-focus={item ? undefined : ""}
        />
        {!item && view.query && index && <output class="soft">{formatNumber(hits.length)} found</output>}
      </div>
      {data && !data.isModded && (
        <p class="warning">Your mods cannot be merged, so this is the game without them. See Problems.</p>
      )}
      {!index
        ? <Empty title="Reading the game's data…" />
        : item
        ? <Opened page={page} index={index} item={item} />
        : <Paged view={view} items={hits} look="hits" row={row} />}
      {index && !item && hits.length === 0 && (
        <Empty title={view.query || view.open ? "Nothing is called that" : "Look anything up"}>
          Search for a creature, an item, a skill or a story by the words that you see in the game. Change a
          value, and you have made a mod.
        </Empty>
      )}
    </>
  );
}
