import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { document, element, mergeTexts, serialize, style } from "../support/documents.ts";
import { childrenOf, descendants, parse } from "../support/judge.ts";
import { FACTOR, SEED } from "../support/random.ts";

function property(name, arbitraries, check, numRuns = 300) {
  Deno.test(
    name,
    () =>
      fc.assert(fc.property(...arbitraries, (...values) => void check(...values)), {
        seed: SEED,
        numRuns: numRuns * FACTOR,
      }),
  );
}

const action = fc.constantFrom("merge", "add", "overwrite", "diff");
const tagged = document({
  MOD_PARAM: fc.constantFrom("MERGE", "add", "Overwrite", "DIFF", "REMOVE", "typo"),
});

/** A document, and a way to make edited copies of it. */
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.nat(), element(1)), { maxLength: 4 });
function edited(root, steps) {
  const copy = structuredClone(root);
  for (const [where, kind, at, fresh] of steps) {
    const all = [...descendants(copy)];
    const target = all[where % all.length];
    const { content } = target;
    if (kind === 0) target.attributes = fresh.attributes;
    else if (kind === 1) content.splice(at % (content.length + 1), 0, structuredClone(fresh));
    else if (kind === 2) content.splice(at % (content.length + 1), 1);
    else if (kind === 3) content.reverse();
    else content.push("more");
  }
  return parse(serialize(copy));
}

property(
  "a file merged with itself, however it is written, is not rewritten",
  [document(), style, style],
  (root, a, b) => {
    for (const defaultAction of ["merge", "diff", "overwrite"]) {
      const { rewritten, diagnostics } = mergeTexts(serialize(root, a), [
        serialize(root, b),
        serialize(root, a),
      ], { defaultAction });
      assertEquals([rewritten, diagnostics.filter(({ severity }) => severity !== "note")], [false, []]);
    }
  },
);

property("any mods give well-formed UTF-8 with no MOD_PARAM, new mark or new declaration", [
  document(),
  fc.array(tagged, { minLength: 1, maxLength: 3 }),
  style,
  style,
  action,
], (root, mods, a, b, defaultAction) => {
  const game = serialize(root, a);
  const { text, rewritten } = mergeTexts(game, mods.map((mod) => serialize(mod, b)), { defaultAction });
  assertEquals(parse(text).name, "r");
  assert(!text.includes("MOD_PARAM"));
  assertEquals([text[0] === "\ufeff", text.includes("<?xml")], [
    game[0] === "\ufeff",
    game.includes("<?xml"),
  ]);
  if (rewritten && text.includes("<?xml")) assert(text.includes('encoding="utf-8"'));
  assert(!(a.lineEnd === "\n" ? /\r/ : /(?<!\r)\n/).test(text), "the file's line ends");
});

property("how a mod is saved makes no difference to the meaning", [
  document(),
  tagged,
  style,
  style,
  style,
  action,
], (root, mod, a, b, c, defaultAction) => {
  const [first, second] = [b, c].map((how) =>
    parse(mergeTexts(serialize(root, a), [serialize(mod, how)], { defaultAction }).text)
  );
  assertEquals(first, second);
});

property("setting one value changes those bytes alone", [document(), style, fc.nat()], (root, how, pick) => {
  const all = [...descendants(root)];
  all.forEach((one, id) => one.attributes = { Key: `k${id}`, ...one.attributes, ID: "0", mark: "old" });
  const target = all[pick % all.length];
  const pathTo = (one) => {
    if (![...descendants(one)].includes(target)) return [];
    const attributes = { Key: one.attributes.Key, ...one === target ? { mark: "new" } : {} };
    return { name: one.name, attributes, content: one === target ? [] : childrenOf(one).flatMap(pathTo) };
  };
  const { text } = mergeTexts(serialize(root, how), [serialize(pathTo(root))]);
  target.attributes.mark = "new";
  assertEquals(text, serialize(root, how).replace("windows-1252", "utf-8"));
});

