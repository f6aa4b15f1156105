// A model of how the game loads its data and its own mods.

import { basename, join } from "@std/path";
import { read } from "./files.ts";
import { childrenOf, parse } from "./judge.ts";

const load = (folder, path) => parse(read(folder, path));

/** The records by id, the order in which ids first appear, and the modules by file name. */
export function loadGame(root, mod) {
  const listed = (tag) =>
    mod
      ? childrenOf(load(mod, "info.txt")).filter(({ name }) => name === tag).map(({ content }) => content[0])
      : [];
  const records = new Map();
  const loadRecords = (folder, path) =>
    childrenOf(load(folder, path)).forEach((record) => records.set(record.name, record));
  const own = childrenOf(load(root, "database.xml")).filter(({ name }) => name === "DATA").map((
    { attributes },
  ) => attributes.name);
  for (const name of own) {
    loadRecords(root, join("DataBase", name));
    if (listed("DB").includes(name)) loadRecords(mod, name);
  }
  for (const name of listed("DB")) if (!own.includes(name)) loadRecords(mod, name);

  const modules = {};
  for (const { attributes: { path } } of childrenOf(load(root, "eventModules.xml"))) {
    if (!path.includes("DEBUG")) modules[basename(path)] = load(root, path);
  }
  for (const path of listed("STORY_MODULE")) modules[basename(path)] = load(mod, path);
  return { records: Object.fromEntries(records), order: [...records.keys()], modules };
}
