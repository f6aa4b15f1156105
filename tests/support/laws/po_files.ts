// Writes a mod's rewordings as PO files, with the contexts of docs/translating.md.

import { basename } from "@std/path";
import { childrenOf } from "../judge.ts";
import { treeOf } from "./games.ts";
import { TEXT } from "./values.ts";

const HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n';

const storyContext = (file, adventure, node, choice?) =>
  `story:${basename(file, ".xml")}/${adventure.attributes.uniqueID}/${node.attributes.ID}` +
  (choice ? `>${choice.attributes.targetID}` : "");

const contextOf = ({ file, head, at }) =>
  at ? storyContext(file, head[0], at[0], at[1]) : `key:${head[1].attributes.Key}`;

/** Each text of a file that a player reads, as `[context, text]`. */
function textsIn(file, text) {
  return childrenOf(treeOf(text)).flatMap((parent) =>
    childrenOf(parent).flatMap((one) => {
      if (one.name === "Entry") return [[`key:${one.attributes.Key}`, one.attributes.Val]];
      if (one.attributes["xsi:type"] !== "NodeAdventure") return [];
      return [
        [storyContext(file, parent, one), one.content.find((item) => typeof item === "string")],
        ...childrenOf(one).map((choice) => [storyContext(file, parent, one, choice), choice.attributes.name]),
      ];
    })
  ).filter(([, words]) => words?.trim());
}

/** Like the files that `translate` makes, these have an empty entry for each text that stays as it is. */
export function poFiles({ edits }, { files }) {
  const changes = edits.flatMap(({ changes }) => changes());
  return Object.fromEntries(
    Object.entries(Object.groupBy(changes, ({ file }) => file)).map(([file, own]) => {
      const entries = textsIn(file, files[file]).map(([context, text]) => {
        const { set = {} } = own.find((change) => contextOf(change) === context) ?? {};
        const fields = { msgctxt: context, msgid: text, msgstr: set[TEXT] ?? set.name ?? set.Val ?? "" };
        return Object.entries(fields).map(([name, value]) => `${name} ${JSON.stringify(value)}\n`).join("");
      });
      return [`Texts/${basename(file, ".xml")}.po`, [HEADER, ...new Set(entries)].join("\n")];
    }),
  );
}
