// The menu's entries that run a command. Each returns its result, or none if the player backs out.

import { join } from "@std/path";
import type { OutsidePolicy } from "../backup/mod.ts";
import { compile, diff, exportMod, restore } from "../commands/mod.ts";
import { listSome, quiet } from "../common/mod.ts";
import { NATIVE_MODS } from "../game/mod.ts";
import { findNativeMods, findPatchMods, isCalled, nameOfChoice } from "../mods/mod.ts";
import type { GameOptions, Result } from "../pipeline/mod.ts";
import { withProgress, writeReport } from "./_output.ts";
import { askText, type Choice, chooseMany, chooseOne, cleanPath } from "./_prompts.ts";

export type MenuAction = (options: GameOptions & { game: string }) => Promise<Result | undefined>;

const POLICIES: Choice<OutsidePolicy | undefined>[] = [
  { value: undefined, label: "Leave everything as it is" },
  { value: "adopt", label: "The game was updated: take them as the new originals" },
  { value: "discard", label: "Replace them", hint: "a copy is kept in Backup" },
];

/** Runs a command, and where files were changed from outside, asks what to do and runs it again. */
async function asking(
  options: GameOptions,
  command: (options: GameOptions) => Promise<Result>,
): Promise<Result> {
  const run = (outside?: OutsidePolicy): Promise<Result> =>
    withProgress((onProgress) => command({ ...options, outside, onProgress }));
  const result = await run();
  const files = result.diagnostics.filter(({ code }) => code === "changed-outside").map(({ file = "" }) =>
    file
  );
  const policy = files.length > 0 &&
    await chooseOne(`Something else has changed ${listSome(files, 5)}. What now?`, POLICIES);
  return policy ? await run(policy) : result;
}

export const compileGame: MenuAction = (options) => asking(options, compile);

export const restoreGame: MenuAction = (options) => asking(options, restore);

export const preview: MenuAction = (options) =>
  asking(options, (settled) => compile({ ...settled, dryRun: true }));

export const openReport: MenuAction = async (options) => {
  const result = await asking(options, diff);
  await writeReport(result, join(Deno.makeTempDirSync({ prefix: "thea2mc-" }), "report.html"));
  if (result.report) showInBrowser(result.report);
  // The page has the changes; the terminal needs only to say where it is.
  return { ...result, command: "check" };
};

function showInBrowser(file: string): void {
  const opener = { windows: "explorer.exe", darwin: "open" }[Deno.build.os as string] ?? "xdg-open";
  try {
    // Detached, so that closing this window does not close the browser.
    new Deno.Command(opener, { args: [file], detached: true, stdin: "null", stdout: "null", stderr: "null" })
      .spawn().unref();
  } catch {
    // The result names the file, to be opened by hand.
  }
}

export const exportMods: MenuAction = async (options) => {
  const { game, mods = [] } = options;
  const entryOf = (mod: { name: string }): number =>
    mods.findIndex((choice) => isCalled(mod, nameOfChoice(choice)));
  const rank = (mod: { name: string }): number => entryOf(mod) < 0 ? mods.length : entryOf(mod);
  const all = [...findNativeMods(game), ...findPatchMods(game, quiet)].sort((a, b) => rank(a) - rank(b));
  const choices = all.map((mod) => ({ value: mod, label: mod.title ?? mod.name, hint: mod.shownAs }));
  const chosen = all.length === 0
    ? []
    : await chooseMany("Which mods should become one? A later mod wins.", choices, []);
  const out = chosen?.length
    ? await askText("Folder for the new mod", join(game, NATIVE_MODS, "Combined"))
    : "";
  if (!chosen || out === undefined) return undefined;
  const picked = chosen.map((mod) => {
    const listed = mods[entryOf(mod)];
    return { name: mod.path, default: typeof listed === "object" ? listed.default : undefined };
  });
  const selection = { ...options, mods: picked, disabled: [], modsFrom: undefined };
  return await asking(
    selection,
    (settled) => exportMod({ ...settled, out: cleanPath(out) || join(game, NATIVE_MODS, "Combined") }),
  );
};
