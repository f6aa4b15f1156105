import { join } from "@std/path";
import { status } from "../commands/mod.ts";
import { attempt, type Report, VERSION } from "../common/mod.ts";
import { findInstalledRoot, findRoot, rootOf } from "../game/mod.ts";
import {
  applySidecar,
  loadSidecar,
  programFolder,
  saveSettings,
  type Settings,
  SIDECAR,
} from "../mods/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { renderDiagnostics } from "../report/mod.ts";
import { failure } from "./_commands.ts";
import {
  compileGame,
  exportMods,
  type MenuAction,
  openReport,
  preview,
  restoreGame,
} from "./_menu_actions.ts";
import { changeOptions, reorderMods, switchMods } from "./_menu_settings.ts";
import { printResult, withProgress, writeLines } from "./_output.ts";
import { askText, type Choice, chooseOne, cleanPath } from "./_prompts.ts";

// Some consoles, such as Wine's, pass no arrow keys on.
const KEYS = "Move with the arrow keys, or with J and K. Enter chooses.";

type Entry = { run: MenuAction } | {
  edit: (root: string, settings: Settings) => Promise<Settings | undefined>;
};

const ENTRIES: Choice<Entry | undefined>[] = [
  { value: { run: compileGame }, label: "Compile", hint: "merge the mods into the game" },
  { value: { run: preview }, label: "Preview", hint: "see what a compile would do" },
  { value: { run: restoreGame }, label: "Restore", hint: "put the originals back" },
  { value: { edit: switchMods }, label: "Switch mods on or off" },
  { value: { edit: reorderMods }, label: "Reorder mods" },
  { value: { edit: changeOptions }, label: "Options" },
  { value: { run: openReport }, label: "Open the report" },
  { value: { run: exportMods }, label: "Export", hint: "combine mods into one for the game's own mod menu" },
  { value: undefined, label: "Quit" },
];

/** The window of a double-click closes with the program, so every way out of here waits for the player. */
export async function runMenu(game: string | undefined, config: string | undefined): Promise<number> {
  writeLines(Deno.stdout, [`thea2mc ${VERSION}: mods for Thea 2: The Shattering`, KEYS, ""]);
  try {
    const root = await findGame(game);
    return root === undefined ? 1 : await loop(root, config);
  } catch (cause) {
    const result = failure("compile", cause);
    printResult(result, { quiet: true });
    await chooseOne("Nothing more can be done until that is mended.", [{ value: true, label: "Close" }]);
    return result.diagnostics[0].code === "sidecar" ? 2 : 1;
  }
}

async function findGame(given: string | undefined): Promise<string | undefined> {
  const show: Report = (diagnostic) => writeLines(Deno.stderr, renderDiagnostics([diagnostic], 1, false));
  let root = given === undefined
    ? findRoot([Deno.cwd(), programFolder()]) ?? findInstalledRoot()
    : attempt(show, () => rootOf(given));
  while (root === undefined) {
    const typed = await askText("Where is the game? Paste its folder or drag it here, then press Enter.");
    if (typed === undefined) return undefined;
    if (typed.trim()) root = attempt(show, () => rootOf(cleanPath(typed)));
  }
  return root;
}

async function loop(root: string, config: string | undefined): Promise<number> {
  let last: Result | undefined;
  for (;;) {
    const sidecar = await loadSidecar(config, root);
    const options = applySidecar({ game: root }, sidecar);
    const state = await withProgress((onProgress) => status({ ...options, onProgress }));
    const errors = state.diagnostics.filter(({ severity }) => severity === "error");
    printResult({ ...state, diagnostics: errors, sidecar: sidecar?.path });

    const entry = await chooseOne("What would you like to do?", ENTRIES, ENTRIES[0].value);
    if (entry && "edit" in entry) {
      const changes = await entry.edit(root, sidecar?.settings ?? {});
      if (changes) await saveSettings(sidecar?.path ?? join(root, SIDECAR), changes);
      continue;
    }
    const result = await entry?.run(options);
    if (result) printResult(last = result);
    const ways = [{ value: false, label: "Close" }, { value: true, label: "Back to the menu" }];
    const goesOn = entry &&
      (!result || await chooseOne(result.ok ? "Finished." : "That did not work.", ways, !isFinal(result)));
    if (!goesOn) return last?.ok === false ? 1 : 0;
  }
}

/** Whether the player has most likely done what they came for. */
function isFinal({ ok, written, dryRun }: Result): boolean {
  return ok && written !== undefined && !dryRun;
}
