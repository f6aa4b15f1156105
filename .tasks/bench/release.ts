// The release that the benchmark compares with, built from git.

import { ensureDirSync } from "@std/fs";
import { join } from "@std/path";
import { PROJECT, stop } from "../_shared.ts";

export const RELEASE = { version: "1.2.0", commit: "d4a4a4b" };

/** Returns the path of its bundle. */
export function buildRelease(folder: string): string {
  const [archive, file] = [join(folder, "release.tar"), join(folder, "release.js")];
  const source = join(folder, "release");
  ensureDirSync(source);
  for (
    const [cwd, program, ...args] of [
      [PROJECT, "git", "archive", "-o", archive, RELEASE.commit],
      [source, "tar", "xf", archive],
      [source, Deno.execPath(), "run", "-A", ".tasks/bundle.ts", file],
    ]
  ) {
    const { success, stderr } = new Deno.Command(program, { args, cwd }).outputSync();
    if (!success) stop(`Release ${RELEASE.version} could not be built:\n${new TextDecoder().decode(stderr)}`);
  }
  return file;
}
