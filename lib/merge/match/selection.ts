// Which of the values in a patch's element pick its matches, where no single key does.

import { DISTINGUISHING, NODE_TYPE, type Profile, SCRIPT } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { hasValue, holds } from "../patch/mod_where.ts";
import type { Params } from "../patch/params.ts";
import { nodeOf, taggedAction } from "../patch/parse.ts";
import { dataOf, pick } from "./identity.ts";
import { matchEveryItem } from "./items.ts";
import type { Match, MatchOptions } from "./matching.ts";

const NAME = "name";

/** For MOD_EACH="*". `game` are those that meet its WHERE. */
export function matchEvery(profile: Profile, game: readonly XmlElement[], source: XmlElement): Match {
  const [target, ...others] = taggedAction(source) === "remove"
    // A removal sets nothing, so all that it gives picks.
    ? game.filter((one) =>
      dataOf(source).every(({ name, value }) => hasValue(one, name, value)) && holdsChildren(one, source)
    )
    : profile.isItem(source)
    ? matchEveryItem(profile.schema, game, source)
    : game.filter(namedBy(source, profile));
  return target ? { target, others, rule: "pattern" } : "new";
}

function namedBy(source: XmlElement, { keys }: Profile): (candidate: XmlElement) => boolean {
  const node = nodeOf(source);
  const hasWhere = node?.children.some(({ action }) => action === "where");
  const naming = pick(source, [...keys, ...DISTINGUISHING, ...hasWhere ? [] : [NODE_TYPE, SCRIPT]]);
  // With nothing else to change, or with other means to pick, a name is there to be set.
  const changesMore = dataOf(source).length > 1 || source.children.length > 0 ||
    node?.directives.some(({ edits }) => edits);
  if (!hasWhere && naming.length === 0 && changesMore) naming.push(...pick(source, [NAME]));
  return (candidate) =>
    naming.every(({ name, value }) => candidate.get(name) === value) &&
    (hasWhere || callsItsScripts(candidate, source));
}

/** Corrects a match by the general rule. That goes by attributes alone, and a story's steps differ in their children. */
export function byChildren(
  params: Params,
  profile: Profile,
  match: Match,
  source: XmlElement,
  { removing, originalOf }: MatchOptions,
): Match {
  if (typeof match === "string") return match;
  const { target, rule } = match;
  if (removing) {
    const isNamed = profile.isRecord(source) ||
      (profile.isStory ? pick(source, profile.keys) : dataOf(source)).length > 0;
    return isNamed || [target, originalOf(target) ?? target].some((one) => holdsChildren(one, source))
      ? match
      : "new";
  }
  if (!profile.isStory || params.isRelative(source) || !source.children.some((call) => call.get(SCRIPT))) {
    return match;
  }
  // Only a step with a name gathers several calls.
  if (params.tagOf(source) === "add") {
    const name = target.get(NAME);
    return name && name === (source.get(NAME) ?? name) ? match : "new";
  }
  if (callsItsScripts(target, source)) return match;
  if (params.isUnderPattern(source)) return params.needsMatch(source) ? "new" : "ambiguous";
  return rule === "only one on each side" ? { ...match, doubt: "lone" } : match;
}

/** Whether a story's step runs all that a patch of it names. */
function callsItsScripts(step: XmlElement, source: XmlElement): boolean {
  return source.children.every((call) =>
    call.get(SCRIPT) === undefined || (taggedAction(call) ?? "merge") !== "merge" ||
    step.children.some((one) => one.get(SCRIPT) === call.get(SCRIPT))
  );
}

function holdsChildren(candidate: XmlElement, source: XmlElement): boolean {
  return source.children.every((child) => nodeOf(child)?.isSkipped || holds(candidate, child));
}
