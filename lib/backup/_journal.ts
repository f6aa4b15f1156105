import { ensureDirSync } from "@std/fs/ensure-dir";
import { dirname, join } from "@std/path";
import * as v from "valibot";
import { exists, fileSource, parseJson, sha256 } from "../common/mod.ts";
import { fail } from "../diagnostics/mod.ts";
import { flushFolder, removeIfEmpty } from "./_disk.ts";
import { SafePath } from "./manifest.ts";

export const JOURNAL = "journal.json";

/** Written before the first swap and deleted after the last. While it exists, the swaps can be undone. */
const Journal = v.object({
  format: v.literal(1),
  // `hash` is of the file that comes, `staged` holds a folder that comes, and what was there goes `aside`.
  swaps: v.array(
    v.object({
      path: SafePath,
      hash: v.optional(v.string()),
      aside: v.optional(SafePath),
      staged: v.optional(SafePath),
    }),
  ),
  // The folders made for them, outermost first.
  folders: v.array(SafePath),
});
export type Journal = v.InferOutput<typeof Journal>;

export function readJournal(path: string): Journal {
  const journal = parseJson(Deno.readTextFileSync(path));
  if (v.is(Journal, journal)) return journal;
  const message =
    "An earlier run was interrupted, and its journal is damaged or from a newer thea2mc. Use that version, or " +
    "verify the game's files in Steam or GOG, rename the Backup folder, and compile again.";
  return fail("journal-damaged", message, { file: path });
}

/** The folders whose listings the journal's swaps change. */
export async function flushSwaps(base: string, { swaps, folders }: Journal): Promise<void> {
  const paths = [...swaps.flatMap(({ path, aside }) => [path, aside ?? path]), ...folders];
  await Promise.all([...new Set(paths.map((path) => dirname(join(base, path))))].map(flushFolder));
}

/**
 * Undoes however many of the swaps were made; it can itself be interrupted and run again. A file
 * that something else has put in place since is left there, and the one it shuts out goes to
 * `rescue`. Returns whether any did.
 */
export async function undo(base: string, journal: Journal, rescue: string): Promise<boolean> {
  let rescued = false;
  for (const { path, hash, aside, staged } of journal.swaps.toReversed()) {
    const live = join(base, path);
    if (aside && !exists(join(base, aside))) continue;
    if (staged && exists(live) && !exists(join(base, staged))) Deno.renameSync(live, join(base, staged));
    if (hash && exists(live) && await sha256(fileSource(live)) === hash) Deno.removeSync(live);
    if (!aside) continue;
    const home = exists(live) ? join(base, rescue, path) : live;
    rescued ||= home !== live;
    ensureDirSync(dirname(home));
    Deno.renameSync(join(base, aside), home);
  }
  for (const folder of journal.folders.toReversed()) removeIfEmpty(join(base, folder));
  await flushSwaps(base, journal);
  return rescued;
}
