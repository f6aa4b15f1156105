// The real stories, as the game's editor would save edits of them.

import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { isDeepStrictEqual } from "node:util";
import { compile, exportMod } from "../../lib/mod.ts";
import { listed, parseReal, testsOn } from "../support/corpus.ts";
import { mergeTexts, serialize } from "../support/documents.ts";
import { codes, read, scratch, write } from "../support/files.ts";
import { childrenOf, descendants, parse } from "../support/judge.ts";
import { onPath, run } from "../support/program.ts";
import { seeded } from "../support/random.ts";

const test = testsOn("vanilla");
const choicesOf = (node) => childrenOf(node).filter(({ name }) => name === "outputs");
const element = (name, attributes, ...content) => ({ name, attributes, content });

/** Those that follow a deleted choice move up into the places of those before them. */
function without(choices, index) {
  return choices.toSpliced(index, 1).map((choice, i) => ({
    ...choice,
    attributes: { ...choice.attributes, fromY: choices[i].attributes.fromY },
  }));
}

const changed = (attributes) => (choices, index) =>
  choices.with(index, {
    ...choices[index],
    attributes: { ...choices[index].attributes, ...attributes(choices, index) },
  });

const EDITS = {
  "rewords": changed(() => ({ name: "Something new." })),
  "rewords like a neighbour": changed((choices, index) => ({
    name: choices.at(index - 1).attributes.name ?? "",
  })),
  "retargets": changed(() => ({ targetID: "999" })),
  "retargets like a neighbour": changed((choices, index) => ({
    targetID: choices.at(index - 1).attributes.targetID,
  })),
  "deletes": without,
};

test("A deletes a choice and the rest move up; B edits another: right, or a conflict", [], (game) => {
  const moduleOf = (choices) =>
    serialize(
      element(
        "MODULE",
        {},
        element("Adventure", { uniqueID: "1" }, element("nodes", { ID: "1" }, ...choices)),
      ),
    );
  const meaning = (choices) =>
    choices.map(({ attributes: { name, targetID, group } }) => [name, targetID, group]);
  const tally = { nodes: 0, cases: 0, right: 0, conflicts: 0 };
  const silent = [];
  const nodes = listed(game).stories.flatMap((path) => childrenOf(parseReal(game, path))).flatMap(childrenOf);
  for (
    const choices of nodes.filter(({ attributes }) => attributes["xsi:type"] === "NodeAdventure").map(
      choicesOf,
    )
  ) {
    tally.nodes += choices.length > 1;
    for (const deleted of choices.keys()) {
      const others = [...choices.keys()].filter((index) => index !== deleted);
      // In a long list, the neighbours and the ends stand for the rest.
      for (
        const other of new Set(
          [others[0], others[deleted - 1], others[deleted], others.at(-1)].filter((index) =>
            index !== undefined
          ),
        )
      ) {
        for (const [what, edit] of Object.entries(EDITS)) {
          const b = edit(choices, other);
          const expected = what === "deletes"
            ? choices.filter((_, i) => i !== deleted && i !== other)
            : b.toSpliced(deleted, 1);
          const mods = [without(choices, deleted), b].map(moduleOf);
          const { text, conflicts } = mergeTexts(
            moduleOf(choices),
            tally.cases++ % 2 ? mods : mods.toReversed(),
            { defaultAction: "diff" },
          );
          const isRight = isDeepStrictEqual(
            meaning(choicesOf(childrenOf(childrenOf(parse(text))[0])[0])),
            meaning(expected),
          );
          if (conflicts.length > 0) tally.conflicts++;
          else if (isRight) tally.right++;
          else silent.push([what, deleted, other, meaning(choices)]);
        }
      }
    }
  }
  console.log(tally);
  assertEquals(silent.slice(0, 3), []);
  assert(tally.nodes > 1000 && tally.right / tally.cases >= 0.99);
});

const CAVE = "Modules/Cave.xml";

