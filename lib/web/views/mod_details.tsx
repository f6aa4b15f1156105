import type { VNode } from "preact";
import type { ModRow } from "../../commands/mod.ts";
import { digestOf, listSome, shorten } from "../../common/mod.ts";
import { describeOptionValues, type OptionState } from "../../merge/mod.ts";
import { meets, parseRequirement, requires, samenessOf, versionOf } from "../../mods/mod.ts";
import { describeMod } from "../../report/mod.ts";
import { linkTo } from "../_action.ts";
import { Button, DataLink, ModLink, sends } from "./controls.tsx";
import { Picture } from "./mod_list.tsx";
import type { ReadyPage } from "./page.ts";
import { problemsOf } from "./problems.ts";
import { ProblemRow } from "./problems_tab.tsx";
import { placeInWords, spaced } from "./words.ts";

/** Of what a mod changes. The Changes tab has it all. */
const MOST_SUBJECTS = 8;

function OptionControl({ mod, name, option }: { mod: string; name: string; option: OptionState }): VNode {
  const shared = { id: `option-${digestOf(mod + name)}`, ...sends({ do: "set", mod, name }) };
  return (
    <label class="line">
      <span>
        {option.label ?? spaced(name)}
        <small>
          {[
            option.description,
            option.type === "number" && describeOptionValues(option),
            option.value !== option.default && `usually ${option.default}`,
          ].filter(Boolean).join(" · ")}
        </small>
      </span>
      {option.type === "switch"
        ? <input type="checkbox" role="switch" checked={option.value} {...shared} />
        : option.type === "number"
        ? (
          <input
            type="number"
            step="any"
            min={option.min}
            max={option.max}
            value={option.value}
            {...shared}
          />
        )
        : (
          <select {...shared}>
            {option.choices.map((choice) => (
              <option key={choice} value={choice} selected={choice === option.value}>{choice}</option>
            ))}
          </select>
        )}
    </label>
  );
}

function WhatItChanges({ page, mod: { name, summary } }: { page: ReadyPage; mod: ModRow }): VNode | null {
  const index = page.data?.index;
  const own =
    index?.changes.filter(({ claims, layout }) => !layout && claims.some(({ mod }) => mod === name)) ?? [];
  const places = [
    ...Map.groupBy(own.slice(0, 500).map((change) => placeInWords(index, change)), ({ subject }) => subject)
      .values(),
  ];
  return summary
    ? (
      <>
        <h3>What it changes</h3>
        <ul class="plain">
          {places.slice(0, MOST_SUBJECTS).map(([{ subject, id }, ...rest], at) => (
            <li key={subject}>
              <DataLink id={id}>{subject}</DataLink>{" "}
              <span class="soft">
                {shorten(
                  listSome([...new Set([places[at][0], ...rest].flatMap(({ detail }) => detail || []))], 3),
                  70,
                )}
              </span>
            </li>
          ))}
        </ul>
        <p>
          <a href={linkTo({ tab: "changes", mod: name })}>{spaced(describeMod(summary))}</a>
        </p>
        {summary.scripts.length > 0 && (
          <p class="warning">It holds code that the game will run. Keep it only if you trust it.</p>
        )}
      </>
    )
    : null;
}

function Needs({ page, mod: { folder } }: { page: ReadyPage; mod: ModRow }): VNode {
  const needs = (folder.info?.requires ?? []).map(parseRequirement).map((wanted) => {
    const found = page.shown.mods.filter((row) => meets(row.folder, wanted));
    const row = found.find(({ isOn }) => isOn) ?? found[0];
    return (
      <li key={wanted.id} class="line">
        <span>
          {row ? <ModLink page={page} name={row.name} /> : wanted.id}{" "}
          {wanted.least && `${wanted.least} or later`} {!row && <span class="error">is not installed</span>}
        </span>
        {row && !row.isOn && (
          <Button action={{ do: "switch", mod: row.name, on: true }}>Switch {row.title} on</Button>
        )}
      </li>
    );
  });
  const users = page.shown.mods.filter((row) => requires(row.folder, folder));
  return (
    <>
      {needs.length > 0 && (
        <>
          <h3>It needs</h3>
          <ul class="plain">{needs}</ul>
        </>
      )}
      {users.length > 0 && (
        <>
          <h3>It is needed by</h3>
          <ul class="plain">
            {users.map(({ name }) => (
              <li key={name}>
                <ModLink page={page} name={name} />
              </li>
            ))}
          </ul>
        </>
      )}
    </>
  );
}

export function ModDetails({ page, mod }: { page: ReadyPage; mod: ModRow }): VNode {
  const { name, title, source, version, description, folder, options, clashesWith, isRemovable } = mod;
  const before = page.kept.find((kept) => samenessOf(folder, kept, () => true));
  const problems = problemsOf(page.shown).filter((one) => one.mod === name && one.needsPlayer);
  return (
    <section class="card details" aria-labelledby="mod-title">
      <div class="top">
        <Picture page={page} mod={mod} />
        <div>
          <h2 id="mod-title" tabIndex={-1} data-focus="">{title}</h2>
          <small>
            {[version && `Version ${version}`, folder.info?.author && `by ${folder.info.author}`].filter(
              Boolean,
            ).join(" ")}
          </small>
          <small class="id">{folder.shownAs}</small>
        </div>
        <a class="button quiet" href={linkTo({ tab: "mods" })} aria-label="Close">✕</a>
      </div>
      {description && <p class="prose">{shorten(description, 2000)}</p>}
      {problems.length > 0 && (
        <ul class="plain">
          {problems.map((problem) => <ProblemRow key={problem.code} page={page} problem={problem} />)}
        </ul>
      )}
      {options && <h3>Options</h3>}
      {Object.entries(options ?? {}).map(([key, option]) => (
        <OptionControl key={key} mod={source} name={key} option={option} />
      ))}
      <WhatItChanges page={page} mod={mod} />
      <Needs page={page} mod={mod} />
      {clashesWith.length > 0 && (
        <>
          <h3>It clashes with</h3>
          <p>
            {listSome(clashesWith, 8)}.{" "}
            {folder.format === "patch" && (
              <a href={linkTo({ tab: "conflicts", mod: name })}>Choose who wins</a>
            )}
          </p>
        </>
      )}
      <div class="tools end">
        {before && (
          <Button action={{ do: "put-back", key: digestOf(before.path) }}>
            Go back to {versionOf(before) ?? "the version before"}
          </Button>
        )}
        {isRemovable && <Button look="danger" action={{ do: "remove", mod: source }}>Remove…</Button>}
      </div>
    </section>
  );
}
