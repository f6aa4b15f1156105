// The menu's entries that run a command. Each returns its result, or none if the player backs out.

import { join } from "@std/path";
import type { OutsidePolicy } from "../backup/mod.ts";
import {
  add,
  type AddOptions,
  captureAsMyEdits,
  combine,
  COMBINED,
  compile,
  describeStart,
  diff,
  type ModRow,
  openOutside,
  type Overview,
  prefer,
  questionOf,
  remove,
  restore,
  restoreForCombined,
  savedOptions,
  type SettingsOptions,
  startGame,
} from "../commands/mod.ts";
import { count, listSome, wrap } from "../common/mod.ts";
import type { GameOptions, Result } from "../pipeline/mod.ts";
import { countClashes, describeRestore, safeLine } from "../report/mod.ts";
import { screenSize, withProgress, writeLines, writeReport } from "./_output.ts";
import { askText, type Choice, chooseMany, chooseOne, cleanPath } from "./_prompts.ts";

/** The game that the menu is about, as its screen shows it. */
export interface Menu {
  where: SettingsOptions & { game: string };
  shown: Overview;
}

const POLICIES: Choice<OutsidePolicy | undefined>[] = [
  { value: undefined, label: "Leave everything as it is" },
  { value: "adopt", label: "The game was updated: take them as the new originals" },
  {
    value: "discard",
    label: "Replace them, even if that undoes an update",
    hint: "a copy is kept in Backup",
  },
];

/** Runs a command with the player's settings, and where files were changed from outside, asks what to do and runs it again. */
async function asking(
  { where, shown }: Menu,
  command: (options: GameOptions) => Promise<Result>,
): Promise<Result> {
  const options = savedOptions(where);
  const run = (outside?: OutsidePolicy): Promise<Result> =>
    withProgress((onProgress) => command({ ...options, outside, onProgress }));
  const result = await run();
  const changed = result.diagnostics.filter(({ code }) => code === "changed-outside");
  const verb = changed.some(({ damaged }) => damaged) ? "damaged" : "changed";
  if (changed.length === 0) return result;
  const keep: Choice<"capture"> = { value: "capture", label: "I edited them: keep the edit as a mod" };
  const policy = await chooseOne<OutsidePolicy | "capture" | undefined>(
    `Something else has ${verb} ${listSome(changed.map(({ file = "" }) => file), 5)}. What now?`,
    shown.edited.length > 0 ? [keep, ...POLICIES] : POLICIES,
  );
  if (policy === "capture") {
    const captured = await captureAsMyEdits(where);
    return captured.ok
      ? await withProgress((onProgress) => command({ ...savedOptions(where), onProgress }))
      : captured;
  }
  return policy ? await run(policy) : result;
}

export function compileGame(menu: Menu): Promise<Result> {
  return asking(menu, compile);
}

export async function playGame(menu: Menu): Promise<Result> {
  const result = await compileGame(menu);
  return result.ok ? { ...result, advice: [describeStart(await startGame(menu.shown.root))] } : result;
}

export function restoreGame(menu: Menu): Promise<Result> {
  return asking(menu, restore);
}

export function preview(menu: Menu): Promise<Result> {
  return asking(menu, (options) => compile({ ...options, dryRun: true }));
}

export async function openReport(menu: Menu): Promise<Result> {
  const result = await asking(menu, (options) => diff({ ...options, layout: true }));
  await writeReport(result, join(Deno.makeTempDirSync({ prefix: "thea2mc-" }), "report.html"));
  if (result.report) openOutside(result.report);
  return result;
}

export async function askInstall({ where }: Menu): Promise<Result | void> {
  const typed = await askText("Drag the mod's zip or folder here, then press Enter.");
  if (typed?.trim()) return await install({ ...where, path: cleanPath(typed) });
}

