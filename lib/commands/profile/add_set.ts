// Installs a friend's set as a new profile. Nothing of the player's own is replaced.

import { basename } from "@std/path";
import { Store } from "../../backup/mod.ts";
import { Folder, foldName, freeName, release } from "../../common/mod.ts";
import { diagnose, explain, orUndefined, quiet, type Report } from "../../diagnostics/mod.ts";
import {
  checkProfileName,
  contentsOf,
  describeProfiles,
  type Download,
  expandChoice,
  findProfile,
  holdsSame,
  inProfile,
  inspectPacked,
  type Installed,
  listInstalled,
  type ModFolder,
  modNamesIn,
  nameOfChoice,
  newestOf,
  type PackedFile,
  type PackedFiles,
  pathOfPackedBase,
  pathOfPackedMod,
  profileKeysOf,
  type ProfileSettings,
  renameInWinners,
  reportScripts,
  samenessOf,
  type Settings,
  settleProfile,
  type SharedSet,
  type Sidecar,
  stageSettings,
  titleFor,
  turnoverOf,
  versionOf,
} from "../../mods/mod.ts";
import { pathOfSharedBase, Run, summarize } from "../../pipeline/mod.ts";
import { openSettings, type SettingsOptions } from "../arrange.ts";
import { compareGames } from "./compare_games.ts";
import { storyIdsOf, warnOfChangedIds } from "./story_ids.ts";

export async function addSet(
  run: Run,
  store: Store,
  { set, files }: { set: SharedSet; files: PackedFiles },
  options: SettingsOptions & Download,
): Promise<void> {
  const { root } = store;
  const place = { file: options.path };
  const sidecar = openSettings({ ...options, profile: undefined });
  const before = listInstalled(root, quiet);
  const game = new Folder(root);
  const placed = new Map<string, ModFolder>();
  const coming: ModFolder[] = [];
  const written: string[] = [];
  // A name that a profile still holds for a removed mod would give that one's place to the newcomer.
  const named = new Set(
    [...modNamesIn(sidecar.settings), ...before.patch.map(({ path }) => basename(path))].map(foldName),
  );
  for (const folder of set.mods) {
    const top = pathOfPackedMod(folder);
    const own = new Map(
      [...files].flatMap(([path, file]) => path.startsWith(top) ? [[path.slice(top.length), file]] : []),
    );
    const info = await inspectPacked(own, "patch", place, top);
    const at = (name: string): ModFolder => ({
      name,
      path: game.at(name),
      shownAs: name,
      format: "patch",
      info,
      title: info?.name,
    });
    const free = before.patch.filter(({ path }) => !placed.values().some((mod) => mod.path === path));
    let mod = await findCopy(at(folder), own, free);
    if (!mod) {
      mod = at(freeName(folder, (name) => named.has(foldName(name)) || game.find(name) !== undefined));
      named.add(foldName(mod.name));
      coming.push(mod);
      await store.writer.putFolder(mod.name, contentsOf(own));
      for (const file of own.keys()) written.push(`${mod.name}/${file}`);
      noteOtherVersion(mod, before.patch, run.report);
    }
    reportScripts(
      [...own.keys()].filter((file) => /\.cs$/i.test(file)),
      { mod: mod.name, file: mod.shownAs },
      run.report,
    );
    placed.set(folder, mod);
  }
  for (const base of new Set(set.settings.bases?.flatMap(({ isOlder, base }) => isOlder ? base : []))) {
    const source = await (files.get(pathOfPackedBase(base)) as PackedFile).read();
    await store.writer.put(pathOfSharedBase(store, base), source, base);
    release(source);
  }
  const { after } = turnoverOf(before, coming, new Map());
  const wanted = profileFor(set, placed, after);
  const { name, changes } = addProfile(set.name, wanted, sidecar, before, after);
  await stageSettings(store, sidecar.path, changes, after.patch);
  const storyIds = await storyIdsOf(root, sidecar);
  await store.writer.commit();

  const now = { path: sidecar.path, settings: { ...sidecar.settings, ...changes } };
  Object.assign(run.result, describeProfiles(now.settings), {
    written,
    sidecar: sidecar.path,
    mods: [...placed.values()].map(summarize),
    installs: coming.map((mod) => ({
      title: titleFor(mod),
      folder: mod.shownAs,
      version: versionOf(mod),
      old: [],
    })),
  });
  const { profile: previous } = describeProfiles(sidecar.settings);
  try {
    await compareGames(run, set, now, before);
    if (storyIds.added.size > 0) {
      warnOfChangedIds(storyIds, await storyIdsOf(root, now), previous, run.report);
    }
  } catch (cause) {
    // The set is installed, so this is no error.
    run.report(
      diagnose(
        "games-differ",
        `The two games could not be compared. Add the zip again. ${explain(cause).message}`,
      ),
    );
  }
  run.advise(name !== previous && `Your own mods and choices wait in the profile "${previous}".`, {
    do: "compile",
  });
}

