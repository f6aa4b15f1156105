// Checks parsed JSON, and says what is wrong in a player's words.

import { didYouMean, isRecord, shorten } from "../../common/mod.ts";
import { DEFAULT_ACTIONS, describeBadAction, toDefaultAction } from "../../merge/mod.ts";

/** What is wrong with a value, and the word in the file to point at. */
export interface Invalid {
  word: string;
  message: string;
}

export type Validator = (value: unknown, key: string) => Invalid | undefined;

export const BACKSLASHES =
  'JSON takes a single backslash for an escape. In a path, write "\\\\" or "/" for each backslash.';

export function mustBe(what: string, key: string, value: unknown): Invalid {
  return {
    word: key,
    message: `"${key}" must be ${what}, not ${shorten(JSON.stringify(value) ?? "left out", 60)}. Fix it.`,
  };
}

export const isSwitch: Validator = (value, key) =>
  typeof value === "boolean" ? undefined : mustBe("true or false, without quotes", key, value);

export const isText: Validator = (value, key) =>
  typeof value === "string" ? undefined : mustBe("text in quotes", key, value);

export const isName: Validator = (value, key) => {
  if (typeof value !== "string" || value === "") return mustBe("a name in quotes", key, value);
  // "C:\new" is valid JSON, with a line end in it.
  if (/\p{Cc}/u.test(value)) return { word: key, message: BACKSLASHES };
};

export const isAction: Validator = (value, key) => {
  if (typeof value !== "string") return mustBe(`one of ${DEFAULT_ACTIONS.join(", ")}`, key, value);
  if (!toDefaultAction(value)) return { word: value, message: describeBadAction(value) };
};

export function listOf(validate: Validator): Validator {
  return (value, key) =>
    Array.isArray(value)
      ? value.map((item) => validate(item, key)).find(Boolean)
      : mustBe('a list, as in ["A", "B"]', key, value);
}

/** An object with no members but these, and with all of the `required` ones. */
export function objectOf(members: Record<string, Validator>, required: readonly string[] = []): Validator {
  return (object, outerKey) => {
    if (!isRecord(object)) return mustBe("something between { and }", outerKey, object);
    return [...new Set([...Object.keys(object), ...required])].map((key) => {
      if (Object.hasOwn(members, key)) return members[key](object[key], key);
      const known = Object.keys(members).filter((name) => name !== "$schema");
      return { word: key, message: `There is no setting "${shorten(key, 60)}".${didYouMean(key, known)}` };
    }).find(Boolean);
  };
}
