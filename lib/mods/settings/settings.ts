import * as v from "valibot";
import { HashText } from "../../backup/mod.ts";
import { FreeText, listOf, mapOf, MOD_OPTIONS, Name, objectOf, setting, Switch } from "./validation.ts";

const Mods = listOf(v.union([Name, objectOf({ name: Name, ...MOD_OPTIONS })]));
const AS_WRITTEN = "as thea2mc prefer writes it";
const Values = v.record(v.string(), v.nullable(v.string(AS_WRITTEN)), AS_WRITTEN);

const Pin = objectOf({
  mod: FreeText,
  copy: HashText,
  path: FreeText,
  base: HashText,
  isOlder: v.optional(Switch),
});
/** Which original a shared mod's file was made from. `isOlder`: that came with the set. */
export type Pin = v.InferOutput<typeof Pin>;

/** All that a result depends on, besides the game and the mods themselves. */
export const PROFILE = {
  ...MOD_OPTIONS,
  mods: setting(Mods, "These mods alone, in this order. Without it, every @ folder."),
  order: setting(Mods, "The load order. Missing mods are ignored, and unlisted ones load after these."),
  disabled: setting(listOf(Name), "Mods to skip."),
  keys: setting(listOf(Name), "Attributes that identify an element, besides Key, uniqueID and ID."),
  winners: setting(
    listOf(objectOf({ file: FreeText, path: FreeText, mod: FreeText, values: Values })),
    "Settled conflicts.",
  ),
  options: setting(
    mapOf(
      mapOf(
        v.union([v.string(), v.number(), v.boolean()], "a number, true, false or a word"),
        'as in {"power": 2}',
      ),
      'as in {"@Mod": {"power": 2}}',
    ),
    "By mod, the values that you have set for its options.",
  ),
  bases: setting(
    listOf(Pin),
    "From a shared set: which version of the game each of its files was made from.",
  ),
};

/** What a sidecar may hold. Its own keys are those of the active profile. */
export const SettingsFile = objectOf({
  $schema: v.optional(Name),
  ...PROFILE,
  failOnWarnings: setting(Switch, "Treat warnings as errors."),
  activeProfile: setting(
    Name,
    'The name of the profile that the keys beside this make up. Without it, "default".',
  ),
  profiles: setting(
    mapOf(objectOf(PROFILE), "as thea2mc profile writes it"),
    "The other profiles. In each, a mod that its order does not list is off.",
  ),
  ids: setting(
    mapOf(Name, "as thea2mc writes it"),
    "The ids of the mods named here, by which your choices follow a renamed folder.",
  ),
});
export type Settings = Omit<v.InferOutput<typeof SettingsFile>, "$schema">;
export type ProfileSettings = Pick<Settings, keyof typeof PROFILE>;
