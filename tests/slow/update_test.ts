// The real translation, and the game's next real update.

import { assert, assertEquals } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { isDeepStrictEqual } from "node:util";
import { capture, check, compile, diff, restore, translate } from "../../lib/mod.ts";
import { archive, listed, parseReal, readReal, realGame, testsOn } from "../support/corpus.ts";
import { codes, gameData, remove, tree, write } from "../support/files.ts";
import { childrenOf } from "../support/judge.ts";
import { problems } from "../support/mods.ts";

const test = testsOn("vanilla");
const folder = (name) => join(archive("vanilla"), name);
const filesOf = (root) => Object.keys(tree(root, { view: () => "" })).filter((path) => path.includes("/"));

/** Every value, by a path that three versions of a file agree on. A choice goes by its target, and logic as a whole. */
function flatten(element, path = "", values = new Map()) {
  if (element.name === "logic") return values.set(path, JSON.stringify(element));
  values.set(path, "");
  for (const [name, value] of Object.entries(element.attributes)) values.set(`${path}@${name}`, value);
  const text = element.content.filter((item) => typeof item === "string").join("");
  if (text) values.set(`${path}#`, text);
  const seen = {};
  for (const child of childrenOf(element)) {
    const { Key, uniqueID, ID, targetID } = child.attributes;
    const step = `${child.name}[${Key ?? uniqueID ?? ID ?? targetID ?? ""}]`;
    flatten(child, `${path}/${step}${seen[step] = (seen[step] ?? 0) + 1}`, values);
  }
  return values;
}

/** Counts, value by value, what the update and the translation each changed, and lists what is not as it should be. */
function judge(game) {
  const tally = { update: 0, translation: 0, wrong: [] };
  for (const path of filesOf(folder("update")).filter((path) => !path.endsWith("Test.xml"))) {
    const [base, update, polish, result] = [
      folder("StreamingAssets"),
      folder("update"),
      folder("@Polish"),
      game,
    ].map((root) => flatten(parseReal(root, path)));
    for (const key of new Set([...base.keys(), ...update.keys(), ...result.keys()])) {
      const isTranslated = base.has(key) && update.has(key) && polish.get(key) !== base.get(key);
      tally.update += update.get(key) !== base.get(key);
      tally.translation += isTranslated;
      // A choice that the update has led elsewhere is new to this judge, and keeps its translated words.
      const isRewired = !base.has(key) && key.endsWith("@name") && key.includes("outputs") &&
        [...polish.values()].includes(result.get(key));
      if (result.get(key) !== (isTranslated ? polish : update).get(key) && !isRewired) {
        tally.wrong.push([path, key, result.get(key)]);
      }
    }
  }
  return tally;
}

for (const action of ["diff", "merge"]) {
  test(`@Polish as a ${action} and the update both survive whole`, ["@Polish"], async (game) => {
    const options = { game, default: action };
    await compile(options);
    copySync(folder("update"), game, { overwrite: true });
    const result = await compile({ ...options, outside: "adopt" });
    assertEquals(codes(result, "warning"), []);
    const { wrong, ...tally } = judge(game);
    console.log(
      tally,
      Object.entries(Object.groupBy(result.review, ({ kind }) => kind)).map((
        [kind, items],
      ) => [kind, items.length]),
    );
    assertEquals(wrong.slice(0, 5), []);
    assert(tally.update > 300 && tally.translation > 5000);
    assertEquals((await diff(options)).review, result.review);

    await restore({ game });
    const updated = realGame("vanilla");
    copySync(folder("update"), updated, { overwrite: true });
    assert(isDeepStrictEqual(gameData(game), gameData(updated)));
    assertEquals((await compile(options)).fingerprint, result.fingerprint);

    // The author ships another copy made from the old version, and then one made from the new.
    const path = "Modules/Generic.xml";
    const merged = parseReal(game, path);
    for (const text of [readReal(folder("@Polish"), path), readReal(game, path)]) {
      write(game, { [`@Polish/${path}`]: `${text}\n` });
      assertEquals(codes(await compile(options), "warning"), []);
      assert(isDeepStrictEqual(parseReal(game, path), merged));
    }
  });
}

test("capture --from @Polish compiles to the same result", ["@Polish"], async (game) => {
  const { records, stories } = listed(game);
  const contents = () => [...records, ...stories].map((path) => parseReal(game, path));
  await compile({ game, default: "diff" });
  const expected = contents();
  const result = await capture({ game, name: "Patch", from: "@Polish" });
  assertEquals(result.diagnostics, []);
  const sizeOf = (mod) =>
    Object.values(tree(join(game, mod), { view: (path) => Deno.statSync(path).size })).reduce((a, b) =>
      a + b
    );
  console.log({ copies: sizeOf("@Polish"), patch: sizeOf("@Patch") });
  assert(sizeOf("@Patch") * 2 < sizeOf("@Polish"));
  remove(game, "@Polish");
  assertEquals(codes(await compile({ game })), []);
  assert(isDeepStrictEqual(contents(), expected));
});

