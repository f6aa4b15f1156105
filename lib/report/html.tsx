import type { VNode } from "preact";
import { describeProblems } from "../commands/mod.ts";
import { count, formatNumber, VERSION } from "../common/mod.ts";
import type { Conflict } from "../diagnostics/mod.ts";
import type { ModSummary, Result } from "../pipeline/mod.ts";
import { worstFirst } from "./diagnostics.ts";
import { conflictsOf, countClashes, describeMod } from "./totals.ts";
import { fillLists } from "./views/_list_script.ts";
import { Changes, Conflicts, Problems, renderPage, Review } from "./views/mod.ts";

function ModTable({ mods }: Result): VNode {
  if (mods.length === 0) return <p class="soft">None.</p>;
  return (
    <table id="mods">
      <thead>
        <tr>
          <th>Order</th>
          <th>Mod</th>
          <th>What it does</th>
        </tr>
      </thead>
      {mods.map((mod, index) => (
        <tr key={mod.name}>
          <td>{index + 1}</td>
          <th scope="row">{mod.title ?? mod.name}</th>
          <td>{describeMod(mod)}</td>
        </tr>
      ))}
    </table>
  );
}

/** How many values each two mods disagree on. Mods that clash with none are left out. */
function ClashGrid(
  { mods, conflicts }: { mods: readonly ModSummary[]; conflicts: readonly Conflict[] },
): VNode {
  const clashes = countClashes(conflicts);
  const shown = mods.map((mod, index) => ({ ...mod, number: index + 1 })).filter(({ name }) =>
    clashes.has(name)
  );
  if (shown.length === 0) return <p class="soft">No mod clashes with another.</p>;
  const cell = (name: string, other: string): VNode => {
    const amount = clashes.get(name)?.get(other);
    return amount
      ? <td class="clash">{formatNumber(amount)}</td>
      : <td class="soft">{other === name ? "" : "0"}</td>;
  };
  return (
    <table id="grid">
      <thead>
        <tr>
          <th>Values in dispute</th>
          {shown.map(({ name, number }) => <th key={name} scope="col" title={name}>{number}</th>)}
        </tr>
      </thead>
      {shown.map(({ name, title, number }) => (
        <tr key={name}>
          <th scope="row">{number}. {title ?? name}</th>
          {shown.map((other) => cell(name, other.name))}
        </tr>
      ))}
    </table>
  );
}

/** One self-contained page. Its policy lets only its own script run, and nothing load. */
export async function renderHtml(result: Result): Promise<string> {
  const { diagnostics, changes = [], fingerprint, mods, ok, review } = result;
  const conflicts = conflictsOf(result);
  const open = conflicts.filter(({ isSettled }) => !isSettled);
  const body = (
    <main>
      <h1>Thea 2 mod report</h1>
      <p class="soft">
        {!ok && <b class="error">This run failed, so the lists may be incomplete.</b>}{" "}
        {`${count(mods.length, "mod")}, ${count(changes.length, "change")}, ${describeProblems(result)} (${
          count(open.length, "conflict")
        }). `}
        {fingerprint && (
          <>
            Fingerprint <b>{fingerprint}</b>.{" "}
          </>
        )}
        Made by thea2mc {VERSION}.
      </p>
      <div class="pair">
        <section>
          <h2>Mods in load order</h2>
          <ModTable {...result} />
        </section>
        <section>
          <h2>Which mods clash</h2>
          <div class="scroll">
            <ClashGrid mods={mods} conflicts={open} />
          </div>
        </section>
      </div>
      <Conflicts conflicts={conflicts} />
      <Problems
        title="Warnings and notes"
        diagnostics={worstFirst(diagnostics).filter(({ conflict }) => !conflict)}
      />
      <Review review={review} />
      <Changes changes={changes} />
      <noscript>
        <p>The lists need JavaScript.</p>
      </noscript>
    </main>
  );
  return (await renderPage({ title: "Thea 2 mod report", body, script: `(${fillLists})(document)` })).html;
}
