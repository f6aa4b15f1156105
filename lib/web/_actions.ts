// Does what the page asks, by way of the commands. Each takes the game's lock only while it works.

import { Uploads } from "../backup/mod.ts";
import {
  add,
  type AddOptions,
  applyFix,
  canPutBack,
  captureAsMyEdits,
  changeValue,
  checkModName,
  combine,
  compile,
  describeAddedSet,
  describeInstall,
  elementAt,
  GameIndex,
  type Indexed,
  type ModRow,
  type Overview,
  OWN_MOD,
  profile,
  putBack,
  questionOf,
  rememberFiles,
  rememberSettings,
  remove,
  reorderMods,
  restoreForCombined,
  set,
  setOptions,
  settle,
  share,
  switchMods,
  type Undo,
} from "../commands/mod.ts";
import { count, digestOf, fileName, listSome, tidyPath } from "../common/mod.ts";
import { type Conflict, type Fix, orUndefined } from "../diagnostics/mod.ts";
import {
  describeProfiles,
  FIRST_PROFILE,
  type ModFolder,
  requires,
  samenessOf,
  titleFor,
  versionOf,
} from "../mods/mod.ts";
import type { Result } from "../pipeline/mod.ts";
import { conflictsOf, describeRestore } from "../report/mod.ts";
import { Action, keyOfConflict, keyOfFix } from "./_action.ts";
import { GameState, type OnProgress } from "./_game_state.ts";
import { failOutOfDate, Notices, remarksOn } from "./_notices.ts";
import { Player } from "./_play.ts";

export class Actions {
  /** The zip that `share` wrote last. */
  shared?: string;

  constructor(
    private readonly state: GameState,
    private readonly notices: Notices,
    private readonly uploads: Uploads,
  ) {}

