import { join } from "@std/path";
import type { VNode } from "preact";
import type { ModRow } from "../../commands/mod.ts";
import { count, digestOf, listSome, stampOf, statOf } from "../../common/mod.ts";
import { orUndefined, quiet } from "../../diagnostics/mod.ts";
import { type ModFolder, readMod, samenessOf, titleFor, versionOf } from "../../mods/mod.ts";
import { changesOf } from "../../pipeline/mod.ts";
import { linkTo } from "../_action.ts";
import { Button, Empty, sends } from "./controls.tsx";
import { type Page, type ReadyPage, withTitles } from "./page.ts";
import { problemsOf } from "./problems.ts";

export function Picture({ page, mod }: { page: Page; mod: ModRow }): VNode {
  const { folder: { info, format, path }, title } = mod;
  const picture = format === "native"
    ? previewOf(mod.folder)
    : info?.picture && statOf(join(path, info.picture)) && join(path, info.picture);
  // The last part changes with the picture, so that the browser asks anew.
  const address = picture &&
    `/picture?token=${page.token}&mod=${page.rows.indexOf(mod)}&of=${digestOf(picture + stampOf(picture))}`;
  return address
    ? <img class="picture" src={address} alt="" draggable={false} />
    : (
      <span class={`picture hue${parseInt(digestOf(title), 16) % 6}`} aria-hidden="true">
        {[...title][0]}
      </span>
    );
}

function previewOf(folder: ModFolder): string | undefined {
  const file = orUndefined(() => readMod(folder, quiet).preview);
  return file && join(folder.path, file.path);
}

/** How a mod stands, and how serious that is. */
export function standingOf(page: ReadyPage, mod: ModRow): { words: string; tone: string } {
  const { isOn, isIdle, health, fault, clashesWith, summary, name, folder } = mod;
  if (!isOn) return { words: "Off", tone: "" };
  if (fault) {
    return { words: fault.code === "missing-mod" ? "Needs another mod" : "Cannot be loaded", tone: "error" };
  }
  if (!summary && folder.format === "patch") {
    return {
      words: page.isPartial || !page.shown.result.ok ? "On" : "Not loaded: another version is",
      tone: page.isPartial ? "" : "warning",
    };
  }
  if (isIdle) {
    return {
      words: clashesWith.length > 0
        ? `No effect: it loses to ${listSome(clashesWith, 2)}`
        : "Changes nothing",
      tone: "warning",
    };
  }
  const problems = problemsOf(page.shown).filter((one) => one.mod === name && one.severity !== "note").length;
  const parts = [
    health === "clashing" && `Clashes with ${listSome(clashesWith, 2)}`,
    problems > 0 && count(problems, "problem"),
  ].filter(Boolean);
  if (parts.length > 0) return { words: parts.join(" · "), tone: "warning" };
  return {
    words: summary ? count(changesOf(summary), "change") : "On or off in the game",
    tone: "",
  };
}

function About({ page, mod }: { page: ReadyPage; mod: ModRow }): VNode {
  const { title, name, version, summary } = mod;
  const { words, tone } = standingOf(page, mod);
  const isOpen = name === page.view.mod;
  return (
    <a
      class="about"
      id={`open-${digestOf(name)}`}
      href={linkTo({ tab: "mods", mod: isOpen ? undefined : name })}
      aria-current={isOpen || undefined}
      draggable={false}
    >
      <Picture page={page} mod={mod} />
      <span>
        <b>{title}</b> <span class="soft">{version}</span>
        <small class={tone}>
          {words}
          {summary?.movedBecause && ` · here as ${withTitles(page, summary.movedBecause)}`}
        </small>
      </span>
    </a>
  );
}

export function ModList(page: ReadyPage): VNode {
  const { mods, nativeMods } = page.shown;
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
      <li key={name} data-mod={name} class={isOn ? undefined : "off"} draggable>
        <button
          type="button"
          id={`grip-${id}`}
          class="quiet grip"
          aria-label={`Reorder ${title}: drag, or use the arrow keys`}
        >
          ⠿
        </button>
        <About page={page} mod={mod} />
        {arrow(index - 1, "up", "↑")}
        {arrow(index + 1, "down", "↓")}
        <input
          type="checkbox"
          role="switch"
          id={`on-${id}`}
          aria-label={`Load ${title}`}
          checked={isOn}
          {...sends({ do: "switch", mod: name })}
        />
      </li>
    );
  };
  const removed = page.kept.filter((kept) =>
    !page.rows.some(({ folder }) => samenessOf(folder, kept, () => true))
  );
  return (
    <div>
      <div class="heading">
        <h2>
          Load order <span class="soft">a lower one wins</span>
        </h2>
        <button type="button" id="install" data-browse="">Install a mod…</button>
      </div>
      {mods.length > 0
        ? <ol class="card rows mods">{mods.map(row)}</ol>
        : <Empty title="No mods yet">Drop a mod's zip, or a friend's set, anywhere on this page.</Empty>}
      {nativeMods.length > 0 && (
        <>
          <h2>
            Workshop mods <span class="soft">the game itself loads these</span>
          </h2>
          <ul class="card rows mods">
            {nativeMods.map((mod) => (
              <li key={mod.source}>
                <About page={page} mod={mod} />
              </li>
            ))}
          </ul>
        </>
      )}
      {removed.length > 0 && (
        <details id="removed" class="card">
          <summary>Removed mods ({removed.length})</summary>
          {removed.map((mod) => (
            <p key={mod.path} class="line">
              <span>
                {titleFor(mod)} <span class="soft">{versionOf(mod)}</span>
              </span>
              <Button
                action={{ do: "put-back", key: digestOf(mod.path) }}
                label={`Put back ${titleFor(mod)}`}
              >
                Put back
              </Button>
            </p>
          ))}
        </details>
      )}
    </div>
  );
}
