import { basename, dirname } from "@std/path";
import { attempt, Folder, quiet, warning } from "../common/mod.ts";
import { findRoot, folderOf, indexCount, isGame, SCRIPTS } from "../game/mod.ts";
import { Params, readPatch } from "../merge/mod.ts";
import { findNativeMods, findPatchMods, INFO, type Mod, modAt } from "../mods/mod.ts";
import {
  type GameOptions,
  perform,
  planAndBuild,
  readMods,
  type Result,
  rulesFor,
  type Run,
} from "../pipeline/mod.ts";
import { findStoryFaults, isWholeAdventure } from "../schema/mod.ts";
import type { XmlElement } from "../xml/mod.ts";

/** Every diagnostic, with nothing written. `game` may also be a mod's folder, which is checked alone. */
export function check(options: GameOptions = {}): Promise<Result> {
  return perform("check", options, async (run) => {
    const alone = modsToCheckAlone(options);
    if (!alone) await run.withGame("read", async (store) => void await planAndBuild(run, store));
    const folders = alone?.map((path) => modAt(path, Deno.cwd()));
    for (const mod of folders ? readMods(run, folders) : []) checkAlone(run, mod);
    run.approve();
  });
}

/** The mod that `game` names, or the mods that it holds. `undefined` where it means a game. */
export function modsToCheckAlone({ game, mods }: Pick<GameOptions, "game" | "mods">): string[] | undefined {
  const path = enclosingMod(folderOf(game ?? "."));
  const root = findRoot([path]);
  // A mod's repository may copy the game's folders, but then it has none of its indices.
  const hasGame = root !== undefined && indexCount(root) > 0;
  if (hasGame && (isGame(path) || mods)) return undefined;
  const folder = new Folder(path);
  if (basename(path).startsWith("@") || indexCount(path) > 0 || folder.find(INFO)) return [path];
  if (hasGame && game === undefined) return undefined;
  const shelf = root && !hasGame ? root : path;
  const inner = [...findPatchMods(shelf, quiet), ...findNativeMods(shelf)].map((mod) => mod.path);
  if (inner.length > 0) return inner;
  return !isGame(path) && (game !== undefined || folder.find(SCRIPTS)) ? [path] : undefined;
}

/** For a folder inside an `@` mod, the mod. */
function enclosingMod(path: string): string {
  const inside = [path, dirname(path), dirname(dirname(path))];
  return indexCount(path) > 0
    ? path
    : inside.find((folder) => basename(folder).startsWith("@") && indexCount(folder) > 0) ?? path;
}

function checkAlone(run: Run, mod: Mod): void {
  const rules = rulesFor(run.options, mod.format === "native" ? "diff" : undefined);
  const summary = run.summaryOf(mod.name);
  summary.scripts = mod.scripts.map(({ path }) => `${SCRIPTS}/${path}`);
  for (const { entry, file } of mod.data) {
    summary.files.push(entry.path);
    const document = attempt(run.report, () => readPatch(file.read(), file.place, run.report));
    if (!document) continue;
    const params = new Params({ document, rules }, run.report);
    params.audit(false);
    // A patch may link to nodes that only the game has.
    const isWhole = (adventure: XmlElement): boolean =>
      [adventure, document.root].some((element) =>
        ["diff", "overwrite"].includes(params.actionOf(element))
      ) ||
      (isWholeAdventure(adventure) && !params.anyWithin(adventure));
    for (const { code, message, adventure, suspects } of findStoryFaults(document.root)) {
      const counts = code === "broken-link"
        ? isWhole(adventure)
        : !suspects.some((suspect) => params.tagOf(suspect) === "remove");
      if (counts) run.report(warning(code, message, suspects[0].place));
    }
  }
}
