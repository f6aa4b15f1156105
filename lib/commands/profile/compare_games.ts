import { foldName, listSome, VERSION } from "../../common/mod.ts";
import { diagnose, isError, summaryOf } from "../../diagnostics/mod.ts";
import { applySidecar, type Installed, type SharedSet, type Sidecar } from "../../mods/mod.ts";
import { lookWithin, Run } from "../../pipeline/mod.ts";
import { hashesOfGame } from "./share.ts";

/** Says whether this game comes to the same as the one that a set was made in, and if not, what to do. */
export async function compareGames(
  run: Run,
  set: SharedSet,
  sidecar: Sidecar,
  installed: Installed,
): Promise<void> {
  const { result, planned } = await lookWithin(installed.root, applySidecar({}, sidecar));
  const { fingerprint, workshop } = set;
  const byPath = (hashes: Record<string, string>): Map<string, [string, string]> =>
    new Map(Object.entries(hashes).map((entry) => [foldName(entry[0]), entry]));
  const [mine, theirs] = [planned ? hashesOfGame(planned) : set.game, set.game].map(byPath);
  const differing = [...new Map([...theirs, ...mine])].filter(([key]) =>
    mine.get(key)?.[1] !== theirs.get(key)?.[1]
  ).map(([, [path]]) => path);
  const isSame = result.fingerprint === fingerprint;
  Object.assign(run.result, {
    fingerprint: result.fingerprint,
    shared: { fingerprint, workshop, isSame, differing },
  });
  const lacking = workshop.filter((title) =>
    !installed.native().some((mod) => (mod.title ?? mod.name) === title)
  );
  if (lacking.length > 0) {
    const message =
      `Your friend also has ${
        listSome(lacking, 20)
      }, which the game itself loads. If they play with one of ` +
      "those, get it from the Workshop or from them, and switch it on in the game's own mod menu.";
    run.report(diagnose("not-shared", message));
  }
  if (isSame) return;
  const error = result.diagnostics.find(isError);
  const message = differing.length > 0
    ? `Your game is another version: ${
      differing.length === 1 ? "this file differs" : `these ${differing.length} files differ`
    }: ` +
      `${
        listSome(differing, 10)
      }. Both of you should let Steam or GOG update and verify the game, and then share again.`
    : error
    ? `The two games cannot be compared until this is put right: ${summaryOf(error)} Then add the zip again.`
    : set.madeBy !== VERSION
    ? `The set was made with thea2mc ${set.madeBy}, and you have ${VERSION}, which merges it otherwise. Both of you should get the newest.`
    : "The same mods give another result here, although the game's files are the same. Ask your friend to compile, and to share again.";
  run.report(diagnose("games-differ", message, { file: differing.length === 0 ? error?.file : undefined }));
}
