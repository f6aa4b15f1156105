// The settings of a mod's options under which each part of its patches takes effect.

import { XmlDocument, XmlElement } from "../../xml/mod.ts";
import type { Directive } from "./node.ts";
import {
  optionNamed,
  type OptionState,
  type OptionStates,
  type OptionUse,
  toOptionValue,
} from "./options.ts";
import { nodeOf, nodesOf } from "./parse.ts";

/** For one element. A condition on a dozen switches at once is beyond real use. */
const MOST_TRIED = 4096;

/** For each part that `options` skip, settings that do not. One that no setting allows gets none. */
export function casesFor(documents: readonly XmlDocument[], options: OptionStates): OptionStates[] {
  const cases: OptionStates[] = [];
  for (const { element, directives } of documents.flatMap((document) => [...nodesOf(document)])) {
    if (!directives.some(({ isAllowedBy, uses }) => isAllowedBy && uses?.length)) continue;
    const conditions: Directive[] = [];
    for (let above: XmlElement | undefined = element; above; above = above.parent) {
      conditions.push(...nodeOf(above)?.directives.filter(({ isAllowedBy }) => isAllowedBy) ?? []);
    }
    const allows = (one: OptionStates): boolean => conditions.every(({ isAllowedBy }) => isAllowedBy?.(one));
    if (allows(options) || cases.some(allows)) continue;
    const uses = conditions.flatMap(({ uses = [] }) => uses);
    const found = combinations([...Map.groupBy(uses, ({ name }) => name)], options).take(MOST_TRIED).find(
      allows,
    );
    if (found) cases.push(found);
  }
  return cases;
}

function* combinations(
  uses: [name: string, uses: OptionUse[]][],
  options: OptionStates,
): Generator<OptionStates> {
  if (uses.length === 0) return yield options;
  const [[name, own], ...rest] = uses;
  const option = optionNamed(options, name);
  if (!option) return;
  const compared = own.flatMap(({ as }) =>
    typeof as === "object" ? toOptionValue(option, as.equals) ?? [] : []
  );
  const values = option.type === "switch"
    ? [false, true]
    : option.type === "choice"
    ? option.choices
    : [...compared, option.min ?? option.value - 1, option.max ?? option.value + 1];
  for (const value of new Set([option.value, ...values])) {
    yield* combinations(rest, { ...options, [name]: { ...option, value } as OptionState });
  }
}
