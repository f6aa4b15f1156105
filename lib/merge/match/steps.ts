// Finds a story's steps. Two things say which step a patch means: its call, and its own attributes, such as `list`.

import { once } from "../../common/mod.ts";
import { CALL, childrenNamed, LABEL } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { hasAttributes, hasWhere, holds } from "../patch/mod_where.ts";
import { nodeOf, taggedAction } from "../patch/parse.ts";
import { dataOf } from "../patch/patch.ts";
import { matchByAttributes } from "./by_attributes.ts";
import { attributeSet, type Pair, pick, sameContent, sameKey } from "./identity.ts";
import type { Found, Match, MatchContext, MatchOptions } from "./matching.ts";

/** The calls that a patch of a step takes to be there. Beside a WHERE, they are only set. */
function callsIn(source: XmlElement): XmlElement[] {
  if (hasWhere(nodeOf(source))) return [];
  return childrenNamed(source, CALL.element).filter((call) =>
    !nodeOf(call)?.isSkipped && (taggedAction(call) ?? "merge") === "merge"
  );
}

/** What a call does and to what, but not how much. A parameter that starts with a letter is a name. */
function namingOf(call: XmlElement): Pair[] {
  const isName = /^[a-z]/i.test(call.get(CALL.parameter) ?? "");
  return pick(call, [CALL.script, CALL.subject, ...isName ? [CALL.parameter] : []]);
}

function hasCall(step: XmlElement, values: readonly Pair[]): boolean {
  return step.children.some((call) => values.every(({ name, value }) => call.get(name) === value));
}

/** Whether MOD_EACH takes the step. Where the call has no amount to set, only its script picks, and the rest is set. */
export function isPickedByCalls(step: XmlElement, source: XmlElement): boolean {
  return callsIn(source).every((call) => {
    const naming = namingOf(call);
    const changesMore = dataOf(call).length > naming.length ||
      nodeOf(call)?.directives.some(({ edits }) => edits);
    return changesMore
      ? hasAttributes(step, source) && hasCall(step, naming)
      : hasCall(step, pick(call, [CALL.script]));
  });
}

/** The match of each of `sources` among `game` and `gone`, which are the steps of one block that mods have left and removed. */
export function matchSteps(
  game: readonly XmlElement[],
  gone: readonly XmlElement[],
  sources: readonly XmlElement[],
  { params, profile }: MatchContext,
  options: MatchOptions,
): Match[] {
  const { removing, mustMatch, originalOf } = options;
  const steps = [...game, ...gone];
  const block = sources[0].parent as XmlElement;
  const byAttributes = matchByAttributes(game, sources, profile.keys, !options.allowsLone);
  const foundByAttributes = byAttributes.map((match) => typeof match === "string" ? undefined : match);
  const hasCallOf = (step: XmlElement, source: XmlElement): boolean =>
    [step, originalOf(step) ?? step].some((one) =>
      callsIn(source).every((call) => removing ? holds(one, call) : hasCall(one, namingOf(call)))
    );
  const withDoubt = (source: XmlElement, found: Found): Found =>
    params.tagOf(source) ? found : { ...found, doubt: steps.length === 1 ? "lone" : "change" };

  // Where a patch names every step, as release 1.1.0's `capture` did, attributes and order say which is which.
  const namesEveryStep = once(() =>
    childrenNamed(block, sources[0].name).filter((one) => {
      const tag = params.tagOf(one);
      return tag === "remove" ? callsIn(one).length === 0 : tag !== "add" && tag !== "insert";
    }).length >= steps.length
  );
  const repeatsSomeStep = once(() =>
    foundByAttributes.some((found, at) => found && hasCallOf(found.target, sources[at]))
  );
  const taken = once(() => new Set(foundByAttributes.map((found) => found?.target)));
  const beforeInsert = once(() =>
    new Set(block.children.filter((_, at, all) => all[at + 1] && params.tagOf(all[at + 1]) === "insert"))
  );

  /** A step that is tagged ADD is new. Only one that has the name of a step, and another call, joins that one. */
  const asAddition = (source: XmlElement, found?: Found): Match => {
    const name = found?.target.get(LABEL);
    return found && name && name === (source.get(LABEL) ?? name) && !sameContent(found.target, source)
      ? { ...found, doubt: "calls" }
      : "new";
  };

  /** The step with the source's attributes is the match if it has its call or its name too, or the patch lists every step. */
  const byOwnAttributes = (source: XmlElement, found: Found): Found | undefined => {
    const { target } = found;
    const needsScript = callsIn(source).some((call) => call.get(CALL.script) !== undefined) &&
      !sameKey(target, source, [LABEL]);
    if (hasCallOf(target, source)) {
      const replacesOnlyStep = steps.length === 1 && needsScript && !params.isRelative(source) &&
        !hasAttributes(originalOf(target) ?? target, source);
      return replacesOnlyStep ? withDoubt(source, found) : found;
    }
    if (removing) return undefined;
    if (!needsScript) return found;
    if (params.isUnderPattern(source) || !namesEveryStep()) return undefined;
    return repeatsSomeStep() ? found : withDoubt(source, found);
  };

  /** The one step with the source's call is the match if the patch says that it means a step that is there. */
  const byCall = (source: XmlElement): Match | undefined => {
    const [target, ...others] = narrow(steps.filter((step) => hasCallOf(step, source)), source);
    if (!target) return undefined;
    // An untagged step may as well be a second one, so it takes only the place of one that is gone.
    const isMeant = removing || mustMatch(source) || params.tagOf(block) === "merge" ||
      callsIn(source).some((call) => params.tagOf(call)) || beforeInsert().has(source) ||
      gone.includes(target);
    return others.length === 0 && isMeant ? { target, rule: "call" } : "ambiguous";
  };

  /** No step has both the source's call and its attributes. `match` is the one that has its attributes. */
  const byHalf = (source: XmlElement, match: Match): Match => {
    if (removing || params.needsMatch(source)) return "new";
    if (typeof match !== "string") {
      const isNamed = !params.isUnderPattern(source) && (mustMatch(source) || dataOf(source).length > 0);
      return isNamed ? withDoubt(source, match) : "ambiguous";
    }
    // An update may have changed the attributes of the step that is meant.
    const isLikeOne = callsIn(source).some((call) => call.get(CALL.subject)) &&
      steps.some((step) => hasCallOf(step, source) && !taken().has(step));
    return match === "new" && isLikeOne ? "similar" : match;
  };

  return sources.map((source, index) => {
    const [match, found] = [byAttributes[index], foundByAttributes[index]];
    if (callsIn(source).length === 0) return match;
    if (params.tagOf(source) === "add") return asAddition(source, found);
    if (found?.exact || found?.target.sameBytes(source)) return match;
    return (found && byOwnAttributes(source, found)) ?? byCall(source) ?? byHalf(source, match);
  });
}

/** Those that have the source's attributes; and of several, those with its amounts, and with no other attributes. */
function narrow(steps: readonly XmlElement[], source: XmlElement): XmlElement[] {
  const tests = [
    (step: XmlElement): boolean => callsIn(source).every((call) => holds(step, call)),
    (step: XmlElement): boolean => attributeSet(step) === attributeSet(source),
  ];
  return tests.reduce(
    (left, test) => left.some(test) ? left.filter(test) : left,
    steps.filter((step) => hasAttributes(step, source)),
  );
}
