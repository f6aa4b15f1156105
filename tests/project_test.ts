import { assert, assertEquals } from "@std/assert";
import { join, SEPARATOR } from "@std/path";
import { exists } from "../lib/common/mod.ts";
import { CATALOGUE } from "../lib/diagnostics/mod.ts";
import { PROJECT, read, tree } from "./support/files.ts";
import { thea2mc } from "./support/program.ts";

const LAYERS = "cli web report commands pipeline checks mods game backup merge schema xml common diagnostics"
  .split(" ");
const SOURCES = Object.entries(tree(join(PROJECT, "lib"), { view: (path) => read(path, "") })).filter((
  [path],
) => path.includes("/"));

Deno.test("imports point down the layers, and only at a layer's mod.ts", () => {
  for (const [path, text] of SOURCES) {
    for (const [, target] of text.matchAll(/"(\.\.\/[^"]+)"/g)) {
      const [own, [layer, ...file]] = [path.split("/")[0], join(path, "..", target).split(SEPARATOR)];
      assert(
        layer === own || (LAYERS.indexOf(layer) > LAYERS.indexOf(own) && file.at(-1) === "mod.ts"),
        `${path} imports ${target}`,
      );
    }
  }
});

Deno.test("imports point down the folders of merge/ too", () => {
  const folders = ["", "apply", "update", "story", "account", "conflicts", "match", "patch"];
  const rankOf = (path) => folders.indexOf(path.split(SEPARATOR).slice(1, -1).join());
  for (const [path, text] of SOURCES.filter(([path]) => path.startsWith("merge/"))) {
    const own = rankOf(join(path));
    assert(own >= 0, `The folder of ${path} has no place in the order`);
    for (const [, target] of text.matchAll(/from "(\.[^"]+)"/g)) {
      const imported = join(path, "..", target);
      assert(!imported.startsWith("merge") || rankOf(imported) >= own, `${path} imports ${target}`);
    }
  }
});

Deno.test("no file imports itself, however indirectly", () => {
  const imports = new Map(SOURCES.map(([path, text]) => [
    join(path),
    [...text.matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, target]) => join(path, "..", target)),
  ]));
  const cleared = new Set();
  const visit = (path, trail) => {
    assert(!trail.includes(path), [...trail, path].join(" > "));
    if (!cleared.has(path)) imports.get(path)?.forEach((next) => visit(next, [...trail, path]));
    cleared.add(path);
  };
  for (const path of imports.keys()) visit(path, []);
});

Deno.test("only cli prints, and below it only backup writes", () => {
  const layersWith = (pattern) =>
    [...new Set(SOURCES.filter(([, text]) => pattern.test(text)).map(([path]) => path.split("/")[0]))].sort();
  assertEquals(layersWith(/console\.|Deno\.(stdout|stderr|exit)/), ["cli"]);
  assertEquals(layersWith(/Deno\.(write|rename|remove|mkdir|copyFile)|write: true/), ["backup", "cli"]);
});

Deno.test("the reference lists every command and flag", () => {
  const reference = read(PROJECT, "docs/reference.md");
  const words = thea2mc(["--help"]).out.match(/(?<=^ {2})\S+/gm);
  assert(words.length > 30);
  assertEquals(words.filter((word) => !reference.includes(`\`${word}`)), []);
});

Deno.test("the manual's table of codes is the catalogue, and each code is in use", () => {
  const rows = read(PROJECT, "docs/diagnostics.md").split("\n").filter((line) => line.startsWith("| `"))
    .map((line) => line.split("|").slice(1, -1).map((cell) => cell.trim()));
  assertEquals(
    rows.map(([code, severity, reader, meaning]) => [code, severity, reader, meaning.endsWith(".")]),
    Object.entries(CATALOGUE).map(([code, { severities, reader, traits }]) => [
      `\`${code}\``,
      severities.join(" or ") + (traits.includes("wrong-call") ? ", exit 2" : ""),
      reader,
      true,
    ]),
  );
  const users = SOURCES.filter(([path]) => path !== "diagnostics/catalogue.ts").join();
  assertEquals(Object.keys(CATALOGUE).filter((code) => !users.includes(`"${code}"`)), []);
});

Deno.test("every link between the docs leads to a file", () => {
  for (
    const page of [
      "README.md",
      ...Object.keys(tree(join(PROJECT, "docs"))).map((name) => `docs/${name}`),
    ]
  ) {
    const links = page.endsWith(".md") ? [...read(PROJECT, page).matchAll(/\]\((?!http)([^)#]+)/g)] : [];
    for (const [, link] of links) assert(exists(join(PROJECT, page, "..", link)), `${page}: ${link}`);
  }
});

Deno.test("lib/merge names no element or attribute of the game's", () => {
  const names =
    /["'`](MODULE|Adventure|nodes|outputs|logic|Entry|LOC_LIBRARY|uniqueID|targetID|ownerID|fromY|Key|Val|Value|Tag|Level)["'`-]/;
  const matching = (layer) =>
    SOURCES.filter(([path, text]) =>
      path.startsWith(layer) && names.test(text.replace(/\/\/.*|\/\*[^]*?\*\//g, ""))
    ).map(([path]) => path);
  assertEquals(matching("merge/"), []);
  assert(matching("schema/").length > 1);
});

Deno.test("what is loaded late imports nothing from lib/, as that would slow every start", () => {
  const late = SOURCES.flatMap(([path, text]) =>
    [...text.matchAll(/import\("(\.[^"]+)"/g)].map(([, target]) => join(path, "..", target))
  );
  assert(late.length > 0);
  assertEquals(late.filter((path) => /from "\./.test(read(PROJECT, `lib/${path}`))), []);
});
