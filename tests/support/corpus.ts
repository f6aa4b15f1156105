// Real files, which are other people's work and so are not in this repository. Their tests are skipped without them.

import { assert } from "@std/assert";
import { copySync } from "@std/fs";
import { dirname, join } from "@std/path";
import { exists } from "../../lib/common/mod.ts";
import { PROJECT, scratch, WINDOWS } from "./files.ts";
import { childrenOf, parse } from "./judge.ts";

const FOLDER = dirname(
  Deno.env.get("THEA2MC_CORPUS") ?? join(PROJECT, "..", "shared", "corpus", "corpus.tar.xz"),
);
const unpacked = {};

/** The folder that "corpus" or "vanilla" is unpacked in. */
export function archive(name) {
  if (!unpacked[name]) {
    const args = ["xf", join(FOLDER, `${name}.tar.xz`), "-C", unpacked[name] = scratch()];
    assert(new Deno.Command("tar", { args }).outputSync().success);
  }
  return unpacked[name];
}

/** A fresh root from an archive, with some of its mods. */
export function realGame(name, mods = []) {
  const game = join(scratch(), "StreamingAssets");
  copySync(join(archive(name), "StreamingAssets"), game);
  for (const mod of mods) copySync(join(archive(name), mod), join(game, mod));
  return game;
}

/** `test(name, mods, (game) => …)` on a fresh root from that archive. */
export function testsOn(name, canRun = true) {
  const ignore = WINDOWS || !canRun || !exists(join(FOLDER, `${name}.tar.xz`));
  return (title, mods, fn) =>
    Deno.test({ name: `${name}: ${title}`, ignore }, () => fn(realGame(name, mods)));
}

/** A real file's text. The stories are Windows-1252 until they are merged. */
export function readReal(folder, path) {
  const bytes = Deno.readFileSync(join(folder, path));
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export const parseReal = (folder, path) => parse(readReal(folder, path));

/** The paths of what the game lists. */
export function listed(game) {
  const database = childrenOf(parseReal(game, "database.xml"));
  const named = (tag) =>
    database.filter(({ name }) => name === tag).map(({ attributes }) => `DataBase/${attributes.name}`);
  const stories = childrenOf(parseReal(game, "eventModules.xml")).map(({ attributes }) => attributes.path);
  return { prototypes: named("PROTOTYPE"), records: named("DATA"), stories };
}

/** The classes as the judge reads them: by name and by abbreviation, each property's type. */
export function classesOf(game) {
  const classes = {};
  const enums = {};
  for (const one of listed(game).prototypes.flatMap((path) => childrenOf(parseReal(game, path)))) {
    const members = Object.fromEntries(childrenOf(one).map(({ name, attributes }) => [name, attributes]));
    if (one.attributes.Type === "enum") enums[one.name] = Object.keys(members);
    else classes[one.name] = classes[one.attributes.Abbreviation ?? one.name] = members;
  }
  return { classes, enums };
}
