// Which values of a patch pick an element, and which are set.

import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { merge } from "../lib/mod.ts";
import { FERRY, read, scratch, write } from "./support/files.ts";
import { compiledWith, KIN, listOf, mod, problems, recordIn, TAGS } from "./support/mods.ts";

const story = (inside, adventure = 'uniqueID="1"') => ({
  [FERRY]: `<MODULE>\n<Adventure ${adventure}>${inside}</Adventure></MODULE>`,
});
const step = (tags, script, more = "") =>
  `<LogicModifiers ${tags}><scriptCallWithTag scriptName="${script}" ${more}/></LogicModifiers>`;
const inNode = (which, inside) =>
  `<nodes ${which}><logic><ModifierBlock>${inside}</ModifierBlock></logic></nodes>`;
const [EACH, REMOVE, ADD] = ['MOD_EACH="*"', 'MOD_PARAM="REMOVE"', 'MOD_PARAM="ADD"'];
const GAMES = "FMO_AddItems 1";
const SECOND = mod("@A", story(inNode('ID="2"', step(ADD, "FMO_Heal", 'parameter="2"'))));

function stepsIn(game) {
  return read(game, FERRY).split("<LogicModifiers").slice(1).map((one) =>
    [...one.matchAll(/scriptName="(\w+)" parameter="(\d)"/g)].map(([, script, value]) => `${script} ${value}`)
      .join("+")
  );
}

for (
  const [what, earlier, patch, steps, warnings] of [
    ["a step tagged ADD is new", SECOND, "", [GAMES, "FMO_Heal 2"], []],
    ["a REMOVE of another script takes nothing", {}, step(REMOVE, "FMO_Heal"), [GAMES], ["no-match:2"]],
    ["a REMOVE of its script takes the step", {}, step(REMOVE, "FMO_AddItems"), [], []],
    ["a REMOVE of each goes by the script", SECOND, step(`${EACH} ${REMOVE}`, "FMO_Heal"), [GAMES], []],
    ["a patch of each goes by the script", SECOND, step(EACH, "FMO_Heal", 'parameter="5"'), [
      GAMES,
      "FMO_Heal 5",
    ], []],
    ["another script in the only step is a warning", {}, step("", "FMO_Heal"), ["FMO_Heal 1"], [
      "replaced-item:2",
    ]],
    [
      "a WHERE picks, and the script is then set",
      SECOND,
      step(EACH, "FMO_Hurt").replace("</", '<scriptCallWithTag scriptName="FMO_Heal" MOD_PARAM="WHERE"/></'),
      [GAMES, "FMO_Hurt 2"],
      [],
    ],
  ]
) {
  Deno.test(what, async () => {
    const result = await compiledWith([
      earlier,
      mod("@B", story(inNode('ID="2"', patch)), { overrides: ["A"] }),
    ]);
    assertEquals([stepsIn(result.game), problems(result)], [steps, warnings]);
  });
}

Deno.test("a sum on the steps of every node goes by the script", async () => {
  const sum = (script) => mod("@M", story(inNode(EACH, step("", script, 'MOD_MATH="parameter * 3"'))));
  const [right, other] = [await compiledWith(sum("FMO_AddItems")), await compiledWith(sum("FMO_Heal"))];
  assertEquals([stepsIn(right.game), problems(right)], [["FMO_AddItems 3"], []]);
  assertEquals([stepsIn(other.game), problems(other)], [[GAMES], ["no-match:2"]]);
});

Deno.test("MOD_EACH picks nodes by their type, and choices by their words", async () => {
  const after = async (patch, pattern) =>
    read((await compiledWith(mod("@M", story(patch)))).game, FERRY).match(pattern);
  assertEquals(await after(`<nodes ${EACH} xsi:type="NodeEnd" image="End"/>`, /Node\w+"(?=[^>]*image)/g), [
    'NodeEnd"',
    'NodeEnd"',
  ]);
  assertEquals((await after(`<nodes ${EACH} xsi:type="NodeTrade" ${REMOVE}/>`, /<nodes/g)).length, 4);
  const choices = (values) =>
    after(`<nodes ID="2"><outputs ${EACH} ${values}/></nodes>`, /(?<=outputs name=")[^"]+|group/g);
  assertEquals(await choices('name="Thank him." group="1"'), ["Thank him.", "group", "Swim instead."]);
  assertEquals(await choices('name="Go."'), ["Go.", "Go."]);
});

