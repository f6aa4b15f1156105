import type { VNode } from "preact";
import { COMBINED, type Overview } from "../../commands/mod.ts";
import { digestOf, listSome } from "../../common/mod.ts";
import { describeProfiles } from "../../mods/mod.ts";
import { OPTION_LABELS } from "../../report/mod.ts";
import { Button, sends } from "./controls.tsx";
import { ModDetails } from "./mod_details.tsx";
import { ModList } from "./mod_list.tsx";
import type { ReadyPage } from "./page.ts";

function Profiles({ settings }: Overview): VNode {
  const { profile, profiles } = describeProfiles(settings);
  return (
    <section class="card" aria-labelledby="profiles">
      <h2 id="profiles">Profile</h2>
      <p class="soft">
        Which mods are on, their order and their options. Keep one for co-op and one for yourself.
      </p>
      <ul class="plain">
        {profiles.map((name) => (
          <li key={name} class="line">
            <button
              type="button"
              id={`profile-${digestOf(name)}`}
              class="choice"
              aria-pressed={name === profile}
              {...sends({ do: "profile", value: name })}
            >
              {name}
            </button>
            {name !== profile && (
              <Button
                look="quiet"
                label={`Delete the profile ${name}`}
                action={{ do: "delete-profile", name }}
              >
                ✕
              </Button>
            )}
          </li>
        ))}
      </ul>
      <form class="tools" {...sends({ do: "profile" })}>
        <input
          type="text"
          id="new-profile"
          name="value"
          placeholder="A new one, such as co-op"
          aria-label="Name of a new profile"
          required
        />
        <button type="submit" id="add-profile">Add</button>
      </form>
      <h2>Play with friends</h2>
      <p class="soft">One zip with this profile and its mods gives them the very same game.</p>
      <Button action={{ do: "share" }}>Share this profile</Button>
    </section>
  );
}

function Options({ settings }: Overview): VNode {
  const option = (name: "strict" | "inferProto" | "diff", on: boolean): VNode => (
    <label class="line">
      <span>{OPTION_LABELS[name]}</span>
      <input
        type="checkbox"
        role="switch"
        id={`option-${name}`}
        checked={on}
        {...sends({ do: "option", name })}
      />
    </label>
  );
  return (
    <details id="options" class="card">
      <summary>How mods are merged</summary>
      {option("inferProto", settings.inferProto === true)}
      {option("strict", settings.strict === true)}
      {option("diff", settings.default?.toLowerCase() === "diff")}
    </details>
  );
}

/** The view's query may name the mods to start from. */
function Combine({ shown: { mods, nativeMods, result, oldExports }, view }: ReadyPage): VNode {
  const wanted = view.query?.split("\n") ?? [];
  return (
    <details id="combine" class="card" open={oldExports.length + wanted.length > 0}>
      <summary>Combine mods into one</summary>
      {oldExports.map(({ name, changed }) => (
        <p key={name} class="warning">
          {listSome(changed, 3)} changed since {name} was made.{" "}
          <Button action={{ do: "combine-again", name }}>Combine {name} again</Button>
        </p>
      ))}
      <form {...sends({ do: "combine" })}>
        <p class="soft">
          In the game's own mod menu, two mods that change one thing cancel each other. Combined, both work. A
          lower one wins.
        </p>
        <ol class="plain">
          {[...nativeMods, ...mods].map(({ name, source, title }) => (
            <li key={source} class="line">
              <label>
                <input
                  type="checkbox"
                  id={`source-${digestOf(source)}`}
                  name="sources"
                  value={source}
                  checked={wanted.includes(name)}
                />{" "}
                {title}
              </label>
              <button type="button" class="quiet" data-raise="" aria-label={`Combine ${title} earlier`}>
                ↑
              </button>
            </li>
          ))}
        </ol>
        {result.state !== "original" && (
          <p>
            <label>
              <input type="checkbox" id="combine-restore" name="restore" checked />{" "}
              Restore the original game too, which a combined mod needs
            </label>
          </p>
        )}
        <div class="tools">
          <input
            type="text"
            id="combine-name"
            name="name"
            value={COMBINED}
            aria-label="Name of the combined mod"
            required
            data-focus={wanted.length > 0 ? "" : undefined}
          />
          <button type="submit" id="do-combine">Combine</button>
        </div>
      </form>
    </details>
  );
}

export function ModsTab(page: ReadyPage): VNode {
  const { shown, view } = page;
  const open = page.rows.find(({ name }) => name === view.mod);
  return (
    <div class={open ? "columns has-open" : "columns"}>
      <ModList {...page} />
      {open ? <ModDetails page={page} mod={open} /> : (
        <div class="side">
          <Profiles {...shown} />
          <Combine {...page} />
          <Options {...shown} />
          <details id="game-files" class="card">
            <summary>The game's files</summary>
            <p class="id soft">{shown.root}</p>
            <div class="tools">
              <Button action={{ do: "compile" }}>Compile without playing</Button>
              <Button look="danger" action={{ do: "restore" }}>Restore the original game…</Button>
            </div>
          </details>
        </div>
      )}
    </div>
  );
}