/** Ten mods that each give the second node of one adventure a choice to two new nodes, under the same next ids. */
function addBranches(game, action) {
  for (let n = 0; n < 10; n++) {
    const module = parseReal(game, CAVE);
    const adventure = childrenOf(module)[1];
    const [first, second] = [1, 2].map((step) => String(Number(adventure.attributes.nodeIdMax) + step));
    const choice = (name, ownerID, targetID) =>
      element("outputs", { name, ownerID, targetID, fromX: "0", fromY: "-999" });
    const node = (ID, ...content) =>
      element("nodes", { "xsi:type": "NodeAdventure", ID, positionX: "5", positionY: "5" }, ...content);
    const [entry, added] = [choice(`Branch ${n}`, "2", first), [
      node(first, choice("On.", first, second), "The same words."),
      element("nodes", { ...node(second).attributes, "xsi:type": "NodeAdventureEnd" }, `Text ${n}`),
    ]];
    const owner = childrenOf(adventure).find(({ attributes }) => attributes.ID === "2");
    owner.content.splice(-1, 0, entry);
    adventure.content.push(...added);
    adventure.attributes.nodeIdMax = second;
    const patch = element(
      "MODULE",
      {},
      element(
        "Adventure",
        { uniqueID: adventure.attributes.uniqueID },
        element("nodes", { ID: "2" }, entry),
        ...added,
      ),
    );
    write(game, {
      [`@Z${n}/mod.json`]: JSON.stringify({ default: action }),
      [`@Z${n}/${CAVE}`]: serialize(action === "diff" ? module : patch),
    });
  }
}

function assertBranches(text) {
  const adventure = childrenOf(parse(text))[1];
  const nodes = new Map(childrenOf(adventure).map((node) => [node.attributes.ID, node]));
  const follow = (choice) => nodes.get(choice.attributes.targetID);
  const branches = choicesOf(nodes.get("2")).filter(({ attributes }) => attributes.name.startsWith("Branch"));
  assertEquals(
    branches.map((choice) => [choice.attributes.name, follow(choicesOf(follow(choice))[0]).content]),
    Array.from({ length: 10 }, (_, n) => [`Branch ${n}`, [`Text ${n}`]]),
  );
  assert(
    childrenOf(adventure).every((node) =>
      choicesOf(node).every(({ attributes }) => attributes.ownerID === node.attributes.ID)
    ),
  );
  assertEquals([nodes.size, Number(adventure.attributes.nodeIdMax)], [
    childrenOf(adventure).length,
    Math.max(...nodes.keys()),
  ]);
}

for (const action of ["diff", "merge"]) {
  test(
    `ten ${action} mods that each add a branch, beside @Polish, each keep their own`,
    ["@Polish"],
    async (game) => {
      addBranches(game, action);
      const exported = await exportMod({ game, default: "diff", out: join(scratch(), "All") });
      const result = await compile({ game, default: "diff" });
      assertEquals([codes(exported, "warning"), new Set(codes(result))], [[], new Set(["renumbered"])]);
      assertBranches(read(game, CAVE));
      assertBranches(read(exported.out, "Cave.xml"));
    },
  );
}

const LOADER = `class Load { static int Main(string[] files) {
  int failed = 0;
  foreach (var file in files) try { new System.Xml.XmlDocument().Load(file); } catch (System.Exception e) { System.Console.WriteLine(file + ": " + e.Message); failed++; }
  return failed; } }`;

