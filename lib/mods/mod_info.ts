import * as v from "valibot";
import { isRecord, isTypo, shorten } from "../common/mod.ts";
import { diagnose, fail, type Place, quiet, type Report } from "../diagnostics/mod.ts";
import { splitList } from "../merge/mod.ts";
import { DeclaredOption, faultOfOption, OPTION_TYPES } from "./mod_options.ts";
import { setMember } from "./settings/edit_json.ts";
import { findValue, parseJsonFile, parseObject } from "./settings/json_file.ts";
import { decodeSaved } from "./settings/saved_text.ts";
import { FreeText, listOf, mapOf, MOD_OPTIONS, Name, setting, Switch } from "./settings/validation.ts";

export const MOD_JSON = "mod.json";

const Ids = listOf(Name);
/** What the game's `<IMAGE>` takes, each with a small first letter. */
const Image = v.object({
  name: Name,
  path: Name,
  path2: v.optional(Name),
  model: v.optional(Name),
  memoryStorage: v.optional(Switch),
  tagMode: v.optional(Switch),
  eventImage: v.optional(Switch),
});

/** What we read of a `mod.json`. Other programs and later releases may have keys of their own there. */
export const ModInfoFile = v.object({
  $schema: v.optional(Name),
  id: setting(Name, "What others call it. By default its name, or its folder's less the version."),
  name: v.optional(Name),
  version: v.optional(Name),
  author: v.optional(FreeText),
  description: v.optional(FreeText),
  picture: setting(Name, "A PNG or JPG file in the mod."),
  requires: setting(
    Ids,
    'Mods that must be loaded, as "Core" or "Core >= 2.1". They load first, and to change their values is no conflict.',
  ),
  after: setting(Ids, "Mods that load before this one, if present."),
  before: setting(Ids, "Mods that load after this one, if present."),
  incompatible: setting(Ids, "Mods that must not be loaded with it."),
  overrides: setting(Ids, "Mods whose values it replaces on purpose."),
  options: setting(mapOf(DeclaredOption, "something between { and }"), "What the player can set, by name."),
  images: setting(
    listOf(Image),
    "Pictures for records to name. Only an export can bring them into the game.",
  ),
  ...MOD_OPTIONS,
});
export type ModInfo = Omit<v.InferOutput<typeof ModInfoFile>, "$schema">;

const KEYS = Object.keys(ModInfoFile.entries) as (keyof typeof ModInfoFile.entries)[];
const LISTS: string[] = ["requires", "after", "before", "incompatible", "overrides"];
const NAMES: string[] = ["id", "name", "version"];
/** A fault in one of these changes no result, so it stops nobody. */
const SHOWN_ONLY: string[] = ["$schema", "name", "version", "author", "description", "picture"];

/** Reads it as it is meant. Throws a `Problem` for a fault that may change what the mod does. */
export function parseModInfo(bytes: Uint8Array, place: Place, report: Report): ModInfo {
  const { text } = decodeSaved(bytes, place, report) ??
    fail("mod-json", "This file is damaged. Save it again as UTF-8.", place);
  const data = parseObject(text, "mod-json", place);
  const warn = (keys: (string | number)[], message: string): void =>
    report(diagnose("mod-json", message, findValue(text, keys, place).place, "warning"));
  const checkKeys = (
    object: object,
    known: readonly string[],
    above: (string | number)[],
  ): void => {
    for (const key of Object.keys(object).filter((key) => !known.includes(key))) {
      const meant = known.find((one) => !(one in object) && isLikelyTypo(key, one));
      if (meant) {
        warn([...above, key], `There is no setting "${key}", so it is ignored. Did you mean ${meant}?`);
      }
    }
  };
  checkKeys(data, KEYS, []);
  for (const [key, value] of Object.entries(data)) {
    const known = KEYS.find((one) => one === key);
    if (!known) continue;
    // As a number, 1.10 would be 1.1.
    if (typeof value === "number" && NAMES.includes(key)) {
      data[key] = findValue(text, [key], place).written;
    } else if (typeof value === "string" && LISTS.includes(key)) data[key] = splitList(value).filter(Boolean);
    else if (key === "author" && v.is(v.array(FreeText), value)) data[key] = value.join(", ");
    else if (value === null || (value === "" && SHOWN_ONLY.includes(key))) delete data[key];
    if (SHOWN_ONLY.includes(key) && !v.is(ModInfoFile.entries[known], data[key])) {
      delete data[key];
      warn([key], `"${key}" must be plain text in quotes, so it is ignored. Fix it.`);
    }
  }
  // Other programs, and later releases, may mean something else by these two.
  if (!isRecord(data.options)) delete data.options;
  if (!(Array.isArray(data.images) && data.images.every(isRecord))) delete data.images;
  const [options, images] = [data.options ?? {}, data.images ?? []] as [
    Record<string, unknown>,
    Record<string, unknown>[],
  ];
  for (const [name, option] of Object.entries(options)) {
    if (isRecord(option) && OPTION_TYPES.includes(option.type as string)) {
      checkKeys(option, [
        ...new Set(DeclaredOption.options.flatMap(({ entries }) => Object.keys(entries))),
      ], ["options", name]);
      continue;
    }
    delete options[name];
    warn(
      ["options", name],
      `The option "${shorten(name, 60)}" is ignored, as its "type" is not one of ${OPTION_TYPES.join(", ")}.`,
    );
  }
  for (const [index, image] of images.entries()) {
    // As the game's own attributes are spelt.
    images[index] = Object.fromEntries(
      Object.entries(image).map(([key, value]) => [key.replace(/^./, (first) => first.toLowerCase()), value]),
    );
    checkKeys(images[index], Object.keys(Image.entries), ["images", index]);
  }
  const info = parseJsonFile(text, ModInfoFile, "mod-json", place, data);
  for (const [name, option] of Object.entries(info.options ?? {})) {
    const fault = faultOfOption(name, option);
    if (fault) fail("mod-json", fault, findValue(text, ["options", name], place).place);
  }
  return info;
}

/** `isTypo` passes over short names, but a key with its letters mixed up is no other word. */
function isLikelyTypo(key: string, known: string): boolean {
  const lettersOf = (word: string): string => [...word.toLowerCase().replace(/[_-]/g, "")].sort().join("");
  return isTypo(key, known) || lettersOf(key) === lettersOf(known);
}

export function formatModInfo(info: ModInfo): string {
  return JSON.stringify(info, null, 2) + "\n";
}

/** The text of a `mod.json` with one key set, and its comments kept. */
export function withMember(bytes: Uint8Array, key: keyof ModInfo, value: unknown): string {
  return setMember(decodeSaved(bytes, {}, quiet)?.text ?? "{}", key, value);
}
