import { isRecord } from "../../common/mod.ts";
import type { Winner } from "../../merge/mod.ts";
import type { ModSelection } from "../choose_mods.ts";
import { MOD_OPTIONS, type ModOptions } from "../mod_info.ts";
import type { JsonKind } from "./json_file.ts";
import {
  isAction,
  isName,
  isSwitch,
  isText,
  listOf,
  mustBe,
  objectOf,
  type Validator,
} from "./validation.ts";

/** What a sidecar may hold. docs/thea2mc.schema.json says the same. */
export interface Settings extends Omit<ModSelection, "modsFrom">, ModOptions {
  failOnWarnings?: boolean;
  keys?: readonly string[];
  winners?: readonly Winner[];
}

const isModWithOptions = objectOf({ name: isName, ...MOD_OPTIONS }, ["name"]);

const isMod: Validator = (value, key) => (isRecord(value) ? isModWithOptions : isName)(value, key);

const isValues: Validator = (value, key) =>
  isRecord(value) && Object.values(value).every((one) => one === null || typeof one === "string")
    ? undefined
    : mustBe("each mod's value, as thea2mc prefer writes it", key, value);

const MEMBERS: Record<keyof Settings | "$schema", Validator> = {
  $schema: isName,
  strict: isSwitch,
  inferProto: isSwitch,
  failOnWarnings: isSwitch,
  default: isAction,
  mods: listOf(isMod),
  order: listOf(isMod),
  disabled: listOf(isName),
  keys: listOf(isName),
  winners: listOf(
    objectOf({ file: isText, path: isText, mod: isText, values: isValues }, [
      "file",
      "path",
      "mod",
      "values",
    ]),
  ),
};

export const SETTINGS: JsonKind = { code: "sidecar", validate: objectOf(MEMBERS) };
