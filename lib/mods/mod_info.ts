import * as v from "valibot";
import { fail, type Place } from "../diagnostics/mod.ts";
import { decodeText } from "../xml/mod.ts";
import { parseJsonFile } from "./settings/json_file.ts";
import { FreeText, listOf, MOD_OPTIONS, Name, objectOf, setting } from "./settings/validation.ts";

export const MOD_JSON = "mod.json";

const Ids = listOf(Name);

/** What a `mod.json` may hold. */
export const ModInfoFile = objectOf({
  $schema: v.optional(Name),
  id: setting(Name, "What others call it. By default, the folder's name less the @."),
  name: v.optional(Name),
  version: v.optional(Name),
  author: v.optional(FreeText),
  description: v.optional(FreeText),
  picture: setting(Name, "A PNG or JPG file in the mod."),
  requires: setting(Ids, "Mods that must be loaded. They load first."),
  after: setting(Ids, "Mods that load before this one, if present."),
  before: setting(Ids, "Mods that load after this one, if present."),
  incompatible: setting(Ids, "Mods that must not be loaded with it."),
  overrides: setting(Ids, "Mods whose values it replaces on purpose."),
  ...MOD_OPTIONS,
});
export type ModInfo = Omit<v.InferOutput<typeof ModInfoFile>, "$schema">;

/** Throws a `Problem` that says what is wrong, and where. */
export async function parseModInfo(bytes: Uint8Array, place: Place): Promise<ModInfo> {
  const text = decodeText(bytes) ?? fail("mod-json", "This file is damaged. Save it again as UTF-8.", place);
  return await parseJsonFile(text, ModInfoFile, "mod-json", place);
}

export function formatModInfo(info: ModInfo): string {
  return JSON.stringify(info, null, 2) + "\n";
}
