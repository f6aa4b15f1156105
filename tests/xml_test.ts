import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { memorySource } from "../lib/common/mod.ts";
import { Problem, quiet } from "../lib/diagnostics/mod.ts";
import { readPatch } from "../lib/merge/mod.ts";
import { merge } from "../lib/mod.ts";
import { toUtf8 } from "../lib/xml/decode.ts";
import { editTag, readXml, Revision } from "../lib/xml/mod.ts";
import { codes, scratch, utf16, write } from "./support/files.ts";
import { fuzz } from "./support/fuzz.ts";
import { seeded } from "./support/random.ts";

function faultOf(content, chunkSize) {
  return assertThrows(() => readXml(memorySource(content), { place: {}, report: quiet, chunkSize }), Problem)
    .diagnostic;
}

const FAULTS = [
  ["a bare ampersand", '<r>\r\n<é v="a & b"/></r>', 2, 9, /bare "&".*&amp;/],
  ["an HTML entity", "<r>&nbsp;</r>", 1, 4, /does not know "&nbsp;"/],
  ["a missing end tag", "<r>\n <a>\n  <b/>\n</r>", 4, 1, /<a>, opened on line 2, is not closed/],
  ["a cut-off file", "<r>\n<a>text", 2, 8, /file ends, but <a>, opened on line 2/],
  ["a cut-off tag", '<r><a b="1', 1, 11, /cut off/],
  ["a doubled attribute", '<r a="1"\n   a="2"/>', 2, 4, /attribute a stands twice/],
  ["a missing quote", '<r a="1>\n<b/></r>', 2, 1, /closing quote/],
  ["curly quotes", "<r a=“1”/>", 1, 6, /straight quotes/],
  ["two roots", "<r/>\r<r/>", 2, 1, /second root/],
  ["an empty file", "", 1, 1, /no XML element/],
  ["a control character", "<r>\x1b[31m</r>", 1, 4, /U\+001B/],
  ["a late declaration", '<!-- c --><?xml version="1.0"?><r/>', 1, 11, /must come first/],
  ["an endless comment", "<r><!-- <a/> </r>", 1, 8, /never ends/],
  ["a DOCTYPE", '<!DOCTYPE r [<!ENTITY e SYSTEM "x">]><r>&e;</r>', 1, 1, /DOCTYPE is refused/],
  ["too deep", "<a>".repeat(100_000), 1, 769, /nested over 256/],
];

for (const [name, text, line, column, message] of FAULTS) {
  Deno.test(`the tokenizer rejects ${name}, wherever the chunks end`, () => {
    for (const chunkSize of [undefined, ...Array.from({ length: 40 }, (_, i) => i + 1)]) {
      const fault = faultOf(text, chunkSize);
      assertEquals([fault.line, fault.column], [line, column]);
      assertMatch(fault.message, message);
    }
  });
}

Deno.test("a fault's excerpt points at the character", () => {
  const { excerpt } = faultOf(`<r>\n\t\t<a v="${"é".repeat(500)} & b"/>\n</r>`);
  assertEquals(excerpt.text.slice(excerpt.caret - 2), 'é & b"/>');
  assert(excerpt.text.length <= 100);
});

Deno.test("a mod's file past the limits is refused, and one too large is not even read", () => {
  const refusal = (source) => assertThrows(() => readPatch(source, {}, quiet), Problem).diagnostic.code;
  assertEquals(refusal({ size: 2 ** 26 + 1, readInto: () => assert(false) }), "too-large");
  assertEquals(refusal(memorySource(`<r>${"<a/>".repeat(1_000_000)}</r>`)), "too-large");
  assertEquals(
    refusal(memorySource(`<r ${Array.from({ length: 1001 }, (_, i) => `a${i}=""`).join(" ")}/>`)),
    "too-large",
  );
});

Deno.test("the tokenizer agrees with saxes on mutated files", () => {
  const { accepted, disagreements } = fuzz(2019, 10_000);
  assertEquals(disagreements, []);
  assert(accepted > 500, "the mutations must leave some files well-formed");
});

