// Plants each kind of mistake at 100 random places of the real game, and looks for it at its line.

import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { check, show } from "../../lib/mod.ts";
import { classesOf, listed, parseReal, readReal, testsOn } from "../support/corpus.ts";
import { serialize } from "../support/documents.ts";
import { codes, read, remove, scratch, write } from "../support/files.ts";
import { childrenOf, descendants } from "../support/judge.ts";
import { seeded } from "../support/random.ts";

const test = testsOn("vanilla");
const MARK = "planted";

/** Every element of the database and of the stories, with what the judge knows of it. */
function survey(game) {
  const { classes, enums } = classesOf(game);
  const { records, stories } = listed(game);
  const files = Object.fromEntries([...records, ...stories].map((path) => [path, parseReal(game, path)]));
  const elements = [];
  const walk = (path, element, parent, property, properties) => {
    elements.push({ path, element, parent, property, properties });
    for (const child of childrenOf(element)) {
      const own = properties?.[child.name];
      walk(path, child, element, own, classes[own?.Type.replace("Array", "")]);
    }
  };
  for (const [path, root] of Object.entries(files)) {
    for (const record of childrenOf(root)) {
      walk(path, record, root, undefined, classes[record.name.split("-")[0]]);
    }
  }
  const values = elements.flatMap((place) =>
    Object.keys(place.element.attributes).map((name) => ({
      ...place,
      name,
      type: (name === "Value" ? place.property : place.properties?.[name])?.Type.replace("Array", ""),
    }))
  );
  return { files, elements, values, classes, enums };
}

const set = (change) => ({ element, name }, random) => {
  element.attributes[name] = change(element.attributes[name], random);
  return element;
};
const isRecord = ({ property, properties, element }) =>
  !property && properties && !element.name.startsWith("LOC_");
const newRecord = (change) => ({ element, parent }) => {
  const copy = change(structuredClone(element));
  parent.content.push(copy);
  return copy;
};

/** For each kind: its code, where it can be planted, and how. The planting returns the element at fault. */
const KINDS = {
  "a mistyped reference": [
    "broken-reference",
    ({ values, classes }) => values.filter(({ type }) => classes[type]),
    set((id) => `${id}_X`),
  ],
  "a reference of another class": [
    "broken-reference",
    ({ values, classes }) => values.filter(({ type }) => classes[type] && type !== "RACE"),
    set(() => "RACE-HUMAN"),
  ],
  "a mistyped reference in a story": [
    "broken-reference",
    ({ values }) =>
      values.filter(({ name, element }) =>
        /^(tag|versusGroup|traderProfile)$/.test(name) && /^\w+-/.test(element.attributes[name])
      ),
    set((id) => `${id}_X`),
  ],
  "an invented attribute": [
    "unknown-property",
    ({ elements }) =>
      elements.filter(({ properties }) => properties).map((one) => ({ ...one, name: "Invented" })),
    set(() => "1"),
  ],
  "a decimal comma": [
    "bad-value",
    ({ values }) => values.filter(({ type }) => type === "float"),
    set(() => "1,5"),
  ],
  "a fraction or a word for an int or a switch": [
    "bad-value",
    ({ values }) => values.filter(({ type }) => /^(int|bool)$/.test(type)),
    set((_, random) => random(["1.5", "yes"])),
  ],
  "a value that the enum lacks": [
    "bad-value",
    ({ values, enums }) => values.filter(({ type }) => enums[type]),
    set((value) => `${value}x`),
  ],
  "a single property given twice": [
    "doubled-property",
    ({ elements }) => elements.filter(({ property }) => property && !property.Type.startsWith("Array")),
    ({ element, parent }) => parent.content[parent.content.push(structuredClone(element)) - 1],
  ],
  "a record of no known class": [
    "unknown-class",
    ({ elements }) => elements.filter(isRecord),
    newRecord((record) => ({ ...record, name: `X${record.name}` })),
  ],
  "a record without a required property": [
    "missing-property",
    ({ elements }) =>
      elements.filter((place) => isRecord(place) && place.element.name.startsWith("SUBRACE-")),
    newRecord((record) => ({
      ...record,
      name: `${record.name}_VARIANT`,
      content: childrenOf(record).filter(({ name }) => name !== "Race"),
    })),
  ],
  "an Event that leads nowhere": [
    "broken-event",
    ({ values }) =>
      values.filter(({ element, name }) => element.name === "Event" && element.attributes.EventID && name),
    set((value) => /^\d+$/.test(value) ? "9999" : `${value}X`),
  ],
  "a linkedEventUniqueID that leads nowhere": [
    "broken-event",
    ({ values }) => values.filter(({ name }) => name === "linkedEventUniqueID"),
    set(() => "9999"),
  ],
  "a key that nobody defines": [
    "missing-text",
    ({ values }) =>
      values.filter(({ element, name }) => element.name === "DescriptionInfo" && name !== "IconName"),
    set((_, random) => `DES_NOBODY_${random(1e6)}`),
  ],
  "a record that is removed and still named": [
    "broken-reference",
    ({ values, elements, classes }) => {
      const named = new Set(
        values.filter(({ type }) => type === "TAG" && classes[type]).filter(({ path }) =>
          !path.includes("TAGS")
        ).map(({ element, name }) => element.attributes[name]),
      );
      return elements.filter(({ element }) => named.has(element.name)).map((one) => ({
        ...one,
        name: "MOD_PARAM",
      }));
    },
    set(() => "REMOVE"),
  ],
};

