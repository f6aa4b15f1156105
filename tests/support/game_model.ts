// A model of how the game loads its data and its own mods.

import { basename, join } from "@std/path";
import { read } from "./files.ts";
import { childrenOf, descendants, parse } from "./judge.ts";

const load = (folder, path) => parse(read(folder, path));

const listedIn = (mod, tag) =>
  mod
    ? childrenOf(load(mod, "info.txt")).filter(({ name }) => name === tag).map(({ content }) => content[0])
    : [];

/** Every version of every record, in the order in which they load. */
function loadsOf(root, mod) {
  const listed = (tag) => listedIn(mod, tag);
  const loads = [];
  const loadRecords = (folder, path) => loads.push(...childrenOf(load(folder, path)));
  const own = childrenOf(load(root, "database.xml")).filter(({ name }) => name === "DATA").map((
    { attributes },
  ) => attributes.name);
  for (const name of own) {
    loadRecords(root, join("DataBase", name));
    if (listed("DB").includes(name)) loadRecords(mod, name);
  }
  for (const name of listed("DB")) if (!own.includes(name)) loadRecords(mod, name);
  return loads;
}

/** Each `user > id` where a record in use names one that loads later, or is replaced later. */
export function namedTooEarly(root, mod) {
  const loads = loadsOf(root, mod);
  const last = new Map(loads.map(({ name }, turn) => [name, turn]));
  return loads.flatMap((record, turn) =>
    [...last.get(record.name) === turn ? descendants(record) : []]
      .flatMap(({ name, attributes }) => name === "Entry" ? [] : Object.values(attributes))
      .filter((id) => last.get(id) > turn).map((id) => `${record.name} > ${id}`)
  );
}

/** The records by id, the order in which ids first appear, and the modules by file name. */
export function loadGame(root, mod) {
  const records = new Map(loadsOf(root, mod).map((record) => [record.name, record]));
  const modules = {};
  for (const { attributes: { path } } of childrenOf(load(root, "eventModules.xml"))) {
    if (!path.includes("DEBUG")) modules[basename(path)] = load(root, path);
  }
  for (const path of listedIn(mod, "STORY_MODULE")) modules[basename(path)] = load(mod, path);
  return { records: Object.fromEntries(records), order: [...records.keys()], modules };
}
