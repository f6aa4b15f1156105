// MOD_IF="@Other | $curses, !ITEM-AXE": only if that mod is loaded or that switch is on, and that record does not exist.

import type { PatchAttribute, Surroundings } from "./node.ts";
import { isMet, OPTION_NAME, type OptionUse } from "./options.ts";
import { splitList } from "./patch.ts";

const OPTION_TERM = new RegExp(String.raw`^\$(${OPTION_NAME})\s*(?:(!?)=\s*([^=\s].*))?$`, "u");
const NAME_TERM = /^(@.*\S|[^\s@!$&*()]+)$/;

type Term = { isNegated: boolean } & ({ name: string } | { option: OptionUse });

function parseTerm(written: string): Term | undefined {
  const text = written.trim().replace(/^!\s*/, "");
  const isNegated = text !== written.trim();
  const [, name, not, equals] = OPTION_TERM.exec(text) ?? [];
  if (name) return { isNegated: isNegated !== !!not, option: { name, as: equals ? { equals } : "switch" } };
  return NAME_TERM.test(text) ? { isNegated, name: text } : undefined;
}

export const MOD_IF: PatchAttribute = {
  name: "MOD_IF",
  parse(value) {
    const parsed = splitList(value).map((clause) => clause.split("|").map(parseTerm));
    if (parsed.flat().includes(undefined)) {
      return 'must list mods, records and options, with a comma for "and" and | for "or", as in ' +
        '"@Other | $curses, !ITEM-AXE". A mod starts with "@"';
    }
    const clauses = parsed as Term[][];
    const isTrue = (term: Term, world: Surroundings): boolean =>
      term.isNegated !==
        ("option" in term
          ? isMet(term.option, world.options)
          : term.name.startsWith("@")
          ? world.isLoaded(term.name.slice(1))
          : world.exists(term.name));
    return {
      // Every side of an "or" is asked, as a file that is merged later goes by the answers of now.
      holds: (world) => clauses.every((terms) => terms.map((term) => isTrue(term, world)).includes(true)),
      isAllowedBy: (options) =>
        clauses.map((terms) => terms.filter((term) => "option" in term)).every((terms) =>
          terms.length === 0 || terms.some(({ option, isNegated }) => isMet(option, options) !== isNegated)
        ),
      names: clauses.flat().flatMap((term) => "name" in term ? term.name : []),
      mods: clauses.flat().flatMap((term) =>
        "name" in term && !term.isNegated && term.name.startsWith("@") ? term.name.slice(1) : []
      ),
      uses: clauses.flat().flatMap((term) => "option" in term ? term.option : []),
    };
  },
};
