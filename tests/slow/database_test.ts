// The real database, item by item.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { isDeepStrictEqual } from "node:util";
import { memorySource } from "../../lib/common/mod.ts";
import { quiet } from "../../lib/diagnostics/mod.ts";
import { readPatch } from "../../lib/merge/mod.ts";
import { check, compile, diff, exportMod, restore } from "../../lib/mod.ts";
import { readSchema, Schema } from "../../lib/schema/mod.ts";
import { archive, classesOf, listed, parseReal, readReal, testsOn } from "../support/corpus.ts";
import { mergeTexts, serialize } from "../support/documents.ts";
import { codes, gameData, read, scratch, tree, write } from "../support/files.ts";
import { childrenOf, descendants, parse } from "../support/judge.ts";
import { mod } from "../support/mods.ts";

const test = testsOn("vanilla");
const isQuantity = (name, value) => /^-?[\d.]+$/.test(value) && name !== "Level" && name !== "EventID";

/** All of an element but its quantities. */
const withoutQuantities = (element) =>
  JSON.stringify([
    Object.entries(element.attributes).filter((pair) => !isQuantity(...pair)).sort(),
    childrenOf(element).map(withoutQuantities),
  ]);

/** Each list item of a record, with the elements that hold it. */
function* itemsIn(trail, properties, classes) {
  for (const child of childrenOf(trail.at(-1))) {
    const type = properties[child.name].Type;
    if (type.startsWith("Array")) yield [...trail, child];
    yield* itemsIn([...trail, child], classes[type.replace("Array", "")] ?? {}, classes);
  }
}

/** `inner` within the elements that hold it. Each keeps its attributes, and the children that name a single thing. */
function within(holders, inner, isList) {
  return holders.reduceRight((child, holder, depth) => {
    const naming = depth === 0
      ? []
      : childrenOf(holder).filter((one) => !isList.has(one) && one.name !== child.name);
    return {
      name: holder.name,
      attributes: depth === 0 ? {} : holder.attributes,
      content: [...naming, child],
    };
  }, inner);
}

test("a patch of any list item, and its removal, lands right or warns", [], async (game) => {
  const { classes } = classesOf(game);
  const { prototypes, records } = listed(game);
  const schema = new Schema(
    await readSchema(
      prototypes.map((path) => readPatch(memorySource(readReal(game, path)), {}, quiet)),
      quiet,
    ),
  );
  const rooted = (record) => ({ name: "r", attributes: {}, content: [record] });
  const tally = { items: 0, apart: 0, tries: 0, right: 0, rightAndQuiet: 0, wrongWithWarning: 0 };
  const silent = [];
  for (const record of records.flatMap((path) => childrenOf(parseReal(game, path)))) {
    const text = serialize(rooted(record));
    const trails = [...itemsIn([record], classes[record.name.split("-")[0]], classes)];
    const isList = new Set(trails.map((trail) => trail.at(-1)));
    for (const trail of trails) {
      const [parent, item] = trail.slice(-2);
      const numbers = [...descendants(item)].flatMap(({ attributes }) =>
        Object.keys(attributes).filter((name) => isQuantity(name, attributes[name])).map((
          name,
        ) => [attributes, name])
      );
      if (numbers.length === 0) continue;
      const isApart = trail.slice(1).every((one, depth) =>
        childrenOf(trail[depth]).every((other) =>
          other === one || other.name !== one.name || withoutQuantities(other) !== withoutQuantities(one)
        )
      );
      const judge = (patchItem) => {
        const merged = mergeTexts(text, [serialize(rooted(within(trail.slice(0, -1), patchItem, isList)))], {
          schema,
        });
        const isRight = isDeepStrictEqual(parse(merged.text), rooted(record));
        const warns = merged.diagnostics.some(({ severity }) => severity === "warning");
        if (!isRight && !warns) silent.push(serialize(within(trail.slice(0, -1), patchItem, isList)));
        tally.wrongWithWarning += !isRight && warns;
        if (isApart) {
          Object.assign(tally, {
            tries: tally.tries + 1,
            right: tally.right + isRight,
            rightAndQuiet: tally.rightAndQuiet + (isRight && !warns),
          });
        }
      };
      const [attributes, name] = numbers[tally.items++ % numbers.length];
      tally.apart += isApart;
      // A sibling's own number is the likeliest to mislead.
      const old = attributes[name];
      const others = childrenOf(parent).flatMap((other) =>
        [...descendants(other)].flatMap((one) => one.attributes[name] ?? [])
      );
      attributes[name] = others.find((value) => Number(value) !== Number(old)) ?? String(Number(old) + 1);
      judge(item);
      attributes[name] = old;
      const { content } = parent;
      parent.content = content.filter((one) => one !== item);
      judge({ ...item, attributes: { ...item.attributes, MOD_PARAM: "REMOVE" } });
      parent.content = content;
    }
  }
  console.log(tally);
  assertEquals(silent.slice(0, 3), []);
  assert(tally.items > 15_000 && tally.right / tally.tries >= 0.99);
});

