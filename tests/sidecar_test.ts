import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import { Ajv } from "ajv";
import { JSON_SCHEMAS } from "../.tasks/schemas.ts";
import { readSidecar } from "../lib/mod.ts";
import { setMember } from "../lib/mods/settings/edit_json.ts";
import { codes, itemMod, PROJECT, read, sample, scratch, utf16, write } from "./support/files.ts";
import { thea2mc } from "./support/program.ts";

const loaded = ({ json }) => json.mods.map(({ name }) => name);

Deno.test("the nearest sidecar is used and named, and --config wins", () => {
  const game = sample();
  let folder = game;
  const folders = [game, ...[0, 1, 2].map(() => folder = dirname(folder))];
  const mods = ["@Balance", "@GreatAxe", "@MoreNames", "@NewQuest"];
  for (const index of [3, 2, 1, 0]) {
    write(folders[index], { "thea2mc.json": JSON.stringify({ mods: [mods[index]] }) });
    const run = thea2mc(["status", game, "--json"]);
    assertEquals([loaded(run), run.json.sidecar], [[mods[index]], join(folders[index], "thea2mc.json")]);
  }
  assertStringIncludes(
    thea2mc(["status", game, "--config", join(folder, "thea2mc.json")]).out,
    `Settings: ${join(folder, "thea2mc.json")}`,
  );
});

Deno.test("a mod that the list leaves out is named, unless it is disabled", () => {
  const game = write(sample(["@Balance", "@GreatAxe", "@MoreNames"]), {
    "thea2mc.json": '{"mods": ["Balance", "@Gone"], "disabled": ["greataxe", "@Gone"]}',
  });
  const { diagnostics } = thea2mc(["check", game, "--json"]).json;
  assertEquals(
    diagnostics.filter(({ severity }) => severity === "warning").map(({ code, mod }) => [code, mod]),
    [["mod-left-out", "@MoreNames"]],
  );
});

Deno.test("flags win over the sidecar, and a mod keeps its own default action", () => {
  const settings = { strict: true, disabled: ["@Y"], mods: ["@X", { name: "@Y", default: "diff" }] };
  const game = write(sample([]), {
    ...itemMod("@X", '<A MOD_PARAM="MERGE"/>'),
    ...itemMod("@Y", ""),
    "thea2mc.json": JSON.stringify(settings),
  });
  assertEquals([thea2mc(["check", game]).code, thea2mc(["check", game, "--no-strict"]).code], [1, 0]);
  assertEquals(thea2mc(["check", game, "--json", "--mods", "y", "--default", "add"]).json.mods[0].removed, 3);
});

Deno.test("a sidecar reads the same however it was saved", () => {
  const game = write(sample(), itemMod("@É", ""));
  const text = '{\r\n  "disabled": ["@É", "@Balance", "@GreatAxe", "@NewQuest"]\r\n}';
  const commented = "// mine\n" + text.replace("]", ",], /* end */");
  for (
    const content of [
      "\ufeff" + text,
      utf16(text),
      utf16(commented, { bigEndian: true }),
      commented,
      Uint8Array.from(text, (c) => c.charCodeAt(0)),
    ]
  ) {
    write(game, { "thea2mc.json": content });
    assertEquals(loaded(thea2mc(["status", game, "--json"])), ["@MoreNames", "@Portuguese"]);
  }
});

Deno.test("a faulty sidecar exits 2 with its line and the fix, and does not stop a restore", () => {
  const game = sample();
  for (
    const [text, message] of [
      ['{\n "strikt": true}', /:2:2: error: .*Did you mean strict\?/],
      ['{"mods": [{"name": "A", "defualt": "diff"}]}', /Did you mean default\?/],
      [
        '{"order": [{"name": "A", "strict": true},\n{"name": "B", "strict": 1}]}',
        /:2:15: error: "strict" must be true or false/,
      ],
      ['{"order": [\n{"strict": true}]}', /:2:1: error: "name" is missing/],
      ['{"order": [{"nmae": "A"}]}', /Did you mean name\?/],
      ['{"order": [7]}', /"order" must be a name in quotes, not 7/],
      ['{"default": "dif"}', /Did you mean diff\?/],
      ['{"strict": "yes"}', /true or false/],
      ['{"mods": ["C:\\Mods\\Mine"]}', /:1:11: error: .*single backslash/],
      ['{"mods": ["C:\\new\\thea"]}', /single backslash/],
      [
        Uint8Array.from('{"mods": ["\x83\x5c\x81\x5b"]}', (byte) => byte.charCodeAt(0)),
        /save the file as UTF-8/,
      ],
      ['{"strict": true\n"default": "add"}', /:2:1: error: .*comma expected/],
      ["", /is empty/],
      ["[]", /between \{ and \}/],
      ["[".repeat(100_000), /nested too deep/],
    ]
  ) {
    write(game, { "thea2mc.json": text });
    const { code, err } = thea2mc(["compile", game]);
    assertEquals(code, 2);
    assertMatch(err, message);
  }
  assertEquals(codes(thea2mc(["restore", game, "--json"]).json), []);
});

Deno.test("the schema and the parser accept the same sidecars", async () => {
  const schema = JSON.parse(read(PROJECT, "docs/thea2mc.schema.json"));
  const validate = new Ajv().compile(schema);
  const scalars = [true, 1, null, "", "x", "diff", "Merge", "remove", "a\nb", {}];
  const mods = scalars.flatMap((
    value,
  ) => [{ name: value }, { name: "A", default: value }, { default: value }, { name: "A", other: value }, {
    name: "A",
    strict: value,
  }]);
  const values = [...scalars, [], ...[...scalars, ...mods].map((item) => [item])];
  const samples = [...Object.keys(schema.properties), "other"].flatMap((key) =>
    values.map((value) => ({ [key]: value }))
  );
  const folder = scratch();
  const accepted = new Set();
  for (const settings of [...samples, ...values]) {
    write(folder, { "s.json": JSON.stringify(settings) });
    const parses = await readSidecar(join(folder, "s.json")).then(() => true, () => false);
    assertEquals(parses, validate(settings), JSON.stringify(settings));
    if (parses) accepted.add(Object.keys(settings)[0]);
  }
  assertEquals(Object.keys(schema.properties).filter((key) => !accepted.has(key)), []);
});

Deno.test("the published JSON Schemas are those that the program reads with", () => {
  for (const [path, schema] of Object.entries(JSON_SCHEMAS)) {
    assertEquals(JSON.parse(read(PROJECT, path)), schema, "Run: deno task schemas");
  }
});

Deno.test("a setting that is taken out takes its line along, and leaves comments", () => {
  for (
    const [text, expected] of [
      ['{\n  "a": 1,\n  "b": 2,\n  "c": 3\n}', '{\n  "a": 1,\n  "c": 3\n}'],
      ['{\r\n  "a": 1,\r\n  "b": [\r\n    2\r\n  ]\r\n}', '{\r\n  "a": 1\r\n}'],
      ['{\n  // note\n  "b": 2,\n  "c": 3\n}', '{\n  // note\n  "c": 3\n}'],
    ]
  ) assertEquals(setMember(text, "b", undefined), expected);
});
