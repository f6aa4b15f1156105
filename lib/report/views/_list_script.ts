/// <reference lib="dom" />

/** A row of a list: its markup, the mods that it is about, and whether it is only about layout. */
export type ListRow = [html: string, mods: string[], isLayout?: boolean];

/**
 * Runs in the browser, sent there as its own source, so it can use nothing from outside itself. Fills each
 * list below `root` a screenful at a time. The rows' markup was escaped where it was rendered.
 */
export function fillLists(root: ParentNode): void {
  for (const section of root.querySelectorAll<HTMLElement>("[data-list]")) {
    const part = <T extends Element>(selector: string): T => section.querySelector(selector) as T;
    const rows: ListRow[] = JSON.parse(part("script").textContent ?? "[]");
    const [search, layout] = ["input[type=search]", "input[type=checkbox]"].map(part<HTMLInputElement>);
    const [mod, more, body] = [
      part<HTMLSelectElement>("select"),
      part<HTMLElement>("[data-more]"),
      part("tbody"),
    ];
    const entities: Record<string, string> = { "&lt;": "<", "&quot;": '"', "&amp;": "&" };
    let texts: string[] | undefined;
    let found: ListRow[] = [];
    const showMore = (): void => {
      const shown = body.children.length;
      const size = shown === 0 ? Number(section.dataset.list) : 100;
      body.insertAdjacentHTML("beforeend", found.slice(shown, shown + size).map(([html]) => html).join(""));
      more.hidden = body.children.length === found.length;
      part("output").textContent = `${found.length.toLocaleString("en")} of ${
        rows.length.toLocaleString("en")
      }`;
    };
    const filter = (): void => {
      const text = search.value.toLowerCase();
      if (text) {
        texts ??= rows.map(([html]) =>
          html.replace(/<[^>]*>/g, "\n").replace(/&\w+;/g, (one) => entities[one]).toLowerCase()
        );
      }
      found = rows.filter(([, mods, isLayout], index) =>
        (mod.selectedIndex === 0 || mods.includes(mod.value)) && (!isLayout || layout.checked) &&
        (!text || texts?.[index].includes(text))
      );
      body.replaceChildren();
      showMore();
    };
    for (const control of [search, mod, layout]) control?.addEventListener("input", filter);
    more.onclick = showMore;
    filter();
  }
}
