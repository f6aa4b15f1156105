import { dirname } from "@std/path";
import {
  type ByteSource,
  chunksOf,
  decoder,
  fail,
  fileSource,
  readRange,
  statOf,
  warning,
} from "../common/mod.ts";
import { findRoot } from "../game/mod.ts";
import {
  listsOfGame,
  loadGame,
  mergeFile,
  type MergeSettings,
  openOriginals,
  perform,
  type Result,
  rulesFor,
  type Run,
  summarize,
} from "../pipeline/mod.ts";
import { readXml } from "../xml/mod.ts";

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
  const game = options.inferProto ? findRoot([dirname(file)]) : undefined;
  return perform("merge", { ...options, game }, async (run) => {
    if (modFiles.length === 0) {
      fail("usage", "Name the game's file and at least one mod file: thea2mc merge FILE MODFILE.");
    }
    const source = open(file);
    const original = readXml(source, { place: { file }, report: run.report });
    const rules = rulesFor(options, undefined, new Set(options.inferProto ? await listsNear(run) : []));
    run.result.mods = [...new Set(modFiles)].map((name) =>
      summarize({ name, shownAs: name, format: "patch" })
    );
    const steps = modFiles.map((path) => ({
      file: { path, place: { mod: path, file: path }, read: () => open(path) },
      rules,
    }));
    const merged = mergeFile(run, file, original, steps)?.merge.result();
    run.approve();
    if (write) { for (const chunk of chunksOf(merged ?? source)) write(chunk); }
    else run.result.output = decoder.decode(readRange(merged ?? original.source));
  });
}

function open(file: string): ByteSource {
  const info = statOf(file);
  return info?.isFile
    ? fileSource(file, info.size)
    : fail("not-found", "There is no such file. Check the path.", { file });
}

/** The lists of the game that the file lies in. */
async function listsNear(run: Run): Promise<string[]> {
  let lists: string[] = [];
  if (run.options.game === undefined) {
    run.report(
      warning(
        "no-prototypes",
        "Inference needs the game's prototypes. Name a file inside the game to use it.",
      ),
    );
    return lists;
  }
  await run.withGame("read", async (store) => {
    const originals = await openOriginals(run, store);
    lists = await listsOfGame((await loadGame(run, originals)).entries, originals, run.report);
  });
  // The paths in this result are the caller's own.
  delete run.result.root;
  return lists;
}
