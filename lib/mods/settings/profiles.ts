// The sidecar's own keys are the active profile. The others wait under `profiles`, each listing every mod that it knows.

import { compareNames, foldName, listSome, shorten } from "../../common/mod.ts";
import { fail } from "../../diagnostics/mod.ts";
import { PROFILE, type ProfileSettings, type Settings } from "./settings.ts";

export const FIRST_PROFILE = "default";
export const PROFILE_KEYS = Object.keys(PROFILE) as (keyof ProfileSettings)[];

/** Settings as one profile has them. */
export interface ProfileView extends Settings {
  /** The profile to use, if that is not the active one. It takes effect through `applySidecar`. */
  profile?: string;
  /** The profile is a waiting one, so a mod that came since it was saved is off. */
  unlistedOff?: boolean;
}

export function describeProfiles(
  { activeProfile = FIRST_PROFILE, profiles = {} }: Settings,
): { profile: string; profiles: string[] } {
  return {
    profile: activeProfile,
    profiles: [...new Set([activeProfile, ...Object.keys(profiles)])].sort(compareNames),
  };
}

/** A profile's name as it is saved, in any letter case. */
export function findProfile(settings: Settings, name: string): string | undefined {
  return describeProfiles(settings).profiles.find((known) => foldName(known) === foldName(name.trim()));
}

/** Each of a profile's keys, `undefined` where it is not set. */
export function profileKeysOf(settings: ProfileSettings): ProfileSettings {
  return Object.fromEntries(PROFILE_KEYS.map((key) => [key, settings[key]]));
}

/** The settings as if that profile were active. An unknown name changes nothing, and is left to `requireProfile`. */
export function inProfile(settings: Settings, name: string | undefined): ProfileView {
  const { activeProfile = FIRST_PROFILE, profiles = {} } = settings;
  const found = name === undefined ? undefined : findProfile(settings, name);
  if (found === undefined || found === activeProfile) return settings;
  const { [found]: wanted, ...others } = profiles;
  return {
    ...settings,
    ...profileKeysOf(wanted),
    activeProfile: found,
    profiles: { ...others, [activeProfile]: profileKeysOf(settings) },
    unlistedOff: wanted.order !== undefined,
  };
}

/** Stops unless the profile that is asked for is the one in use. */
export function requireProfile(settings: ProfileView): void {
  const { profile: wanted } = settings;
  const { profile, profiles } = describeProfiles(settings);
  if (wanted === undefined || findProfile(settings, wanted) === profile) return;
  fail("unknown-profile", `There is no profile "${wanted}". You have: ${listSome(profiles, 20)}.`);
}

/** Returns `name` if a profile can have it. */
export function checkProfileName(name: string): string {
  const tidy = name.trim();
  const isPlain = /^[^\p{Cc}"\\/]{1,60}$/u.test(tidy) && !(tidy in Object.prototype) && tidy !== "prototype";
  return isPlain ? tidy : fail(
    "usage",
    `"${shorten(name, 70)}" cannot name a profile. Choose a short, plain name, such as co-op.`,
  );
}
