import type { VNode } from "preact";
import { COMBINED, type ModRow, type Overview } from "../commands/mod.ts";
import { digestOf, listSome } from "../common/mod.ts";
import { describeHealth, OPTION_LABELS } from "../report/mod.ts";
import { Button, sends } from "./_controls.tsx";

/** The address of the picture of the mod at a place among all that are shown. */
type PictureUrl = (index: number) => string;

function About({ mod, picture }: { mod: ModRow; picture: string }): VNode {
  const { title, name, version, summary, isOn, health, description } = mod;
  const details = [
    describeHealth(mod),
    summary?.movedBecause && `loads elsewhere, as ${summary.movedBecause}`,
  ];
  return (
    <>
      {mod.picture
        ? <img src={picture} alt="" draggable={false} />
        : <span class="initial" aria-hidden="true">{[...title.replace(/^@/, "")][0]}</span>}
      <span class="about" title={description}>
        <b>{title}</b>{" "}
        <span class="soft">{[version, title !== name && `(${name})`].filter(Boolean).join(" ")}</span>
        <small class={isOn ? health : undefined}>{details.filter(Boolean).join("; ")}</small>
      </span>
    </>
  );
}

function Remove({ source, title, isRemovable }: ModRow): VNode | null {
  return isRemovable
    ? (
      <button
        type="button"
        class="quiet"
        aria-label={`Remove ${title}`}
        title="Remove"
        {...sends({ do: "remove", mod: source })}
      >
        ✕
      </button>
    )
    : null;
}

export function ModList({ mods, pictureUrl }: { mods: readonly ModRow[]; pictureUrl: PictureUrl }): VNode {
  const row = (mod: ModRow, index: number): VNode => {
    const { name, title, isOn } = mod;
    const id = digestOf(name);
    const arrow = (to: number, word: string, sign: string): VNode => (
      <button
        type="button"
        id={`${word}-${id}`}
        class="quiet"
        aria-label={`Move ${title} ${word}`}
        disabled={to < 0 || to >= mods.length}
        {...sends({ do: "move", mod: name, to })}
      >
        {sign}
      </button>
    );
    return (
      <li data-mod={name} draggable>
        <button
          type="button"
          id={`grip-${id}`}
          class="quiet grip"
          aria-label={`Reorder ${title}: drag, or use the arrow keys`}
        >
          ≡
        </button>
        <About mod={mod} picture={pictureUrl(index)} />
        {arrow(index - 1, "up", "↑")}
        {arrow(index + 1, "down", "↓")}
        <Remove {...mod} />
        <input
          type="checkbox"
          role="switch"
          id={`on-${id}`}
          aria-label={`Load ${title}`}
          checked={isOn}
          {...sends({ do: "switch", mod: name, on: !isOn })}
        />
      </li>
    );
  };
  return (
    <section id="mods">
      <div class="heading">
        <h2>
          Mods <span class="soft">(a lower one wins)</span>
        </h2>
        <button type="button" data-browse="">Install a zip…</button>
      </div>
      {mods.length > 0
        ? <ol class="mods">{mods.map(row)}</ol>
        : <p class="soft">None yet. Drop a mod's zip anywhere on this page.</p>}
    </section>
  );
}

export function NativeList(
  { mods, pictureUrl }: { mods: readonly ModRow[]; pictureUrl: PictureUrl },
): VNode | null {
  return mods.length === 0 ? null : (
    <section id="native-mods">
      <h2>
        Workshop mods <span class="soft">(on or off in the game)</span>
      </h2>
      <ul class="mods">
        {mods.map((mod, index) => (
          <li key={mod.source}>
            <About mod={mod} picture={pictureUrl(index)} />
            <Remove {...mod} />
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Options({ settings }: Overview): VNode {
  const option = (name: "strict" | "inferProto" | "diff", on: boolean, label: string): VNode => (
    <label>
      <input type="checkbox" id={`option-${name}`} checked={on} {...sends({ do: "option", name, on: !on })} />
      {" "}
      {label}
    </label>
  );
  return (
    <details id="options">
      <summary>Options</summary>
      {option("inferProto", settings.inferProto === true, OPTION_LABELS.inferProto)}
      {option("strict", settings.strict === true, OPTION_LABELS.strict)}
      {option("diff", settings.default?.toLowerCase() === "diff", OPTION_LABELS.diff)}
    </details>
  );
}

export function Combine(shown: Overview): VNode {
  const { mods, nativeMods, result, oldExports } = shown;
  const isModded = result.state !== "original";
  const compiled = listSome(mods.filter(({ isOn }) => isOn).map(({ title }) => title), 5);
  return (
    <details id="combine" open={oldExports.length > 0}>
      <summary>Combine mods into one</summary>
      {oldExports.map(({ name, changed }) => (
        <p key={name} class="warning">
          {listSome(changed, 3)} changed since {name} was made.{" "}
          <Button action={{ do: "combine-again", name }}>Combine {name} again</Button>
        </p>
      ))}
      <form>
        <p class="soft">
          In the game's own mod menu, two mods that change one thing cancel each other. Combined, both work. A
          lower one wins.
        </p>
        <ol class="mods">
          {[...nativeMods, ...mods].map(({ source, title }) => (
            <li key={source}>
              <label>
                <input type="checkbox" name="source" value={source} /> {title}
              </label>
              <button type="button" class="quiet" data-raise="" aria-label={`Combine ${title} earlier`}>
                ↑
              </button>
            </li>
          ))}
        </ol>
        {isModded && (
          <label>
            <input type="checkbox" name="restore" checked />{" "}
            Restore the original game too, which a combined mod needs. That takes out{" "}
            {compiled || "the compiled mods"}; only those that you combine stay in play.
          </label>
        )}
        <div class="tools">
          <label>
            Name <input type="text" id="combine-name" name="name" value={COMBINED} required />
          </label>
          <button type="submit">Combine</button>
        </div>
      </form>
    </details>
  );
}
