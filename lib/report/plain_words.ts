// How the game and its mods stand, for the menu and the page.

import type { ModRow, Overview } from "../commands/mod.ts";
import { count, fileName, listSome } from "../common/mod.ts";
import { isError, summaryOf } from "../diagnostics/mod.ts";

/** How a mod stands, in a few words. */
export function describeHealth({ isOn, isIdle, health, clashesWith, warnings }: ModRow): string {
  if (!isOn) return "off";
  if (health === "broken") return "broken";
  const state = isIdle
    ? `has no effect${clashesWith.length > 0 ? `, as ${listSome(clashesWith, 2)} wins` : ""}`
    : health === "clashing"
    ? `clashing with ${listSome(clashesWith, 2)}`
    : "fine";
  return warnings > 0 ? `${state}, ${count(warnings, "warning")}` : state;
}

/** What the player should do next. */
export type NextStep = "forget-missing" | "fix" | "adopt" | "capture" | "discard" | "compile" | "play";

/** How the game stands in one sentence, and the next right thing to do. */
export function describeState(
  { result: { state, diagnostics }, mods, missing, edited }: Overview,
): { sentence: string; next: NextStep } {
  const broken = mods.filter(({ isOn, health }) => isOn && health === "broken").map(({ title }) => title);
  const outside = diagnostics.filter(({ code }) => code === "changed-outside");
  const files = count(outside.length, "file");
  const error = diagnostics.find(isError);
  const on = mods.filter(({ isOn }) => isOn).length;
  const say = (next: NextStep, sentence: string): { sentence: string; next: NextStep } => ({
    sentence,
    next,
  });
  if (state === "interrupted") return say("compile", "The last run was cut short. Compiling sets it right.");
  if (missing.length > 0) {
    return say("forget-missing", `${listSome(missing, 3)} is on your list of mods, but is gone.`);
  }
  if (outside.some(({ damaged }) => damaged)) {
    return say("discard", `Something has damaged ${files} of the game.`);
  }
  if (edited.length > 0) {
    return say("capture", `${listSome(edited.map(fileName), 2)} was edited by hand since the last compile.`);
  }
  if (outside.length > 0) {
    return say("adopt", `The game was updated, or something else has changed ${files} of it.`);
  }
  if (broken.length > 0) {
    return say("fix", `${listSome(broken, 3)} cannot be loaded, so nothing can be compiled.`);
  }
  if (error) return say("fix", summaryOf(error));
  if (state === "up-to-date") {
    return say("play", `The game is up to date with its ${count(on, "mod")}, and ready to play.`);
  }
  if (state === "stale") {
    return say("compile", "The game is out of date: your mods have changed since the last compile.");
  }
  return on > 0
    ? say("compile", "The game is original: your mods are not compiled in yet.")
    : say("play", "The game is original, and no mod is switched on.");
}

/** What a restore takes out of the game that a combined mod does not put back. */
export function describeRestore({ mods }: Overview, sources: readonly string[]): string {
  const lost = mods.filter(({ isOn, source }) => isOn && !sources.includes(source)).map(({ title }) => title);
  return "A combined mod needs the original game. Restoring switches off what you combined, and takes out all compiled mods" +
    (lost.length > 0
      ? `, so you would play without ${listSome(lost, 5)}.`
      : "; the combined mod has them all.");
}

/** The options that hold for all mods, as a player would put them. */
export const OPTION_LABELS = {
  inferProto: "Always add to a list, even one that has a single item",
  strict: "Stop when a mod cannot find what it wants to change",
  diff: "Take every mod for edited copies of whole files, unless it says otherwise",
} as const;