const GAME = '<r>\r\n\t<n ID="1" v="x">old</n>\r\n</r>\r\n';
const MOD = '<r>\n  <n ID="1" v="Olá €">um\ndois &lt;</n>\n  <m a="ç">\n    <k/>\n  </m>\n</r>\n';
const RESULT =
  '<r>\r\n\t<n ID="1" v="Olá €">um\r\ndois &lt;</n>\r\n\t<m a="ç">\r\n\t\t<k/>\r\n\t</m>\r\n</r>\r\n';
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${MOD}`;
const windows1252 = (text) =>
  Uint8Array.from(text, (character) => character === "€" ? 0x80 : character.charCodeAt(0));

function mergeWith(mod) {
  const folder = write(scratch(), { "game.xml": GAME, "mod.xml": mod });
  return merge({ file: join(folder, "game.xml"), modFiles: [join(folder, "mod.xml")] });
}

for (
  const [name, mod, warnings = []] of [
    ["plain UTF-8", MOD],
    ["a byte-order mark", "\ufeff" + MOD],
    ["UTF-16", utf16(declared("utf-16"))],
    ["big-endian UTF-16", utf16(MOD, { bigEndian: true })],
    ["UTF-16 with no mark", utf16(MOD, { mark: false })],
    ["CRLF", MOD.replaceAll("\n", "\r\n")],
    ["CR", MOD.replaceAll("\n", "\r")],
    ["blank lines before the declaration", "\n \n" + declared("utf-8")],
    ["single quotes", declared("utf-8").replaceAll('"', "'")],
    ["CDATA", MOD.replace("um\ndois &lt;", "<![CDATA[um\ndois <]]>")],
    ["a declaration that lies", declared("windows-1250")],
    ["a declared code page", windows1252(declared("Windows-1252"))],
    ["an undeclared code page", windows1252(MOD), ["encoding-guessed"]],
    ["a code page declared as UTF-8", windows1252(declared("utf-8")), ["encoding-guessed"]],
  ]
) {
  Deno.test(`a mod saved with ${name} gives the same bytes`, async () => {
    const result = await mergeWith(mod);
    assertEquals([result.output, codes(result)], [RESULT, warnings]);
  });
}

Deno.test("bytes that cannot be read without garbling are refused", async () => {
  const damaged = new TextEncoder().encode(MOD).map((byte) => byte === 0x78 || byte === 0x75 ? 0xe9 : byte);
  for (const mod of [damaged, windows1252(declared("klingon")), utf16(MOD).slice(0, -1)]) {
    assertEquals(codes(await mergeWith(mod)), ["encoding"]);
  }
});

Deno.test("removing an element never joins its neighbours into ]]>", async () => {
  const folder = write(scratch(), {
    "game.xml": "<r>]]<a/>></r>",
    "mod.xml": '<r><a MOD_PARAM="REMOVE"/></r>',
  });
  const { output } = await merge({ file: join(folder, "game.xml"), modFiles: [join(folder, "mod.xml")] });
  assertEquals(output, "<r>]]<!---->></r>");
});

Deno.test("the usual code pages are read as the system's decoder reads them, however much the text grows", () => {
  const letters = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  for (const encoding of ["windows-1250", "windows-1251", "windows-1252"]) {
    // ASCII goes four letters at a time, so a letter beyond it is tried at each offset of short texts.
    const short = Array.from(
      { length: 144 },
      (_, n) => new Uint8Array(n % 12 + 1).fill(97).fill(0xe9, n / 12, n / 12 + 1),
    );
    for (const bytes of [letters, letters.subarray(0, 130), new Uint8Array(100_000).fill(0x80), ...short]) {
      assertEquals(
        new TextDecoder().decode(toUtf8(encoding, bytes)),
        new TextDecoder(encoding).decode(bytes),
      );
    }
  }
});

Deno.test("a tag's one change is found and made without parsing as it is with", () => {
  const random = seeded();
  const value = () => random(['"1"', '"12"', '""', "\"é > b='1'\"", "'1'", `' b="1"'`, '"&amp; "']);
  const attribute = (name) =>
    `${random([" ", " ", "\n\t"])}${name}${random(8) ? "=" : random([" =", "= "])}${value()}`;
  const rootOf = (attributes) =>
    readXml(memorySource(`<a${attributes.join("")}${random(["/>", " />", "></a>"])}`), {
      place: {},
      report: quiet,
    }).root;
  const valuesOf = ({ attributes }) => Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
  let found = 0;
  for (let round = 0; round < 5000; round++) {
    const names = ["b", "ab", "é"];
    const before = names.map(attribute);
    const after = before.map((one, index) => random(3) ? one : random(6) ? attribute(names[index]) : "");
    const [base, theirs] = [rootOf(before), rootOf(after)];
    const sole = theirs.soleChangeFrom(base);
    if (!sole) continue;
    found++;
    const edited =
      Revision.of(base.document).edited([editTag(base, new Map([[sole.name, sole]]))]).document.root;
    assertEquals(
      [{ ...valuesOf(base), [sole.name]: sole.value }, valuesOf(edited)],
      Array(2).fill(valuesOf(theirs)),
    );
  }
  assert(found > 100);
});