testsOn("vanilla", onPath("mcs") !== undefined)("Mono loads every result", ["@Polish"], async (game) => {
  addBranches(game, "merge");
  write(game, {
    "@Odd/mod.json": "{}",
    "@Odd/Modules/Nest.xml": '<?xml version="1.1"?><MODULE allowToUse="false"/>',
    "@Odd/Modules/New.xml":
      '<?xml version="1.1"?><MODULE name="New"><Adventure uniqueID="1"><nodes xsi:type="NodeStarting" ID="1" é="1"/></Adventure></MODULE>',
    "@Odd/Modules/Death.xml": serialize({
      ...parseReal(game, "Modules/Death.xml"),
      attributes: { name: "Death", MOD_PARAM: "DIFF" },
    }),
  });
  const folder = write(scratch(), { "Load.cs": LOADER, "bad.xml": "<a b:c='1'/>" });
  const out = join(folder, "export");
  const mods = [{ name: "@Polish", default: "diff" }];
  const [exported, compiled] = [
    await exportMod({ game, order: mods, out }),
    await compile({ game, order: mods }),
  ];
  assertEquals([codes(compiled, "error"), run("mcs", ["Load.cs"], { cwd: folder }).code], [[], 0]);
  const files = [
    ...compiled.written.map((path) => join(game, path)),
    ...exported.written.map((path) => join(out, path)),
  ];
  const load = (paths) => run("mono", ["Load.exe", ...paths], { cwd: folder });
  assert(files.length > 80 && load(["bad.xml"]).code === 1);
  assertEquals(load(files.filter((path) => !path.endsWith(".png"))).out, "");
});

test(
  "a page that is written by hand under any id of the game's leaves the game's node as it was",
  [],
  async (game) => {
    const random = seeded();
    const { stories } = listed(game);
    const before = new Map(stories.map((path) => [path, parseReal(game, path)]));
    let amount = 0;
    for (const [path, module] of before) {
      const adventures = childrenOf(module).flatMap((adventure) => {
        const nodes = childrenOf(adventure);
        const page = nodes.find(({ attributes }) => attributes["xsi:type"] === "NodeAdventure");
        if (!page) return [];
        const [from, ID] = [page.attributes.ID, random(nodes.filter((node) => node !== page)).attributes.ID];
        amount++;
        return element(
          "Adventure",
          { uniqueID: adventure.attributes.uniqueID },
          element(
            "nodes",
            { ID: from },
            element("outputs", { name: "Mine", targetID: ID, MOD_PARAM: "ADD" }),
          ),
          element(
            "nodes",
            { "xsi:type": "NodeAdventure", ID, MOD_PARAM: "ADD" },
            element("outputs", { name: "Back", targetID: from }),
            "They nod.",
          ),
        );
      });
      write(game, {
        "@Hand/mod.json": "{}",
        [`@Hand/${path}`]: serialize(element("MODULE", module.attributes, ...adventures)),
      });
    }
    const result = await compile({ game });
    assertEquals([codes(result), amount > 600], [Array(amount).fill("renumbered"), true]);
    const isMine = (one) => one.attributes?.name === "Mine" || one.content?.includes("They nod.");
    const lessMine = (nodes) =>
      nodes.filter((one) => !isMine(one)).map((
        node,
      ) => [node.attributes, node.content.filter((one) => !isMine(one))]);
    for (const [path, module] of before) {
      assertEquals(
        ...[parseReal(game, path), module].map((one) => lessMine(childrenOf(one).flatMap(childrenOf))),
        path,
      );
    }
  },
);

test("a patch that rewords every node, and leaves out where they are drawn, adds none", [], async (game) => {
  for (const path of listed(game).stories) {
    const module = parseReal(game, path);
    for (const node of childrenOf(module).flatMap(childrenOf)) {
      for (const name of ["positionX", "positionY"]) delete node.attributes[name];
      node.content = node.content.map((one) => typeof one === "string" ? `New: ${one}` : one);
    }
    write(game, { "@Words/mod.json": '{"default": "merge"}', [`@Words/${path}`]: serialize(module) });
  }
  const result = await compile({ game });
  assertEquals([codes(result), result.mods[0].added], [[], 0]);
});

