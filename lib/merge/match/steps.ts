// The general rule goes by attributes, and a story's steps differ mostly in their calls.

import { once } from "../../common/mod.ts";
import { CALL, childrenNamed, LABEL } from "../../schema/mod.ts";
import type { XmlElement } from "../../xml/mod.ts";
import { hasAttributes, hasWhere, holds } from "../patch/mod_where.ts";
import type { Params } from "../patch/params.ts";
import { nodeOf, taggedAction } from "../patch/parse.ts";
import { dataOf } from "../patch/patch.ts";
import { attributeSet, type Pair, pick, sameKey } from "./identity.ts";
import type { Found, Match, MatchOptions } from "./matching.ts";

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

/** Corrects the general rule's `matches` for `sources`, which have one name and one parent. */
export class StepMatcher {
  readonly #steps: readonly XmlElement[];
  readonly #parent: XmlElement;

  /** `gone` are the steps that mods have removed. */
  constructor(
    private readonly params: Params,
    game: readonly XmlElement[],
    private readonly gone: readonly XmlElement[],
    private readonly sources: readonly XmlElement[],
    private readonly matches: readonly Match[],
    private readonly options: MatchOptions,
  ) {
    this.#steps = [...game, ...gone];
    this.#parent = sources[0].parent as XmlElement;
  }

  all(): Match[] {
    return this.sources.map((source, index) => {
      const match = this.matches[index];
      const found = typeof match === "string" ? undefined : match;
      if (found?.exact || found?.target.sameBytes(source) || callsIn(source).length === 0) return match;
      if (this.params.tagOf(source) !== "add") {
        return (found && this.#confirm(source, found)) ?? this.#search(source, match);
      }
      // Only a step with a name gathers several calls.
      const name = found?.target.get(LABEL);
      return found && name && name === (source.get(LABEL) ?? name) ? { ...found, doubt: "calls" } : "new";
    });
  }

  /** The general rule's match, if it stands whatever other steps there are. */
  #confirm(source: XmlElement, found: Found): Found | undefined {
    const { params, options: { removing, originalOf } } = this;
    const { target } = found;
    const namesScript = callsIn(source).some((call) => call.get(CALL.script) !== undefined);
    const sharesName = sameKey(target, source, [LABEL]);
    if (this.#agrees(target, source)) {
      const isOther = this.#steps.length === 1 && namesScript && !sharesName && !params.isRelative(source) &&
        !hasAttributes(originalOf(target) ?? target, source);
      return isOther ? this.#doubtful(source, found) : found;
    }
    if (removing) return undefined;
    if (!namesScript || sharesName) return found;
    if (params.isUnderPattern(source) || !this.#namesAll()) return undefined;
    return this.#isCopy() ? found : this.#doubtful(source, found);
  }

  #search(source: XmlElement, match: Match): Match {
    const { params, options: { removing, mustMatch } } = this;
    const agreeing = this.#steps.filter((step) => this.#agrees(step, source));
    const [target, ...others] = narrow(agreeing, source);
    // An untagged step may as well be a second one, so it takes only the place of one that is gone.
    if (target) {
      return others.length === 0 && (this.#meansGames(source) || this.gone.includes(target))
        ? { target, rule: "call" }
        : "ambiguous";
    }
    if (removing || params.needsMatch(source)) return "new";
    if (typeof match !== "string") {
      const isNamed = !params.isUnderPattern(source) && (mustMatch(source) || dataOf(source).length > 0);
      return isNamed ? this.#doubtful(source, match) : "ambiguous";
    }
    // An update may have changed the attributes of the step that is meant.
    const isLikeOne = callsIn(source).some((call) => call.get(CALL.subject)) &&
      agreeing.some((step) => !this.#taken().has(step));
    return match === "new" && isLikeOne ? "similar" : match;
  }

  #agrees(step: XmlElement, source: XmlElement): boolean {
    const { removing, originalOf } = this.options;
    return [step, originalOf(step) ?? step].some((one) =>
      callsIn(source).every((call) => removing ? holds(one, call) : hasCall(one, namingOf(call)))
    );
  }

  #meansGames(source: XmlElement): boolean {
    const { params, options: { removing, mustMatch } } = this;
    return removing || mustMatch(source) || params.tagOf(this.#parent) === "merge" ||
      callsIn(source).some((call) => params.tagOf(call)) || this.#anchors().has(source);
  }

  #doubtful(source: XmlElement, found: Found): Found {
    return this.params.tagOf(source)
      ? found
      : { ...found, doubt: this.#steps.length === 1 ? "lone" : "change" };
  }

  /** Where a patch names every step, as release 1.1.0's `capture` did, attributes and order say which is which. */
  readonly #namesAll = once(() =>
    childrenNamed(this.#parent, this.sources[0].name).filter((one) => {
      const tag = this.params.tagOf(one);
      return tag === "remove" ? callsIn(one).length === 0 : tag !== "add" && tag !== "insert";
    }).length >= this.#steps.length
  );

  readonly #isCopy = once(() =>
    this.matches.some((match, at) =>
      typeof match !== "string" && this.#agrees(match.target, this.sources[at])
    )
  );

  readonly #taken = once(() =>
    new Set(this.matches.flatMap((match) => typeof match === "string" ? [] : match.target))
  );

  readonly #anchors = once(() =>
    new Set(
      this.#parent.children.filter((_, at, all) =>
        all[at + 1] && this.params.tagOf(all[at + 1]) === "insert"
      ),
    )
  );
}

/** Those that have the source's attributes; and of several, those with its amounts, and with no other attributes. */
function narrow(
  steps: readonly XmlElement[],
  source: XmlElement,
): XmlElement[] {
  let left = steps.filter((step) => hasAttributes(step, source));
  for (
    const test of [
      (step: XmlElement): boolean => callsIn(source).every((call) => holds(step, call)),
      (step: XmlElement): boolean => attributeSet(step) === attributeSet(source),
    ]
  ) if (left.some(test)) left = left.filter(test);
  return left;
}
