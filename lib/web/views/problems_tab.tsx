import type { VNode } from "preact";
import { count, digestOf } from "../../common/mod.ts";
import { CATALOGUE, summaryOf } from "../../diagnostics/mod.ts";
import { formatPlace } from "../../report/mod.ts";
import { keyOfFix, linkTo } from "../_action.ts";
import { Button, Empty, ModLink } from "./controls.tsx";
import { type ReadyPage, titleOfMod, withTitles } from "./page.ts";
import { FIX_LABELS, type GroupedProblem, meaningFor, problemsOf } from "./problems.ts";

/** Of one cause. `thea2mc check` lists them all. */
const MOST_DETAILS = 20;

function FixButton({ page, problem }: { page: ReadyPage; problem: GroupedProblem }): VNode | null {
  const { mod, code, severity, fix, diagnostics: [{ mods, fixes = [] }] } = problem;
  if (fix) {
    const label = fix.do === "switch-on" ? `Switch ${titleOfMod(page, fix.target)} on` : FIX_LABELS[fix.do];
    return <Button action={{ do: "fix", key: keyOfFix(fix) }}>{label}</Button>;
  }
  const capture = fixes.find((one) => one.do === "capture");
  if (code === "changed-outside") return <Button action={{ do: "compile" }}>Sort it out…</Button>;
  if (capture) {
    return <Button action={{ do: "fix", key: keyOfFix(capture) }}>I edited it: keep that as a mod</Button>;
  }
  if (mod && severity === "error" && page.shown.mods.some(({ name }) => name === mod)) {
    return <Button action={{ do: "switch", mod, on: false }}>Switch it off</Button>;
  }
  if (!fixes.some((one) => one.do === "combine")) return null;
  return <a class="button" href={linkTo({ tab: "mods", query: (mods ?? [mod]).join("\n") })}>Combine…</a>;
}

export function ProblemRow({ page, problem }: { page: ReadyPage; problem: GroupedProblem }): VNode {
  const { mod, code, severity, diagnostics } = problem;
  const meaning = meaningFor(problem);
  const hasMore = diagnostics.length > 1 || meaning !== summaryOf(diagnostics[0]);
  return (
    <li class={`problem is-${severity}`}>
      <div>
        <p>
          {withTitles(page, meaning)} {!hasMore && !mod && <span class="id soft">{diagnostics[0].file}</span>}
        </p>
        {hasMore && (
          <details id={`problem-${digestOf(`${mod} ${code}`)}`}>
            <summary>{count(diagnostics.length, "place")}</summary>
            {diagnostics.slice(0, MOST_DETAILS).map((one, at) => (
              <p key={at}>
                {withTitles(page, summaryOf(one))}
                <small class="id">{formatPlace(one)} [{code}]</small>
              </p>
            ))}
          </details>
        )}
      </div>
      <FixButton page={page} problem={problem} />
    </li>
  );
}

function ByMod({ page, problems }: { page: ReadyPage; problems: GroupedProblem[] }): VNode {
  return (
    <>
      {[...Map.groupBy(problems, ({ mod }) => mod)].map(([mod, own]) => (
        <div key={mod} class="card">
          <h3>
            <ModLink page={page} name={mod} />
          </h3>
          <ul class="plain">
            {own.map((problem, at) => <ProblemRow key={at} page={page} problem={problem} />)}
          </ul>
        </div>
      ))}
    </>
  );
}

export function ProblemsTab(page: ReadyPage): VNode {
  const { mine = [], authors = [], notes = [] } = Object.groupBy(
    problemsOf(page.shown),
    ({ needsPlayer, code }) =>
      needsPlayer ? "mine" : CATALOGUE[code].reader === "author" ? "authors" : "notes",
  );
  const fold = (id: string, title: string, problems: GroupedProblem[]): VNode | false =>
    problems.length > 0 && (
      <details id={id} class="fold">
        <summary>{title} ({problems.length})</summary>
        <ByMod page={page} problems={problems} />
      </details>
    );
  return (
    <>
      {mine.length > 0
        ? (
          <>
            <h2>
              Problems <span class="soft">that you can do something about</span>
            </h2>
            <ByMod page={page} problems={mine} />
          </>
        )
        : (
          <Empty title={page.isPartial ? "Looking…" : "Nothing needs you"}>
            Whatever stands between you and the game shows here.
          </Empty>
        )}
      {fold("notes", "Good to know", notes)}
      {fold("for-authors", "What only the mods' authors can fix", authors)}
    </>
  );
}
