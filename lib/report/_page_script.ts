/** Fills the page's lists a screenful at a time. Mod text only ever enters the page as text nodes. */
export const SCRIPT = `
const data = JSON.parse(document.getElementById("data").textContent);

function make(tag, className, ...content) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...content);
  return element;
}
const value = (text, absent) => text === null ? make("i", "soft", absent) : text;
const where = (row) => make("td", "", row.path, make("small", "", row.file));

const cells = {
  conflicts: (row) => [
    where(row),
    make("td", "", value(row.original, "not there")),
    make("td", "", ...row.claims.map((claim, index) => {
      const wins = index === row.claims.length - 1;
      return make("div", wins ? "claim winner" : "claim", make("b", "", claim.mod + (wins ? " wins: " : ": ")),
        value(claim.value, "removes it"), make("small", "", claim.file + ":" + claim.line));
    })),
  ],
  warnings: (row) => [
    make("td", "", make("b", row.severity, row.severity + ": " + row.code), make("small", "", row.place)),
    make("td", "", row.message),
  ],
  changes: (row) => [
    where(row),
    make("td", row.old === null ? "" : "old", value(row.old, "not there")),
    make("td", row.new === null ? "" : "new", value(row.new, "removed")),
    make("td", "", row.mods.at(-1), make("small", "", row.mods.length > 1 ? "after " + row.mods.slice(0, -1).join(", ") : "")),
  ],
};

const words = (part) => typeof part === "object" && part ? Object.values(part).map(words).join("\\n") : part ?? "";

for (const name of Object.keys(cells)) {
  const rows = data[name];
  const section = document.getElementById(name);
  const [search, mod, tally, body, more] = ["input", "select", "output", "tbody", "button"].map((tag) => section.querySelector(tag));
  if (!search) continue;
  let haystack, found;
  const showMore = () => {
    const shown = body.children.length;
    // The upper lists start short, to leave the changes in reach.
    const page = shown === 0 && name !== "changes" ? 8 : 100;
    body.append(...found.slice(shown, shown + page).map((row) => make("tr", "", ...cells[name](row))));
    more.hidden = body.children.length === found.length;
    tally.textContent = found.length.toLocaleString("en") + " of " + rows.length.toLocaleString("en");
  };
  const filter = () => {
    const text = search.value.toLowerCase();
    if (text) haystack ??= rows.map((row) => words(row).toLowerCase());
    const wanted = data.mods[mod.selectedIndex - 1];
    found = rows.filter((row, index) => (!wanted || row.mods.includes(wanted)) && (!text || haystack[index].includes(text)));
    body.replaceChildren();
    showMore();
  };
  search.oninput = mod.onchange = filter;
  more.onclick = showMore;
  filter();
}
`;
