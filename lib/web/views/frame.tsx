import type { VNode } from "preact";
import { formatNumber } from "../../common/mod.ts";
import { summaryOf } from "../../diagnostics/mod.ts";
import { describeState, formatPlace } from "../../report/mod.ts";
import { renderPage, toHtml } from "../../report/views/mod.ts";
import { linkTo, type Notice, TABS, type View } from "../_action.ts";
import { pageScript } from "../_page_script.ts";
import { ChangesTab } from "./changes_tab.tsx";
import { ConflictsTab } from "./conflicts_tab.tsx";
import { Button, Empty } from "./controls.tsx";
import { DataTab } from "./data_tab.tsx";
import { ModsTab } from "./mods_tab.tsx";
import { type Page, withTitles } from "./page.ts";
import { problemsOf } from "./problems.ts";
import { ProblemsTab } from "./problems_tab.tsx";
import { MANAGER_STYLE } from "./style.ts";

/** The page before anything of the game is known. */
export function renderShell(): Promise<{ html: string; policy: string }> {
  const body = (
    <>
      <header>
        <div class="bar">
          <h1>
            Thea 2 <span>mods</span>
          </h1>
          <div id="state" class="state"></div>
        </div>
        <nav id="tabs" aria-label="Sections"></nav>
        <progress id="progress" aria-label="Working"></progress>
        <input id="zip" type="file" accept=".zip,.rar,.7z" multiple hidden aria-label="A mod's zip" />
      </header>
      <main id="manager"></main>
      <aside aria-label="Messages">
        <p id="message" role="status">Reading the game…</p>
        <div id="notices" aria-live="polite"></div>
      </aside>
      <dialog id="dialog" aria-labelledby="question"></dialog>
    </>
  );
  return renderPage({
    title: "Thea 2 mods",
    body,
    script: `(${pageScript})()`,
    style: MANAGER_STYLE,
    allows: "connect-src 'self'; img-src 'self'",
  });
}

function State({ shown, isPartial, fault }: Page): VNode {
  const { sentence, next } = fault
    ? { sentence: "The game or its settings cannot be read.", next: "fix" }
    : !shown || isPartial
    ? { sentence: "Checking your mods…", next: "wait" }
    : describeState(shown);
  const { state, installedFingerprint } = shown?.result ?? {};
  const words = next === "compile" && state !== "interrupted"
    ? "Your mods have changed. Play puts them into the game."
    : sentence;
  return (
    <>
      <p class={next}>
        {words}
        {next === "play" && state === "up-to-date" && <small>Co-op fingerprint {installedFingerprint}</small>}
      </p>
      <Button id="play" look="main" action={{ do: "play" }}>
        <span aria-hidden="true">▶</span> Play
      </Button>
    </>
  );
}

function Tabs(page: Page): VNode {
  const { shown, view } = page;
  const counts: Record<string, number | undefined> = {
    mods: shown?.mods.length,
    conflicts: shown?.result.diagnostics.filter(({ conflict }) => conflict).length,
    problems: shown && problemsOf(shown).filter(({ needsPlayer }) => needsPlayer).length,
  };
  return (
    <>
      {Object.entries(TABS).map(([tab, label]) => (
        <a
          key={tab}
          id={`tab-${tab}`}
          href={linkTo({ tab } as View)}
          aria-current={tab === view.tab ? "page" : undefined}
        >
          {label}
          {!!counts[tab] && (
            <>
              <span class={`count ${tab}`}>{formatNumber(counts[tab])}</span>
            </>
          )}
        </a>
      ))}
    </>
  );
}

function Choices(
  { id, notice: { choices = [] }, firstLook }: { id: number; notice: Notice; firstLook?: string },
): VNode {
  return (
    <>
      {choices.map(({ label }, choice) => (
        <Button
          key={choice}
          look={choice === 0 ? firstLook : undefined}
          action={{ do: "answer", notice: id, choice }}
        >
          {label}
        </Button>
      ))}
    </>
  );
}

const CONTENT = {
  mods: ModsTab,
  conflicts: ConflictsTab,
  problems: ProblemsTab,
  changes: ChangesTab,
  data: DataTab,
};

/** By the id of the element that each goes into. */
export function renderParts(page: Page, notices: ReadonlyMap<number, Notice>): Record<string, string> {
  const { shown, fault, view, token } = page;
  const Content = CONTENT[view.tab];
  const told = [...notices].filter(([, { title }]) => !title).map(([id, notice]) => (
    <div key={id} class={`notice ${notice.tone ?? ""}`}>
      <p>{withTitles(page, notice.text)}</p>
      {notice.download && (
        <a class="button" href={`/shared?token=${token}`} download={notice.download}>
          Download {notice.download}
        </a>
      )}
      <Choices id={id} notice={notice} />
      <Button
        look={notice.onDismiss ? undefined : "quiet"}
        label={notice.onDismiss ? undefined : "Dismiss"}
        action={{ do: "answer", notice: id }}
      >
        {notice.onDismiss ? "Leave it as it is" : "✕"}
      </Button>
    </div>
  ));
  return {
    state: toHtml(<State {...page} />),
    tabs: toHtml(<Tabs {...page} />),
    manager: toHtml(
      fault
        ? <Empty title="Something is in the way">{summaryOf(fault)} {fault.file && formatPlace(fault)}</Empty>
        : <>{shown && <Content {...page} shown={shown} />}</>,
    ),
    notices: toHtml(<>{told}</>),
  };
}

/** Empty where there is no question. The way out comes first, so that a second Enter takes nothing away. */
export function renderDialog(page: Page, question: [number, Notice] | undefined): string {
  if (!question) return "";
  const [id, notice] = question;
  return toHtml(
    <>
      <h2 id="question">{notice.title}</h2>
      <p>{withTitles(page, notice.text)}</p>
      <div class="tools">
        <Button action={{ do: "answer", notice: id }}>Cancel</Button>
        <Choices id={id} notice={notice} firstLook="strong" />
      </div>
    </>,
  );
}
