import { fail } from "../../diagnostics/mod.ts";
import {
  checkProfileName,
  describeProfiles,
  findProfile,
  inProfile,
  type Installed,
  profileKeysOf,
  type ProfileSettings,
  requireProfile,
  type Settings,
  settleProfile,
  type Sidecar,
} from "../../mods/mod.ts";
import type { Result } from "../../pipeline/mod.ts";
import { changeSettings, type SettingsOptions } from "../arrange.ts";
import { type StoryIds, storyIdsOf, warnOfChangedIds } from "./story_ids.ts";

export interface ProfileOptions extends Omit<SettingsOptions, "profile"> {
  name: string;
  /** Delete it, and do not switch to it. */
  delete?: boolean;
}

/** Switches to a profile. A new name starts as a copy of the active one. */
export function profile(options: ProfileOptions): Promise<Result> {
  return changeSettings("profile", { ...options, profile: undefined }, async (run, sidecar, installed) => {
    const { settings, path } = sidecar;
    const { profile: active } = describeProfiles(settings);
    const found = findProfile(settings, options.name);
    let changes: Settings | undefined;
    if (options.delete) {
      if (found === undefined) requireProfile({ ...settings, profile: options.name });
      if (found === active) fail("usage", `"${active}" is the profile in use. Switch to another one first.`);
      const { [found as string]: _, ...profiles } = settings.profiles ?? {};
      changes = { profiles: Object.keys(profiles).length > 0 ? profiles : undefined };
      run.advise(
        `"${found}" is deleted. Its mods stay installed, and the old settings are kept in the backup.`,
      );
    } else if (found === undefined) {
      changes = activate(checkProfileName(options.name), settings, sidecar, installed);
      run.advise(`It starts as a copy of "${active}". What you change now leaves that one as it is.`);
    } else if (found !== active) {
      const wanted = settleProfile(installed, inProfile(settings, found), path);
      changes = activate(found, wanted, sidecar, installed);
      const look = (next: Settings): Promise<StoryIds> =>
        storyIdsOf(installed.root, { path, settings: { ...settings, ...next } });
      warnOfChangedIds(await look({}), await look(changes), active, run.report);
      run.advise({ do: "compile" });
    }
    Object.assign(run.result, describeProfiles({ ...settings, ...changes }));
    return changes;
  });
}

/** The changes that make `next` the active profile, and let the present one wait. */
export function activate(
  name: string,
  next: ProfileSettings,
  { settings, path }: Sidecar,
  installed: Installed,
): Settings {
  const all = {
    ...settings.profiles,
    [describeProfiles(settings).profile]: settleProfile(installed, settings, path),
  };
  const { [name]: _, ...profiles } = all;
  return { ...profileKeysOf(next), activeProfile: name, profiles };
}
