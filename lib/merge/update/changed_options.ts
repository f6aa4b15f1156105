// An add-on's copy holds another mod's values as its author had them, whatever options the player has set since.

import { listSome } from "../../common/mod.ts";
import { diagnose, type Report } from "../../diagnostics/mod.ts";
import { isStory, unitOf } from "../../schema/mod.ts";
import type { XmlDocument } from "../../xml/mod.ts";
import { optionMentionsIn } from "../patch/option_values.ts";
import { optionNamed, type OptionStates } from "../patch/options.ts";
import { nodesOf } from "../patch/parse.ts";
import type { Patch } from "../patch/patch.ts";

/** For a file as it is written, before its options are filled in and its conditions settled. */
export function changedOptionsIn(
  document: XmlDocument,
  options: OptionStates | undefined,
): Patch["changedOptions"] {
  const nodes = options ? [...nodesOf(document)] : [];
  const patterns = new Set(
    nodes.filter(({ directives }) => directives.some(({ fits }) => fits)).map(({ element }) => element.name),
  );
  const uses = [
    ...nodes.flatMap(({ element, directives }) =>
      directives.flatMap(({ uses = [] }) => uses).map(({ name }) => ({ element, name }))
    ),
    ...optionMentionsIn(document, options).filter(({ isWhole }) => isWhole),
  ];
  return uses.filter(({ name }) => optionNamed(options, name)?.value !== optionNamed(options, name)?.default)
    .map(({ element, name }) => {
      const id = unitOf(element, false);
      return {
        name,
        record: element.parent && !isStory(document.root) && !patterns.has(id) ? id : undefined,
      };
    });
}

/** For a merged copy that changed `records`. `holdsTheirWork` says that it was made with the `known` patches in the game. */
export function warnOfUndoneOptions(
  patch: Patch,
  records: ReadonlySet<string>,
  known: readonly Patch[],
  holdsTheirWork: boolean,
  report: Report,
): void {
  const { place } = patch.document.root;
  for (const [mod, patches] of Map.groupBy(known, ({ document }) => document.place.mod)) {
    const met = patches.flatMap(({ changedOptions = [] }) => changedOptions)
      .filter(({ record }) => record ? records.has(record) : holdsTheirWork && records.size > 0);
    const names = listSome([...new Set(met.map(({ name }) => name))], 4);
    const message =
      `This is a whole copy that builds on ${mod}, so it may undo what you set there: ${names}. ` +
      `If that has no effect, turn ${place.mod} off, or ask its author for a patch in place of the copy.`;
    if (met.length > 0) report(diagnose("option-undone", message, place));
  }
}