test(
  "@Polish gives the bytes that release 1.1.0 gave, before the update and after it",
  ["@Polish"],
  async (game) => {
    const fingerprints = async () => {
      const merged = await compile({ game, default: "merge", outside: "adopt" });
      return [merged.fingerprint, (await compile({ game, default: "diff" })).fingerprint];
    };
    assertEquals(await fingerprints(), ["1d18444730f8", "1d18444730f8"]);
    copySync(folder("update"), game, { overwrite: true });
    assertEquals(await fingerprints(), ["08d4b4fc5c35", "08d4b4fc5c35"]);
  },
);

/** The stories, without their words or the editor's layout. */
function logicOf(game) {
  const isWording = (key) => /#$|outputs[^/]*@name$/.test(key);
  const values = (path) => [...flatten(parseReal(game, path))].filter(([key]) => !isWording(key));
  return new Map(listed(game).stories.map((path) => [path, new Map(values(path))]));
}

test(
  "@Polish, installed after the update, loses none of its logic as text, and is named otherwise",
  [],
  async (game) => {
    copySync(folder("update"), game, { overwrite: true });
    const logic = logicOf(game);
    copySync(folder("@Polish"), join(game, "@Polish"));
    assertEquals(codes(await compile({ game, default: "text" }), "warning"), []);
    assert(isDeepStrictEqual(logicOf(game), logic));
    const { wrong, translation } = judge(game);
    console.log({ translation, untranslated: wrong.length });
    assert(wrong.length < translation / 100);

    for (const action of ["diff", "merge"]) {
      const { diagnostics } = await compile({ game, default: action });
      const named = diagnostics.filter(({ code }) => code === "translation-changes-logic").map(({ file }) =>
        file
      );
      const changed = [...logicOf(game)].filter(([path, values]) =>
        [...logic.get(path)].some(([key, value]) =>
          !/@(position|from|width|height)/.test(key) && values.get(key) !== value
        )
      );
      assert(changed.length > 0);
      assertEquals(changed.map(([path]) => `@Polish/${path}`).filter((path) => !named.includes(path)), []);
      assert(readReal(game, "Modules/KS Events.xml").includes('uniqueID="84"'));
    }
  },
);

test("@Polish, installed after the update, finds the originals that were seen", [], async (game) => {
  await compile({ game });
  copySync(folder("update"), game, { overwrite: true });
  await compile({ game, outside: "adopt" });
  copySync(folder("@Polish"), join(game, "@Polish"));
  assertEquals(codes(await compile({ game, default: "diff" }), "warning"), []);
  assertEquals(judge(game).wrong.slice(0, 5), []);
});

test("a mod's adventure gives way to the update's, whichever comes first", [], async (game) => {
  const path = "Modules/KS Events.xml";
  const module = readReal(game, path);
  const own = module.match(/<Adventure [^]*?<\/Adventure>/)[0]
    .replace(/uniqueID="\d+"/, 'uniqueID="84"').replace(/name="[^"]*"/, 'name="Mine"');
  const files = { "@M/mod.json": "{}", [`@M/${path}`]: `${module.match(/<MODULE[^>]*>/)[0]}${own}</MODULE>` };
  const lastTwo = (game) =>
    childrenOf(parseReal(game, path)).slice(-2).map(({ attributes }) => attributes.name).sort();
  await compile({ game: write(game, files) });
  const late = realGame("vanilla");
  for (const one of [game, late]) copySync(folder("update"), one, { overwrite: true });
  assertEquals(codes(await compile({ game, outside: "adopt" }), "warning"), []);
  assertEquals(codes(await compile({ game: write(late, files) }), "warning"), ["renumbered"]);
  for (const one of [game, late]) {
    assertEquals([lastTwo(one), parseReal(one, path).attributes.lastEventIndex], [
      ["Dwarf baker2", "Mine"],
      "85",
    ]);
  }
});

test("an older copy whose steps a MERGE would double gets a warning at each", [], async (game) => {
  write(game, {
    "@Q/mod.json": "{}",
    "@Q/Modules/Quarry.xml": Deno.readFileSync(join(game, "Modules/Quarry.xml")),
  });
  assertEquals(problems(await check({ game })), []);
  copySync(join(archive("vanilla"), "update"), game, { overwrite: true });
  assertEquals(codes(await check({ game })), [...Array(3).fill("ambiguous"), "whole-copy"]);
});

test("translate says when its source is older than the game", ["@Polish"], async (game) => {
  const isWarned = async (name) =>
    codes(await translate({ game, name, language: "pl", from: "Polish" })).includes("outdated-copy");
  assertEquals(await isWarned("Polski"), false);
  // @Polski now covers the words of @Polish, and neither counts as an original.
  assertEquals((await translate({ game, name: "German", language: "de" })).translation.total, 36_159);
  copySync(join(archive("vanilla"), "update"), game, { overwrite: true });
  assertEquals(await isWarned("Late"), true);
});
