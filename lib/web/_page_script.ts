/// <reference lib="dom" />

import type { Action, Reply } from "./_action.ts";

/**
 * Runs in the browser, sent there as its own source, so it can use nothing from outside itself. It sends
 * what the player does to the server, and shows the markup that comes back.
 */
export function pageScript(fillLists: (root: ParentNode) => void): void {
  const headers = { "x-token": new URLSearchParams(location.search).get("token") ?? "" };
  const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
  const all = <T extends HTMLElement>(
    selector: string,
    root: ParentNode = document,
  ): T[] => [...root.querySelectorAll<T>(selector)];
  const say = (text: string, failed = false): void => {
    Object.assign(byId("message"), { textContent: text, className: failed ? "error" : "" });
  };

  /** Puts in new markup, and leaves the player where they were. */
  const show = (id: string, html: string): void => {
    const part = byId(id);
    const focused = document.activeElement?.id;
    const open = all<HTMLDetailsElement>("details[open]", part).map((one) => one.id);
    const typed = all<HTMLInputElement>("input[type=search]", part).map(({ id, value }) => [id, value]);
    part.innerHTML = html;
    for (const one of open) byId(one)?.setAttribute("open", "");
    for (const [one, value] of typed) byId(one)?.setAttribute("value", value);
    fillLists(part);
    if (focused) byId(focused)?.focus({ preventScroll: true });
  };

  const receive = ({ progress, message, failed, parts = {} }: Reply): void => {
    if (progress) byId<HTMLProgressElement>("progress").value = progress.share;
    for (const [id, html] of Object.entries(parts)) show(id, html);
    say(progress?.text ?? message ?? "", failed);
  };

  let queue = Promise.resolve();
  const send = (path: string, body: BodyInit): Promise<void> =>
    queue = queue.then(async () => {
      const progress = byId<HTMLProgressElement>("progress");
      progress.removeAttribute("value");
      progress.hidden = false;
      byId("manager").ariaBusy = "true";
      try {
        const response = await fetch(path, { method: "POST", headers, body });
        if (!response.ok || !response.body) return say(await response.text(), true);
        const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
        for (let rest = "", next; !(next = await reader.read()).done;) {
          const lines = next.value.split("\n");
          lines[0] = rest + lines[0];
          rest = lines.pop() ?? "";
          for (const line of lines) receive(JSON.parse(line));
        }
      } catch {
        say("thea2mc is no longer running. Start it again, and close this page.", true);
      } finally {
        progress.hidden = true;
        byId("manager").ariaBusy = "false";
      }
    });
  const act = (action: Action): Promise<void> => send("/do", JSON.stringify(action));
  const upload = (files: Iterable<File>): void => {
    for (const file of files) send(`/add?name=${encodeURIComponent(file.name)}`, file);
  };
  const actionOf = (element: HTMLElement): Action => JSON.parse(element.dataset.action ?? "");
  const rowOf = (event: Event): HTMLElement | null => (event.target as HTMLElement).closest?.("[data-mod]");
  const move = (row: HTMLElement, to: number): void => {
    if (to >= 0 && to < all("[data-mod]").length) act({ do: "move", mod: row.dataset.mod ?? "", to });
  };

  addEventListener("click", (event) => {
    const button = (event.target as HTMLElement).closest<HTMLElement>("button");
    const item = button?.closest("li");
    if (button?.dataset.action) act(actionOf(button));
    else if (button?.dataset.browse !== undefined) byId("zip").click();
    else if (button?.dataset.raise !== undefined) item?.previousElementSibling?.before(item), button.focus();
    else if (button?.dataset.combine) {
      const wanted: string[] = JSON.parse(button.dataset.combine);
      for (const box of all<HTMLInputElement>("[name=source]")) box.checked = wanted.includes(box.value);
      byId("combine").setAttribute("open", "");
      byId("combine-name").focus();
    }
  });
  addEventListener("change", (event) => {
    const input = event.target as HTMLInputElement;
    if (input.dataset.action) act({ ...actionOf(input), on: input.checked } as Action);
    if (input.type !== "file") return;
    upload([...input.files ?? []]);
    input.value = "";
  });
  addEventListener("submit", (event) => {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);
    act({
      do: "combine",
      name: String(form.get("name")),
      sources: form.getAll("source").map(String),
      restore: form.has("restore"),
    });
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
  const watch = new EventSource(`/watch?token=${headers["x-token"]}`);
  watch.onerror = () => say("thea2mc is no longer running. Start it again, and close this page.", true);
  act({ do: "refresh" });
}
