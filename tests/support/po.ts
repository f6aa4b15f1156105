// Reads and edits the PO files that `translate` writes, without the program's own parser.

import { read, tree, write } from "./files.ts";

const fieldOf = (block, keyword) => {
  const strings = new RegExp(`^${keyword} ((?:".*"\\n?)+)`, "m").exec(block)?.[1].trim().split("\n");
  return strings?.map((line) => JSON.parse(line)).join("");
};
export const poFilesOf = (folder) =>
  Object.keys(tree(folder, { view: () => "" })).filter((path) => path.endsWith(".po")).sort();

export function entriesOf(folder) {
  return poFilesOf(folder).flatMap((path) =>
    read(folder, path).split("\n\n").slice(1).map((written) => {
      const block = written.replace(/^#~ /gm, "");
      const [context, text, translation] = ["msgctxt", "msgid", "msgstr"].map((keyword) =>
        fieldOf(block, keyword)
      );
      const previous = fieldOf(block.replace(/^#\| msgid/m, "was").replace(/^#\| /gm, ""), "was");
      return {
        path,
        block,
        context,
        text,
        translation,
        previous,
        isFuzzy: /^#, fuzzy/m.test(block),
        isObsolete: block !== written,
      };
    })
  );
}

/** Gives each entry what `translate(text, context)` returns, if anything. */
export function fill(folder, translate) {
  for (const path of poFilesOf(folder)) {
    const blocks = read(folder, path).split("\n\n").map((block) => {
      const text = fieldOf(block, "msgid");
      const translation = text && translate(text, fieldOf(block, "msgctxt"));
      return translation
        ? block.replace(/^msgstr [^]*/m, () => `msgstr ${JSON.stringify(translation)}`)
        : block;
    });
    write(folder, { [path]: blocks.join("\n\n") });
  }
}
