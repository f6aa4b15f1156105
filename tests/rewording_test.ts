// The shortcut for reworded nodes and entries must give what the full comparison gives.

import { assert, assertEquals } from "@std/assert";
import { decoder, memorySource, readRange } from "../lib/common/mod.ts";
import { quiet } from "../lib/diagnostics/mod.ts";
import { FileMerge, PLAIN_RULES, readPatch } from "../lib/merge/mod.ts";
import { findRewording } from "../lib/xml/mod.ts";
import { FACTOR, seeded } from "./support/random.ts";

const NAMES = ["Go.", "Go. ", "Stay.", "", "Żar", "a &amp; b", "a &#38; b", "it's", "x > y", "two\nlines"];
const TEXTS = [
  "",
  "\n  ",
  "Words.",
  "Words.\n",
  "\nSłowa",
  "&#32;",
  "&quot;a&quot;",
  '"a"',
  "a > b",
  "a]]",
  ">",
];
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

function slotsOfEntry(_random, id) {
  return [
    { usual: ["\n<Entry", "<!-- a --><Entry", "<Other"] },
    { usual: [` Key="${id}"`, ' Key="1"', ""] },
    { words: NAMES.map((name) => ` Val="${name}"`), usual: ["", " Val='Go.'", ' Val="Go." Note="a"'] },
    { usual: ["/>", " />", ' MOD_PARAM="MERGE"/>'] },
  ];
}

/** Under MERGE the shortcut waits until the file is sure to be a whole copy, which this much repeated text makes it. */
const PADDING = `<Padding Key="0" Text="${"x".repeat(7000)}"/>`;

const KINDS = [
  [
    "a story",
    slotsOfNode,
    '<MODULE>\n<Adventure uniqueID="0">#</Adventure><Adventure uniqueID="1">*</Adventure></MODULE>',
    ["outputs", "name"],
  ],
  [
    "a library",
    slotsOfEntry,
    "<TEXTS>\n<LOC_LIBRARY-A>#</LOC_LIBRARY-A><LOC_LIBRARY-UI>*</LOC_LIBRARY-UI></TEXTS>",
    ["Entry", "Val"],
  ],
];

function gameAndCopy(random, slotsOf, frame) {
  const slots = [1, 2].flatMap((id) => slotsOf(random, id));
  const fill = ({ words, usual }) => random(12) === 0 ? random(usual) : words ? random(words) : usual[0];
  const game = slots.map((slot) => fill(slot).replace(/ MOD_PARAM=".*"/, ""));
  const copy = slots.map((slot, at) =>
    !slot.isFixed && random(slot.words ? 2 : 4) === 0 ? fill(slot) : game[at]
  );
  return [game, copy].map((parts) => {
    const text = frame.replace("#", `${PADDING}<Padding Key="1" Text="${parts === game}"/>`).split("*").join(
      parts.join(""),
    );
    return random(3) ? text : text.replace(/(?<!\r)\n/g, random(3) ? "\r\n" : "\r");
  });
}

const open = (text) => readPatch(memorySource(text), {}, quiet);

function merged(game, copy, shortcuts, defaultAction) {
  const diagnostics = [];
  const merge = new FileMerge(open(game), {
    file: "",
    detailed: false,
    shortcuts,
    report: (one) => diagnostics.push(one),
  });
  const { additions: _, met: __, ...applied } = merge.apply({
    document: open(copy),
    rules: { ...PLAIN_RULES, defaultAction },
  });
  merge.finish();
  const result = merge.result();
  return { text: result && decoder.decode(readRange(result)), applied, diagnostics };
}

for (const [name, slotsOf, frame, wording] of KINDS) {
  Deno.test(`a copy of ${name} gives the same bytes and counts with the shortcut as without`, () => {
    const random = seeded();
    const runs = 2000 * FACTOR;
    let shortcuts = 0;
    for (let run = 0; run < runs; run++) {
      const [game, copy] = gameAndCopy(random, slotsOf, frame);
      assertEquals(
        merged(game, copy, true, "diff"),
        merged(game, copy, false, "diff"),
        JSON.stringify([game, copy]),
      );
      const [before, after] = [game, copy].map((text) => open(text).root.children[1].children[0]);
      if (findRewording(before, after, ...wording)?.length > 0) shortcuts++;
    }
    assert(shortcuts > runs / 10, `the shortcut must be taken, and was ${shortcuts} times`);
  });
}
