// Which of the values in a patch's element pick its matches, where no single key does.

import { CALL, DISTINGUISHING, LABEL, NODE_TYPE, type Profile } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { hasAttributes, hasWhere, holds } from "../patch/mod_where.ts";
import { nodeOf, taggedAction } from "../patch/parse.ts";
import { dataOf } from "../patch/patch.ts";
import { pick } from "./identity.ts";
import { matchEveryItem } from "./items.ts";
import type { Match, MatchOptions } from "./matching.ts";
import { isPickedByCalls } from "./steps.ts";

/** For MOD_EACH="*". `game` are those that meet its WHERE. */
export function matchEvery(profile: Profile, game: readonly XmlElement[], source: XmlElement): Match {
  const [target, ...others] = taggedAction(source) === "remove"
    // A removal sets nothing, so all that it gives picks.
    ? game.filter((one) => hasAttributes(one, source) && holdsChildren(one, source))
    : profile.isItem(source)
    ? matchEveryItem(profile.schema, game, source)
    : game.filter(namedBy(source, profile));
  return target ? { target, others, rule: "pattern" } : "new";
}

function namedBy(source: XmlElement, { keys }: Profile): (candidate: XmlElement) => boolean {
  const node = nodeOf(source);
  const naming = pick(source, [
    ...keys,
    ...DISTINGUISHING,
    ...hasWhere(node) ? [] : [NODE_TYPE, CALL.script],
  ]);
  // With nothing else to change, or with other means to pick, a name is there to be set.
  const changesMore = dataOf(source).length > 1 || source.children.length > 0 ||
    node?.directives.some(({ edits }) => edits);
  if (!hasWhere(node) && naming.length === 0 && changesMore) naming.push(...pick(source, [LABEL]));
  return (candidate) =>
    naming.every(({ name, value }) => candidate.get(name) === value) &&
    isPickedByCalls(candidate, source);
}

/** The general rule goes by attributes alone. A REMOVE that they do not name must have the children that it gives. */
export function checkRemoval(
  profile: Profile,
  match: Match,
  source: XmlElement,
  { originalOf }: MatchOptions,
): Match {
  if (typeof match === "string") return match;
  const { target } = match;
  const isNamed = profile.isRecord(source) ||
    (profile.isStory ? pick(source, profile.keys) : dataOf(source)).length > 0;
  return isNamed || [target, originalOf(target) ?? target].some((one) => holdsChildren(one, source))
    ? match
    : "new";
}

function holdsChildren(candidate: XmlElement, source: XmlElement): boolean {
  return source.children.every((child) => nodeOf(child)?.isSkipped || holds(candidate, child));
}