test(
  "an unchanged copy of the whole game changes nothing, however it is written and taken",
  [],
  async (game) => {
    const { prototypes, records, stories } = listed(game);
    copySync(join(archive("vanilla"), "StreamingAssets"), join(game, "@Self"));
    const sweep = async () => {
      for (const action of ["merge", "diff", "overwrite"]) {
        for (const inferProto of [false, true]) {
          const result = await diff({ game, default: action, inferProto, layout: true });
          const warnings = codes(result, "warning").filter((code) => code !== "unlisted-file");
          assertEquals([result.ok, result.changes, warnings], [true, [], []], `${action} ${inferProto}`);
        }
      }
    };
    await sweep();
    // With other spacing no element is equal, so the matching rules decide everything.
    for (const path of [...prototypes, ...records, ...stories]) {
      write(game, { [`@Self/${path}`]: readReal(game, path).replace(/<\w[\w-]* /g, "$& ") });
    }
    await sweep();
  },
);

test(
  "@Polish compiles to its own content, raises nothing, and restores byte for byte",
  ["@Polish"],
  async (game) => {
    const before = gameData(game);
    const files = Object.keys(tree(join(game, "@Polish"), { view: () => "" })).filter((path) =>
      path.includes("/")
    );
    assertEquals(codes(await compile({ game, default: "diff", strict: true })), []);
    assertEquals(files.length, 40);
    for (const path of files) {
      assert(
        isDeepStrictEqual(parseReal(game, path), parseReal(join(game, "@Polish"), path)),
        path,
      );
    }
    assertEquals(codes(await compile({ game }), "warning"), []);
    for (const path of files.filter((path) => !path.includes("NAMES"))) {
      assert(
        isDeepStrictEqual(parseReal(game, path), parseReal(join(game, "@Polish"), path)),
        `${path} as a MERGE`,
      );
    }
    await restore({ game });
    assert(isDeepStrictEqual(gameData(game), before));
  },
);

test(
  "AxeSubskills raises nothing but the picture that the corpus leaves out, and its subskills load first",
  [],
  async (game) => {
    const mods = [join(archive("corpus"), "native", "AxeSubskills")];
    assertEquals(codes(await check({ game, mods, strict: true })), ["missing-file"]);
    const { out } = await exportMod({ game, mods, out: join(scratch(), "Axes") });
    const files = childrenOf(parse(read(out, "info.txt"))).map(({ content }) => content[0]);
    const classesIn = (file) => childrenOf(parse(read(out, file))).map(({ name }) => name.split("-")[0]);
    assertEquals(files.map((file) => [...new Set(classesIn(file))]), [["SUBSKILL", "RAT"], ["LOC_LIBRARY"]]);
  },
);

test("one short patch scales the strength of every orc and nothing else, and exports", [], async (game) => {
  const path = "DataBase/DATABASE_SUBRACE.xml";
  write(game, {
    "@Orcs/mod.json": "{}",
    "@Orcs/DataBase/Orcs.xml": `<PATCH><SUBRACE MOD_EACH="SUBRACE-*">
      <Race Value="RACE-ORC" MOD_PARAM="WHERE"/>
      <MainSubraceAttributes Tag="TAG-STRENGTH" MOD_MATH="Amount * 1.1"/>
    </SUBRACE></PATCH>`,
  });
  const expected = parseReal(game, path);
  const orcs = childrenOf(expected).filter((record) =>
    childrenOf(record).some(({ name, attributes }) => name === "Race" && attributes.Value === "RACE-ORC")
  );
  for (const { name, attributes } of orcs.flatMap(childrenOf)) {
    if (name === "MainSubraceAttributes" && attributes.Tag === "TAG-STRENGTH") {
      attributes.Amount = String(attributes.Amount * 11 / 10);
    }
  }
  const { out, diagnostics } = await exportMod({ game, out: join(scratch(), "Orcs"), strict: true });
  assert(orcs.length > 5);
  assertEquals([diagnostics, childrenOf(parse(read(out, "DATABASE_SUBRACE.xml")))], [[], orcs]);
  assertEquals((await compile({ game })).written, [path]);
  assert(isDeepStrictEqual(parseReal(game, path), expected));
});

for (
  const [record, content, message] of [
    [
      "SUBRACE-ORC_SLUGGER",
      '<MainSubraceAttributes Tag="TAG-MAX_HEALTH_PHYSICAL" Amount="99"/>',
      /there as <SecondSubraceAttributes>/,
    ],
    [
      "ITEM_REC-SWORD_1H",
      '<RecipeBase><MaterialRow MOD_PARAM="ADD"><Material ResourceCount="3"><Resource Value="RES-IRON"/></Material></MaterialRow></RecipeBase>',
      /For a new one, tag it INSERT/,
    ],
  ]
) {
  test(`a beginner is asked what is meant in ${record}`, [], async (game) => {
    write(game, mod("@A", { "DataBase/A.xml": `<${record}>${content}</${record}>` }, { inferProto: true }));
    assertMatch((await check({ game })).diagnostics.map((one) => one.message).join(), message);
  });
}
