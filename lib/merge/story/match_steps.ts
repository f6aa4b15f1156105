// The general rule goes by attributes, and a story's steps differ mostly in their calls.

import { once } from "../../common/mod.ts";
import { CALL, childrenNamed, LABEL } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { attributeSet, dataOf, type Pair, pick } from "../match/identity.ts";
import type { Match, MatchOptions } from "../match/matching.ts";
import { hasValue, holds } from "../patch/mod_where.ts";
import type { Params } from "../patch/params.ts";
import { nodeOf, taggedAction } from "../patch/parse.ts";

/** The calls that a patch of a step takes to be there. Beside a WHERE, they are only set. */
function callsIn(source: XmlElement): XmlElement[] {
  if (nodeOf(source)?.children.some(({ action }) => action === "where")) return [];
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

/** Whether MOD_EACH takes the step. A call with nothing else to set picks by its script, and sets the rest. */
export function isPickedByCalls(step: XmlElement, source: XmlElement): boolean {
  return callsIn(source).every((call) => {
    const naming = namingOf(call);
    const changesMore = dataOf(call).length > naming.length ||
      nodeOf(call)?.directives.some(({ edits }) => edits);
    return hasCall(step, changesMore ? naming : pick(call, [CALL.script]));
  });
}

/** Corrects the general rule's `matches` for `sources`. `gone` are the steps that mods have removed. */
export function matchSteps(
  params: Params,
  game: readonly XmlElement[],
  gone: readonly XmlElement[],
  sources: readonly XmlElement[],
  matches: readonly Match[],
  { removing, mustMatch, originalOf }: MatchOptions,
): Match[] {
  const steps = [...game, ...gone];
  const parent = sources[0].parent as XmlElement;
  const agrees = (step: XmlElement, source: XmlElement): boolean =>
    [step, originalOf(step) ?? step].some((one) =>
      callsIn(source).every((call) => removing ? holds(one, call) : hasCall(one, namingOf(call)))
    );
  /** Where a patch names every step, their attributes and their order say which is which. */
  const namesAll = once(() =>
    childrenNamed(parent, sources[0].name).filter((one) => {
      const tag = params.tagOf(one);
      return tag === "remove" ? callsIn(one).length === 0 : tag !== "add" && tag !== "insert";
    }).length >= steps.length
  );
  const isCopy = once(() =>
    namesAll() && matches.some((match, at) => typeof match !== "string" && agrees(match.target, sources[at]))
  );
  const anchors = once(() =>
    new Set(parent.children.filter((_, at, all) => all[at + 1] && params.tagOf(all[at + 1]) === "insert"))
  );

  return sources.map((source, index): Match => {
    const match = matches[index];
    const found = typeof match === "string" ? undefined : match;
    if (found?.exact || found?.target.sameBytes(source) || source.children.length === 0) return match;
    const calls = callsIn(source);
    if (calls.length === 0) return match;
    const name = found?.target.get(LABEL);
    // Only a step with a name gathers several calls.
    if (params.tagOf(source) === "add") return name && name === (source.get(LABEL) ?? name) ? match : "new";
    if (found && agrees(found.target, source)) return found;
    const keeps = found && !removing;
    const doubt = params.tagOf(source) ? undefined : steps.length === 1 ? "lone" : "change";
    const isPatterned = params.isUnderPattern(source);
    if (keeps) {
      const isNamed = name !== undefined && name === source.get(LABEL);
      if (isNamed || calls.every((call) => call.get(CALL.script) === undefined)) return found;
      if (!isPatterned && isCopy()) return found;
      if (!isPatterned && namesAll()) return { ...found, doubt };
    }

    const fitting = narrow(steps.filter((step) => agrees(step, source)), source, calls);
    const isOutright = removing || mustMatch(source) || params.tagOf(parent) === "merge" ||
      calls.some((call) => params.tagOf(call)) || anchors().has(source);
    // An untagged step may as well be a second one, so it takes only the place of one that is gone.
    if (fitting.length === 1 && (isOutright || gone.includes(fitting[0]))) {
      return { target: fitting[0], rule: "call" };
    }
    if (fitting.length > 0) return "ambiguous";
    if (removing || params.needsMatch(source)) return "new";
    if (!keeps) return match;
    return !isPatterned && (mustMatch(source) || dataOf(source).length > 0)
      ? { ...found, doubt }
      : "ambiguous";
  });
}

/** Those that have the source's attributes; and of several, those with its amounts, and with no other attributes. */
function narrow(
  steps: readonly XmlElement[],
  source: XmlElement,
  calls: readonly XmlElement[],
): XmlElement[] {
  let left = steps.filter((step) => dataOf(source).every(({ name, value }) => hasValue(step, name, value)));
  for (
    const test of [
      (step: XmlElement): boolean => calls.every((call) => holds(step, call)),
      (step: XmlElement): boolean => attributeSet(step) === attributeSet(source),
    ]
  ) if (left.some(test)) left = left.filter(test);
  return left;
}
