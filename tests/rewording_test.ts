// The shortcut for a story's reworded nodes must give what the full comparison gives.

import { assert, assertEquals } from "@std/assert";
import { decoder, memorySource, readRange } from "../lib/common/mod.ts";
import { quiet } from "../lib/diagnostics/mod.ts";
import { FileMerge, PLAIN_RULES, readPatch } from "../lib/merge/mod.ts";
import { findRewording } from "../lib/xml/mod.ts";
import { FACTOR, seeded } from "./support/random.ts";

const NAMES = ["Go.", "Go. ", "Stay.", "", "Żar", "a &amp; b", "a &#38; b", "it's", "x > y", "two\nlines"];
const TEXTS = ["", "\n  ", "Words.", "Words.\n", "\nSłowa", "&#32;", "&quot;a&quot;", '"a"', "a > b", "a]]"];
const RARE_TEXTS = ["a<!-- b -->c", "<![CDATA[Words.]]>", "a\rb", "a\r\nb", "a&#10;b", "a\nb"];

/** A node as a list of slots, each with the ways to fill it. The first is the usual one. */
function slotsOfNode(random, id) {
  const choice = () => [
    { usual: ["\n  ", "\n\t", "\n  Inner.", "<!-- a -->", ""] },
    { usual: ["<outputs", "<other"], isFixed: true },
    { words: NAMES.map((name) => ` name="${name}"`), usual: ["", " name='Go.'", ' name = "Go."'] },
    { usual: [' targetID="1"', ' targetID="2"', ' targetID="1" MOD_PARAM="REMOVE"'] },
    { usual: [" />", "/>"] },
  ];
  return [
    { usual: [`<nodes ID="${id}">`, `<nodes ID="${id}" width="2">`] },
    { usual: ["", '<logic><outputs name="Go."/></logic>', '<logic name="Stay."/>'] },
    ...Array.from({ length: random(4) }, choice).flat(),
    { words: TEXTS, usual: RARE_TEXTS },
    { usual: ["</nodes>\n", "</nodes >\n"] },
  ];
}

function storyAndCopy(random) {
  const slots = [1, 2].flatMap((id) => slotsOfNode(random, id));
  const fill = ({ words, usual }) => random(12) === 0 ? random(usual) : words ? random(words) : usual[0];
  const game = slots.map((slot) => fill(slot).replace(/ MOD_PARAM=".*"/, ""));
  const copy = slots.map((slot, at) =>
    !slot.isFixed && random(slot.words ? 2 : 4) === 0 ? fill(slot) : game[at]
  );
  return [game, copy].map((parts) => {
    const text = `<MODULE>\n<Adventure uniqueID="1">${parts.join("")}</Adventure></MODULE>`;
    return random(3) ? text : text.replace(/(?<!\r)\n/g, random(3) ? "\r\n" : "\r");
  });
}

const open = (text) => readPatch(memorySource(text), {}, quiet);

function merged(game, copy, detailed) {
  const diagnostics = [];
  const merge = new FileMerge(open(game), { file: "", detailed, report: (one) => diagnostics.push(one) });
  const { additions: _, met: __, ...applied } = merge.apply({
    document: open(copy),
    rules: { ...PLAIN_RULES, defaultAction: "diff" },
  });
  merge.finish();
  const result = merge.result();
  return { text: result && decoder.decode(readRange(result)), applied, diagnostics };
}

Deno.test("a copy of a story gives the same bytes and counts with the shortcut as without", () => {
  const random = seeded();
  const runs = 3000 * FACTOR;
  let shortcuts = 0;
  for (let run = 0; run < runs; run++) {
    const [game, copy] = storyAndCopy(random);
    // A detailed merge logs each text, and so takes no shortcut.
    assertEquals(merged(game, copy, false), merged(game, copy, true), JSON.stringify([game, copy]));
    const [before, after] = [game, copy].map((text) => open(text).root.children[0].children[0]);
    if (findRewording(before, after, "outputs", "name")?.length > 0) shortcuts++;
  }
  assert(shortcuts > runs / 10, `the shortcut must be taken, and was ${shortcuts} times`);
});
