// MOD_EACH="SUBRACE-ORC_*": on a record, every record whose id fits. On a list item, "*": every match.

import { didYouMeanIfNear, shorten, wildcard } from "../../common/mod.ts";
import { diagnose } from "../../diagnostics/mod.ts";
import { unitOf } from "../../schema/mod.ts";
import { type Part, XmlElement } from "../../xml/mod.ts";
import { describeMiss, expectationsWithin, unmetAmong } from "./expectations.ts";
import { meetsWhere } from "./mod_where.ts";
import { type Expectation, type PatchAttribute, type PatchNode, type Records, without } from "./node.ts";
import { splitList } from "./patch.ts";

export const MOD_EACH: PatchAttribute = {
  name: "MOD_EACH",
  parse(value, node) {
    const { parent } = node.element;
    const matchesEach = value.trim() === "*";
    if (!parent) return "cannot stand on the root. Put it on a record";
    if (parent.parent) return matchesEach ? { matchesEach } : 'must be "*" on a list item';
    const tests = splitList(value).map(wildcard);
    const fits = (id: string): boolean => tests.some((test) => test(id));
    return splitList(value).every((pattern) => /^\S+$/.test(pattern))
      ? { matchesEach, fits, expand: (records) => patchEach(node, value, fits, records) }
      : 'must be a pattern of ids, as in "SUBRACE-ORC_*", or several with commas between';
  },
};

function patchEach(node: PatchNode, pattern: string, fits: (id: string) => boolean, records: Records): void {
  const miss = (message: string, { place }: XmlElement): void =>
    records.report(diagnose("no-match", message, place, records.strict ? "error" : "warning"));
  const fitting = records.find(records.ids().filter(fits));
  const patches = new Map<string, Part[]>();
  for (const [id, record] of fitting) {
    if (record && (!records.hasValues || meetsWhere(record, node))) {
      patches.set(id, without(MOD_EACH.name, node, id));
    }
  }
  if (patches.size === 0) {
    const why = fitting.values().some(Boolean)
      ? " that has what its WHERE asks for."
      : `.${
        fitting.size > 0
          ? " An earlier mod removes it."
          : records.wantsSuggestion()
          ? suggestPattern(pattern, records.ids())
          : ""
      }`;
    records.passOver();
    return miss(`MOD_EACH="${shorten(pattern, 80)}" fits no record${why}`, node.element);
  }
  const expected = records.hasValues ? expectationsWithin(node) : [];
  const met = expected.length > 0 ? records.tryOut(patches) : [];
  for (const unmet of unmetAmong(expected, met)) miss(describeMiss(unmet), unmet.source);
  // A record in which no sum finds its value is passed over.
  const isSum = ({ edit }: Expectation): boolean => edit?.calculate !== undefined;
  const wanted = new Set(
    expected.some(isSum) ? met.filter(isSum).map(({ source }) => unitOf(source, false)) : patches.keys(),
  );
  for (const [id, parts] of patches) {
    if (wanted.has(id)) records.patch(id, parts);
    else records.passOver(id);
  }
}

/** The pattern with its start spelt as some ids have it, where the two are close. */
function suggestPattern(pattern: string, ids: readonly string[]): string {
  const [start] = pattern.split("*");
  const rest = pattern.slice(start.length);
  return didYouMeanIfNear(pattern, ids.map((id) => rest ? id.slice(0, start.length) + rest : id));
}
