// Under MOD_EACH, what is not there is passed over. So that a typo is still noticed, each sum, drop,
// REMOVE, WHERE, MOD_FIND and inner MOD_EACH must find its object at least once.

import { hasWhere } from "./mod_where.ts";
import { editsOf, type Expectation, type PatchNode } from "./node.ts";

export function expectationsWithin(node: PatchNode | undefined): Expectation[] {
  if (!node || node.isSkipped) return [];
  const { element: source, action, children, directives } = node;
  if (action === "remove") return [{ source }];
  const picks = hasWhere(node) ||
    directives.some(({ matchesEach, fits, query }) => query || (matchesEach && !fits));
  return [
    ...picks ? [{ source }] : [],
    ...editsOf(node).map((edit) => ({ source, edit })),
    ...children.flatMap(expectationsWithin),
  ];
}

/** `met` may come from other patches that were made from the same lines. */
export function unmetAmong(expected: readonly Expectation[], met: readonly Expectation[]): Expectation[] {
  const keyOf = ({ source: { place }, edit }: Expectation): string =>
    `${place.line}:${place.column} ${edit?.noun} ${edit?.name}`;
  const found = new Set(expected.length > 0 ? met.map(keyOf) : []);
  return expected.filter((one) => !found.has(keyOf(one)));
}

export function describeMiss({ source, edit }: Expectation): string {
  const what = edit ? `the ${edit.name} that this ${edit.noun} works on` : `a <${source.name}> like this one`;
  return `Nothing that MOD_EACH fits has ${what}. Check the names here.`;
}
