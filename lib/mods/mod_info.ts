import { fail, type Place } from "../diagnostics/mod.ts";
import { type DefaultAction, toDefaultAction } from "../merge/mod.ts";
import { decodeText } from "../xml/mod.ts";
import { parseJsonFile } from "./settings/json_file.ts";
import {
  isAction,
  isName,
  isSwitch,
  isText,
  listOf,
  objectOf,
  type Validator,
} from "./settings/validation.ts";

export const MOD_JSON = "mod.json";

/** How one mod is merged, where that differs from the rest. */
export interface ModOptions {
  default?: DefaultAction;
  inferProto?: boolean;
  strict?: boolean;
}

export const MOD_OPTIONS: Record<keyof ModOptions, Validator> = {
  default: isAction,
  inferProto: isSwitch,
  strict: isSwitch,
};

/** What a `mod.json` may hold. docs/mod.schema.json says the same. */
export interface ModInfo extends ModOptions {
  id?: string;
  name?: string;
  version?: string;
  author?: string;
  description?: string;
  picture?: string;
  requires?: readonly string[];
  after?: readonly string[];
  before?: readonly string[];
  incompatible?: readonly string[];
  overrides?: readonly string[];
}

const MEMBERS: Record<keyof ModInfo | "$schema", Validator> = {
  $schema: isName,
  id: isName,
  name: isName,
  version: isName,
  author: isText,
  description: isText,
  picture: isName,
  requires: listOf(isName),
  after: listOf(isName),
  before: listOf(isName),
  incompatible: listOf(isName),
  overrides: listOf(isName),
  ...MOD_OPTIONS,
};

/** Throws a `Problem` that says what is wrong, and where. */
export async function parseModInfo(bytes: Uint8Array, place: Place): Promise<ModInfo> {
  const text = decodeText(bytes) ?? fail("mod-json", "This file is damaged. Save it again as UTF-8.", place);
  const info = await parseJsonFile<ModInfo>(text, { code: "mod-json", validate: objectOf(MEMBERS) }, place);
  return info.default ? { ...info, default: toDefaultAction(info.default) } : info;
}

export function formatModInfo(info: ModInfo): string {
  return JSON.stringify(info, null, 2) + "\n";
}
