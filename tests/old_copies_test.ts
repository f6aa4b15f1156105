// Copies that were made from something other than today's game: an older one, or one with a mod in it.

import { assert, assertEquals } from "@std/assert";
import { exists } from "../lib/common/mod.ts";
import { compile } from "../lib/mod.ts";
import { FERRY, ITEMS, read, sample, TEXTS, write } from "./support/files.ts";
import { childrenOf, parse } from "./support/judge.ts";
import { compiledWith, editedCopy, listOf, mod, problems, recordIn } from "./support/mods.ts";

const node = (id, words, target, more = "") =>
  `<nodes xsi:type="NodeAdventure" ID="${id}" positionX="${id}0" positionY="${words.length}"${more}>` +
  `<outputs name="${words} on" ownerID="${id}" targetID="${target}"/>${words}</nodes>`;
const START =
  '<nodes xsi:type="NodeStarting" ID="0" positionX="0" positionY="0"><outputs ownerID="0" targetID="1"/></nodes>';

/** A chain of `length` nodes, which all say `words`. */
function adventure(id, name, words, length = 2) {
  const nodes = Array.from({ length }, (_, i) => node(i + 1, `${words} ${i + 1}`, (i + 1) % length + 1));
  return `<Adventure name="${name}" uniqueID="${id}" nodeIdMax="${length}">${START}${
    nodes.join("")
  }</Adventure>`;
}

const story = (last, ...adventures) =>
  `<MODULE xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" name="Ferry" lastEventIndex="${last}">\n${
    adventures.join("\n")
  }\n</MODULE>`;
const FIRST = adventure(1, "Ferry", "Row", 30);
const POLISH = adventure(1, "Ferry", "Row", 30).replaceAll("Row", "Wiosłuj");
const UPDATED = story(2, FIRST.replace('targetID="3"', 'targetID="5"'), adventure(2, "Baker", "Knead"));
const adventuresIn = (game) =>
  childrenOf(parse(read(game, FERRY))).map(({ attributes }) => `${attributes.uniqueID} ${attributes.name}`);
const codesOf = (result) => problems(result).map((one) => one.split(":")[0]);
const onStory = (text, ...mods) => compiledWith([{ [FERRY]: text }, ...mods]);

Deno.test("as text, an old translation changes only words", async () => {
  const result = await onStory(UPDATED, mod("@PL", { [FERRY]: story(1, POLISH) }, { default: "text" }));
  // The choice that the update has led elsewhere may no longer be the one that was translated.
  assertEquals(read(result.game, FERRY), UPDATED.replaceAll(/Row(?! 2 on)/g, "Wiosłuj"));
  assertEquals(problems(result), []);
});

Deno.test("as text, nothing is added, removed or set but wording", async () => {
  const files = {
    [ITEMS]: editedCopy(ITEMS, ['Weight="6"', 'Weight="7"'], [/<ITEM-EEL_PIE.*/, '<ITEM-NET Weight="2"/>']),
    [TEXTS]: editedCopy(TEXTS, ["End turn", "Koniec"], [
      /<Entry[^>]*Make camp.*/,
      '<Entry Key="OLD" Val="x"/>',
    ]),
    "Modules/Gone.xml": story(1, FIRST),
  };
  const result = await compiledWith(mod("@PL", files, { default: "text" }));
  const untouched = sample([]);
  assertEquals(read(result.game, ITEMS), read(untouched, ITEMS));
  assertEquals(read(result.game, TEXTS), read(untouched, TEXTS).replace("End turn", "Koniec"));
  assertEquals([exists(`${result.game}/Modules/Gone.xml`), problems(result)], [false, []]);
});

for (const action of ["diff", "merge"]) {
  Deno.test(`as a ${action}, an old translation keeps the new adventure, and is warned of its logic`, async () => {
    const result = await onStory(UPDATED, mod("@PL", { [FERRY]: story(1, POLISH) }, { default: action }));
    assertEquals(adventuresIn(result.game), ["1 Ferry", "2 Baker"]);
    const warning = result.diagnostics.find(({ code }) => code === "translation-changes-logic");
    assert(warning.message.includes("Ferry.xml"));
    assertEquals(warning.fixes.map((fix) => fix.do), ["use-as-text"]);
  });
}

Deno.test("a copy that shows no sign of age deletes what it lacks, with a warning", async () => {
  const copy = UPDATED.replace(adventure(2, "Baker", "Knead"), "");
  const result = await onStory(UPDATED, mod("@M", { [FERRY]: copy }, { default: "diff" }));
  assertEquals([adventuresIn(result.game), codesOf(result)], [["1 Ferry"], ["outdated-copy"]]);
});

Deno.test("an add-on can set its required mod's value back to the game's", async () => {
  const edits = [['Weight="6"', 'Weight="7"'], ['Damage="4"', 'Damage="5"'], ['Food="5"', 'Food="9"']];
  const result = await compiledWith([
    mod("@Core", { [ITEMS]: editedCopy(ITEMS, ...edits) }, { default: "diff" }),
    mod("@Addon", { [ITEMS]: editedCopy(ITEMS, ...edits.slice(1)) }, { default: "diff", requires: ["Core"] }),
  ]);
  assertEquals(recordIn(result.game, "ITEM-REED_SPEAR", ITEMS).attributes, { Damage: "5", Weight: "6" });
});

