import type { VNode } from "preact";
import type { ModRow, Overview } from "../commands/mod.ts";
import { digestOf, formatNumber } from "../common/mod.ts";
import { CATALOGUE, type Diagnostic, type Fix, isError, summaryOf } from "../diagnostics/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { countClashes, describeState, type NextStep, worstFirst } from "../report/mod.ts";
import {
  Changes,
  Conflicts,
  conflictsOf,
  fillLists,
  type ListedConflict,
  Problems,
  renderPage,
  Review,
  toHtml,
} from "../report/views/mod.ts";
import { type Action, keyOfFix, type Offer } from "./_action.ts";
import { Button, sends } from "./_controls.tsx";
import { Combine, ModList, NativeList, Options } from "./_mod_views.tsx";
import { pageScript } from "./_page_script.ts";
import { MANAGER_STYLE } from "./_style.ts";

/** More conflicts than this are settled by the pair, or listed by the report. */
const MOST_LISTED = 2000;

/** The page before anything of the game is known. */
export function renderShell(): Promise<{ html: string; policy: string }> {
  const body = (
    <>
      <header>
        <h1>Thea 2 mods</h1>
        <p id="message" role="status">Reading the game…</p>
        <progress id="progress" aria-label="Working"></progress>
        <input id="zip" type="file" accept=".zip,.rar,.7z" multiple hidden aria-label="A mod's zip" />
      </header>
      <main id="manager"></main>
    </>
  );
  const script = `(${pageScript})(${fillLists})`;
  return renderPage({
    title: "Thea 2 mods",
    body,
    script,
    style: MANAGER_STYLE,
    allows: "connect-src 'self'; img-src 'self'",
  });
}

function MainButton({ next, mods }: { next: NextStep; mods: readonly ModRow[] }): VNode | null {
  const main = (action: Action, label: string): VNode => (
    <Button id="main" look="main" action={action}>{label}</Button>
  );
  const broken = mods.find(({ isOn, health }) => isOn && health === "broken");
  switch (next) {
    case "compile":
      return main({ do: "compile" }, "Compile");
    case "restore":
      return main({ do: "restore" }, "Restore");
    case "adopt":
      return (
        <>
          <Button action={{ do: "compile", outside: "discard" }}>No update: undo those changes</Button>
          {main({ do: "compile", outside: "adopt" }, "Keep the update and compile")}
        </>
      );
    case "discard":
      return (
        <>
          <Button action={{ do: "compile", outside: "adopt" }}>It was an update: keep it</Button>
          {main({ do: "compile", outside: "discard" }, "Repair and compile")}
        </>
      );
    case "forget-missing":
      return main({ do: "forget-missing" }, "Take it off the list");
    case "fix":
      return broken
        ? main({ do: "switch", mod: broken.name, on: false }, `Switch ${broken.title} off`)
        : main({ do: "refresh" }, "Look again");
    case "install":
      return <button type="button" id="main" class="main" data-browse="">Install a mod…</button>;
  }
}

function State(shown: Overview): VNode {
  const { sentence, next } = describeState(shown);
  const { state, installedFingerprint } = shown.result;
  return (
    <section class={`state ${next}`} aria-label="The game">
      <div>
        <p>{sentence}</p>
        <small>{shown.root}{state === "up-to-date" && ` · co-op fingerprint ${installedFingerprint}`}</small>
      </div>
      {state === "stale" && <Button action={{ do: "restore" }}>Restore</Button>}
      <MainButton next={next} mods={shown.mods} />
    </section>
  );
}

/** A button for each side of each two mods that have more than one conflict. */
function Pairs({ conflicts }: { conflicts: readonly ListedConflict[] }): VNode {
  const pairs = [...countClashes(conflicts)].flatMap(([mod, others]) =>
    [...others].map(([against, amount]) => ({ mod, against, amount }))
  )
    .filter(({ amount }) => amount > 1).sort((a, b) => b.amount - a.amount).slice(0, 12);
  return (
    <div class="tools" hidden={pairs.length === 0}>
      {pairs.map(({ mod, against, amount }) => (
        <Button key={mod + against} action={{ do: "prefer", mod, against }}>
          Let {mod} win all {formatNumber(amount)} with {against}
        </Button>
      ))}
      {conflicts.length > MOST_LISTED && (
        <span class="soft">Only the first {formatNumber(MOST_LISTED)} are listed.</span>
      )}
    </div>
  );
}

