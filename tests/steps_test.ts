// Which of a node's steps a patch means.

import { assertEquals } from "@std/assert";
import { compile } from "../lib/mod.ts";
import { FERRY, read, sample, write } from "./support/files.ts";
import { editedCopy, mod, problems } from "./support/mods.ts";

const [EACH, REMOVE, ADD, MERGE, INSERT] = [
  'MOD_EACH="*"',
  ...["REMOVE", "ADD", "MERGE", "INSERT"].map((action) => `MOD_PARAM="${action}"`),
];
const TWICE = 'MOD_MATH="parameter * 2"';

/** From `"Give 1 EEL_PIE"`, where a dash leaves a value out. */
function step(call, own = "", more = "") {
  const [script, amount = "-", item = "-"] = call.split(" ");
  const values = [["scriptName", script], ["parameter", amount], ["tag", item.replace(/^\w/, "ITEM-$&")]]
    .filter(([, value]) => value !== "-").map(([name, value]) => `${name}="${value}"`);
  return `<LogicModifiers ${own}><scriptCallWithTag ${values.join(" ")} ${more}/></LogicModifiers>`;
}
const block = (steps, logic = "", node = "") =>
  `<nodes ID="2" ${node}><logic ${logic}><ModifierBlock>${steps}</ModifierBlock></logic></nodes>`;

/** The node's steps and the warnings, where the game has `steps` and each patch is a mod. */
async function outcome(steps, ...patches) {
  const game = write(sample([]), {
    [FERRY]: editedCopy(FERRY, [/<LogicModifiers>[^]*<\/LogicModifiers>/, steps]),
    ...Object.assign(
      {},
      ...patches.map((patch, index) =>
        mod(`@M${index}`, {
          [FERRY]: `<MODULE><Adventure uniqueID="1">${
            patch.startsWith("<nodes") ? patch : block(patch)
          }</Adventure></MODULE>`,
        })
      ),
    ),
  });
  const result = await compile({ game });
  const text = read(game, FERRY);
  assertEquals(["<logic", "<ModifierBlock"].map((tag) => text.split(tag).length - 1), [1, 1]);
  const calls = [...text.matchAll(/<scriptCallWithTag[^>]*/g)].map(([call]) =>
    ["scriptName", "parameter", "tag"].flatMap((name) => call.match(`${name}="(?:ITEM-)?([^"]*)`)?.[1] ?? [])
      .join(" ")
  );
  return [
    calls.join(", "),
    ...problems(result).map((one) => one.split(":")[0]),
  ];
}

const PIE = step("Give 1 EEL_PIE");
const MIXED = step("Heal 3") + step("Give 1 EEL_PIE", 'list="1"');
const ALIKE = PIE + step("Give 2 BOG_AXE") + step("Heal 3");