test(
  "in every node, a step tagged ADD is new, and a REMOVE takes only the steps of its script",
  [],
  async (game) => {
    const step = (tags, scriptName) =>
      element("LogicModifiers", tags, element("scriptCallWithTag", { scriptName }));
    const patch = (...steps) =>
      serialize(element(
        "MODULE",
        {},
        element(
          "Adventure",
          { MOD_EACH: "*" },
          element(
            "nodes",
            { MOD_EACH: "*" },
            element("logic", { MOD_FIND: "" }, element("ModifierBlock", { MOD_FIND: "" }, ...steps)),
          ),
        ),
      ));
    const within = (one, name) =>
      childrenOf(one).flatMap((child) => child.name === name ? [child] : within(child, name));
    const scriptsIn = (path) =>
      within(parseReal(game, path), "ModifierBlock").map((block) =>
        within(block, "LogicModifiers").map((one) =>
          childrenOf(one).map(({ attributes }) => attributes.scriptName).join()
        )
      );
    const { stories } = listed(game);
    const before = stories.flatMap(scriptsIn);
    const steps = [
      step({ MOD_EACH: "*", MOD_PARAM: "REMOVE" }, "FMO_AddItems"),
      step({ MOD_PARAM: "ADD" }, "FMO_New"),
    ];
    write(game, {
      "@Steps/mod.json": "{}",
      ...Object.fromEntries(stories.map((path) => [`@Steps/${path}`, patch(...steps)])),
    });
    assert((await compile({ game })).ok);
    assert(before.flat().filter((one) => one === "FMO_AddItems").length > 500);
    assertEquals(
      stories.flatMap(scriptsIn),
      before.map((all) => [...all.filter((one) => one !== "FMO_AddItems"), "FMO_New"]),
    );
  },
);

test("in every block, a step that is named by its call alone is the one that changes", [], async (game) => {
  const random = seeded(26);
  const withCall = (step, tags, values) => element(step.name, tags, element("scriptCallWithTag", values));
  const callOf = (step) => childrenOf(step)[0].attributes;
  const naming = (step) => {
    const { parameter: _, ...values } = callOf(step);
    return values;
  };
  const fits = (step, other) =>
    step.name === other.name &&
    Object.entries(naming(step)).every(([name, value]) => callOf(other)[name] === value);
  const fresh = (step, tags) => withCall(step, tags, { scriptName: "FMO_New" });
  const tagged = (step, MOD_PARAM, more) => withCall(step, { MOD_PARAM }, { ...naming(step), ...more });
  /** Each gives the patch, and what the step becomes. */
  const edits = [
    (
      step,
    ) => [[tagged(step, "MERGE", { parameter: "77" })], [
      withCall(step, step.attributes, { ...callOf(step), parameter: "77" }),
    ]],
    (step) => [[tagged(step, "REMOVE")], []],
    (step) => [[tagged(step, "REMOVE"), fresh(step, { MOD_PARAM: "INSERT" })], [fresh(step, {})]],
    (
      step,
    ) => [[withCall(step, {}, naming(step)), fresh(step, { MOD_PARAM: "INSERT" })], [step, fresh(step, {})]],
  ];
  const stubOf = (one) => {
    if (!one.name.endsWith("Block")) {
      const key = Object.entries(one.attributes).filter(([name]) => /^(unique)?ID$/.test(name));
      const inner = childrenOf(one).filter(({ name }) => name !== "outputs").flatMap(stubOf);
      return inner.length > 0 ? [element(one.name, Object.fromEntries(key), ...inner)] : [];
    }
    const steps = childrenOf(one);
    const unique = steps.filter((step) =>
      callOf(step).scriptName && steps.filter((other) => fits(step, other)).length === 1
    );
    if (unique.length === 0) return [];
    const step = random(unique);
    const [patch, result] = random(edits)(step);
    one.content = steps.toSpliced(steps.indexOf(step), 1, ...result);
    edited++;
    return [element(one.name, {}, ...patch)];
  };
  let edited = 0;
  const expected = new Map(listed(game).stories.map((path) => [path, parseReal(game, path)]));
  for (const [path, root] of expected) {
    for (const patch of stubOf(root)) {
      write(game, { [`@Steps/${path}`]: serialize(patch), "@Steps/mod.json": "{}" });
    }
  }
  const result = await compile({ game });
  assertEquals([codes(result), edited > 5000], [[], true]);
  const blocksIn = (root) => [...descendants(root)].filter(({ name }) => name.endsWith("Block"));
  for (const [path, root] of expected) assertEquals(blocksIn(parseReal(game, path)), blocksIn(root), path);
});