  async do(action: Action, onProgress: OnProgress): Promise<void> {
    const { state, notices, state: { where } } = this;
    const tell = async (work: Promise<Result>, text?: string): Promise<void> =>
      void notices.tell(await work, text);
    switch (action.do) {
      case "show":
      case "refresh":
        return;
      case "answer":
        return await notices.answer(action.notice, action.choice);
      case "play":
      case "compile":
        return await new Player(state, notices, onProgress).compile(action.do === "play");
      case "restore":
        return await new Player(state, notices, onProgress).restore();
      case "switch":
        return await tell(switchMods(where, new Map([[action.mod, action.on]])));
      case "move": {
        const others = state.shown?.mods.map(({ name }) => name).filter((name) => name !== action.mod) ?? [];
        return await tell(reorderMods(where, others.toSpliced(Math.max(0, action.to), 0, action.mod)));
      }
      case "set":
        return await tell(
          set({
            ...where,
            mod: this.#row(action.mod).name,
            name: action.name,
            value: action.on ?? action.value ?? "default",
          }),
        );
      case "option":
        return await tell(
          setOptions(
            where,
            action.name === "diff" ? { default: action.on ? "diff" : "merge" } : { [action.name]: action.on },
          ),
        );
      case "profile": {
        const result = await profile({ ...where, name: action.value });
        return void notices.tell(
          result,
          [`You are now in the profile "${result.profile}".`, ...remarksOn(result)].join(" "),
        );
      }
      case "delete-profile": {
        const run = (): Promise<void> =>
          this.#undoable(
            () => profile({ ...where, name: action.name, delete: true }),
            `"${action.name}" is deleted.`,
          );
        return notices.confirm(
          `Delete "${action.name}"?`,
          "Its order, switches, winners and options go. Its mods stay installed.",
          { label: "Delete", run },
        );
      }
      case "share":
        return await this.#share(onProgress);
      case "prefer":
        return await this.#prefer(action);
      case "fix":
        return await this.#fix(
          state.shown?.fixes.find((fix) => keyOfFix(fix) === action.key) ?? failOutOfDate(),
        );
      case "upload":
        return await this.#install({ ...where, path: action.name, file: action.file });
      case "remove":
        return this.#remove(this.#row(action.mod));
      case "put-back":
        return this.#putBack(state.kept.find(({ path }) => digestOf(path) === action.key) ?? failOutOfDate());
      case "combine-again": {
        const { name, sources } = state.shown?.oldExports.find(({ name }) => name === action.name) ??
          failOutOfDate();
        return await this.#combine(name, sources, false, onProgress);
      }
      case "combine": {
        const sources = action.sources.map((source) => this.#row(source).source);
        const run = (): Promise<void> =>
          this.#combine(checkModName(action.name, action.name), sources, !!action.restore, onProgress);
        return action.restore
          ? notices.confirm(
            "Combine, and restore the game?",
            describeRestore(state.shown as Overview, sources),
            { label: "Combine and restore", run },
          )
          : await run();
      }
      case "change":
      case "reset":
        return await this.#change(action, await state.index(onProgress));
    }
  }

  #row(source: string): ModRow {
    return this.state.rows.find((row) => row.source === source) ?? failOutOfDate();
  }

  async #undoable(work: () => Promise<Result>, text: string): Promise<void> {
    const undo = rememberSettings(this.state.where);
    this.notices.tell(await work(), text, undo());
  }

  async #share(onProgress: OnProgress): Promise<void> {
    const { profile } = describeProfiles(this.state.shown?.settings ?? {});
    const download = `${
      (profile === FIRST_PROFILE ? "Our mods" : profile).replace(/[^\p{L}\d _-]/gu, "_")
    }.zip`;
    const result = await share({ ...this.state.where, out: this.uploads.pathFor(download), onProgress });
    if (!this.notices.tell(result)) return;
    this.shared = result.out;
    this.notices.add({
      text: [
        "Send this zip to your friends. They drop it on their own page, and press Play.",
        ...remarksOn(result),
      ].join(" "),
      download,
    });
  }

  async #prefer({ mod, against, only }: Extract<Action, { do: "prefer" }>): Promise<void> {
    const { state } = this;
    const all = conflictsOf(state.shown?.result ?? failOutOfDate());
    const has = ({ claims }: Conflict, name: string | undefined): boolean =>
      name === undefined || claims.some((claim) => claim.mod === name);
    const chosen = all.filter((one) =>
      has(one, mod) && (only === undefined ? has(one, against) : keyOfConflict(one) === only)
    );
    if (chosen.length === 0) failOutOfDate();
    const work = async (): Promise<Result> => {
      const result = await settle(state.where, mod, chosen, all);
      if (result.ok) state.markSettled(chosen, mod);
      return result;
    };
    if (only === undefined) {
      await this.#undoable(work, `${mod} now wins ${count(chosen.length, "conflict")}.`);
    } else this.notices.tell(await work());
  }

  async #fix(fix: Fix): Promise<void> {
    const { notices, state: { where } } = this;
    if (fix.do === "install") return await this.#install({ ...where, path: fix.target ?? "" });
    if (fix.do === "capture") {
      return void notices.tell(await captureAsMyEdits(where), "Your edit is now a mod of its own.");
    }
    const work = (): Promise<Result> => applyFix(fix, where) ?? failOutOfDate();
    if (fix.do !== "back-up-anew") return await this.#undoable(work, "Done.");
    const text =
      "The game's files, as they are now, become the originals. Do this only once Steam or GOG has verified them. The damaged backup is kept.";
    notices.confirm("Back the game up anew?", text, {
      label: "Back it up",
      run: async () => void notices.tell(await work(), "The backup is whole again."),
    });
  }

  /** `add`, with a question where that is not sure. */
  async #install(options: AddOptions): Promise<void> {
    const undoSettings = orUndefined(() => rememberSettings(this.state.where));
    const result = await add(options);
    const question = questionOf(result);
    const onDismiss = (): void => void (options.file && this.uploads.discard(options.file));
    if (question) {
      const choices = question.answers.map(({ label, options: more }) => ({
        label,
        run: () => this.#install({ ...options, ...more }),
      }));
      return this.notices.add({
        text: `${fileName(tidyPath(options.path))}: ${question.text}`,
        tone: "question",
        choices,
        onDismiss,
      });
    }
    onDismiss();
    this.#tellInstall(result, result.shared && undoSettings?.());
  }

  #tellInstall(result: Result, undo?: Undo): void {
    const lines = result.installs?.map((one) => describeInstall(one, one.title)) ?? [];
    const text = [...lines, ...describeAddedSet(result), ...remarksOn(result)].join(" ");
    this.notices.tell(result, text, canPutBack(result) ? () => putBack(this.state.where, result) : undo);
  }

  #remove({ source, title, folder }: ModRow): void {
    const needing = this.state.rows.filter((row) => row.isOn && requires(row.folder, folder));
    const text = [
      "It leaves every profile. A copy is kept, so you can put it back.",
      needing.length > 0 && `${listSome(needing.map(({ title }) => title), 5)} will not work without it.`,
    ].filter(Boolean).join(" ");
    this.notices.confirm(`Remove ${title}?`, text, {
      label: "Remove",
      run: async () => this.#tellInstall(await remove({ ...this.state.where, mod: source })),
    });
  }

  async #putBack(kept: ModFolder): Promise<void> {
    const run = (): Promise<void> => this.#install({ ...this.state.where, path: kept.path, replace: true });
    const present = this.state.rows.find(({ folder }) =>
      folder.shownAs === kept.shownAs || samenessOf(folder, kept, () => true)
    );
    if (!present) return await run();
    const text = `That replaces ${
      [present.title, present.version].filter(Boolean).join(" ")
    }, of which a copy is kept.`;
    this.notices.confirm(`Go back to ${[titleFor(kept), versionOf(kept)].filter(Boolean).join(" ")}?`, text, {
      label: "Go back",
      run,
    });
  }

  async #combine(
    name: string,
    sources: readonly string[],
    restores: boolean,
    onProgress: OnProgress,
  ): Promise<void> {
    const { state, notices, state: { where } } = this;
    const result = await combine({ ...where, name, sources, onProgress });
    if (
      !notices.tell(
        result,
        ["Combined.", ...result.advice?.filter((step) => typeof step === "string") ?? []].join(" "),
      ) || !restores
    ) return;
    const remembered = rememberSettings(where);
    const restored = await restoreForCombined(where, sources);
    const undoSettings = remembered();
    notices.tell(
      restored,
      "The game's files are the originals again.",
      async () => (await undoSettings(), await compile(state.options())),
    );
  }

  async #change(action: Extract<Action, { do: "change" | "reset" }>, index: GameIndex): Promise<void> {
    const { state: { where, data }, notices } = this;
    const element = elementAt(index, action);
    if (!data?.isModded || !element || (element.get(action.attribute) ?? null) !== action.was) {
      failOutOfDate();
    }
    if (action.do === "change") {
      if (!notices.tell(await changeValue(where, index, action, action.value))) return;
      // Copies, conditions and the load order can all make more or less of it.
      const after = await this.state.index();
      const others = recordsChangedBetween(index, after).filter((id) => id !== action.id);
      const now = elementAt(after, action)?.get(action.attribute);
      const holds = now === action.value.trim() || now === action.value;
      const text = [
        `Saved in your mod "${OWN_MOD}".`,
        holds
          ? "Play puts it into the game."
          : "But the mods together give another value here: see Conflicts and Problems.",
        others.length > 0 && `Through other mods, that also changes ${listSome(others, 3)}.`,
      ].filter(Boolean).join(" ");
      return notices.add({ text, tone: holds && others.length === 0 ? undefined : "question" });
    }
    const undo = rememberFiles(where.game, [
      index.items.get(action.id)?.merge?.blame(element, action.attribute)?.file ?? "",
    ]);
    notices.tell(await changeValue(where, index, action), "That value is no longer changed by you.", undo);
  }
}

/** The ids of the records that mods touch, and that are not the same in both. */
function recordsChangedBetween(before: GameIndex, after: GameIndex): string[] {
  const textOf = (item: Indexed | undefined): string | undefined =>
    item?.element.document.slice(item.element.start, item.element.end);
  const touched = new Set([...before.changes, ...after.changes].map(({ record }) => record));
  return [...touched].filter((id) =>
    after.items.get(id)?.kind === "record" && textOf(before.items.get(id)) !== textOf(after.items.get(id))
  );
}
