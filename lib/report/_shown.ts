import { count, formatNumber, quoteValue, shorten } from "../common/mod.ts";
import type { Result, ShownClass, ShownStory, ShownValue } from "../pipeline/mod.ts";
import { formatPlace } from "./diagnostics.ts";

/** What `show` found, for a terminal. */
export function renderShown({ shown, matches, found, story, class: dataClass }: Result): string[] {
  if (story) return renderStory(story);
  if (dataClass) return renderClass(dataClass);
  if (found) {
    const lines = found.map(({ id, name, excerpt }) =>
      `${id}  ${shorten([name, excerpt].filter(Boolean).join(": ").replace(/\s+/g, " "), 100)}`.trimEnd()
    );
    return [...lines, `${formatNumber(found.length)} in all. Show one by its id.`];
  }
  if (!shown) return matches ? [...matches, `${count(matches.length, "name")} in all.`] : [];
  const { id, name, file, library, addedBy, xml, values, usedBy } = shown;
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
    `${id}${name ? ` (${name})` : ""} is ${xml === null ? "removed from" : "in"} ${
      library ? `${library}, in ` : ""
    }${file}.` +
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

function renderStory({ id, name, file, nodes }: ShownStory): string[] {
  return [
    `${id} (${name}) is in ${file}. Its highest node is ${
      Math.max(0, ...nodes.map((node) => Number(node.id) || 0))
    }.`,
    ...nodes.flatMap(({ id, type, text, choices, next, setBy }) => [
      "",
      `${id}. ${type}${setBy ? ` (${setBy})` : ""}`,
      ...text.split(/\r?\n/).filter((line) => line.trim()).map((line) => `  ${line}`),
      ...choices.map(({ text, target }) => `  > ${text.replace(/\s+/g, " ")}${text && " "}-> ${target}`),
      ...next ? [`  Then ${next}.`] : [],
    ]),
  ];
}

function renderClass({ name, prefix, properties, records }: ShownClass): string[] {
  return [
    `${name} is a class. ${
      records.length > 0
        ? `"${prefix}-*" lists its ${count(records.length, "record")}.`
        : "It has no records of its own."
    }`,
    ...properties.map(({ name, type, isList, required, values }) =>
      `  ${name}: ${isList ? "a list of " : ""}${type}${values ? ` (${values.join(", ")})` : ""}${
        required ? ", required" : ""
      }`
    ),
  ];
}
