// The law that the caches and shortcuts change nothing but the time that a compile takes.

import { assertEquals } from "@std/assert";
import { compile } from "../../../lib/mod.ts";
import { gameData } from "../files.ts";
import { befall, EVENTS, MOD_EVENTS, smallPatch } from "./events.ts";
import { shuffled } from "./generate.ts";
import { assertSameBytes } from "./play.ts";

const ACTIONS = ["diff", "merge", "text"];

/** Each match is the text before a place where a translator types. */
const WORDS = /<Entry [^>]*Val="[^"]*(?=")|<outputs name="[^"]*(?=")|[^>\s](?=<\/nodes>)/g;
const NUMBERS = / (Amount|Health|parameter)="\d+/g;

/** Whole copies, edited as text. Shortcuts compare bytes, so they are seldom taken for a file that was saved anew. */
function editedInPlace({ files }, random) {
  const edited = Object.entries(files).filter(([path]) => !/Prototype|\.cs$/.test(path)).map(
    ([path, text]) => {
      const reworded = text.replace(WORDS, (before) => before + random(["", " też", " &amp; so", "!"]));
      return [path, reworded.replace(NUMBERS, (before) => before + (random(5) ? "" : "1"))];
    },
  );
  return { name: "@Whole", format: "copy", edits: [], files: Object.fromEntries(edited) };
}

/** What a player can tell of a compile. Only a game that was just updated keeps a file, under the time of day. */
async function outcomeOf(settings) {
  let merged = 0;
  const { root: _, skipped: __, account: ___, decisions: ____, ...result } = await compile({
    ...settings,
    onProgress: () => merged++,
  });
  const diagnostics = result.diagnostics.filter(({ code }) => code !== "displaced");
  const told = JSON.parse(JSON.stringify({ ...result, diagnostics }));
  return { merged, told, bytes: gameData(settings.game) };
}

/** Compiles as usual, and before that a twin of the game with each of the `others` settings. */
async function assertAlike(play, others) {
  const twins = [];
  for (const more of others) {
    twins.push({ more, ...await play.inTwin(({ settings }) => outcomeOf({ ...settings, ...more })) });
  }
  const { merged, told, bytes } = await outcomeOf(play.settings);
  for (const twin of twins) {
    const what = `A compile differs from one with ${JSON.stringify(twin.more)}`;
    assertSameBytes(bytes, twin.bytes, what);
    assertEquals(told, twin.told, what);
    if (merged < twin.merged) play.met("cache used");
  }
  const files = told.mods.flatMap(({ files }) => files);
  for (const { name, files: own } of told.mods) {
    const { format, info } = play.mods.find((mod) => mod.name === name);
    const kind = format === "copy" ? `copy as ${info.default}` : format;
    for (const file of own) {
      play.met(`${kind} ${files.indexOf(file) === files.lastIndexOf(file) ? "alone" : "among others"}`);
    }
  }
  if (told.diagnostics.some(({ severity }) => severity === "warning")) play.met("warning compared");
}

async function shortcutsChangeNothing(play, random, { run, events }) {
  const whole = play.game.translation ?? editedInPlace(play.game, random);
  play.add({ ...whole, info: { default: ACTIONS[run % ACTIONS.length] } }, random(play.mods.length + 1));
  // A file with no markup is not read again until another mod's change has it merged anew.
  if (run % 2 === 1) play.add({ ...smallPatch("@Tuned", play, "6021"), hasOptions: true });
  await assertAlike(play, [{ shortcuts: false }, { verbose: true }]);
  const deck = [
    ["update", "new mod", "edit"][run % 3],
    ...shuffled(random, Object.keys({ ...EVENTS, ...MOD_EVENTS })),
  ];
  for (const event of deck.slice(0, events)) {
    await befall(play, event, random);
    await assertAlike(play, [{ shortcuts: false, verbose: random(2) === 0 }]);
  }
}

export const SHORTCUTTING = {
  title: "with every cache and shortcut switched off, the bytes and the diagnostics are the same",
  holds: shortcutsChangeNothing,
  scenario: (run) => ({ kept: [0, 1, 1, 6][run % 4], options: { strict: false, disabled: [] } }),
  cases: [...ACTIONS.map((action) => `copy as ${action} alone`), "cache used", "warning compared"],
};