property("ADD appends the children in one piece, and every other byte stays", [
  document(),
  document(),
  style,
  style,
], (root, mod, a, b) => {
  fc.pre(childrenOf(root).length > 0);
  const game = serialize(root, { ...a, prolog: "" });
  const { text } = mergeTexts(game, [serialize({ name: "r", attributes: {}, content: childrenOf(mod) }, b)], {
    defaultAction: "add",
  });
  assertEquals(childrenOf(parse(text)), [...childrenOf(root), ...childrenOf(mod)]);
  assertEquals(
    parse(text).content.filter((item) => typeof item === "string"),
    root.content.filter((item) => typeof item === "string"),
  );
  let same = 0;
  while (same < game.length && game[same] === text[same]) same++;
  assert(text.endsWith(game.slice(same)));
});

property("one DIFF or OVERWRITE gives exactly the mod's content, in its order", [
  document(),
  edits,
  document(),
  style,
  style,
], (root, steps, other, a, b) => {
  for (const mod of [edited(root, steps), other]) {
    for (const defaultAction of ["diff", "overwrite"]) {
      assertEquals(parse(mergeTexts(serialize(root, a), [serialize(mod, b)], { defaultAction }).text), mod);
    }
  }
});

property("the same DIFF from two mods is no conflict", [document(), edits, style], (root, steps, how) => {
  const mod = edited(root, steps);
  const { text, conflicts } = mergeTexts(serialize(root, how), [serialize(mod), serialize(mod, how)], {
    defaultAction: "diff",
  });
  assertEquals([parse(text), conflicts], [mod, []]);
});

/** Story nodes: each has a story, a choice, and look-alike steps with a reward. */
const story = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 4 }).map((sizes) => {
  const make = (name, attributes, ...content) => ({ name, attributes, content });
  const step = (i) => make("step", {}, make("call", { script: "give", amount: "1", tag: `T${i}` }));
  const node = (steps, id) =>
    make(
      "nodes",
      { ID: `${id}`, x: "0", y: "0" },
      make("logic", {}, ...Array.from({ length: steps }, (_, i) => step(i))),
      make("outputs", { name: "Go", targetID: "0" }),
      "Story",
    );
  return make("r", {}, ...sizes.map(node));
});

/** Edits that never touch the same thing, each applying to a node by its ID. */
const STORY_EDITS = [
  (node) => node.attributes.x = "5",
  (node) => delete node.attributes.y,
  (node) => node.attributes.image = "new",
  (node) => node.content[node.content.length - 1] = "História",
  (node) => node.content[1].attributes.name = "Ir",
  (node) => node.content[1].attributes.targetID = "1",
  (node) => node.content[0].content[0].content[0].attributes.amount = "9",
  (node) => node.content[0].content[0].content[0].attributes.script = "take",
  (node) =>
    node.content.splice(2, 0, {
      name: "outputs",
      attributes: { name: "Stay", targetID: "7", fromY: "3" },
      content: [],
    }),
  (node) => node.content[0].content.length > 1 && node.content[0].content.pop(),
];

property("two DIFFs that change different things both take effect, in either order", [
  story,
  fc.array(fc.nat(2), { minLength: 41, maxLength: 41 }),
  style,
], (root, owners, how) => {
  const copyFor = (...mods) => {
    const copy = structuredClone(root);
    copy.content.forEach((node, id) =>
      STORY_EDITS.forEach((edit, i) => mods.includes(owners[id * 10 + i]) && edit(node))
    );
    if (mods.includes(owners[40])) copy.content.reverse();
    return copy;
  };
  for (const order of [[1, 2], [2, 1]]) {
    const { text, conflicts } = mergeTexts(
      serialize(root, how),
      order.map((mod) => serialize(copyFor(mod))),
      { defaultAction: "diff" },
    );
    assertEquals([parse(text), conflicts], [copyFor(1, 2), []]);
  }
});

property("chunks of every size, so a boundary at every offset, give the same bytes", [
  element(2),
  edits,
  element(2, { MOD_PARAM: fc.constantFrom("ADD", "REMOVE", "DIFF") }),
  style,
  fc.constantFrom("merge", "diff"),
], (root, steps, other, how, defaultAction) => {
  const game = serialize(root, how);
  const mods = [serialize(edited(root, steps), how), serialize(other)];
  const whole = mergeTexts(game, mods, { defaultAction });
  for (let chunkSize = 1; chunkSize <= game.length; chunkSize++) {
    const { text, conflicts } = mergeTexts(game, mods, { defaultAction, chunkSize });
    assertEquals([text, conflicts.length], [whole.text, whole.conflicts.length], `chunks of ${chunkSize}`);
  }
}, 25);
