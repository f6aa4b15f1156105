// Does what the page asks, one thing at a time, by way of the commands. Each takes the game's lock only while it works.

import { Uploads } from "../backup/mod.ts";
import {
  add,
  type AddOptions,
  applyFix,
  canPutBack,
  checkModName,
  combine,
  COMMANDS,
  compile,
  describeInstall,
  diff,
  forgetMissing,
  type ModRow,
  moveMod,
  type Overview,
  overview,
  prefer,
  putBack,
  questionOf,
  remove,
  restore,
  restoreForCombined,
  savedOptions,
  setOptions,
  type SettingsOptions,
  switchMods,
} from "../commands/mod.ts";
import { fileName, listSome, readRange, tidyPath } from "../common/mod.ts";
import {
  type Code,
  type Diagnostic,
  explain,
  fail,
  isError,
  orUndefined,
  summaryOf,
} from "../diagnostics/mod.ts";
import type { GameOptions, Result } from "../pipeline/mod.ts";
import { formatPlace } from "../report/mod.ts";
import { type Action, keyOfFix, type Offer, type Reply } from "./_action.ts";
import { renderChangeLists, renderManager } from "./_views.tsx";

type OnProgress = NonNullable<GameOptions["onProgress"]>;

export class Session {
  #queue: Promise<unknown> = Promise.resolve();
  /** What the page shows now. */
  #shown?: Overview;
  readonly #offers = new Map<number, Offer>();
  #offered = 0;

  constructor(
    private readonly where: SettingsOptions,
    private readonly token: string,
    private readonly uploads: Uploads,
  ) {}

  /** Settles when no work is under way. */
  idle(): Promise<unknown> {
    return this.#queue;
  }

  run(action: Action, send: (reply: Reply) => void): Promise<Reply> {
    const onProgress: OnProgress = (done, total, file) =>
      send({
        progress: { text: `Merging ${fileName(file)} (${done + 1} of ${total})`, share: done / total },
      });
    return this.#queue = this.#queue.then(() => this.#reply(action, onProgress))
      .catch((cause): Reply => ({ message: describeError(explain(cause)), failed: true }));
  }

  /** The picture of a mod, by its place among all that are shown. */
  picture(index: number): { bytes: Uint8Array<ArrayBuffer>; type: string } | undefined {
    const file = this.#rows[index]?.picture;
    const bytes = file && orUndefined(() => readRange(file.read()).slice());
    return bytes && { bytes, type: bytes[0] === 0xff ? "image/jpeg" : "image/png" };
  }

  get #rows(): ModRow[] {
    return [...this.#shown?.mods ?? [], ...this.#shown?.nativeMods ?? []];
  }

  async #reply(action: Action, onProgress: OnProgress): Promise<Reply> {
    if (action.do === "changes") {
      const result = await diff({ ...await this.#options(), layout: true, onProgress });
      return { parts: { "all-changes": renderChangeLists(result) } };
    }
    const result = await this.#act(action, onProgress);
    if (result && canPutBack(result)) {
      const choices = [{ label: "Undo", run: () => putBack(this.where, result) }];
      const text = result.installs?.map(describeInstall).join(" ") ?? "";
      this.#offers.set(this.#offered++, { text, choices, dismissal: "Fine" });
    }
    const shown = this.#shown = await overview({ ...this.where, onProgress });
    const manager = renderManager(shown, this.token, this.#offers);
    if (result && questionOf(result)) {
      return { message: "Nothing is installed yet. Please choose below.", parts: { manager } };
    }
    const error = result?.diagnostics.find(isError);
    const message = error ? describeError(error) : result && describeOutcome(result);
    return { message, failed: error !== undefined, parts: { manager } };
  }

  /** `add`, with a question for the page where that is not sure. */
  async #install(options: AddOptions): Promise<Result> {
    const result = await add(options);
    const question = questionOf(result);
    const onDismiss = (): void => void (options.file && this.uploads.discard(options.file));
    if (!question) onDismiss();
    else {
      const choices = question.answers.map((answer) => ({
        ...answer,
        run: () => this.#install({ ...options, ...answer.options }),
      }));
      const text = `${fileName(tidyPath(options.path))}: ${question.text}`;
      this.#offers.set(this.#offered++, { text, choices, dismissal: "Leave everything as it is", onDismiss });
    }
    return result;
  }

  async #options(): Promise<GameOptions> {
    return { ...await savedOptions(this.where), failOnWarnings: false };
  }

