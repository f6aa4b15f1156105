import { count, listSome } from "../common/mod.ts";
import { type Code, diagnose, type Diagnostic, type Fix } from "../diagnostics/mod.ts";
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
      const message = `${files} changed: that may be a game update, or an edit by hand. ${outcome}`;
      const fixes: Fix[] = [{ do: "undo-update" }, { do: isWriting ? "capture-update" : "capture" }];
      return [diagnose("game-updated", message, { fixes })];
    }
    case "adopted":
      return [
        diagnose("adopted", `${isWriting ? "Taking" : "Adopting would take"} ${files} as the new original.`),
        ...group.flatMap(({ entry: { path, written }, live, damage }) => {
          // A modded file may well be smaller than it was, and the player has been asked about it anyway.
          const flaw = (written !== null && damage === SHRUNK ? undefined : damage) ??
            (live === written && "still holds the work of mods");
          const message = `This file ${flaw}, and is taken as the original all the same.`;
          return flaw
            ? describeBadAdoption(damage ? "adopted-damaged" : "adopted-modded", message, path)
            : [];
        }),
      ];
    case "discarded":
      return [
        diagnose(
          "discarded",
          `${isWriting ? "Replacing" : "Discarding would replace"} the outside changes to ${files}.`,
        ),
      ];
    case "undecided":
      return group.map(({ entry, damage }) => {
        const what = damage
          ? `This file ${damage}. That looks like no game update, so nothing was touched.`
          : "Something else has changed this file since thea2mc wrote it.";
        const details = damage
          ? { damaged: true, fixes: [{ do: "discard" }, { do: "adopt" }] satisfies Fix[] }
          : { fixes: [{ do: "adopt" }, { do: "capture" }, { do: "discard" }] satisfies Fix[] };
        return diagnose("changed-outside", `${what} Whatever is replaced is kept in ${backup}.`, {
          file: entry.path,
          ...details,
        });
      });
    case "backup-lost":
      return [diagnose(
        "backup-lost",
        `The ${backup} folder is gone or empty, but mods are still compiled into ${files}, so nothing was touched. ` +
          "Put the folder back if you have it. If not, verify the game's files in Steam or GOG, then run restore or " +
          "compile: that also takes out the scripts and files that mods added.",
        { fixes: [{ do: "adopt" }] },
      )];
    case "backup-damaged":
      return paths.map((path) =>
        diagnose(
          "backup-damaged",
          "This backup file is damaged or missing, so nothing was touched. Verify the game's files in Steam or GOG.",
          { file: `${backup}/${path}`, fixes: [{ do: "back-up-anew" }] },
        )
      );
  }
}

/** For an adoption that was most likely a mistake. */
export function describeBadAdoption(code: Code, what: string, file: string): Diagnostic {
  const message = `${what} Verifying the game's files in Steam or GOG sets that right.`;
  return diagnose(code, message, { file, fixes: [{ do: "undo-update" }] });
}

export function describeTakeover(backup: string): Diagnostic {
  return diagnose(
    "legacy-backup",
    `${backup} has no manifest, so it is taken to be the 2019 compiler's, and its files to be the originals. That ` +
      "tool backed up no scripts and missed game updates: if either matters, restore, then verify the game's files.",
  );
}

export function describeDisplaced(amount: number, folder: string): Diagnostic {
  return diagnose(
    "displaced",
    `Nothing was thrown away: see ${folder} for the ${count(amount, "replaced file")}.`,
  );
}
