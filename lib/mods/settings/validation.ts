// The parts of the settings files' schemas. A part's message says what a value must be; a pattern's and an
// unknown key's say the whole fault.

import * as v from "valibot";
import { didYouMean, shorten } from "../../common/mod.ts";
import { DEFAULT_ACTIONS, type DefaultAction, describeBadAction } from "../../merge/mod.ts";

export const BACKSLASHES =
  'JSON takes a single backslash for an escape. In a path, write "\\\\" or "/" for each backslash.';
const NAME = "a name in quotes";

export const Switch = v.boolean("true or false, without quotes");
export const FreeText = v.string("text in quotes");
// "C:\new" is valid JSON, with a line end in it.
// deno-lint-ignore no-control-regex
const PRINTABLE = /^[^\x00-\x1f\x7f-\x9f]*$/;
export const Name = v.pipe(
  v.string(NAME),
  v.minLength(1, NAME),
  v.regex(
    PRINTABLE,
    ({ input }) =>
      /[\n\r\t\f\b]/.test(input)
        ? BACKSLASHES
        : "This holds a character that cannot be shown. Type it again, and save the file as UTF-8.",
  ),
);

export function listOf<S extends v.GenericSchema>(item: S) {
  return v.pipe(v.array(item, 'a list, as in ["A", "B"]'), v.readonly());
}

/** An object with keys of any name. The library alone would take a list for one. */
export function mapOf<S extends v.GenericSchema>(value: S, form: string) {
  const record = v.record(v.string(), value, form);
  return v.lazy((input) => Array.isArray(input) ? v.never(form) : record);
}

export function objectOf<E extends v.ObjectEntries>(entries: E) {
  const known = Object.keys(entries).filter((key) => key !== "$schema");
  return v.strictObject(
    entries,
    ({ expected, input }) =>
      expected === "never"
        ? `There is no setting "${shorten(String(input), 60)}".${didYouMean(String(input), known)}`
        : "something between { and }",
  );
}

/** A key that may be left out, with the help that an editor shows for it. */
export function setting<S extends v.GenericSchema>(schema: S, help: string) {
  return v.optional(v.pipe(schema, v.description(help)));
}

/** A JSON Schema's pattern cannot ignore case. */
const anyCase = (word: string): string =>
  word.replace(/./g, (letter) => `[${letter.toUpperCase()}${letter}]`);

/** How one mod is merged. The sidecar has them for all mods and for each, and a `mod.json` for its own. */
export const MOD_OPTIONS = {
  default: v.optional(
    v.pipe(
      v.string(`one of ${DEFAULT_ACTIONS.join(", ")}`),
      v.examples(DEFAULT_ACTIONS),
      v.regex(
        new RegExp(`^(${DEFAULT_ACTIONS.map(anyCase).join("|")})$`),
        ({ input }) => describeBadAction(input),
      ),
      v.description("The action of an element without MOD_PARAM, in any letter case."),
      v.transform((name) => name.toLowerCase() as DefaultAction),
    ),
  ),
  inferProto: setting(Switch, "Merge a list item that the game has, and add any other."),
  strict: setting(Switch, "Fail where a patch cannot be followed."),
};
export type ModOptions = v.InferOutput<v.ObjectSchema<typeof MOD_OPTIONS, undefined>>;

/** The first fault in a player's words, and the keys that lead to it. */
export function describeIssues(
  issues: readonly v.GenericIssue[],
  above: (string | number)[] = [],
): { message: string; path: (string | number)[] } {
  // A misspelt key also makes the right one missing. Of a union's options, the one that got furthest is meant.
  const issue = issues.find(({ expected }) => expected === "never") ?? issues.find(({ path }) => path) ??
    issues[0];
  const path = [...above, ...issue.path?.map(({ key }) => key as string | number) ?? []];
  if (issue.issues) return describeIssues(issue.issues, path);
  if (issue.type === "regex" || issue.expected === "never") return { message: issue.message, path };
  const key = path.findLast((step) => typeof step === "string");
  if (issue.input === undefined) {
    return { message: `"${key}" is missing here. Add it.`, path: path.slice(0, -1) };
  }
  return {
    message: `"${key}" must be ${issue.message}, not ${shorten(JSON.stringify(issue.input), 60)}. Fix it.`,
    path,
  };
}