  async #act(action: Action, onProgress: OnProgress): Promise<Result | undefined> {
    const { where } = this;
    switch (action.do) {
      case "refresh":
      case "changes":
        return undefined;
      case "compile":
        return await compile({ ...await this.#options(), outside: action.outside, onProgress });
      case "restore":
        return await restore({ game: where.game, outside: action.outside });

      case "forget-missing":
        return await forgetMissing(where);
      case "switch":
        return await switchMods(where, new Map([[action.mod, action.on]]));
      case "move":
        return await moveMod(where, action.mod, action.to);

      case "option":
        return await setOptions(
          where,
          action.name === "diff" ? { default: action.on ? "diff" : "merge" } : { [action.name]: action.on },
        );
      case "prefer":
        return await prefer({ ...where, ...action, onProgress });
      case "fix": {
        const fix = this.#shown?.fixes.find((fix) => keyOfFix(fix) === action.key) ?? failOutOfDate();
        return await (fix.do === "install"
          ? this.#install({ ...where, path: fix.target ?? "" })
          : applyFix(fix, where));
      }
      case "upload":
        return await this.#install({ ...where, path: action.name, file: action.file });
      case "remove":
        return await remove({
          ...where,
          mod: (this.#rows.find(({ source }) => source === action.mod) ?? failOutOfDate()).source,
        });
      case "answer": {
        const offer = this.#offers.get(action.offer) ?? failOutOfDate();
        this.#offers.delete(action.offer);
        const choice = offer.choices[action.choice ?? -1];
        return choice ? await choice.run() : void offer.onDismiss?.();
      }
      case "combine-again": {
        const { name, sources } = this.#shown?.oldExports.find(({ name }) => name === action.name) ??
          failOutOfDate();
        return await combine({ ...where, name, sources, onProgress });
      }
      case "combine": {
        const known = this.#rows.map(({ source }) => source);
        if (!action.sources.every((source) => known.includes(source))) failOutOfDate();
        const name = checkModName(action.name, action.name);
        const result = await combine({ ...where, name, sources: action.sources, onProgress });
        const restored = result.ok && action.restore
          ? await restoreForCombined(where, action.sources)
          : undefined;
        return restored?.ok === false ? restored : result;
      }
    }
  }
}

function failOutOfDate(): never {
  fail("not-found", "That is no longer there. Reload the page, and try again.");
}

function describeError(error: Diagnostic): string {
  return [summaryOf(error), error.file && `(${formatPlace(error)})`].filter(Boolean).join(" ");
}

function describeOutcome(result: Result): string {
  const { command, mods, installs, advice = [], diagnostics } = result;
  const titles = listSome(mods.map(({ name, title }) => title ?? name), 4);
  const told: Code[] = [
    "scripts",
    "adopted-damaged",
    "adopted-modded",
    "not-installed",
    "older-version",
    "other-version",
    "not-shared",
  ];
  const notes = diagnostics.filter(({ code, severity }) =>
    told.includes(code) || (installs && severity === "warning")
  ).map(summaryOf);
  switch (command) {
    case "compile":
      return ["Compiled. You can start the game.", ...notes].join(" ");
    case "restore":
      return "Restored. The game's files are the originals again.";
    case "add":
    case "remove": {
      const lines = COMMANDS[command].outcome?.(result) ?? [];
      return [...lines.length > 0 ? lines : [`${titles} is installed already.`], ...notes].join(" ");
    }
    case "export":
      return ["Combined.", ...advice.filter((step) => typeof step === "string")].join(" ");
    default:
      return COMMANDS[command]?.outcome?.(result).join(" ") || "Saved.";
  }
}
