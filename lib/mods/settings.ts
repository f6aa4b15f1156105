import { didYouMean, isRecord, shorten } from "../common/mod.ts";
import { DEFAULT_ACTIONS, type DefaultAction, describeBadAction, toDefaultAction } from "../merge/mod.ts";
import type { ModSelection } from "./choose_mods.ts";

/** What a sidecar may hold. docs/thea2mc.schema.json says the same. */
export interface Settings extends Omit<ModSelection, "modsFrom"> {
  strict?: boolean;
  inferProto?: boolean;
  failOnWarnings?: boolean;
  default?: DefaultAction;
  keys?: readonly string[];
}

/** What is wrong with a value, and the word in the file to point at. */
export interface Invalid {
  word: string;
  message: string;
}

type Check = (value: unknown, key: string) => Invalid | undefined;

export const BACKSLASHES =
  'JSON takes a single backslash for an escape. In a path, write "\\\\" or "/" for each backslash.';

function mustBe(what: string, key: string, value: unknown): Invalid {
  return {
    word: key,
    message: `"${key}" must be ${what}, not ${shorten(JSON.stringify(value) ?? "left out", 60)}. Mend it.`,
  };
}

const isSwitch: Check = (value, key) =>
  typeof value === "boolean" ? undefined : mustBe("true or false, without quotes", key, value);

const isName: Check = (value, key) => {
  if (typeof value !== "string" || value === "") return mustBe("a name in quotes", key, value);
  // "C:\new" is valid JSON, with a line end in it.
  if (/\p{Cc}/u.test(value)) return { word: key, message: BACKSLASHES };
};

const isAction: Check = (value, key) => {
  if (typeof value !== "string") return mustBe(`one of ${DEFAULT_ACTIONS.join(", ")}`, key, value);
  if (!toDefaultAction(value)) {
    return { word: value, message: describeBadAction(value) };
  }
};

function listOf(check: Check): Check {
  return (value, key) =>
    Array.isArray(value)
      ? value.map((item) => check(item, key)).find(Boolean)
      : mustBe('a list, as in ["A", "B"]', key, value);
}

function checkMembers(object: Record<string, unknown>, checks: Record<string, Check>): Invalid | undefined {
  return Object.entries(object).map(([key, value]) => {
    if (Object.hasOwn(checks, key)) return checks[key](value, key);
    const known = Object.keys(checks).filter((name) => name !== "$schema");
    return { word: key, message: `There is no setting "${shorten(key, 60)}".${didYouMean(key, known)}` };
  }).find(Boolean);
}

const isMod: Check = (value, key) =>
  isRecord(value)
    ? checkMembers(value, { name: isName, default: isAction }) ?? isName(value.name, "name")
    : isName(value, key);

const CHECKS: Record<keyof Settings | "$schema", Check> = {
  $schema: isName,
  strict: isSwitch,
  inferProto: isSwitch,
  failOnWarnings: isSwitch,
  default: isAction,
  mods: listOf(isMod),
  disabled: listOf(isName),
  keys: listOf(isName),
};

/** The first thing that keeps parsed JSON from being `Settings`. */
export function validateSettings(data: unknown): Invalid | undefined {
  if (isRecord(data)) return checkMembers(data, CHECKS);
  return { word: "", message: 'The settings must stand between { and }, as in {"strict": true}.' };
}
