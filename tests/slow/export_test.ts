// Exports a changed and a new record of each class of the real game, and loads them as the game would.

import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { exportMod } from "../../lib/mod.ts";
import { classesOf, listed, parseReal, testsOn } from "../support/corpus.ts";
import { codes, read, scratch, write } from "../support/files.ts";
import { namedTooEarly } from "../support/game_model.ts";
import { childrenOf, descendants, parse } from "../support/judge.ts";

const test = testsOn("vanilla");
const classOf = (id) => id.split("-")[0];

/** Exports one patch. Returns what the model finds out of order and the game does not have so itself. */
async function exportOf(game, known, patch) {
  write(game, { "@M/mod.json": '{"default":"merge"}', "@M/DataBase/M.xml": `<PATCH>${patch}</PATCH>` });
  const out = join(scratch(), "Out");
  const result = await exportMod({ game, out });
  assert(result.ok, patch);
  const files = childrenOf(parse(read(out, "info.txt"))).map(({ content }) => content[0]);
  const homes = new Map(
    files.flatMap((file) => childrenOf(parse(read(out, file))).map(({ name }) => [name, file])),
  );
  const faults = namedTooEarly(game, out).filter((pair) =>
    !known.has(pair) || homes.has(pair.split(" > ")[1])
  );
  return { homes, faults, isWarned: codes(result, "warning").includes("export-order") };
}

test(
  "a changed and a new record of each class load in the right order, or with a warning",
  [],
  async (game) => {
    const { classes } = classesOf(game);
    const records = listed(game).records.flatMap((path) =>
      childrenOf(parseReal(game, path)).map((record) => ({
        record,
        id: record.name,
        file: path.split("/")[1],
      }))
    );
    const ids = new Set(records.map(({ id }) => id));
    const known = new Set(namedTooEarly(game));
    const tally = { exports: 0, warned: 0, needlessly: 0 };
    for (const [name, group] of Map.groupBy(records, ({ id }) => classOf(id))) {
      if (name === "LOC_LIBRARY" || !classes[name]) continue;
      const { id, record, file } = group[group.length >> 1];
      const named = [...descendants(record)].flatMap(({ attributes }) => Object.values(attributes)).find((
        one,
      ) => ids.has(one));
      // The record comes to name a new one: a copy of what it names already, or else of itself.
      const fresh = `${classOf(named ?? id)}-FRESH`;
      const copy = `<${fresh} MOD_COPY="${named ?? id}"/>`;
      for (
        const patch of [
          `<${id} Marked="1"/>`,
          `${copy}<${id} Marked="${fresh}"/>`,
          `<${name}-NEW MOD_COPY="${id}"/>`,
        ]
      ) {
        const { homes, faults, isWarned } = await exportOf(game, known, patch);
        assertEquals(homes.get(id) ?? file, file, patch);
        assertEquals(isWarned ? [] : faults, [], patch);
        tally.exports++;
        tally.warned += Number(isWarned);
        tally.needlessly += Number(isWarned && faults.length === 0);
      }
    }
    console.log(tally);
    assert(tally.exports > 100 && tally.warned < tally.exports / 2 && tally.needlessly === 0);
  },
);

test("a skill with a new subskill loads in its own place, after the subskill", [], async (game) => {
  const skill = childrenOf(parseReal(game, "DataBase/DATABASE_SKILLS_1_NATURAL.xml"))
    .find(({ name }) => name === "SKILL-BLUNT_ATTACK");
  const { name, attributes: { Value } } = childrenOf(skill).find(({ attributes }) =>
    /^SUBSKILL-/.test(attributes.Value)
  );
  const patch = `<SUBSKILL-NEW MOD_COPY="${Value}"/>
    <SKILL-BLUNT_ATTACK><${name} Value="SUBSKILL-NEW" MOD_PARAM="ADD"/></SKILL-BLUNT_ATTACK>`;
  const { homes, faults, isWarned } = await exportOf(game, new Set(namedTooEarly(game)), patch);
  assertEquals([[...homes.keys()], new Set(homes.values()).size, faults, isWarned], [
    ["SUBSKILL-NEW", "SKILL-BLUNT_ATTACK"],
    1,
    [],
    false,
  ]);
});