/** `add`, asking where that is not sure. */
export async function install(options: AddOptions): Promise<Result | void> {
  const result = await add(options);
  const question = questionOf(result);
  if (!question) return result;
  writeLines(Deno.stdout, wrap(safeLine(question.text), screenSize().columns - 1));
  const answers = question.answers.map(({ label, options }) => ({ label, value: options }));
  const answer = await chooseOne<Partial<AddOptions> | undefined>("What now?", [
    { value: undefined, label: "Leave everything as it is" },
    ...answers,
  ]);
  if (answer) return await install({ ...options, ...answer });
}

export async function askRemove({ where, shown }: Menu): Promise<Result | void> {
  const choices = [...shown.mods, ...shown.nativeMods].filter(({ isRemovable }) => isRemovable)
    .map(({ source, title }) => ({ value: source, label: title, hint: source }));
  const mod = choices.length > 0 && await chooseOne("Which mod should go? It is kept in Backup.", choices);
  if (mod) return await remove({ ...where, mod });
}

export async function askWinner({ where, shown }: Menu): Promise<Result | void> {
  const clashes = countClashes(shown.result.diagnostics.flatMap(({ conflict }) => conflict ?? []));
  const choices = [...clashes].flatMap(([mod, others]) =>
    [...others].map(([against, amount]) => ({
      value: { mod, against },
      label: `${mod} over ${against}`,
      hint: count(amount, "value"),
    }))
  );
  const chosen = await chooseOne("Which should win? The manager lets you choose value by value.", choices);
  if (chosen) return await withProgress((onProgress) => prefer({ ...where, ...chosen, onProgress }));
}

export async function combineMods(menu: Menu): Promise<Result | void> {
  const { where, shown } = menu;
  const [old] = shown.oldExports;
  const all = [...shown.nativeMods, ...shown.mods];
  const choices = all.map((mod) => ({ value: mod, label: mod.title, hint: mod.source }));
  const suggested = all.filter(({ source, health, summary }) =>
    old ? old.sources.includes(source) : health === "clashing" && !summary
  );
  const picked = all.length === 0
    ? []
    : await chooseMany("Which mods should become one?", choices, suggested);
  const rank = ({ source }: ModRow): number => old?.sources.indexOf(source) ?? 0;
  const chosen = picked && await askCombineOrder(picked.toSorted((a, b) => rank(a) - rank(b)));
  const name = chosen?.length ? await askText("Name for the new mod", old?.name ?? COMBINED) : COMBINED;
  if (!chosen || name === undefined) return;
  const sources = chosen.map(({ source }) => source);
  const result = await asking(
    menu,
    ({ outside, onProgress }) =>
      combine({ ...where, sources, name: cleanPath(name) || COMBINED, outside, onProgress }),
  );
  if (!result.diagnostics.some(({ code }) => code === "restore-first") || !result.ok) return result;
  writeLines(Deno.stdout, wrap(safeLine(describeRestore(shown, sources)), screenSize().columns - 1));
  const restores = await chooseOne("Restore the game now?", [{ value: true, label: "Yes, restore" }, {
    value: false,
    label: "Not now",
  }]);
  const restored = restores
    ? await asking(menu, ({ outside }) => restoreForCombined({ ...where, outside }, sources))
    : undefined;
  if (!restored?.ok) return restored ?? result;
  return { ...result, diagnostics: result.diagnostics.filter(({ code }) => code !== "restore-first") };
}

async function askCombineOrder(mods: ModRow[]): Promise<ModRow[] | undefined> {
  while (mods.length > 1) {
    const order = { value: -1, label: `Go on: ${mods.map(({ title }) => title).join(", then ")}` };
    const moves = mods.slice(0, -1).map(({ title }, value) => ({ value, label: `Put ${title} last` }));
    const index = await chooseOne("In this order? A later mod wins.", [order, ...moves]);
    if (index === undefined || index < 0) return index === undefined ? undefined : mods;
    mods = [...mods.toSpliced(index, 1), mods[index]];
  }
  return mods;
}
