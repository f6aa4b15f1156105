import type { Originals } from "../backup/mod.ts";
import { attempt, foldName, getOrCreate, isTypo, type Report, warning } from "../common/mod.ts";
import { type Entry, placeOfEntry, SCRIPTS } from "../game/mod.ts";
import { type Mod, type ModFile, refusePath } from "../mods/mod.ts";
import { Router } from "./_route.ts";
import { type GameData, loadGame, reportMissing } from "./game_data.ts";
import { listsOfGame, listsOfMod } from "./inference.ts";
import { rulesFor } from "./options.ts";
import type { Run } from "./run.ts";
import { type Target, Targets } from "./targets.ts";

/** One script, and each `@` mod's version of it in load order. */
export interface ScriptTarget {
  path: string;
  versions: ModFile[];
}

/** Which of the mods' files go into which of the game's. */
export interface Plan {
  mods: readonly Mod[];
  indices: GameData["indices"];
  /** Every data file that the result has, in load order. */
  targets: Target[];
  scripts: ScriptTarget[];
}

export async function makePlan(run: Run, originals: Originals, mods: readonly Mod[]): Promise<Plan> {
  const { options, report } = run;
  const { indices, entries } = await loadGame(run, originals);
  const targets = new Targets();
  for (const entry of entries) if (!targets.find(entry.path)) targets.add(entry, true);
  const router = mods.some(({ format }) => format === "native")
    ? new Router(targets, originals, report)
    : undefined;
  const scripts = new Map<string, ScriptTarget>();
  let lists = options.inferProto ? await listsOfGame(entries, originals, report) : [];

  for (const mod of mods) {
    if (router && mod.format === "native") {
      const rules = rulesFor(options, "diff");
      for (const { entry, file } of mod.data) attempt(report, () => router.route(entry, { file, rules }));
      continue;
    }
    if (options.inferProto) lists = lists.concat(await listsOfMod(mod));
    const rules = rulesFor(options, mod.defaultAction, new Set(lists));
    for (const { entry, file } of mod.data) {
      const target = targets.find(entry.path) ??
        attempt(report, () => addNew(targets, entry, originals, report));
      if (!target) continue;
      target.steps.push({ file, rules });
      router?.notice(target, { file, rules });
    }
    for (const script of mod.scripts) {
      const path = originals.spell(`${SCRIPTS}/${script.path}`);
      getOrCreate(scripts, foldName(path), () => ({ path, versions: [] })).versions.push(script.file);
    }
  }

  const added = targets.all.filter(({ inGame }) => !inGame).map(({ entry }) => entry);
  await originals.include(added.map(({ path }) => path), true);
  await originals.include([...scripts.values()].map(({ path }) => path), false);
  const present = targets.all.filter(({ entry, inGame, steps }) => {
    if (!inGame || originals.has(entry.path)) return true;
    reportMissing(entry, steps[0]?.file.place.mod, report);
  });
  return { mods, indices, targets: present, scripts: [...scripts.values()] };
}

function addNew(targets: Targets, entry: Entry, originals: Originals, report: Report): Target {
  // Otherwise a module's path could name a library or a setting of the game.
  if (!/\.xml$/i.test(entry.path)) refusePath(entry.name, 'does not end in ".xml"', placeOfEntry(entry));
  const meant = targets.all.find((other) => other.inGame && isTypo(entry.path, other.entry.path))?.entry.path;
  const message =
    `${entry.path} is a new file, but the game has ${meant}. If you meant that one, mend the name.`;
  if (meant) report(warning("similar-file", message, placeOfEntry(entry)));
  return targets.add({ ...entry, path: originals.spell(entry.path) }, false);
}
