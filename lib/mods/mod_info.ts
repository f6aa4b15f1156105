import * as v from "valibot";
import { isTypo } from "../common/mod.ts";
import { diagnose, fail, type Place, type Report } from "../diagnostics/mod.ts";
import { splitList } from "../merge/mod.ts";
import { findValue, parseJsonFile, parseObject } from "./settings/json_file.ts";
import { decodeSaved } from "./settings/saved_text.ts";
import { FreeText, listOf, MOD_OPTIONS, Name, setting } from "./settings/validation.ts";

export const MOD_JSON = "mod.json";

const Ids = listOf(Name);

/** What we read of a `mod.json`. Other programs and later releases may have keys of their own there. */
export const ModInfoFile = v.object({
  $schema: v.optional(Name),
  id: setting(Name, "What others call it. By default its name, or its folder's less the version."),
  name: v.optional(Name),
  version: v.optional(Name),
  author: v.optional(FreeText),
  description: v.optional(FreeText),
  picture: setting(Name, "A PNG or JPG file in the mod."),
  requires: setting(Ids, 'Mods that must be loaded, as "Core" or "Core >= 2.1". They load first.'),
  after: setting(Ids, "Mods that load before this one, if present."),
  before: setting(Ids, "Mods that load after this one, if present."),
  incompatible: setting(Ids, "Mods that must not be loaded with it."),
  overrides: setting(Ids, "Mods whose values it replaces on purpose."),
  ...MOD_OPTIONS,
});
export type ModInfo = Omit<v.InferOutput<typeof ModInfoFile>, "$schema">;

const KEYS = Object.keys(ModInfoFile.entries) as (keyof typeof ModInfoFile.entries)[];
const LISTS: string[] = ["requires", "after", "before", "incompatible", "overrides"];
const NAMES: string[] = ["id", "name", "version"];
/** A fault in one of these changes no result, so it stops nobody. */
const SHOWN_ONLY: string[] = ["$schema", "name", "version", "author", "description", "picture"];

/** Reads it as it is meant. Throws a `Problem` for a fault that may change what the mod does. */
export async function parseModInfo(bytes: Uint8Array, place: Place, report: Report): Promise<ModInfo> {
  const { text } = decodeSaved(bytes, place, report) ??
    fail("mod-json", "This file is damaged. Save it again as UTF-8.", place);
  const data = await parseObject(text, "mod-json", place);
  const warn = async (key: string, message: string): Promise<void> =>
    report(diagnose("mod-json", message, (await findValue(text, [key], place)).place, "warning"));
  for (const [key, value] of Object.entries(data)) {
    const known = KEYS.find((one) => one === key);
    const meant = known ? undefined : KEYS.find((one) => !(one in data) && isLikelyTypo(key, one));
    if (meant) await warn(key, `There is no setting "${key}", so it is ignored. Did you mean ${meant}?`);
    if (!known) continue;
    // As a number, 1.10 would be 1.1.
    if (typeof value === "number" && NAMES.includes(key)) {
      data[key] = (await findValue(text, [key], place)).written;
    } else if (typeof value === "string" && LISTS.includes(key)) data[key] = splitList(value).filter(Boolean);
    else if (key === "author" && v.is(v.array(FreeText), value)) data[key] = value.join(", ");
    else if (value === null || (value === "" && SHOWN_ONLY.includes(key))) delete data[key];
    if (SHOWN_ONLY.includes(key) && !v.is(ModInfoFile.entries[known], data[key])) {
      delete data[key];
      await warn(key, `"${key}" must be plain text in quotes, so it is ignored. Fix it.`);
    }
  }
  return await parseJsonFile(text, ModInfoFile, "mod-json", place, data);
}

/** `isTypo` passes over short names, but a key with its letters mixed up is no other word. */
function isLikelyTypo(key: string, known: string): boolean {
  const lettersOf = (word: string): string => [...word.toLowerCase().replace(/[_-]/g, "")].sort().join("");
  return isTypo(key, known) || lettersOf(key) === lettersOf(known);
}

export function formatModInfo(info: ModInfo): string {
  return JSON.stringify(info, null, 2) + "\n";
}
