import { count, listSome } from "../common/mod.ts";
import { type Diagnostic, error, note, warning } from "../diagnostics/mod.ts";
import { SHRUNK } from "./_damage.ts";
import type { FileStatus, Verdict } from "./_reconcile.ts";

/** What to tell the player about the files that share a verdict. `isWriting` says whether the run acts on it. */
export function describeVerdict(
  verdict: Verdict,
  group: readonly FileStatus[],
  backup: string,
  isWriting: boolean,
): Diagnostic[] {
  const paths = group.map(({ entry }) => entry.path);
  const files = `${count(paths.length, "file")} (${listSome(paths, 8)})`;
  switch (verdict) {
    case "known":
    case "verified":
    case "undone":
      return [];
    case "updated": {
      const outcome = isWriting
        ? "It is taken as an update, and is the original from now on."
        : "The next compile or restore will take it as an update.";
      const message = `${files} changed: that may be a game update, or an edit by hand. ${outcome} ` +
        `If it was an edit, take it back with "thea2mc restore --undo-update", or make it a mod with ` +
        `"thea2mc capture MyEdits${isWriting ? " --undo-update" : ""}".`;
      return [note("game-updated", message)];
    }
    case "adopted":
      return [
        note(
          "adopted",
          `${isWriting ? "Taking" : "A compile with --adopt would take"} ${files} as the new original.`,
        ),
        ...group.flatMap(({ entry: { path, written }, live, damage }) => {
          // A modded file may well be smaller than it was, and the player has been asked about it anyway.
          const flaw = (written !== null && damage === SHRUNK ? undefined : damage) ??
            (live === written && "still holds the work of mods");
          const message = `This file ${flaw}, and is taken as the original all the same. ${TAKE_BACK}`;
          return flaw ? warning(damage ? "adopted-damaged" : "adopted-modded", message, { file: path }) : [];
        }),
      ];
    case "discarded":
      return [
        note(
          "discarded",
          `${
            isWriting ? "Replacing" : "A compile with --discard would replace"
          } the outside changes to ${files}.`,
        ),
      ];
    case "undecided":
      return group.map(({ entry, damage }) => {
        const message = damage
          ? `This file ${damage}. That looks like no game update, so nothing was touched. Run again with --discard to ` +
            "bring the original back, or with --adopt if the game really has it so."
          : "Something else has changed this file since thea2mc wrote it. After a game update, run again with --adopt " +
            '(it is the new original). If you edited it, "thea2mc capture MyEdits" makes that a mod, and --discard drops it.';
        const diagnostic = error("changed-outside", `${message} What is replaced is kept in ${backup}.`, {
          file: entry.path,
        });
        return damage ? { ...diagnostic, damaged: true } : diagnostic;
      });
    case "backup-lost":
      return [error(
        "backup-lost",
        `The ${backup} folder is gone or empty, but mods are still compiled into ${files}, so nothing was touched. ` +
          "Put the folder back if you have it. If not, verify the game's files in Steam or GOG, then run restore or " +
          "compile: that also takes out the scripts and files that mods added. If the game was updated too, add --adopt.",
      )];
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

/** The way out of an adoption that was a mistake. */
export const TAKE_BACK =
  'To take that back, run "thea2mc restore --undo-update", or verify the game\'s files in Steam or GOG.';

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
    `Nothing was thrown away: see ${folder} for the ${count(amount, "replaced file")}.`,
  );
}
