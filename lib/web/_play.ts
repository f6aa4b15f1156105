// Play, compile and restore, with the questions that must come first.

import type { OutsidePolicy } from "../backup/mod.ts";
import {
  captureAsMyEdits,
  compile,
  describeStart,
  forgetMissing,
  type ModRow,
  rememberFiles,
  rememberSettings,
  restore,
  startGame,
  switchMods,
  type Undo,
} from "../commands/mod.ts";
import { fileName, listSome, once } from "../common/mod.ts";
import { type Diagnostic, summaryOf } from "../diagnostics/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { describeState } from "../report/mod.ts";
import { GameState, type OnProgress } from "./_game_state.ts";
import { Notices } from "./_notices.ts";

export class Player {
  constructor(
    private readonly state: GameState,
    private readonly notices: Notices,
    private readonly onProgress: OnProgress,
  ) {}

  /** Compiles if need be, and with `starts`, starts the game. Where something stands in the way, it offers the way round. */
  async compile(starts: boolean): Promise<void> {
    const { state: { where }, notices } = this;
    const shown = await this.state.assess(this.onProgress);
    const { sentence, next } = describeState(shown);
    const changed = shown.result.diagnostics.flatMap(({ code, file }) =>
      code === "changed-outside" && file || []
    );
    const files = listSome(changed.map(fileName), 5);
    const then = (
      label: string,
      work: () => Promise<Result>,
      text: string,
      undo?: () => Undo,
    ) => ({
      label,
      run: async (): Promise<void> => {
        if (notices.tell(await work(), text, undo?.())) await this.compile(starts);
      },
    });
    const putBack = once(() => rememberFiles(where.game, changed));
    const discard = (label: string) =>
      then(
        label,
        () => (putBack(), this.#compile("discard")),
        `The changes to ${files} are dropped.`,
        putBack,
      );
    const undoUpdate = async (): Promise<Result> => {
      const result = await compile({ ...this.state.options(), undoUpdate: true, outside: "discard" });
      return result.ok ? await putBack()() : result;
    };
    const adopt = (label: string) =>
      then(
        label,
        () => (putBack(), this.#compile("adopt")),
        `${files} is the game's own from now on.`,
        () => undoUpdate,
      );
    const capture = then(
      "Keep the edit as a mod",
      () => captureAsMyEdits(where),
      "Your edit is now a mod of its own, at the end of the list.",
    );
    if (next === "capture") {
      const text =
        `${
          listSome(shown.edited.map(fileName), 5)
        } still holds your mods' work, so it was edited and not updated. ` +
        "As a mod, the edit stays through every compile.";
      return notices.confirm("Keep your edit?", text, capture, discard("Drop the edit"));
    }
    if (next === "adopt") {
      const text =
        `${files} changed, and no longer holds your mods' work. That is what a game update looks like. Your mods are then merged into the new files.`;
      return notices.confirm(
        "Was the game updated?",
        text,
        adopt("Keep the update"),
        { ...capture, label: "I edited it: keep that as a mod" },
        discard("No, put the old files back"),
      );
    }
    if (next === "discard") {
      return notices.confirm(
        "Repair the game?",
        `${files} is damaged or missing. Repairing puts back the copy from the backup.`,
        discard("Repair"),
      );
    }
    const changeSettings = (label: string, work: () => Promise<Result>, text: string) =>
      then(label, work, text, rememberSettings(where));
    if (next === "forget-missing") {
      return notices.confirm(
        "A mod is gone",
        sentence,
        changeSettings("Take it off the list", () => forgetMissing(where), "It is off the list."),
      );
    }
    const broken = shown.mods.filter(({ isOn, health }) => isOn && health === "broken");
    if (next === "fix" && broken.length > 0) {
      const needed = shown.mods.filter(({ name }) =>
        broken.some(({ fault }) => fault?.fixes?.some((fix) => fix.do === "switch-on" && fix.target === name))
      );
      const flip = (mods: ModRow[], word: "on" | "off") => {
        const titles = listSome(mods.map(({ title }) => title), 3);
        return changeSettings(
          `Switch ${titles} ${word}`,
          () => switchMods(where, new Map(mods.map(({ name }) => [name, word === "on"]))),
          `${titles} is switched ${word}.`,
        );
      };
      const choices = [...needed.length > 0 ? [flip(needed, "on")] : [], flip(broken, "off")];
      return notices.confirm(
        "A mod cannot be loaded",
        broken.slice(0, 3).map(({ title, fault }) => `${title}: ${summaryOf(fault as Diagnostic)}`).join(
          "\n",
        ),
        ...choices,
      );
    }
    const result = await this.#compile();
    if (!notices.tell(result)) return;
    if (result.diagnostics.some(({ code }) => code === "game-updated")) {
      const choices = [{
        label: "I edited them: keep that as a mod",
        run: async () =>
          void notices.tell(
            await captureAsMyEdits(where, { undoUpdate: true }),
            "Your edit is now a mod of its own.",
          ),
      }];
      notices.add({ text: "Some of the game's files had changed, and are taken as a game update.", choices });
    }
    // Steam may run a compile of its own as the game starts, so this run's look at the game comes first.
    await this.state.assess(this.onProgress);
    notices.add({ text: starts ? describeStart(await startGame(where.game)) : "Your mods are in the game." });
  }

  async #compile(outside?: OutsidePolicy): Promise<Result> {
    return await compile({ ...this.state.options(), outside, onProgress: this.onProgress });
  }

  async restore(): Promise<void> {
    const { mods, result } = await this.state.assess(this.onProgress);
    // A restore would have to ask the same.
    if (result.state === "changed-outside") return await this.compile(false);
    const titles = listSome(mods.filter(({ isOn }) => isOn).map(({ title }) => title), 6) || "every mod";
    const text =
      `This takes ${titles} out of the game's files. The mods stay installed, and Play puts them in again. ` +
      "A game that was saved with mods may not load without them.";
    const run = async (): Promise<void> =>
      void this.notices.tell(
        await restore({ game: this.state.where.game }),
        "The game's files are the originals again.",
        () => this.#compile(),
      );
    this.notices.confirm("Restore the original game?", text, { label: "Restore", run });
  }
}
