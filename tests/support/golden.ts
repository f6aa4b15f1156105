// A case under testdata/golden/merge has game.xml and mod1.xml, mod2.xml…; one under compile has a root in
// input/. Each has options.json, and expected/ with the files written and diagnostics.txt.

import { copySync } from "@std/fs";
import { join, SEPARATOR } from "@std/path";
import { compile, merge } from "../../lib/mod.ts";
import { read, scratch, TESTDATA } from "./files.ts";

export const GOLDEN = join(TESTDATA, "golden");

export const CASES = ["merge", "compile"].flatMap((kind) =>
  [...Deno.readDirSync(join(GOLDEN, kind))].map(({ name }) => `${kind}/${name}`).sort()
);

async function runMerge(folder, options, files) {
  const modFiles = [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) =>
    name.startsWith("mod")
  ).sort();
  const write = (chunk) => files["result.xml"] = chunk.slice();
  return await merge({
    ...options,
    file: join(folder, "game.xml"),
    modFiles: modFiles.map((name) => join(folder, name)),
    write,
  });
}

async function runCompile(folder, options, files) {
  const game = join(scratch(), "StreamingAssets");
  copySync(join(folder, "input"), game);
  const result = await compile({ ...options, game });
  for (const path of result.written ?? []) files[path] = Deno.readFileSync(join(game, path));
  return result;
}

/** What `expected/` should hold for a case. */
export async function runCase(name) {
  const folder = join(GOLDEN, name);
  const files = {};
  const result = await (name.startsWith("merge") ? runMerge : runCompile)(
    folder,
    JSON.parse(read(folder, "options.json")),
    files,
  );
  const lines = result.diagnostics.map(({ file, line, severity, code, message }) =>
    `${[file, line].filter(Boolean).join(":")} ${severity} ${code}: ${message}\n`.trimStart().replaceAll(
      folder + SEPARATOR,
      "",
    )
  );
  if (lines.length > 0) files["diagnostics.txt"] = new TextEncoder().encode(lines.join(""));
  return files;
}
