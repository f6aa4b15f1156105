// Takes the page's requests one at a time, and answers each with what its tab should show.

import { Uploads } from "../backup/mod.ts";
import type { Overview } from "../commands/mod.ts";
import { fileName, readRange } from "../common/mod.ts";
import { type Diagnostic, explain, orUndefined, quiet } from "../diagnostics/mod.ts";
import { type ModFile, readMod } from "../mods/mod.ts";
import { conflictsOf } from "../report/mod.ts";
import { Action, type Reply, type View } from "./_action.ts";
import { Actions } from "./_actions.ts";
import { GameState, type OnProgress } from "./_game_state.ts";
import { Notices } from "./_notices.ts";
import { renderDialog, renderParts } from "./views/frame.tsx";

export class Session {
  readonly state: GameState;
  readonly actions: Actions;
  readonly #notices = new Notices();
  #queue: Promise<Reply> = Promise.resolve({});
  /** Where the request at hand tells how far it is. An answer runs work that an earlier request has set up. */
  #send: (reply: Reply) => void = () => {};

  constructor(where: GameState["where"], private readonly token: string, uploads: Uploads) {
    this.state = new GameState(where);
    this.actions = new Actions(this.state, this.#notices, uploads);
  }

  /** Settles when no work is under way. */
  idle(): Promise<unknown> {
    return this.#queue;
  }

  run(action: Action, view: View, send: (reply: Reply) => void): Promise<Reply> {
    return this.#queue = this.#queue.then(() => (this.#send = send, this.#reply(action, view)));
  }

  /** The picture of a mod, by its place among all that are shown. */
  picture(index: number): { bytes: Uint8Array<ArrayBuffer>; type: string } | undefined {
    const folder = this.state.rows[index]?.folder;
    const bytes = folder &&
      orUndefined(() => readRange((readMod(folder, quiet).preview as ModFile).read()).slice());
    return bytes && { bytes, type: bytes[0] === 0xff ? "image/jpeg" : "image/png" };
  }

  readonly #onProgress: OnProgress = (done, total, file) =>
    this.#send({
      progress: { text: `Merging ${fileName(file)} (${done + 1} of ${total})`, share: done / total },
    });

  async #reply(action: Action, view: View): Promise<Reply> {
    const { state, token } = this;
    const notices = this.#notices;
    const isLook = action.do === "show" || action.do === "refresh";
    if (!isLook && action.do !== "answer" && (action.do !== "upload" || action.isFirst)) notices.clear();
    const before = new Set(notices.all.keys());
    await this.actions.do(action, this.#onProgress).catch((cause) => notices.fail(explain(cause)));
    if (!isLook) state.noteChange();
    const added = [...notices.all].filter(([id]) => !before.has(id));
    const stamp = state.stamp();
    let fault: Diagnostic | undefined;
    // Conflicts are worded from the game's data, but need not wait for its newest state.
    const needsData = view.tab === "data" || view.tab === "changes" || (view.tab === "mods" && !!view.mod);
    const needsNames = (): boolean =>
      view.tab === "conflicts" && !state.data && conflictsOf((state.shown as Overview).result).length > 0;
    try {
      await state.list(stamp);
      if (action.do === "refresh") await state.assess(this.#onProgress, stamp);
      if (action.do === "refresh" && (needsData || needsNames())) await state.index(this.#onProgress, stamp);
      if (view.tab === "data") state.data?.index.prepareSearch();
    } catch (cause) {
      fault = explain(cause);
    }
    const isPartial = fault ? fault.code === "busy" : !state.isUpToDate(stamp, needsData) || needsNames();
    const question = added.findLast(([, { title }]) => title);
    const page = { ...state, rows: state.rows, view, token, isPartial, fault: isPartial ? undefined : fault };
    const parts = {
      ...renderParts(page, notices.all),
      ...!isLook && { dialog: renderDialog(page, question) },
    };
    return { parts, isPartial, stamp, failed: added.some(([, { tone }]) => tone === "error") };
  }
}