Deno.test("a whole adventure under an id that the game has since taken is renumbered", async () => {
  const result = await onStory(UPDATED, mod("@M", { [FERRY]: story(2, adventure(2, "Troll", "Growl at")) }));
  assertEquals([adventuresIn(result.game), codesOf(result)], [["1 Ferry", "2 Baker", "3 Troll"], [
    "renumbered",
  ]]);
});

const RIVALS = [["@A", "Ask"], ["@B", "Beg for"]].map(([name, words]) =>
  mod(name, { [FERRY]: story(2, adventure(2, name, words)) })
);
const EVENT = '<KIN-BOG_TROLL><Event ModuleName="Ferry" EventID="2"/></KIN-BOG_TROLL>';

for (
  const [how, info, id, codes] of [
    ["requires", { requires: ["B"] }, "3", []],
    ["overrides", { overrides: ["B"] }, "3", []],
    ["loads after", { after: ["B"] }, "3", []],
    ["loads after both", { after: ["A", "B"] }, "3", ["ambiguous"]],
    ["does not name", {}, "2", ["ambiguous"]],
  ]
) {
  Deno.test(`an id in a mod that ${how} its owner`, async () => {
    const result = await onStory(story(1, FIRST), ...RIVALS, mod("@C", EVENT, info));
    const events = childrenOf(recordIn(result.game, "KIN-BOG_TROLL")).filter(({ name }) => name === "Event");
    assertEquals([events.at(-1).attributes.EventID, codesOf(result)], [id, codes]);
  });
}

Deno.test("an id under a condition is that mod's, or a warning if that mod loads later", async () => {
  const patch = EVENT.replace("<Event", '<Event MOD_IF="@B"');
  const later = await onStory(story(1, FIRST), ...RIVALS, mod("@C", patch));
  assertEquals([listOf(recordIn(later.game, "KIN-BOG_TROLL"), "Event"), problems(later)], [["Ferry 3"], []]);
  const earlier = await onStory(story(1, FIRST), ...RIVALS, mod("@Addon", patch));
  assertEquals(problems(earlier), ["renumbered-elsewhere"]);
});

Deno.test("a translation of a mod rewords that mod's adventure", async () => {
  const copy = story(2, FIRST, adventure(2, "@B", "Beg for").replaceAll("Beg for", "Błagaj"));
  const translation = mod("@C", { [FERRY]: copy }, { default: "diff", overrides: ["B"] });
  const result = await onStory(story(1, FIRST), ...RIVALS, translation);
  assertEquals([adventuresIn(result.game), problems(result)], [["1 Ferry", "2 @A", "3 @B"], []]);
  assertEquals(["Ask", "Beg", "Błagaj"].map((word) => read(result.game, FERRY).includes(word)), [
    true,
    false,
    true,
  ]);
});

Deno.test("as text, a translation of a mod rewords the choice that it adds to the game's node", async () => {
  const withChoice = (words) =>
    story(1, FIRST.replace("Row 4<", `<outputs name="${words}" ownerID="4" targetID="9"/>$&`));
  const result = await onStory(
    story(1, FIRST),
    mod("@B", { [FERRY]: withChoice("Dive") }, { default: "diff" }),
    mod("@C", { [FERRY]: withChoice("Nurkuj") }, { default: "text", overrides: ["B"] }),
  );
  assertEquals([parse(read(result.game, FERRY)), problems(result)], [parse(withChoice("Nurkuj")), []]);
});

Deno.test("in a copy, a node that is moved, reworded and rewired at once is still the game's", async () => {
  const copy = story(1, FIRST.replace(node(4, "Row 4", 5), node(4, "Paddle on", 9)));
  const result = await onStory(story(1, FIRST), mod("@M", { [FERRY]: copy }, { default: "diff" }));
  assertEquals([parse(read(result.game, FERRY)), problems(result)], [parse(copy), []]);
});

Deno.test("each language keeps its own version of a text", async () => {
  const key = read(sample([]), TEXTS).match(/Key="(\w+)" Val="End turn"/)[1];
  const library = (language, words) =>
    `<LOC_LIBRARY-${language} Language="${language}"><Entry Key="${key}" Val="${words}"/></LOC_LIBRARY-${language}>`;
  const { game } = await compiledWith(
    mod("@M", { "DataBase/Words.xml": library("English", "Finish") + library("Polish", "Koniec") }),
  );
  assertEquals([TEXTS, "DataBase/Words.xml"].map((path) => read(game, path).match(/Finish|Koniec/g)), [
    ["Finish"],
    ["Koniec"],
  ]);
});

Deno.test("an update that takes a mod's ids is not mistaken for that mod's work", async () => {
  const wordless = (name) => adventure(2, name, "").replace(/ name=" \d on"| \d(?=<\/nodes)/g, "");
  for (const own of [wordless("Troll"), adventure(2, "Troll", "Knead").replace("Knead 2<", "Growl<")]) {
    const { game } = await onStory(story(1, FIRST), mod("@M", { [FERRY]: story(2, own) }));
    const modded = read(game, FERRY);
    write(game, { [FERRY]: story(2, FIRST, adventure(2, "Baker", "Knead")) });
    assert(!codesOf(await compile({ game, outside: "adopt" })).includes("adopted-modded"));
    const other = await onStory(story(1, FIRST), mod("@M", { [FERRY]: story(2, own) }));
    write(other.game, { [FERRY]: modded.replace("Row 7", "Paddle 7") });
    assert(codesOf(await compile({ game: other.game, outside: "adopt" })).includes("adopted-modded"));
  }
});
