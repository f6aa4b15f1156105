/// <reference lib="dom" />

import type { Action, Reply } from "./_action.ts";

/**
 * Runs in the browser, sent there as its own source, so it can use nothing from outside itself. It sends
 * what the player does to the server, and shows the markup that comes back.
 */
export function pageScript(): void {
  const token = new URLSearchParams(location.search).get("token") ?? "";
  const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
  const all = <T extends HTMLElement>(
    selector: string,
    root: ParentNode = document,
  ): T[] => [...root.querySelectorAll<T>(selector)];
  const say = (text: string): void => void (byId("message").textContent = text);
  const GONE = "thea2mc is no longer running. Start it again, and close this page.";
  const [dialog, progress] = [byId<HTMLDialogElement>("dialog"), byId<HTMLProgressElement>("progress")];
  const view = (): URLSearchParams => new URLSearchParams(location.hash.slice(1));

  const markup = new Map<string, string>();
  /** What the player has typed and not yet sent, by the field's id. */
  const typed = new Map<string, string>();
  /** The control that was last in focus. It may be gone for a moment, or behind a question. */
  let focused = "";
  let hasMoved = false;
  /** Puts in new markup, and leaves the player where they were. */
  const show = (id: string, html: string): void => {
    if (markup.get(id) === html) return;
    markup.set(id, html);
    const part = byId(id);
    const { selectionStart = null, selectionEnd = null } = document.activeElement as HTMLInputElement;
    const folds = all<HTMLDetailsElement>("details[id]", part).map(({ id, open }) => [id, open] as const);
    const ticked = all<HTMLInputElement>("form input[type=checkbox]", part).map(({ id, checked }) =>
      [id, checked] as const
    );
    part.innerHTML = html;
    for (const [one, open] of folds) if (open) byId(one)?.setAttribute("open", "");
    for (const [one, checked] of ticked) byId(one)?.toggleAttribute("checked", checked);
    for (const [one, value] of typed) if (byId(one)) byId<HTMLInputElement>(one).value = value;
    if (part === dialog) return html ? dialog.showModal() : dialog.close();
    const field = byId<HTMLInputElement>(focused);
    if (!field || !part.contains(field)) return;
    field.focus({ preventScroll: true });
    if (selectionStart !== null) field.setSelectionRange?.(selectionStart, selectionEnd);
  };

  let [waiting, stamp, isPartial] = [0, "", true];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const receive = (reply: Reply): void => {
    if (reply.progress) progress.value = reply.progress.share;
    say(reply.progress?.text ?? "");
    if (!reply.parts) return;
    [stamp, isPartial] = [reply.stamp ?? "", !!reply.isPartial];
    for (const [id, html] of Object.entries(reply.parts)) show(id, html);
    const start = hasMoved ? document.querySelector<HTMLElement>("main [data-focus]") : undefined;
    start?.focus();
    hasMoved &&= !start && isPartial;
  };

  let queue = Promise.resolve(true);
  /** Gives whether it worked. */
  const send = (path: string, body: BodyInit): Promise<boolean> => {
    waiting++;
    clearTimeout(timer);
    byId("manager").ariaBusy = "true";
    progress.hidden = false;
    return queue = queue.then(async () => {
      progress.removeAttribute("value");
      let last: Reply = {};
      try {
        const response = await fetch(`${path}view=${encodeURIComponent(String(view()))}`, {
          method: "POST",
          headers: { "x-token": token },
          body,
        });
        if (!response.ok || !response.body) return say(await response.text()), false;
        const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
        for (let rest = "", next; !(next = await reader.read()).done;) {
          const lines = next.value.split("\n");
          lines[0] = rest + lines[0];
          rest = lines.pop() ?? "";
          for (const line of lines) receive(last = JSON.parse(line));
        }
      } catch {
        isPartial = false;
        say(GONE);
      } finally {
        // The pause lets several quick changes be merged as one.
        if (--waiting === 0 && isPartial) {
          timer = setTimeout(() => act({ do: "refresh" }), stamp && !hasMoved ? 300 : 30);
        }
        progress.hidden = waiting === 0 && !isPartial;
        byId("manager").ariaBusy = String(!progress.hidden);
      }
      return !last.failed;
    });
  };
  const act = (action: Action): Promise<boolean> => send("/do?", JSON.stringify(action));
  const upload = (files: File[]): void =>
    files.forEach((file, index) =>
      send(`/add?name=${encodeURIComponent(file.name)}&${index > 0 ? "more&" : ""}`, file)
    );
  const actionOf = (element: HTMLElement): Action => JSON.parse(element.dataset.action ?? "");
  const rowOf = (event: Event): HTMLElement | null => (event.target as HTMLElement).closest?.("[data-mod]");
  const move = (row: HTMLElement, to: number): void => {
    if (to >= 0 && to < all("[data-mod]").length) act({ do: "move", mod: row.dataset.mod ?? "", to });
  };
  const setView = (changes: Record<string, string>): void => {
    const next = view();
    for (const [name, value] of Object.entries(changes)) value ? next.set(name, value) : next.delete(name);
    history.replaceState(null, "", `#${next}`);
  };

  addEventListener("hashchange", () => {
    typed.clear();
    hasMoved = true;
    act({ do: "show" });
  });
  addEventListener(
    "focusin",
    ({ target }) => void (dialog.contains(target as Node) || (focused = (target as HTMLElement).id)),
  );
  dialog.addEventListener("close", () => {
    markup.delete("dialog");
    byId(focused)?.focus();
  });
  addEventListener("click", (event) => {
    const button = (event.target as HTMLElement).closest<HTMLElement>("button");
    const { action, browse, raise, pages } = button?.dataset ?? {};
    if (button && dialog.contains(button)) dialog.close();
    if (action) act(JSON.parse(action));
    else if (browse !== undefined) byId("zip").click();
    else if (pages) setView({ pages }), act({ do: "show" });
    else if (raise !== undefined) {
      button?.closest("li")?.previousElementSibling?.before(button.closest("li") as Node), button?.focus();
    }
  });
  addEventListener("input", ({ target }) => {
    const { id, value, type, dataset } = target as HTMLInputElement;
    if (type !== "checkbox" && type !== "file" && !dataset.action) typed.set(id, value);
    if (!dataset.view) return;
    setView({ [dataset.view]: value, pages: "", open: "", edit: "" });
    // One that waits will ask for the newest text anyway.
    if (waiting < 2) act({ do: "show" });
  });
  addEventListener("change", ({ target }) => {
    const input = target as HTMLInputElement;
    if (input.dataset.action) {
      // What it shows must come from the server again, even if that is as before.
      markup.delete("manager");
      act(
        {
          ...actionOf(input),
          ...input.type === "checkbox" ? { on: input.checked } : { value: input.value },
        } as Action,
      );
    }
    if (input.type !== "file") return;
    upload([...input.files ?? []]);
    input.value = "";
  });
  addEventListener("submit", async (event) => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const fields = new FormData(form);
    if (
      !await act(
        { ...actionOf(form), ...Object.fromEntries(fields), sources: fields.getAll("sources") } as Action,
      )
    ) return;
    typed.clear();
    markup.delete("manager");
    focused = form.dataset.back ?? focused;
    setView({ edit: "" });
    act({ do: "show" });
  });
  addEventListener("keydown", (event) => {
    const [row, step] = [rowOf(event), { ArrowUp: -1, ArrowDown: 1 }[event.key]];
    if (!row || !step || !(event.altKey || (event.target as HTMLElement).classList.contains("grip"))) return;
    event.preventDefault();
    move(row, all("[data-mod]").indexOf(row) + step);
  });

  let dragged: HTMLElement | null = null;
  addEventListener("dragstart", (event) => {
    dragged = rowOf(event);
    event.dataTransfer?.setData("text/plain", dragged?.dataset.mod ?? "");
  });
  const markTarget = (target: Element | null): void => {
    for (const old of all(".target")) old.classList.remove("target");
    target?.classList.add("target");
  };
  addEventListener("dragover", (event) => {
    event.preventDefault();
    markTarget(dragged ? rowOf(event) : document.body);
  });
  addEventListener("dragleave", (event) => event.relatedTarget ?? markTarget(null));
  addEventListener("dragend", () => markTarget(dragged = null));
  addEventListener("drop", (event) => {
    event.preventDefault();
    const row = rowOf(event);
    if (dragged && row && row !== dragged) move(dragged, all("[data-mod]").indexOf(row));
    else upload([...event.dataTransfer?.files ?? []]);
    markTarget(dragged = null);
  });

  // The server ends when this does.
  const watch = new EventSource(`/watch?token=${token}`);
  watch.onmessage = ({ data }) => queue.then(() => data !== stamp && act({ do: "show" }));
  watch.onerror = () => say(GONE);
  // A network drive may tell of no change.
  addEventListener("focus", ({ target }) => target instanceof Window && stamp && act({ do: "show" }));
  act({ do: "show" });
}
