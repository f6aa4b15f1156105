// Small mods for the sample game, and what they make of it.

import { savedOptions } from "../../lib/commands/mod.ts";
import { compile } from "../../lib/mod.ts";
import { read, sample, write } from "./files.ts";
import { childrenOf, parse } from "./judge.ts";

export const KIN = "DataBase/DATABASE_KINDRED.xml";
export const TAGS = "DataBase/DATABASE_TAGS.xml";
const ROOTS = { [KIN]: "KINDRED", [TAGS]: "TAGS", "DataBase/DATABASE_ITEMS.xml": "ITEMS" };

/** The files of a mod with a `mod.json`. A content that is no whole file gets its root, and starts on line 2. */
export function mod(name, files, info = {}) {
  const entries = Object.entries(typeof files === "string" ? { [KIN]: files } : files).map(
    ([path, content]) => {
      const root = ROOTS[path] ?? "PATCH";
      const isWhole = !path.startsWith("DataBase/") ||
        /^\ufeff?<(KINDRED>|KINDRED |TAGS|ITEMS|!--|DATABASE_|PROTO)/.test(content);
      return [`${name}/${path}`, isWhole ? content : `<${root}>\n${content}\n</${root}>`];
    },
  );
  return { [`${name}/mod.json`]: JSON.stringify(info), ...Object.fromEntries(entries) };
}

/** Compiles a fresh sample game with these mods' files. */
export async function compiledWith(files, options = {}) {
  const game = write(sample([]), Object.assign({}, ...[files].flat()));
  return { game, ...await compile({ game, ...options }) };
}

/** The options that the game's sidecar gives. */
export const saved = (game, profile) => savedOptions({ game, profile });

export const recordIn = (game, id, path = KIN) =>
  childrenOf(parse(read(game, path))).find(({ name }) => name === id);

/** Each child of that name, as all the values in it. */
export function listOf(record, name) {
  const values = (element) => [...Object.values(element.attributes), ...childrenOf(element).flatMap(values)];
  return childrenOf(record).filter((child) => child.name === name).map((child) => values(child).join(" "));
}

/** A file of the unmodded sample game, with each `from` replaced by its `to`. */
export function editedCopy(path, ...replacements) {
  let text = read(ORIGINAL(), path).replaceAll("\r", "");
  for (const [from, to] of replacements) {
    if (text === (text = text.replace(from, to))) throw new Error(`${path} does not hold ${from}`);
  }
  return text;
}

let original;
const ORIGINAL = () => original ??= sample([]);

/** The warnings and errors, each as `code:line`. */
export const problems = ({ diagnostics }) =>
  diagnostics.filter(({ severity }) => severity !== "note").map(({ code, line }) =>
    line ? `${code}:${line}` : code
  );