/** Writes the edited files as a mod of whole copies, and returns the places of the planted elements. */
function writePlanted(game, files, paths) {
  return [...paths].flatMap((path) => {
    const lines = serialize(files[path], { indent: "\t" }).split("\n");
    const marked = lines.flatMap((line, index) =>
      line.includes(` ${MARK}=""`) ? `@Bad/${path}:${index + 1}` : []
    );
    write(game, {
      [`@Bad/${path}`]: lines.join("\n").replaceAll(` ${MARK}=""`, ""),
      "@Bad/mod.json": '{"default": "diff"}',
    });
    return marked;
  });
}

test(
  "each kind of mistake is found at its line, with the game and with its facts alone",
  [],
  async (game) => {
    const facts = join(scratch(), "facts.json");
    assert((await check({ game, saveFacts: facts })).ok);
    const random = seeded();
    for (const [kind, [code, placesIn, plant]] of Object.entries(KINDS)) {
      const surveyed = survey(game);
      const places = [...new Map(placesIn(surveyed).map((place) => [place.element, place])).values()];
      const chosen = Array.from(
        { length: Math.min(100, places.length) },
        () => places.splice(random(places.length), 1)[0],
      );
      const planted = chosen.map((place) => plant(place, random));
      for (const element of planted) element.attributes = { [MARK]: "", ...element.attributes };
      const expected = new Set(writePlanted(game, surveyed.files, new Set(chosen.map(({ path }) => path))));
      assert(expected.size >= 60, kind);
      // The facts do not say who names a record.
      for (
        const options of [{ game }, ...kind.includes("removed") ? [] : [{ game: join(game, "@Bad"), facts }]]
      ) {
        const { diagnostics } = await check(options);
        const found = new Set(
          diagnostics.filter((one) => one.code === code).map(({ file, line }) =>
            `${file.slice(file.indexOf("@Bad"))}:${line}`
          ),
        );
        assertEquals(
          [[...expected.difference(found)], [...found.difference(expected)]],
          [[], []],
          `${kind} ${Object.keys(options)}`,
        );
      }
      remove(game, "@Bad");
    }
  },
);

test("the facts hold no text, and @Polish raises nothing against them", ["@Polish"], async (game) => {
  const folder = scratch();
  const facts = join(folder, "facts.json");
  await check({ game, saveFacts: facts });
  const saved = read(folder, "facts.json");
  const texts = [...descendants(parseReal(game, "DataBase/DATABASE_UI_LOCALIZATION.xml"))].map((
    { attributes },
  ) => attributes.Val ?? "");
  assertEquals(texts.filter((text) => text.length > 25 && saved.includes(text)), []);
  for (const action of ["diff", "merge"]) {
    assertEquals(codes(await check({ game: join(game, "@Polish"), facts, default: action })), []);
  }
});

test("show finds every place that names a record", [], async (game) => {
  const { records, stories } = listed(game);
  const places = [...records, ...stories].flatMap((path) => [...descendants(parseReal(game, path))])
    .flatMap(({ attributes }) => Object.values(attributes).filter((value) => value === "SUBRACE-HUM_CHILD"));
  const { shown } = await show({ game, id: "SUBRACE-HUM_CHILD" });
  assertEquals([shown.file, shown.usedBy.length], ["DataBase/DATABASE_SUBRACE.xml", places.length]);
  assert(
    readReal(game, shown.file).replaceAll("\r", "").includes(shown.xml) &&
      shown.usedBy.some(({ file }) => file.startsWith("Modules/")),
  );
});