for (
  const [what, steps, patches, expected] of [
    ["a tagged edit finds its script, and spares the step with its attributes", MIXED, [
      step("Give 5 EEL_PIE", MERGE),
    ], ["Heal 3, Give 5 EEL_PIE"]],
    ["so does a sum", MIXED, [step("Give", "", TWICE)], ["Heal 3, Give 2 EEL_PIE"]],
    ["an untagged step does not replace one of another script", MIXED, [step("Hurt 1")], [
      "Heal 3, Give 1 EEL_PIE, Hurt 1",
      "ambiguous",
    ]],
    ["with that step's attributes it does, and says so", MIXED, [step("Hurt", 'list="1"')], [
      "Heal 3, Hurt 1 EEL_PIE",
      "ambiguous",
    ]],
    ["a call with no script only sets", MIXED, [step("- - BOG_AXE", 'list="1"')], [
      "Heal 3, Give 1 BOG_AXE",
    ]],
    ["a copy of the list may change a script", MIXED, [step("Hurt 3") + step("Give 1 EEL_PIE", 'list="1"')], [
      "Hurt 3, Give 1 EEL_PIE",
    ]],
    ["a sum on a script that is not there does nothing", MIXED, [step("Hurt", "", TWICE)], [
      "Heal 3, Give 1 EEL_PIE",
      "no-match",
    ]],
    ["a step after a REMOVE spares the one that is left", PIE + step("Heal 3"), [
      step("Heal", REMOVE) + step("Hurt 1"),
    ], ["Give 1 EEL_PIE, Hurt 1", "ambiguous"]],
    ["an edit of a removed step is a conflict, and spares the others", MIXED, [
      step("Heal", REMOVE),
      step("Heal 9"),
    ], ["Heal 9, Give 1 EEL_PIE", "conflict"]],
    ["two removals of one step agree", ALIKE, [step("Heal", REMOVE), step("Heal 3", REMOVE)], [
      "Give 1 EEL_PIE, Give 2 BOG_AXE",
    ]],
    ["a REMOVE picks among look-alikes", ALIKE, [step("Give - BOG_AXE", REMOVE)], [
      "Give 1 EEL_PIE, Heal 3",
    ]],
    ["a REMOVE that fits two takes none", ALIKE, [step("Give", REMOVE)], [
      "Give 1 EEL_PIE, Give 2 BOG_AXE, Heal 3",
      "no-match",
    ]],
    ["a sum picks among look-alikes", ALIKE, [step("Give - BOG_AXE", "", TWICE)], [
      "Give 1 EEL_PIE, Give 4 BOG_AXE, Heal 3",
    ]],
    ["an INSERT follows a look-alike", ALIKE, [PIE + step("Hurt 1", INSERT)], [
      "Give 1 EEL_PIE, Hurt 1, Give 2 BOG_AXE, Heal 3",
    ]],
    ["an untagged look-alike is added", ALIKE, [step("Heal 9")], [
      "Give 1 EEL_PIE, Give 2 BOG_AXE, Heal 3, Heal 9",
      "ambiguous",
    ]],
    ["under MOD_EACH a tag picks", ALIKE, [step("Give 7 BOG_AXE", EACH)], [
      "Give 1 EEL_PIE, Give 7 BOG_AXE, Heal 3",
    ]],
    ["also for a sum", ALIKE, [step("Give - BOG_AXE", EACH, TWICE)], [
      "Give 1 EEL_PIE, Give 4 BOG_AXE, Heal 3",
    ]],
    ["with nothing else to set, it is set", ALIKE, [step("Give - BOG_AXE", EACH)], [
      "Give 1 BOG_AXE, Give 2 BOG_AXE, Heal 3",
    ]],
    ["another item in the only step is a warning", PIE, [step("Give 1 BOG_AXE")], [
      "Give 1 BOG_AXE",
      "replaced-item",
    ]],
    ["under MOD_EACH a list picks", step("Heal 3", 'list="2"') + step("Heal 3", 'list="1"'), [
      step("Heal", `${EACH} list="1"`, TWICE),
    ], ["Heal 3, Heal 6"]],
    ["another list in the only step is a warning", step("Heal 3", 'list="1"'), [step("Heal 4", 'list="2"')], [
      "Heal 4",
      "replaced-item",
    ]],
    ["but not where the step has the same name", step("Heal 3", 'name="a" list="1"'), [
      step("Heal 4", 'name="a" list="2"'),
    ], ["Heal 4"]],
    ["the same gift for another list is a warning", ALIKE, [step("Give 5 EEL_PIE", 'list="2"')], [
      "Give 1 EEL_PIE, Give 2 BOG_AXE, Heal 3, Give 5 EEL_PIE",
      "ambiguous",
    ]],
    ["so is a second call in a named step", step("Heal 3", 'name="a"'), [step("Hurt 1", `name="a" ${ADD}`)], [
      "Heal 3, Hurt 1",
      "ambiguous",
    ]],
    ["an INSERT takes the place of a removed step", ALIKE, [
      step("Give - BOG_AXE", REMOVE) + step("Hurt 1", INSERT) + step("Hurt 2", INSERT),
    ], ["Give 1 EEL_PIE, Hurt 1, Hurt 2, Heal 3"]],
    ["two mods that add the same step give it once", PIE, [step("Heal 3", ADD), ` ${step("Heal 3", ADD)}`], [
      "Give 1 EEL_PIE, Heal 3",
    ]],
    ["also by way of their logic", PIE, [step("Heal 3", INSERT), block(step("Heal 3"), ADD)], [
      "Heal 3, Give 1 EEL_PIE",
    ]],
    ["and beside another step", PIE, [step("Heal 3", ADD), step("Heal 3", ADD) + step("Hurt 1", ADD)], [
      "Give 1 EEL_PIE, Heal 3, Hurt 1",
    ]],
    ["and where it has a name", PIE, [step("Heal 3", `name="a" ${ADD}`), step("Heal 3", `${ADD} name="a"`)], [
      "Give 1 EEL_PIE, Heal 3",
    ]],
    ["but steps that differ are both added", PIE, [step("Heal 3", ADD), step("Heal 4", ADD)], [
      "Give 1 EEL_PIE, Heal 3, Heal 4",
    ]],
    ["and one mod may add a step twice", PIE, [step("Heal 3", ADD).repeat(2), step("Heal 3", ADD)], [
      "Give 1 EEL_PIE, Heal 3, Heal 3",
    ]],
    ["an ADD of a step that the game has is a warning", PIE, [step("Give 1 EEL_PIE", ADD)], [
      "Give 1 EEL_PIE, Give 1 EEL_PIE",
      "doubled-item",
    ]],
    ["an ADD of logic adds its steps", PIE, [block(step("Heal 3"), ADD)], ["Give 1 EEL_PIE, Heal 3"]],
    ["so does an INSERT", PIE, [block(step("Heal 3"), INSERT)], ["Give 1 EEL_PIE, Heal 3"]],
    ["and an ADD of the node", PIE, [block(step("Heal 3"), "", ADD)], ["Give 1 EEL_PIE, Heal 3"]],
  ]
) Deno.test(what, async () => assertEquals(await outcome(steps, ...patches), expected));

Deno.test("a node that has logic twice never gets a third", async () => {
  const logic = (steps) => `<logic><ModifierBlock>${steps}</ModifierBlock></logic>`;
  for (
    const [patch, amounts, expected] of [
      [logic(PIE), "1 3", []],
      [logic(step("Heal 3")), "1 3", []],
      [logic(step("Give 5 EEL_PIE")), "5 3", ["ambiguous:1"]],
      [logic(step("Heal 4")).replace("<logic", '<logic MOD_FIND="2 of 2"'), "1 4", []],
    ]
  ) {
    const game = write(sample([]), {
      [FERRY]: editedCopy(FERRY, [/<logic>[^]*<\/logic>/, logic(PIE) + logic(step("Heal 3"))]),
      ...mod("@M", {
        [FERRY]: `<MODULE><Adventure uniqueID="1"><nodes ID="2">${patch}</nodes></Adventure></MODULE>`,
      }),
    });
    const result = await compile({ game });
    const text = read(game, FERRY);
    assertEquals([
      text.match(/<logic/g).length,
      text.match(/(?<=parameter=")\d+/g).join(" "),
      problems(result),
    ], [2, amounts, expected]);
  }
});
