// Which rule pairs an element, and the thresholds that decide it.

import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { diff, merge } from "../lib/mod.ts";
import { Schema } from "../lib/schema/mod.ts";
import { mergeTexts } from "./support/documents.ts";
import { FERRY, sample, scratch, write } from "./support/files.ts";
import { compiledWith, editedCopy, KIN, listOf, mod, recordIn, TAGS } from "./support/mods.ts";

Deno.test("--verbose says which rule paired each element", async () => {
  const game = write(sample([]), {
    ...mod("@A", {
      [KIN]:
        '<KIN-REED_CUTTER>\n<Trait Amount="9" Tag="TAG-WITS"/>\n<Knack Value="KNACK-EELING"/>\n<Trait Tag="TAG-STRENGTH" MOD_PARAM="REMOVE"/></KIN-REED_CUTTER>',
      [FERRY]:
        '<MODULE><Adventure uniqueID="1">\n<nodes ID="2">\n<outputs name="Thanks." targetID="3"/></nodes></Adventure></MODULE>',
    }),
    ...mod("@B", { [TAGS]: editedCopy(TAGS, ['"2.5"', '"3"']) }, { default: "diff" }),
  });
  const { decisions } = await diff({ game, verbose: true });
  assertEquals(decisions.filter(({ rule }) => rule).map(({ message }) => message), [
    "compare KNACK-EELING (paired by name)",
    "compare KNACK-EELING/OnLevel[Level=1] (paired by subject)",
    "merge KIN-REED_CUTTER (paired by name)",
    "remove KIN-REED_CUTTER/Trait[Tag=TAG-STRENGTH] (paired by subject)",
    "merge KIN-REED_CUTTER/Trait[Tag=TAG-WITS] (paired by subject)",
    "merge KIN-REED_CUTTER/Knack (paired by only one on each side)",
    "merge Adventure[uniqueID=1] (paired by key)",
    "merge Adventure[uniqueID=1]/nodes[ID=2] (paired by key)",
    "merge Adventure[uniqueID=1]/nodes[ID=2]/outputs[targetID=3] (paired by words or target)",
  ]);
});

Deno.test("an element that has moved is itself only if it is more alike than not", () => {
  const list = (...items) => `<r>${items.map((item) => `<s ${item}/>`).join("")}</r>`;
  const [x, y, old] = ['x="1"', 'y="1"', 'a="1" b="1" c="1" d="1"'];
  const marksOf = (edited) => {
    const { text, conflicts } = mergeTexts(list(old, x, y), [
      list(`${old} mark="1"`, x, y),
      list(x, y, edited),
    ], { defaultAction: "diff" });
    return [text.includes("mark"), conflicts.length];
  };
  assertEquals(marksOf('a="1" b="1" c="1" d="2"'), [true, 0]);
  assertEquals(marksOf('a="1" b="1" c="2" d="2"'), [false, 1]);
});

Deno.test("a patch that gives both of a record's two properties is still a patch", async () => {
  const patch = '<KNACK-WADING Season="Frost"><OnLevel Level="1" Power="2"/></KNACK-WADING>';
  const { game } = await compiledWith(mod("@A", { "DataBase/Own.xml": patch }, { inferProto: true }));
  assertEquals(listOf(recordIn(game, "KNACK-WADING", TAGS), "OnLevel"), ["0 1.0", "1 2"]);
});

async function movesOf(before, after) {
  const library = (keys) =>
    `<R><L>${
      [...keys].map((key, i) => `<Entry Key="${key}" Val="${keys === after ? "new" : i}"/>`).join("")
    }</L></R>`;
  const folder = write(scratch(), { "game.xml": library(before), "mod.xml": library(after) });
  const { changes } = await merge({
    file: join(folder, "game.xml"),
    modFiles: [join(folder, "mod.xml")],
    default: "diff",
    changes: true,
  });
  return changes.filter(({ kind }) => kind === "position").map((change) => `${change.old} > ${change.new}`);
}

Deno.test("diff lists no move from a place to the same place", async () => {
  assertEquals(await movesOf("abcde", "deabc"), ["after Entry[Key=c] > first"]);
  // A translation that has only the second of two entries with one key.
  assertEquals(await movesOf("axybcdxyef", "1abcdxye2"), []);
});

Deno.test("among items with no identity, what they name counts before their numbers", () => {
  const property = (name, type, isList = false) => ({ name, type, isList, required: true });
  const schema = new Schema({
    classes: [
      { name: "R", properties: [property("Row", "ROW", true)] },
      { name: "ROW", properties: [property("Part", "PART", true)] },
      { name: "PART", properties: [property("Amount", "int"), property("Of", "R")] },
    ],
    enums: [],
  });
  const file = (...rows) =>
    `<D><R-1>${
      rows.map(([amount, of]) => `<Row><Part Amount="${amount}" Of="R-${of}"/></Row>`).join("")
    }</R-1></D>`;
  const mods = [file([71, "HIDE"]), file([35, "BONE"], [82, "HIDE"])];
  const { conflicts } = mergeTexts(file([35, "HIDE"]), mods, { defaultAction: "diff", schema });
  assertEquals(conflicts.map(({ claims }) => claims.map(({ value }) => value)), [["71", "82"]]);
});
