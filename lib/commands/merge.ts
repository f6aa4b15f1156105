import { basename, dirname, resolve } from "@std/path";
import {
  type ByteSource,
  chunksOf,
  decoder,
  fileSource,
  Folder,
  foldName,
  readRange,
  statOf,
} from "../common/mod.ts";
import { diagnose, fail, orUndefined } from "../diagnostics/mod.ts";
import {
  Catalog,
  DATABASE,
  type Entry,
  findRoot,
  GameFile,
  MODULES,
  readEntries,
  spellingsOf,
  TERRAINS,
} from "../game/mod.ts";
import { dataPathHazard, emptyMod, type Mod } from "../mods/mod.ts";
import {
  buildData,
  inputsOf,
  makePlan,
  type MergeSettings,
  perform,
  type Result,
  type Run,
  summarize,
} from "../pipeline/mod.ts";
import { isStory, prefixOf } from "../schema/mod.ts";
import { readXml, tryReadXml, type XmlElement } from "../xml/mod.ts";

export interface MergeOptions extends MergeSettings {
  /** The game's file. */
  file: string;
  /** Applied in order. */
  modFiles: readonly string[];
  /** Takes the merged bytes chunk by chunk, in place of the result's `output`. A chunk is valid during the call. */
  write?: (chunk: Uint8Array) => void;
}

/** Merges single files. The result's `output` is the merged text. */
export function merge(options: MergeOptions): Promise<Result> {
  const { file, modFiles, write } = options;
  return perform("merge", options, async (run) => {
    if (modFiles.length === 0) {
      fail("usage", "Name the game's file and at least one mod file: thea2mc merge FILE MODFILE.");
    }
    const source = open(file);
    const document = readXml(source, { place: { file }, report: run.report });
    const index = isStory(document.root) ? MODULES : isTerrain(file, document.root) ? TERRAINS : DATABASE;
    const entry: Entry = { index, name: file, path: file, isPrototype: false };
    const mods = new Map(modFiles.map((path) => [path, modOfFile(path, entry)]));
    run.result.mods = [...mods.values()].map(summarize);
    const inputs = await inputsOf(run, modFiles.map((path) => mods.get(path) as Mod));
    const files = [new GameFile(entry, "", () => document), ...prototypesNear(run, file)];
    const game = { entries: [entry], catalog: new Catalog(files), spell: String, kind: "file" as const };
    let merged: ByteSource | undefined;
    await buildData(run, await makePlan(run, game, [...mods.values()], inputs), {
      put: (built) => void (merged = built.source),
    });
    run.approve();
    if (write) { for (const chunk of chunksOf(merged ?? source)) write(chunk); }
    else run.result.output = decoder.decode(readRange(merged ?? document.source));
  });
}

/** By its folder, or else because it holds lists where a database holds records. */
function isTerrain(file: string, root: XmlElement): boolean {
  if (foldName(`${basename(dirname(resolve(file)))}/`) === foldName(TERRAINS.folder)) return true;
  const names = root.isLarge ? [] : root.children.map(({ name }) => name);
  return new Set(names).size < names.length && names.every((name) => prefixOf(name) === name);
}

function open(file: string): ByteSource {
  const info = statOf(file);
  return info?.isFile
    ? fileSource(file, info.size)
    : fail("not-found", "There is no such file. Check the path.", { file });
}

function modOfFile(path: string, entry: Entry): Mod {
  const file = {
    path,
    place: { mod: path, file: path },
    size: statOf(path)?.size ?? 0,
    read: () => open(path),
  };
  return {
    ...emptyMod({
      name: path,
      path: path.replace(/\.xml$/i, ""),
      shownAs: path,
      format: "patch",
      isPlaced: true,
    }),
    data: [{ entry, file }],
  };
}

/** The prototypes of the game that the file lies in, as they are on disk. */
function prototypesNear({ options, report }: Run, file: string): GameFile[] {
  const root = orUndefined(() => findRoot([dirname(file)]));
  if (root === undefined) {
    const message = "Inference needs the game's prototypes. Name a file inside the game to use it.";
    if (options.inferProto) report(diagnose("no-prototypes", message));
    return [];
  }
  const game = new Folder(root);
  const index = game.locate(DATABASE.file);
  const document = index && tryReadXml(fileSource(index));
  return (document ? readEntries(DATABASE, document) : []).flatMap((entry) => {
    const path = entry.isPrototype && !dataPathHazard(entry) &&
      spellingsOf(entry.path).map((one) => game.locate(one)).find(Boolean);
    return path ? new GameFile(entry, "", () => fileSource(path)) : [];
  });
}
