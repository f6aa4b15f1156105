import { basename } from "@std/path";
import {
  applyFix,
  canPutBack,
  COMMANDS,
  forgetMissing,
  type Overview,
  overview,
  putBack,
  SAVE_SETTINGS,
  type SettingsOptions,
  switchMods,
} from "../commands/mod.ts";
import { listSome } from "../common/mod.ts";
import { attempt, type Diagnostic, type Fix } from "../diagnostics/mod.ts";
import { findInstalledRoots, findRoot, rootOf } from "../game/mod.ts";
import { programFolder } from "../mods/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { failure } from "./_commands.ts";
import { runManagerPage } from "./_manager.ts";
import {
  askInstall,
  askRemove,
  askWinner,
  combineMods,
  compileGame,
  install,
  type Menu,
  openReport,
  playGame,
  preview,
  restoreGame,
} from "./_menu_actions.ts";
import { renderScreen } from "./_menu_screen.ts";
import { askOptions, askOrder, askProfile, askSwitches } from "./_menu_settings.ts";
import {
  printForPlayer,
  printProblems,
  printResult,
  screenSize,
  withProgress,
  writeLines,
} from "./_output.ts";
import { askText, type Choice, chooseOne, cleanPath } from "./_prompts.ts";

/** One line of the menu. It returns what it has done, or nothing if there is nothing to show. */
interface MenuEntry extends Omit<Choice<never>, "value"> {
  run(menu: Menu): Promise<Result | void>;
}

const PLAY: MenuEntry = { label: "Play", hint: "compile if need be, and start the game", run: playGame };
const COMPILE: MenuEntry = { label: "Compile", hint: "merge the mods into the game", run: compileGame };
const MANAGER: MenuEntry = {
  label: "Open the manager in your browser",
  run: ({ where }) => runManagerPage(where, { opens: true }),
};
const OTHERS: MenuEntry[] = [
  { label: "Restore", hint: COMMANDS.restore.help, run: restoreGame },
  { label: "Switch mods on or off", run: askSwitches },
  { label: "Reorder mods", run: askOrder },
  { label: "Install a mod", hint: "from a zip or a folder", run: askInstall },
  { label: "Remove a mod", run: askRemove },
  { label: "Switch profile", hint: "keep several sets of mods", run: askProfile },

  { label: "Combine", hint: "make one mod of several, for the game's own mod menu", run: combineMods },
  { label: "Preview", hint: "see what a compile would do", run: preview },
  { label: "Options", run: askOptions },
  { label: "Open the report", run: openReport },
];
const OTHER_GAME: MenuEntry = { label: "Use another game folder", run: () => Promise.resolve() };

const FIX_LABELS: Partial<Record<Fix["do"], (target: string) => string>> = {
  "install": (path) => `Install ${basename(path)}`,
  "use-as-text": (mod) => `Take only the words of ${mod}`,
  "use-as-copies": (mod) => `Apply only the edits of ${mod}`,
  "reset-options": (mod) => `Forget the options that ${mod} no longer takes`,
  "back-up-anew": () => "I have verified the game's files: back them up anew",
};
/** Of one kind, so that the other entries stay on the screen. */
const MOST_OFFERS = 3;

/** What there is to do. The first is the next right thing: to play, unless something must be fixed before that. */
function entriesFor({ missing, mods, fixes, result }: Overview): MenuEntry[] {
  const broken = mods.filter(({ isOn, health }) => isOn && health === "broken").slice(0, 2);
  const blockers = broken.map(({ name }): MenuEntry => ({
    label: `Switch off ${name}`,
    hint: "it is broken",
    run: ({ where }) => switchMods(where, new Map([[name, false]])),
  }));
  if (missing.length > 0) {
    blockers.unshift({
      label: `Take ${listSome(missing, 2)} off the list`,
      run: ({ where }) => forgetMissing(where),
    });
  }
  const offers: MenuEntry[] = [
    ...Object.entries(FIX_LABELS).flatMap(([kind, label]) =>
      fixes.filter((fix) => fix.do === kind).slice(0, MOST_OFFERS).map((fix): MenuEntry => ({
        label: label(fix.target ?? ""),
        run: async ({ where }) =>
          await (fix.do === "install" ? install({ ...where, path: fix.target ?? "" }) : applyFix(fix, where)),
      }))
    ),
    ...result.diagnostics.some(({ conflict }) => conflict)
      ? [{ label: "Choose who wins a conflict", run: askWinner }]
      : [],
  ];
  return [...blockers, PLAY, COMPILE, MANAGER, ...offers, ...OTHERS, OTHER_GAME];
}

