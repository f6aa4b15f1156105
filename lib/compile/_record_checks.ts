import type { Originals } from "../backup/mod.ts";
import { attempt, quiet, type Report, warning } from "../common/mod.ts";
import { SlipFinder } from "../game/mod.ts";
import { conflictWarning } from "../merge/mod.ts";
import { readOriginal } from "./_game_data.ts";
import type { NewRecord } from "./_merge_file.ts";
import type { Plan } from "./_plan.ts";
import { holdsRecords } from "./_targets.ts";

/** Warns of new records that look like a slip for an existing one, or that two mods add in two files. */
export function checkNewRecords(
  records: NewRecord[],
  plan: Plan,
  originals: Originals,
  report: Report,
): void {
  if (records.length === 0) return;
  const byName = Map.groupBy(records, ({ name }) => name);
  const finder = new SlipFinder(byName.keys());
  const known = new Set<string>();
  const learn = ({ name }: { name: string }): void => {
    if (byName.has(name)) known.add(name);
    finder.consider(name);
  };
  for (const { entry } of plan.targets.filter((target) => target.inGame && holdsRecords(target.entry))) {
    // A faulty file that no mod touches is the game's affair.
    const document = attempt(quiet, () => readOriginal(originals, entry.path, quiet));
    for (const record of document?.root.eachChild() ?? []) learn(record);
  }
  const byMod = Map.groupBy(records, ({ place }) => place.mod);
  for (const own of plan.mods.map(({ name }) => byMod.get(name) ?? [])) {
    for (const { name, place } of own) {
      const meant = known.has(name) ? undefined : finder.likelyMeant(name);
      const message =
        `<${name}> is a new record, but there is a <${meant}>. If you meant that one, mend the name.`;
      if (meant) report(warning("similar-record", message, place));
    }
    own.forEach(learn);
  }
  for (const [name, group] of byName) reportRivals(name, group, report);
}

/** Within one file, the merge itself has seen them. */
function reportRivals(name: string, group: NewRecord[], report: Report): void {
  const last = group[group.length - 1];
  if (!group.some(({ file, place }) => file !== last.file && place.mod !== last.place.mod)) return;
  const claims = group.map(({ file, place: { mod = "", file: source = "", line = 1 } }) => ({
    mod,
    file: source,
    line,
    value: `<${name}> in ${file}`,
  }));
  const { mod, value } = claims[claims.length - 1];
  const change = {
    file: last.file,
    record: name,
    path: name,
    old: null,
    new: value,
    mod,
    claims,
    conflict: true,
  };
  report(conflictWarning({ ...change, kind: "element" }));
}