const FIX_LABELS: Partial<Record<Fix["do"], string>> = {
  "install": "Install it",
  "use-as-text": "Take only its words",
  "use-as-copies": "Apply only its edits",
  "undo-update": "It was an edit: restore the originals",
  "back-up-anew": "I have verified them: back them up anew",
  "reset-options": "Use the default",
  "switch-on": "Switch it on",
  "switch-off": "Switch it off",
};

/** The button for a problem, where there is one. */
function FixButton({ shown, diagnostic }: { shown: Overview; diagnostic: Diagnostic }): VNode | null {
  const { mod, mods, fixes = [] } = diagnostic;
  const fix = fixes.find((fix) => FIX_LABELS[fix.do]);
  if (fix) {
    return <Button look="fix-button" action={{ do: "fix", key: keyOfFix(fix) }}>{FIX_LABELS[fix.do]}</Button>;
  }
  if (mod && isError(diagnostic) && shown.mods.some(({ name }) => name === mod)) {
    return <Button look="fix-button" action={{ do: "switch", mod, on: false }}>Switch it off</Button>;
  }
  if (!mods || !fixes.some((fix) => fix.do === "combine")) return null;
  const sources = [...shown.nativeMods, ...shown.mods].flatMap(({ name, source }) =>
    mods.includes(name) ? source : []
  );
  return (
    <button type="button" class="fix-button" data-combine={JSON.stringify(sources)}>Combine them…</button>
  );
}

/** By mod, the worst first. Notes for a mod's author are left to the report. */
function problemsOf({ result }: Overview): Diagnostic[] {
  const listed = result.diagnostics.filter(({ conflict, code, severity }) =>
    !conflict && (severity !== "note" || CATALOGUE[code].reader === "player")
  );
  return [...Map.groupBy(worstFirst(listed), ({ mod }) => mod).values()].flatMap((group) => {
    const firstCopy = group.find(({ code }) => code === "whole-copy");
    return group.filter((one) => one.code !== "whole-copy" || one === firstCopy).slice(0, MOST_LISTED);
  });
}

function Offers({ offers }: { offers: ReadonlyMap<number, Offer> }): VNode {
  return (
    <>
      {[...offers].map(([offer, { text, choices, dismissal }]) => (
        <div key={offer} class="state offer">
          <div>{text}</div>
          {choices.map(({ label }, choice) => (
            <Button key={choice} action={{ do: "answer", offer, choice }}>{label}</Button>
          ))}
          <Button action={{ do: "answer", offer }}>{dismissal}</Button>
        </div>
      ))}
    </>
  );
}

export function renderManager(shown: Overview, token: string, offers: ReadonlyMap<number, Offer>): string {
  const { mods, nativeMods, result } = shown;
  const conflicts = conflictsOf(result);
  // The last part changes with the picture, so that the browser asks anew.
  const pictureUrl = (index: number): string =>
    `/picture?token=${token}&mod=${index}&of=${
      digestOf(JSON.stringify([...mods, ...nativeMods][index].picture ?? ""))
    }`;
  return toHtml(
    <>
      <State {...shown} />
      <Offers offers={offers} />
      <div class="columns">
        <div>
          <ModList mods={mods} pictureUrl={pictureUrl} />
          <NativeList mods={nativeMods} pictureUrl={(index) => pictureUrl(mods.length + index)} />
          <Options {...shown} />
          <Combine {...shown} />
        </div>
        <div>
          <Conflicts
            conflicts={conflicts.slice(0, MOST_LISTED)}
            choose={({ file, path }, { mod }) => ({
              id: `win-${digestOf(file + path + mod)}`,
              ...sends({ do: "prefer", mod, only: { file, path } }),
            })}
            intro={<Pairs conflicts={conflicts} />}
          />
          <Problems
            title="Problems and notes"
            diagnostics={problemsOf(shown)}
            explain={(diagnostic) => (
              <>
                {summaryOf(diagnostic)}
                <FixButton shown={shown} diagnostic={diagnostic} />
              </>
            )}
          />
        </div>
      </div>
      <div id="all-changes">
        <Button action={{ do: "changes" }}>Show and search all changes</Button>
      </div>
    </>,
  );
}

export function renderChangeLists({ changes = [], review }: Result): string {
  return toHtml(
    <>
      <Review review={review} />
      <Changes changes={changes} />
    </>,
  );
}
