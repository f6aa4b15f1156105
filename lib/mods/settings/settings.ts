import * as v from "valibot";
import { FreeText, listOf, mapOf, MOD_OPTIONS, Name, objectOf, setting, Switch } from "./validation.ts";

const Mods = listOf(v.union([Name, objectOf({ name: Name, ...MOD_OPTIONS })]));
const AS_WRITTEN = "as thea2mc prefer writes it";
const Values = v.record(v.string(), v.nullable(v.string(AS_WRITTEN)), AS_WRITTEN);

/** What a sidecar may hold. */
export const SettingsFile = objectOf({
  $schema: v.optional(Name),
  ...MOD_OPTIONS,
  failOnWarnings: setting(Switch, "Treat warnings as errors."),
  mods: setting(Mods, "These mods alone, in this order. Without it, every @ folder."),
  order: setting(Mods, "The load order. Missing mods are ignored, and unlisted ones load after these."),
  disabled: setting(listOf(Name), "Mods to skip."),
  keys: setting(listOf(Name), "Attributes that identify an element, besides Key, uniqueID and ID."),
  winners: setting(
    listOf(objectOf({ file: FreeText, path: FreeText, mod: FreeText, values: Values })),
    "Settled conflicts.",
  ),
  ids: setting(
    mapOf(Name, "as thea2mc writes it"),
    "The ids of the mods named here, by which your choices follow a renamed folder.",
  ),
});
export type Settings = Omit<v.InferOutput<typeof SettingsFile>, "$schema">;
