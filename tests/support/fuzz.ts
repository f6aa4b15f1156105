// Mutates well-formed files, and has saxes and our tokenizer judge each.

import { isDeepStrictEqual } from "node:util";
import { memorySource } from "../../lib/common/mod.ts";
import { Problem, quiet } from "../../lib/diagnostics/mod.ts";
import { readXml } from "../../lib/xml/mod.ts";
import { parse } from "./judge.ts";
import { seeded } from "./random.ts";

const SEEDS = [
  '<?xml version="1.0" encoding="utf-8"?>\r\n<!-- c --><M xmlns:x="u" a=\'1\'>\r\n <n x:t="é&#xA;" ID="2"><o/>Olá &amp; &#39;</n>\r\n</M>\n',
  '\ufeff<r><?pi x?><![CDATA[<a>]]]>t<é.-1 b = "\'>" ></é.-1 ><!----></r><!-- e -->',
  '<a><b c="1" d="2"/><b>]] > 😀</b><b><b><b/></b></b></a>',
];
// deno-fmt-ignore
const PIECES = [
  "<", ">", "/", "&", ";", "#", "x", '"', "'", "=", " ", "\t", "\r", "\n", "-", "--", "!", "?", "[", "]", "]]>", "<!--", "-->",
  "<![CDATA[", "<?", "?>", "<?xml ", "&#0;", "&#x10FFFF;", "&#xD800;", "&lt;", "&nbsp;", "\0", "\x1b", "\x7f", "\x85", "\ufffe",
  "\ufeff", "é", "×", "·", "\u0300", "😀", ":", "1", "<b>", "</b>", "<b/>", ' c="3"',
];

function mutate(text, random) {
  const characters = [...text];
  const at = random(characters.length + 1);
  const from = random(characters.length);
  const inserts = [[], [PIECES[random(PIECES.length)]], characters.slice(from, from + random(12))][random(3)];
  characters.splice(at, random(3) === 0 ? random(6) : inserts.length ? 0 : 1, ...inserts);
  return characters.join("");
}

/** .NET keeps the line breaks in a value, as we do, where XML makes spaces of them. */
const folded = (value) => value.replace(/[\t\r\n]/g, " ");

function foldedTree({ name, attributes, content }) {
  return {
    name,
    attributes: Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, folded(value)])),
    content: content.map((item) => typeof item === "string" ? item : foldedTree(item)),
  };
}

function plain({ name, attributes, children, runs }) {
  const content = [...children, undefined].flatMap((child, slot) => [
    runs.filter((run) => run.slot === slot).map(({ value }) => value).join("") || [],
    child ? plain(child) : [],
  ]).flat();
  return {
    name,
    attributes: Object.fromEntries(attributes.map(({ name, value }) => [name, folded(value)])),
    content,
  };
}

function ours(text, chunkSize) {
  try {
    return plain(readXml(memorySource(text), { place: {}, report: quiet, chunkSize }).root);
  } catch (cause) {
    if (!(cause instanceof Problem)) throw new Error(`crashed on ${JSON.stringify(text)}`, { cause });
  }
}

function theirs(text) {
  // saxes takes "<?a?b?>", which the XML grammar does not.
  if (
    /<\?[^\s?]*\?(?!>)/.test(text.replace(/<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|(<\?[^\s?]+\s)[^]*?\?>/g, "$1"))
  ) return undefined;
  try {
    // Blank lines before the declaration are allowed on purpose.
    return foldedTree(parse(text.replace(/^(\ufeff?)[ \t\r\n]+(?=<\?xml\s)/, "$1")));
  } catch {
    return undefined;
  }
}

/** Returns how many inputs were well-formed, and those on which the two disagree. */
export function fuzz(seed, rounds) {
  const random = seeded(seed);
  const outcome = { accepted: 0, disagreements: [] };
  for (let round = 0; round < rounds; round++) {
    let text = SEEDS[random(SEEDS.length)];
    for (let n = random(3); n >= 0; n--) text = mutate(text, random);
    const expected = theirs(text);
    if (expected) outcome.accepted++;
    if (!isDeepStrictEqual(ours(text, random(2) ? 1 + random(40) : undefined), expected)) {
      outcome.disagreements.push(text);
    }
  }
  return outcome;
}