Deno.test("a REMOVE of each item goes by its numbers too", async () => {
  const without = (amount) =>
    compiledWith(
      mod("@M", `<KIN-REED_CUTTER><Trait ${EACH} Amount="${amount}" ${REMOVE}/></KIN-REED_CUTTER>`),
    );
  const [some, none] = [await without("5.0"), await without(77)];
  assertEquals(listOf(recordIn(some.game, "KIN-REED_CUTTER"), "Trait"), ["3 TAG-STRENGTH"]);
  assertEquals([none.written.includes(KIN), problems(none)], [false, ["no-match:2"]]);
});

Deno.test("a pattern under a pattern must fit somewhere", async () => {
  const withTag = async (tag) =>
    problems(
      await compiledWith(mod("@M", `<K MOD_EACH="KIN-*">\n<Trait ${EACH} Tag="${tag}" Amount="9"/></K>`)),
    );
  assertEquals([await withTag("TAG-WITS"), await withTag("TAG-WIST")], [[], ["no-match:3"]]);
});

Deno.test("a story that asks for its own mod's record is told that it comes too early", async () => {
  const asking = async (condition) =>
    problems(
      await compiledWith(
        mod("@M", {
          [TAGS]: '<TAG-NEW Visible="TRUE"/>',
          ...story("", `uniqueID="1" name="x" MOD_IF="${condition}"`),
        }),
      ),
    );
  assertEquals([await asking("TAG-NEW"), await asking("!TAG-NEW")], [["doubtful-condition:2"], []]);
});

Deno.test("merge takes MOD_EACH in a file of lists for every item, as a compile of terrain does", async () => {
  const folder = write(scratch(), {
    "game.xml": '<T><Layer name="a" height="1"/><Layer name="b" height="5"/><Noise/></T>',
    "mod.xml": `<T><Layer ${EACH} height="9"/></T>`,
  });
  const { output } = await merge({ file: join(folder, "game.xml"), modFiles: [join(folder, "mod.xml")] });
  assertEquals(output, '<T><Layer name="a" height="9"/><Layer name="b" height="9"/><Noise/></T>');
});

Deno.test("a pattern over a list goes together with an addition and a move in the same patch", async () => {
  const troll = (items) => `<KIN-BOG_TROLL>${items}</KIN-BOG_TROLL>`;
  const each = '<Trait MOD_EACH="*" MOD_MATH="Amount + 1"/>';
  for (
    const [patch, expected] of [
      [
        `${each}<Trait Amount="9" Tag="TAG-WEBBED" MOD_PARAM="ADD"/>`,
        "13 TAG-STRENGTH,2 TAG-WITS,9 TAG-WEBBED",
      ],
      [
        `<Trait MOD_FIND="Tag=TAG-WITS" MOD_PARAM="INSERT"/>${each}`,
        "2 TAG-WITS,13 TAG-STRENGTH,3 TAG-WEBBED",
      ],
    ]
  ) {
    const { game } = await compiledWith([
      mod("@A", troll('<Trait Amount="2" Tag="TAG-WEBBED"/>')),
      mod("@B", troll(patch)),
    ]);
    assertEquals(listOf(recordIn(game, "KIN-BOG_TROLL"), "Trait").join(), expected);
  }
});

Deno.test("a MOD_FIND under a pattern must find its item in some record", async () => {
  for (const [tag, expected] of [["TAG-WITZ", ["no-match:3"]], ["TAG-STRENGTH", []]]) {
    const result = await compiledWith(
      mod("@M", `<KIN MOD_EACH="KIN-*">\n<Trait MOD_FIND="Tag=${tag}" Amount="9"/></KIN>`),
    );
    assertEquals(problems(result), expected);
  }
});
