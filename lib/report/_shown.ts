import { count } from "../common/mod.ts";
import { quoteValue } from "../merge/mod.ts";
import type { Result, ShownValue } from "../pipeline/mod.ts";
import { formatPlace } from "./diagnostics.ts";

/** What `show` found, for a terminal. */
export function renderShown({ shown, matches }: Result): string[] {
  if (!shown) return matches ? [...matches, `${count(matches.length, "name")} in all.`] : [];
  const { id, file, library, addedBy, xml, values, usedBy } = shown;
  const set = values.filter(({ setBy }) => setBy && setBy.mod !== addedBy);
  const describe = ({ label, value, original, setBy = {} }: ShownValue): string => {
    const before = original === undefined ? "" : `${quoteValue(original, "(none)")} -> `;
    return `  ${label}: ${before}${quoteValue(value, "removed")}  (${setBy.mod}, ${formatPlace(setBy)})`;
  };
  const owner = addedBy ? `from ${addedBy}` : "the game's";
  // The element's first line comes without its indentation.
  const outer = /\n([ \t]*)[^\n]*$/.exec(xml ?? "")?.[1] ?? "";
  const lines = (xml ?? "").split("\n").map((line) =>
    `  ${(line.startsWith(outer) ? line.slice(outer.length) : line).replaceAll("\t", "  ")}`
  );
  return [
    `${id} is ${xml === null ? "removed from" : "in"} ${library ? `${library}, in ` : ""}${file}.` +
    (addedBy ? ` ${addedBy} adds it.` : ""),
    ...xml === null ? [] : ["", ...lines],
    "",
    set.length > 0 ? `Set by mods (all else is ${owner}):` : `Every value is ${owner}.`,
    ...set.map(describe),
    "",
    usedBy.length > 0
      ? `Named in ${count(usedBy.length, "place")}:`
      : "Nothing in the game's files names it.",
    ...usedBy.map(({ file, label }) => `  ${label}  (${file})`),
  ];
}
