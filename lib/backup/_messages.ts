import { count, type Diagnostic, error, listSome, note } from "../common/mod.ts";
import type { Verdict } from "./_reconcile.ts";

/** What to tell the player about the files that share a verdict. */
export function describeVerdict(verdict: Verdict, paths: string[], backup: string): Diagnostic[] {
  const files = `${count(paths.length, "file")} (${listSome(paths, 8)})`;
  switch (verdict) {
    case "known":
      return [];
    case "updated":
      return [
        note(
          "game-updated",
          `The game has changed ${files}, as in an update. That is the original from now on.`,
        ),
      ];
    case "adopted":
      return [note("adopted", `Taking ${files} as the new original.`)];
    case "discarded":
      return [note("discarded", `Replacing the outside changes to ${files}.`)];
    case "undecided":
      return paths.map((file) =>
        error(
          "changed-outside",
          "Something else has changed this file since thea2mc wrote it. After a game update, run again with --adopt " +
            `(it is the new original); otherwise with --discard (replace it). What is displaced is kept in ${backup}.`,
          { file },
        )
      );
    case "backup-damaged":
      return paths.map((path) =>
        error(
          "backup-damaged",
          "This backup file is damaged or missing, so nothing was touched. Verify the game's files in Steam or GOG, " +
            "then run again with --adopt to back them up anew.",
          { file: `${backup}/${path}` },
        )
      );
  }
}

export function describeTakeover(backup: string): Diagnostic {
  return note(
    "legacy-backup",
    `${backup} has no manifest, so it is taken to be the 2019 compiler's, and its files to be the originals. That ` +
      "tool backed up no scripts and missed game updates: if either matters, restore, then verify the game's files.",
  );
}

export function describeDisplaced(amount: number, folder: string): Diagnostic {
  return note(
    "displaced",
    `Nothing was thrown away: see ${folder} for the ${count(amount, "file")} displaced.`,
  );
}