/** The window of a double-click closes with the program, so every way out of here waits for the player. `dropped` are mods to install. */
export async function runMenu(
  game: string | undefined,
  config: string | undefined,
  dropped: readonly string[] = [],
): Promise<number> {
  try {
    const root = await findGame(game);
    if (root === undefined) return 1;
    for (const path of dropped) {
      const result = await install({ game: root, config, path });
      if (result && !await showOutcome(result, { game: root, config })) return result.ok ? 0 : 1;
    }
    return await loop(root, config);
  } catch (cause) {
    const result = failure("compile", cause);
    printResult(result, { quiet: true });
    await chooseOne("Nothing more can be done until that is fixed.", [{ value: true, label: "Close" }]);
    return result.diagnostics[0].code === "sidecar" ? 2 : 1;
  }
}

function showError(diagnostic: Diagnostic): void {
  printProblems([diagnostic]);
}

async function findGame(given: string | undefined): Promise<string | undefined> {
  const near = given === undefined
    ? findRoot([Deno.cwd(), programFolder()])
    : attempt(showError, () => rootOf(given));
  return near ?? (given === undefined ? findInstalledRoots()[0] : undefined) ?? await askForGame();
}

async function askForGame(): Promise<string | undefined> {
  for (;;) {
    const typed = await askText("Where is the game? Paste its folder or drag it here, then press Enter.");
    if (typed === undefined) return undefined;
    const root = typed.trim() ? attempt(showError, () => rootOf(cleanPath(typed))) : undefined;
    if (root) return root;
  }
}

async function chooseGame(present: string): Promise<string> {
  const choices = findInstalledRoots().filter((root) => root !== present).map((root) => ({
    value: root,
    label: root,
  }));
  const chosen = choices.length > 0
    ? await chooseOne("Which one?", [...choices, { value: "", label: "Somewhere else" }])
    : "";
  return (chosen === "" ? await askForGame() : chosen) ?? present;
}

async function loop(game: string, config: string | undefined): Promise<number> {
  let last: Result | undefined;
  for (;;) {
    const where = { game, config };
    const shown = await withProgress((onProgress) => overview({ ...where, onProgress }));
    const size = screenSize();
    const lines = renderScreen(shown, size);
    writeLines(Deno.stdout, lines);
    const entries = entriesFor(shown).map((entry) => ({ ...entry, value: entry }));
    const entry = await chooseOne<MenuEntry | undefined>(
      "What would you like to do?",
      [...entries, { value: undefined, label: "Quit" }],
      entries[0].value,
      size.rows - lines.length,
    );
    if (!entry) return last?.ok === false ? 1 : 0;
    if (entry === OTHER_GAME) game = await chooseGame(game);
    const result = await entry.run({ where, shown });
    // A saved setting shows on the next screen.
    if (!result || (result.ok && result.command === SAVE_SETTINGS)) continue;
    if (!await showOutcome(last = result, where)) return result.ok ? 0 : 1;
  }
}

/** Returns whether the player wants to go on. */
async function showOutcome(result: Result, where: SettingsOptions): Promise<boolean> {
  printForPlayer(result);
  const { ok, command, dryRun } = result;
  // After these, the player has most likely done what they came for.
  const isFinal = ok && !dryRun && ["compile", "restore", "export"].includes(command);
  const ways: Choice<boolean | "undo">[] = [{ value: false, label: "Close" }, {
    value: true,
    label: "Back to the menu",
  }];
  if (canPutBack(result)) ways.push({ value: "undo", label: "Undo that" });
  const way = await chooseOne(ok ? "Finished." : "That did not work.", ways, !isFinal) ?? false;
  return way === "undo" ? await showOutcome(await putBack(where, result), where) : way;
}
