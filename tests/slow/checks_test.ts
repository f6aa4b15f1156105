// Plants each kind of mistake at 100 random places of the real game, and looks for it at its line.

import { assert, assertEquals } from "@std/assert";
import { basename, join } from "@std/path";
import { check, compile, show } from "../../lib/mod.ts";
import { copySync } from "@std/fs";
import { archive, classesOf, listed, parseReal, readReal, testsOn } from "../support/corpus.ts";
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
const inStories = (pattern) => ({ values }) =>
  values.filter(({ path, name }) => path.startsWith("Modules/") && pattern.test(name));
const named = (pattern, name) => ({ elements }) =>
  elements.filter(({ element }) => pattern.test(element.name)).map((one) => ({ ...one, name }));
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
  "TRUE in a story": [
    "bad-value",
    inStories(/^(type[A-Z]\w+|allowOnce|makePublic|destroyOwner|endOfQuest)$/),
    set((value) => value.toUpperCase()),
  ],
  "a fraction for a story's whole number": [
    "bad-value",
    inStories(/^(nodeIdMax|radius|m..Damage|allPlayers.P|challengeScale)$/),
    set((value) => `${value}.25`),
  ],
  "a decimal comma in the layout": ["bad-value", inStories(/^(position|from)[XY]$/), set(() => "1,5")],
  "a word that a story's setting never has": [
    "bad-value",
    inStories(/^(challengeType|challengeTypeDamage|joinRange|group)$/),
    set((value) => value.toLowerCase()),
  ],
  "a mistyped kind of node": ["bad-value", inStories(/^xsi:type$/), set((kind) => kind.slice(0, -1))],
  "an invented attribute in a story": [
    "unknown-property",
    named(/^(Adventure|nodes|outputs|Logic[A-Z]\w+)$/, "invented"),
    set(() => "1"),
  ],
  "a story's element in the wrong case": [
    "unknown-property",
    named(/^(outputs|scriptCallWithTag)$/),
    newRecord((element) => ({ ...element, name: element.name[0].toUpperCase() + element.name.slice(1) })),
  ],
  "a new item without its amount": [
    "missing-property",
    named(/^(Main|Second)SubraceAttributes$/),
    newRecord((item) => ({ ...item, attributes: { Tag: "TAG-FUEL" } })),
  ],
  "a text that is removed and still used": [
    "missing-text",
    ({ values, elements }) => {
      const used = new Set(
        values.filter(({ element, name }) => element.name === "DescriptionInfo" || name.startsWith("logBook"))
          .map(({ element, name }) => element.attributes[name]),
      );
      const byKey = Map.groupBy(
        named(/^Entry$/, "MOD_PARAM")({ elements }),
        ({ element }) => element.attributes.Key,
      );
      return [...byKey].flatMap(([key, entries]) => used.has(key) && entries.length === 1 ? entries : []);
    },
    set(() => "REMOVE"),
  ],
  "a key in the wrong case": [
    "similar-key",
    named(/^Entry$/),
    newRecord((entry) => ({ ...entry, attributes: { Key: entry.attributes.Key.toLowerCase(), Val: "x" } })),
  ],
  "a condition on an id in the wrong case": [
    "doubtful-condition",
    ({ elements }) => elements.filter(isRecord),
    ({ element }) =>
      Object.assign(element.attributes, { MOD_IF: `!${element.name.toLowerCase()}` }) && element,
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
      const chosen = some(places, 100, random);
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

/** Some of the items, at random. */
function some(items, most, random) {
  const left = [...items];
  return Array.from({ length: Math.min(most, left.length) }, () => left.splice(random(left.length), 1)[0]);
}

test(
  "a mistake that is a file of its own is found at its line, with the game and with its facts",
  [],
  async (game) => {
    const facts = join(scratch(), "facts.json");
    assert((await check({ game, saveFacts: facts })).ok);
    const random = seeded();
    const { files, elements } = survey(game);
    const records = some(elements.filter(isRecord).map(({ element }) => element), 100, random)
      .filter((record) => childrenOf(record).length + Object.keys(record.attributes).length > 0);
    const inFiles = (folder, ending, contents) =>
      Object.fromEntries(contents.map((content, index) => [`${folder}/F${index}${ending}`, content]));
    const prototypes = (change) =>
      Object.fromEntries(
        listed(game).prototypes.flatMap((path) => {
          const root = parseReal(game, path);
          const inner = change(some(childrenOf(root), Infinity, random), path.replace(/\W/g, ""));
          return inner ? [[path, `<${root.name}>\n${inner}</${root.name}>`]] : [];
        }),
      );
    const adding = (isEnum) => (classes) => {
      const { name } = classes.find(({ attributes }) => (attributes.Type === "enum") === isEnum) ?? {};
      return name && `<${name}><Invented${isEnum ? "" : ' Type="int"'}/></${name}>`;
    };
    const modules = Object.values(files).filter(({ name }) => name === "MODULE");
    const libraries = elements.map(({ element }) => element).filter(({ name }) =>
      name.startsWith("LOC_LIBRARY")
    );
    for (
      const [code, planted, line = ":2"] of [
        [
          "duplicate-id",
          inFiles(
            "Modules",
            ".xml",
            modules.map(({ attributes }) => `\n<MODULE name="${attributes.name}"/>`),
          ),
        ],
        ["misplaced-root", inFiles("DataBase", ".xml", records.map((record) => `\n${serialize(record)}`))],
        ["changed-class", prototypes((_, name) => `<NEW_${name}/>`)],
        ["changed-class", prototypes(adding(false))],
        ["changed-class", prototypes(adding(true))],
        [
          "double-extension",
          Object.fromEntries(Object.keys(files).map((path) => [`${path}.txt`, ""])),
          ":undefined",
        ],
        [
          "replaced-library",
          inFiles(
            "DB",
            ".xml",
            libraries.map((library) =>
              `<D>\n${serialize({ ...library, content: childrenOf(library).slice(0, 1) })}</D>`
            ),
          ),
        ],
      ]
    ) {
      const paths = Object.keys(planted);
      assert(paths.length >= 3, code);
      const manifest = code === "replaced-library"
        ? { "info.txt": `<ModInfo>${paths.map((path) => `<DB>${path}</DB>`).join("")}</ModInfo>` }
        : { "mod.json": "{}" };
      const folder = write(join(scratch(), "Bad"), { ...planted, ...manifest });
      for (const options of [{ game, mods: [folder] }, { game: folder, facts }]) {
        const found = (await check(options)).diagnostics.filter((one) => one.code === code)
          .map((one) => `${one.file.slice(one.file.lastIndexOf("Bad/") + 4)}:${one.line}`);
        assertEquals(
          found.sort(),
          paths.map((path) => path + line).sort(),
          `${code} ${Object.keys(options)}`,
        );
      }
    }
  },
);

test(
  "in each module, a sum is rounded, and new choices get their owners when two mods take one id",
  [],
  async (game) => {
    const random = seeded();
    const chosen = listed(game).stories.flatMap((path) =>
      some(childrenOf(parseReal(game, path)).filter(({ attributes }) => attributes.difficulty), 1, random)
        .map(({ attributes }) => ({ path, ...attributes }))
    );
    for (const { path, uniqueID, nodeIdMax } of chosen) {
      for (const name of ["@A", "@B"]) {
        const id = +nodeIdMax + 1;
        const node = `<nodes ID="1"><outputs name="${name}" targetID="${id}" MOD_PARAM="ADD"/></nodes>` +
          `<nodes xsi:type="NodeAdventure" ID="${id}"><outputs name="${name}" targetID="1"/>${name}</nodes>`;
        write(game, {
          [`${name}/mod.json`]: "{}",
          [`${name}/${path}`]:
            `<MODULE><Adventure uniqueID="${uniqueID}" MOD_MATH="difficulty + 1.25">${node}</Adventure></MODULE>`,
        });
      }
    }
    assertEquals(codes(await compile({ game }), "warning"), []);
    assert(chosen.length > 30);
    for (const { path, uniqueID, nodeIdMax, difficulty } of chosen) {
      const adventure = childrenOf(parseReal(game, path)).find(({ attributes }) =>
        attributes.uniqueID === uniqueID
      );
      const owners = [...descendants(adventure)].filter(({ attributes }) => /^@[AB]$/.test(attributes.name))
        .map(({ attributes }) => attributes.ownerID);
      assertEquals(
        [adventure.attributes.difficulty, ...owners],
        [+difficulty + 2, 1, 1, +nodeIdMax + 1, +nodeIdMax + 2].map(String),
      );
    }
  },
);

test(
  "real mods, the update and an unchanged copy of the game get no warning from a check",
  ["@Polish"],
  async (game) => {
    const [folder, facts] = [scratch(), join(scratch(), "facts.json")];
    Deno.renameSync(join(game, "@Polish"), join(folder, "@Polish"));
    copySync(game, join(folder, "@Copy"));
    copySync(join(archive("vanilla"), "update"), join(folder, "@Update"));
    copySync(join(archive("corpus"), "native", "AxeSubskills"), join(folder, "Axe"));
    write(folder, { "@Update/mod.json": "{}" });
    await check({ game, saveFacts: facts });
    for (
      const [name, action, ...rightly] of [
        ["@Polish", "merge"],
        ["@Polish", "diff"],
        // The game has files that it does not list, and the corpus has no pictures.
        ["@Copy", "merge", "unlisted-file"],
        ["@Copy", "diff", "unlisted-file"],
        ["@Copy", "overwrite", "unlisted-file"],
        ["Axe", undefined, "missing-file"],
        ["@Update", "diff"],
        // MERGE cannot tell some steps apart that the update changes, nor a renamed step from a second one.
        ["@Update", "merge", "ambiguous", "replaced-item KS Events.xml:6478"],
      ]
    ) {
      for (const options of [{ game, mods: [join(folder, name)] }, { game: join(folder, name), facts }]) {
        const { ok, diagnostics } = await check({ ...options, default: action });
        const wrongly = diagnostics.filter(({ severity, code, file, line }) =>
          severity !== "note" && !rightly.includes(code) &&
          !(file && rightly.includes(`${code} ${basename(file)}:${line}`))
        );
        assertEquals([ok, wrongly], [true, []], `${name} ${action} ${Object.keys(options)}`);
      }
    }
  },
);

test("the facts hold no text, and @Polish raises nothing against them", ["@Polish"], async (game) => {
  const folder = scratch();
  const facts = join(folder, "facts.json");
  await check({ game, saveFacts: facts });
  const saved = read(folder, "facts.json");
  const texts = ["DataBase/DATABASE_UI_LOCALIZATION.xml", "Modules/KS Events.xml"]
    .flatMap((path) => [...descendants(parseReal(game, path))])
    .map(({ attributes }) => attributes.Val ?? attributes.name ?? "");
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
