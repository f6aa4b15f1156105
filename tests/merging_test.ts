// Compiles every example in docs/merging.md. "How to read the examples" on that page explains their labels.

import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { compile } from "../lib/mod.ts";
import { renderSummary } from "../lib/report/mod.ts";
import { FERRY, PROJECT, read, scratch, TESTDATA, write } from "./support/files.ts";
import { parse } from "./support/judge.ts";
import { KIN, TAGS } from "./support/mods.ts";

const PAGE = read(PROJECT, "docs/merging.md").replaceAll("\r", "");
const WITHOUT_EXAMPLES = ["Merge rules", "Bytes and encodings", "Limits"];
const MARSH = "Terrain Sources/Marsh.xml";

const LABELS = {
  game: /^Game$/,
  account: /^Account$/,
  update: /^Game, after an update$/,
  mod:
    /^Mod(?: (?<name>@\w+))?(?:, file (?<file>\S+\.xml))?(?:, with (?:mod\.json (?<json>\{.*\})|(?<bare>no mod\.json)))?$/,
  result: /^Result(?:, file (?<file>\S+\.xml))?(?:, with (?<problems>the (?:warning|error) .+))?$/,
};

/** For each of the game's files, the tags that an example may leave out, from the root inwards. */
const SURROUNDINGS = {
  [KIN]: ["KINDRED"],
  [MARSH]: ["TERRAIN"],
  [FERRY]: [
    'MODULE xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" name="Ferry"',
    'Adventure uniqueID="1"',
    'nodes ID="1"',
    "logic",
    "ModifierBlock",
  ],
};

/** The sample game's prototypes, and the records that the examples refer to. */
const SAMPLE = Object.fromEntries([
  ...["Prototype/RACE", "Prototype/FOLK", "DATABASE_ITEMS", "DATABASE_RACES", "DATABASE_UI_LOCALIZATION"]
    .map((name) => `DataBase/${name}.xml`),
  ...[TAGS, KIN, FERRY, MARSH, "database.xml", "eventModules.xml", "terrains.xml"],
].map((path) => [path, read(join(TESTDATA, "sample/Thea2_Data/StreamingAssets"), path)]));

/** The parts of one code block, each with what its label says and the XML below that. */
function partsOf(block) {
  const [before, ...pieces] = block.split(/^<!-- (.*) -->$/m);
  assertEquals(before, "", "An example starts with a label.");
  return pieces.flatMap((label, at) => {
    if (at % 2) return [];
    const kind = Object.keys(LABELS).find((one) => LABELS[one].test(label));
    assert(kind, `Unknown label: ${label}`);
    return { kind, ...LABELS[kind].exec(label).groups, xml: pieces[at + 1].trim() };
  });
}

/** `xml` inside the tags that the example leaves out. `<PATCH>` is a root of the mod's own. */
function wholeFile(path, xml) {
  const nameOf = (tag) => /[\w-]+/.exec(tag)?.[0];
  const tags = SURROUNDINGS[path];
  const depth = /^<PATCH>/.test(xml) ? 0 : tags.findIndex((tag) => nameOf(tag) === nameOf(xml));
  const text = tags.slice(0, depth < 0 ? tags.length : depth)
    .reduceRight((inner, tag) => `<${tag}>\n${inner}\n</${nameOf(tag)}>`, xml);
  parse(text);
  return text;
}

const withoutIndentation = (xml) => xml.replace(/\s*(<[^>]*>)\s*/g, "$1\n");

async function runExample(block) {
  const parts = Object.groupBy(partsOf(block), ({ kind }) => kind);
  assert(parts.game?.length === 1 && parts.mod && parts.result, "An example has a game, a mod and a result.");
  const [{ xml: original }] = parts.game;
  const isStory = /^<(Adventure|nodes|LogicModifiers)\b/.test(original);
  const path = isStory ? FERRY : original.startsWith("<TERRAIN-") ? MARSH : KIN;
  const pathOf = (file) => file ? `DataBase/${file}` : path;

  const game = write(scratch(), { ...SAMPLE, [path]: wholeFile(path, original) });
  for (const { name = "@Mod", file, xml, bare } of parts.mod) {
    const info = parts.mod.find((one) => (one.name ?? "@Mod") === name && one.json)?.json ?? "{}";
    write(join(game, name), {
      [pathOf(file)]: wholeFile(path, xml),
      ...bare ? { "database.xml": `<DATA_BASE><DATA name="${file}"/></DATA_BASE>` } : { "mod.json": info },
    });
  }
  const options = { game, verbose: parts.account !== undefined };
  let result = await compile(options);
  for (const { xml } of parts.update ?? []) {
    write(game, { [path]: wholeFile(path, xml) });
    result = await compile({ ...options, outside: "adopt" });
  }

  const problems = result.diagnostics.filter(({ severity }) => severity !== "note");
  assertEquals(
    new Set(problems.map(({ severity, code }) => `the ${severity} ${code}`)),
    new Set(parts.result.flatMap(({ problems }) => problems?.split(" and ") ?? [])),
    problems.map(({ message }) => message).join("\n"),
  );
  for (const { file, xml } of parts.result) {
    assertEquals(withoutIndentation(read(game, pathOf(file))), withoutIndentation(wholeFile(path, xml)));
  }
  for (const { xml: lines } of parts.account ?? []) {
    const printed = renderSummary({ ...result, decisions: [] }).join("\n");
    assertEquals(printed.match(/^@\S+:\d+: .*/gm), lines.split("\n"));
  }
}

const sections = PAGE.split(/^(?=#+ )/m).map((text) => {
  const [, marks, heading] = /^(#+) (.*)/.exec(text);
  const blocks = [...text.matchAll(/^ *```.*\n([^]*?)^ *```$/gm)].map(([, block]) => block);
  assertEquals(
    text.split("```").length - 1,
    blocks.length * 2,
    `A code block under ${heading} is not closed.`,
  );
  return { level: marks.length, heading, blocks };
});

for (const { heading, blocks } of sections) {
  blocks.forEach((block, at) => Deno.test(`${heading}, example ${at + 1}`, () => runExample(block)));
}

Deno.test("every rule has an example", () => {
  // A heading with lower ones under it only introduces them.
  const rules = sections.filter(({ level, heading }, at) =>
    !(sections[at + 1]?.level > level) && !WITHOUT_EXAMPLES.includes(heading)
  );
  assert(rules.length > 50);
  assertEquals(rules.filter(({ blocks }) => blocks.length === 0).map(({ heading }) => heading), []);
});

Deno.test("every link within the page leads to a heading", () => {
  const anchors = sections.map(({ heading }) =>
    heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
  );
  const links = [...PAGE.matchAll(/\]\(#([^)]+)/g)].map(([, link]) => link);
  assertEquals(links.filter((link) => !anchors.includes(link)), []);
});