/** An installed mod with the very same files, which conditions and rules know by the same names. */
async function findCopy(
  mod: ModFolder,
  files: PackedFiles,
  installed: readonly ModFolder[],
): Promise<ModFolder | undefined> {
  const plain = ({ path }: ModFolder): string => foldName(basename(path)).replace(/( \(\d+\))+$/, "");
  for (const other of installed) {
    if (other.name === basename(other.path) && plain(other) === plain(mod) && await holdsSame(other, files)) {
      return other;
    }
  }
}

function noteOtherVersion(mod: ModFolder, installed: readonly ModFolder[], report: Report): void {
  const same = installed.filter((other) => samenessOf(mod, other, () => true));
  const own = same.length > 0 ? newestOf(same) : undefined;
  if (!own) return;
  const [mine, theirs] = [own, mod].map(versionOf);
  const what = mine && theirs && mine !== theirs
    ? `You have ${titleFor(own)} ${mine}, and this set has ${theirs}.`
    : `You have ${titleFor(own)}, and this set has its own copy of that.`;
  const message =
    `${what} Both are kept: this profile uses ${mod.name}, and your other profiles keep theirs.`;
  report(diagnose("other-version", message, { mod: mod.name }));
}

/** The set's choices, by the names that its mods have here. Every other mod is off. */
function profileFor(
  { settings, mods }: SharedSet,
  placed: ReadonlyMap<string, ModFolder>,
  after: Installed,
): ProfileSettings {
  const nameOf = (folder: string): string | undefined =>
    after.patch.find(({ path }) => path === placed.get(folder)?.path)?.name;
  const choices = new Map(settings.order?.map(expandChoice).map(({ name, ...options }) => [name, options]));
  const own = mods.map((folder) => ({ name: nameOf(folder) as string, ...choices.get(folder) }));
  const off = after.patch.map(({ name }) => name).filter((name) => !own.some((one) => one.name === name));
  const options = Object.entries(settings.options ?? {}).flatMap(([folder, values]) =>
    nameOf(folder) ? [[nameOf(folder), values]] : []
  );
  return profileKeysOf({
    ...settings,
    order: [...own.map((choice) => Object.keys(choice).length > 1 ? choice : choice.name), ...off],
    disabled: off.length > 0 ? off : undefined,
    winners: settings.winners && renameInWinners(settings.winners, (name) => nameOf(name) ?? name),
    options: options.length > 0 ? Object.fromEntries(options) : undefined,
    bases: settings.bases?.length ? settings.bases : undefined,
  });
}

/** Makes `wanted` the active profile, under a new name unless the same set has been added before. */
function addProfile(
  setName: string,
  wanted: ProfileSettings,
  { settings, path }: Sidecar,
  before: Installed,
  after: Installed,
): { name: string; changes: Settings } {
  const profiles = new Map<string, ProfileSettings>();
  for (const name of describeProfiles(settings).profiles) {
    const settled = settleProfile(before, inProfile(settings, name), path);
    // The newcomers are listed as off, so that none is taken for a new version of a mod that is gone.
    const newcomers = after.patch.filter((mod) => !before.patch.some(({ path }) => path === mod.path)).map((
      { name },
    ) => name);
    profiles.set(
      name,
      newcomers.length === 0 ? settled : {
        ...settled,
        order: settled.order && [...settled.order, ...newcomers],
        disabled: [...settled.disabled ?? [], ...newcomers],
      },
    );
  }
  const essenceOf = ({ order = [], disabled = [], ...rest }: ProfileSettings): string =>
    JSON.stringify([order.filter((choice) => !disabled.includes(nameOfChoice(choice))), rest]);
  const name = freeName(orUndefined(() => checkProfileName(setName)) ?? "shared", (name) => {
    const known = profiles.get(findProfile(settings, name) ?? "");
    return known !== undefined && essenceOf(known) !== essenceOf(wanted);
  });
  const activeProfile = findProfile(settings, name) ?? name;
  profiles.delete(activeProfile);
  return {
    name: activeProfile,
    changes: {
      ...wanted,
      activeProfile,
      profiles: profiles.size > 0 ? Object.fromEntries(profiles) : undefined,
    },
  };
}
