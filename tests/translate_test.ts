// Translations as PO files.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { check, compile, diff, exportMod, prefer, translate } from "../lib/mod.ts";
import {
  codes,
  edit,
  FERRY,
  gameData,
  read,
  remove,
  sample,
  scratch,
  TEXTS,
  tree,
  utf16,
  write,
} from "./support/files.ts";
import { compiledWith, editedCopy, mod, problems, saved } from "./support/mods.ts";
import { entriesOf, fill } from "./support/po.ts";
import { thea2mc } from "./support/program.ts";

const STORY = "@PL/Texts/Stories/Ferry.po";
const run = (game, more) => translate({ game, name: "PL", language: "pl", ...more });
const marked = (text) => `«${text}»`;
async function translated(files = {}) {
  const game = write(sample([]), files);
  fill((await run(game)).out, marked);
  return game;
}
const entryOf = (game, text) => entriesOf(join(game, "@PL")).find((one) => one.text.startsWith(text));
const node = (content, id = 2) =>
  `<MODULE xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><Adventure uniqueID="1">${
    id ? `<nodes ID="${id}">${content}</nodes>` : content
  }</Adventure></MODULE>`;
const branch = (name) =>
  mod(`@${name}`, {
    [FERRY]: node(
      `<nodes ID="2"><outputs MOD_PARAM="ADD" name="Ask ${name}." ownerID="2" targetID="5" fromY="160"/></nodes>` +
        `<nodes MOD_PARAM="ADD" xsi:type="NodeAdventure" ID="5"><outputs name="Go." ownerID="5" targetID="3" fromY="0"/>Tale of ${name}.</nodes>`,
      0,
    ),
  });
const NAMES = { "DataBase/Names.xml": '<RACE-X><CharacterMale Value="Old Tom"/></RACE-X>' };

Deno.test("translate lists all that a player reads, the mods' too, and a compile changes that and nothing else", async () => {
  const game = write(sample([]), { ...branch("Zed"), ...mod("@Names", NAMES) });
  await compile({ game });
  const before = gameData(game);
  assertMatch(thea2mc(["translate", "PL", game, "--language", "pl"]).out, /0 of \d+ texts translated/);
  const story = entriesOf(join(game, "@PL")).filter(({ path }) => STORY.endsWith(path));
  assertEquals(story.map(({ context }) => context.slice(12)), [
    "1/2",
    "1/2>3",
    "1/2>4",
    "1/2>5@zed",
    "1/5@zed",
    "1/5@zed>3",
  ]);
  assertMatch(story[1].block, /"The ferryman"\n#\. A choice, after: The ferryman shares/);
  assertMatch(entryOf(game, "Bog troll").block, /Name of KIN-BOG_TROLL/);
  assertEquals([problems(await compile({ game })), gameData(game)], [[], before]);

  fill(join(game, "@PL"), marked);
  assertEquals(problems(await compile({ game })), []);
  const texts = Object.keys(before).map((path) => read(game, path));
  assertEquals(texts.join().split("«").length - 1, entriesOf(join(game, "@PL")).length);
  const plain = (text) => text.replace(/[«»\ufeff]|<\?xml.*?>/g, "");
  assertEquals(
    texts.map(plain),
    Object.values(before).map((bytes) => plain(new TextDecoder().decode(Uint8Array.fromBase64(bytes)))),
  );
  assertEquals([(await run(game)).written, read(game, "DataBase/Names.xml").includes("«Old Tom»")], [
    [],
    true,
  ]);
});

Deno.test("entries follow a renumbered story, and a text that another mod moves", async () => {
  const game = await translated({ ...branch("A"), ...branch("B") });
  fill(join(game, "@PL"), (text, context) => text === "Go." && `Go ${context.includes("@a") ? "A" : "B"}.`);
  const moved = editedCopy(FERRY, [/ID="2"/g, 'ID="9"']);
  for (const order of [["A", "B"], ["B", "A"], ["B"]]) {
    assertEquals(problems(await compile({ game, order, disabled: order.length > 1 ? [] : ["A"] })), []);
    for (const name of order) {
      assertMatch(read(game, FERRY), new RegExp(`Go ${name}\\.[^>]*>«Tale of ${name}`));
    }
  }
  write(game, mod("@Move", { [FERRY]: moved }, { default: "overwrite" }));
  await compile({ game, mods: ["Move", "PL"] });
  assertMatch(read(game, FERRY), /«Thank him\.»" ownerID="9"[^]*«The ferryman/);
});

Deno.test("a mod's rewording is a conflict until the translation has seen it", async () => {
  const game = await translated();
  write(game, mod("@Fix", { [FERRY]: node("The ferryman is rude.") }));
  const [{ conflict }] = (await compile({ game })).diagnostics;
  assertEquals([
    conflict.winner,
    conflict.claims[1].file,
    read(game, STORY).split("\n")[conflict.claims[1].line - 1].slice(0, 9),
  ], ["@PL", STORY, 'msgstr "«']);
  await prefer({ game, mod: "Fix" });
  assertEquals([
    codes(await compile(await saved(game))),
    read(game, FERRY).includes(">The ferryman is rude.<"),
  ], [[], true]);
  assertEquals((await run(game)).translation.untranslated, 1);
  fill(join(game, "@PL"), marked);
  assertEquals([codes(await compile({ game })), read(game, FERRY).includes("«The ferryman is rude.»")], [
    [],
    true,
  ]);
  assertEquals([
    codes(await compile({ game, mods: ["PL"] })),
    read(game, FERRY).includes("«The ferryman shares"),
  ], [[], true]);
});

Deno.test("after an update, sure places keep their translation, and translate merges as msgmerge does", async () => {
  const game = await translated();
  edit(game, STORY, 'msgctxt "story:Ferry/1/2>4"', '# Mind the tone.\nmsgctxt "story:Ferry/1/2>4"');
  const old = [read(game, FERRY), read(game, TEXTS)];
  write(game, {
    [FERRY]: editedCopy(FERRY, ["no coin", "one coin"], ['targetID="3"', 'targetID="7"'], [
      /<outputs name="Swim.*?>/,
      "",
    ], ['ID="3"', 'ID="7"']),
    [TEXTS]: editedCopy(TEXTS, ["End turn", "Finish"], [
      'Key="UI_CAMP" Val="Make camp"',
      'Key="UI_REST" Val="Rest"',
    ], [/LIBRARY-UI/g, "LIBRARY-NEW"]),
  });
  const result = await compile({ game });
  assertMatch(
    result.diagnostics.map(({ message }) => message).join("|"),
    /^The game has changed 2 texts [^|]*$/,
  );
  for (const text of ["«Thank him.»", "no coin.»", "«End turn»", '"Rest"']) {
    assertStringIncludes(read(game, FERRY) + read(game, TEXTS), text);
  }

  const { translation: { fuzzy, untranslated, obsolete } } = await run(game);
  assertEquals([fuzzy, untranslated, obsolete], [2, 1, 2]);
  assertEquals([entryOf(game, "Finish").previous, entryOf(game, "Finish").translation], [
    "End turn",
    "«End turn»",
  ]);
  assertMatch(entryOf(game, "Swim").block, /# Mind the tone\.[^]*«Swim/);
  assertEquals([codes(await compile({ game })), read(game, TEXTS).includes('"Finish"')], [[], true]);
  await run(write(game, { [FERRY]: old[0], [TEXTS]: old[1] }), { outside: "adopt" });
  assertEquals([entryOf(game, "Swim").isObsolete, entryOf(game, "Make camp").translation], [
    false,
    "«Make camp»",
  ]);
});

Deno.test("where a whole adventure is another now, no translation is used", async () => {
  const game = await translated();
  write(game, {
    [FERRY]: editedCopy(FERRY, [/The ferryman shares[^<]*/, "A wolf."], ["Thank him.", "Run."], [
      "Swim instead.",
      "Fight.",
    ]),
  });
  assertMatch((await compile({ game })).diagnostics[0].message, /not for 3 whose place is not certain/);
  assert(!read(game, FERRY).includes("«"));
});

Deno.test("--from takes copies, a patch and a native mod, and never what was typed", async () => {
  const story =
    "-- [EVENT] --The ferryman(0)\r\n+[NODE]2\r\n[STORY]\r\nPrzewoźnik.\r\n[/STORY]\r\n[OUT]Dziękuj.\r\n[OUT]Swim instead.\r\n[/NODE]\r\n\r\n[/EVENT]\r\n";
  const library = (attributes) =>
    `<X><LOC_LIBRARY-PL${attributes}><Entry Key="UI_END_TURN" Val="Koniec"/><Entry Key="UI_CAMP" Val="Obóz"/></LOC_LIBRARY-PL></X>`;
  const copies = {
    [FERRY]: editedCopy(FERRY, ["Thank him.", "Dziękuj."], [/The ferryman shares[^<]*/, "Przewoźnik."], [
      "windows-1252",
      "utf-8",
    ]),
    [TEXTS]: editedCopy(TEXTS, ["End turn", "Koniec"], ["Make camp", "Obóz"]),
  };
  for (
    const files of [
      mod("@Old", copies, { default: "diff" }),
      mod("@Old", copies),
      {
        ...mod("@Old", { [FERRY]: node('<outputs name="Dziękuj." targetID="3"/>Przewoźnik.') }),
        "@Old/DataBase/P.xml": library(""),
      },
      {
        "Mods/Old/info.txt": "<ModInfo><DB>P.xml</DB><LOCALIZATION>Ferry.txt</LOCALIZATION></ModInfo>",
        "Mods/Old/P.xml": library(' Language="Polish"'),
        "Mods/Old/Ferry.txt": story,
      },
    ]
  ) {
    const game = sample([]);
    fill((await run(game)).out, (text) => text === "Make camp" && "Mine");
    assertEquals(problems(await run(write(game, files), { from: "Old" })), []);
    assertEquals(entriesOf(join(game, "@PL")).map(({ translation }) => translation).filter(Boolean).sort(), [
      "Dziękuj.",
      "Koniec",
      "Mine",
      "Przewoźnik.",
    ]);
  }
});

const po = (entry, charset = "UTF-8") =>
  `msgid ""\nmsgstr "Content-Type: text/plain; charset=${charset}\\n"\n\nmsgctxt "key:UI_CAMP"\n${entry}\n`;
const GOOD = 'msgid "Make camp"\nmsgstr "Obóz <&> \\"ż\\""';

Deno.test("a file reads the same however it was saved", async () => {
  const latin2 = (text) => Uint8Array.from(text, (letter) => letter === "ż" ? 0xbf : letter.charCodeAt(0));
  for (
    const content of [
      po(GOOD),
      "\ufeff" + po(GOOD).replaceAll("\n", "\r\n"),
      utf16(po(GOOD)),
      latin2(po(GOOD, "ISO-8859-2")),
      latin2(po(GOOD, "CP1250")),
      po(
        'msgid ""\n"Make "\n"camp"\n\nmsgstr "Ob\\303\\263z" " <&> "\n  "\\"ż\\""\n#~ msgid "x"\n#~ msgstr "y"',
      ),
    ]
  ) {
    const game = write(sample([]), { "@PL/any.po": content });
    assertEquals(codes(await compile({ game })), []);
    assertStringIncludes(read(game, TEXTS), 'Val="Obóz &lt;&amp;&gt; &quot;ż&quot;"');
  }
});

Deno.test("faults are found at their line, with the game and without, and translate leaves a faulty file alone", async () => {
  for (
    const [content, expected] of [
      [po('msgid "{COLOR:red}A{END_COLOR}"\nmsgstr "{KOLOR:red}B{END_COLOR}"'), "placeholder:6"],
      [po('msgid "<b>A</b>"\nmsgstr "<b>B"'), "placeholder:6"],
      [po('msgid "Make camp"\nmsgstr "a\\v"'), "bad-po:6"],
      [po('msgid "Make camp"\nmsgstr "say "hi""'), "bad-po:6"],
      [po('msgid "Make camp"\nmsgstr "a\nb"'), "bad-po:6"],
      [po('msgid "Make camp"\nmsgstr "C:\\Mods"'), "bad-po:6"],
      [po('msgid "Make camp"\n<<<<<<< HEAD'), "bad-po:6"],
      [po(`${GOOD}\nmsgctxt "key:UI_CAMP"\n${GOOD}`), "bad-po:9"],
      [Uint8Array.from(po(GOOD), (letter) => letter.charCodeAt(0)), "bad-po:6"],
    ]
  ) {
    const game = write(sample([]), { "@PL/a.po": content });
    for (const where of [game, join(game, "@PL")]) {
      assertEquals(problems(await check({ game: where })), [expected]);
    }
    const before = tree(game);
    if (expected.startsWith("bad")) assertEquals([(await run(game)).ok, tree(game)], [false, before]);
  }
});

Deno.test("diff, export and the cache work with PO files", async () => {
  const game = await translated();
  assertEquals((await diff({ game })).changes.find(({ old }) => old === "End turn").new, "«End turn»");
  const { out } = await exportMod({ game, out: join(scratch(), "Out") });
  assertStringIncludes(read(out, "Ferry.xml"), "«Thank him.»");
  await compile({ game });
  edit(game, STORY, "«Thank him.»", "Dzięki");
  const warm = await compile({ game });
  assertEquals(warm.written, [FERRY]);
  remove(game, "Backup/last-compile-files.txt");
  assertEquals((await check({ game })).fingerprint, warm.fingerprint);
});

Deno.test("a wrong language or name is refused", async () => {
  const game = await translated(mod("@Other", { "Scripts/A.cs": "" }));
  for (
    const [more, code] of [[{ language: "de" }, "usage"], [{ name: "New", language: "Polish!" }, "usage"], [{
      name: "Other",
    }, "exists"]]
  ) {
    assertEquals(codes(await run(game, more)), [code]);
  }
});

Deno.test("a whole copy's to-do list loses what its author has dealt with", async () => {
  const copy = (...more) =>
    mod("@M", { [TEXTS]: editedCopy(TEXTS, ["End turn", "Koniec"], ["Make camp", "Obóz"], ...more) }, {
      default: "diff",
    });
  const added = (word) => ["\t</LOC", `<Entry Key="UI_REST" Val="${word}"/>\n\t</LOC`];
  const game = write(sample([]), copy());
  await compile({ game });
  write(game, {
    [TEXTS]: editedCopy(
      TEXTS,
      ["End turn", "Finish"],
      ["Make camp", "Camp"],
      ["Welcome", "Hail"],
      [/ Val=/g, ' Font="2" Size="9" Val='],
      added("Rest"),
    ),
  });
  const open = async () => (await compile({ game, outside: "adopt" })).review?.map(({ game }) => game).sort();
  assertEquals(await open(), ["Camp", "Finish", "Hail, traveller", "Rest"]);
  write(game, copy(["Koniec", "Zakończ"]));
  assertEquals(await open(), ["Camp", "Hail, traveller", "Rest"]);
  write(game, copy(["Koniec", "Zakończ"], added("Odpocznij")));
  assertEquals(await open(), ["Camp", "Hail, traveller"]);
});

const keyed = (name, key, text, info) =>
  mod(name, {
    "DataBase/Words.xml": `<LOC_LIBRARY-UI><Entry Key="${key}" Val="${text}"/></LOC_LIBRARY-UI>`,
  }, info);

Deno.test("a conflict between two mods stays in view beneath a translation, and can be settled", async () => {
  const game = await translated({
    ...keyed("@a", "UI_END_TURN", "Stop"),
    ...keyed("@b", "UI_END_TURN", "Halt"),
  });
  const { diagnostics } = await compile({ game });
  assertEquals(diagnostics.flatMap(({ conflict }) => conflict?.claims.map(({ mod }) => mod) ?? []), [
    "@a",
    "@b",
  ]);
  assertStringIncludes(read(game, TEXTS), "«Halt»");
  assert((await prefer({ game, mod: "a" })).ok);
  fill((await run(game, await saved(game))).out, marked);
  assertEquals(problems(await compile(await saved(game))), []);
  assertStringIncludes(read(game, TEXTS), "«Stop»");
});

Deno.test("a mod's changed rewording turns fuzzy, a key may hold a bar, and no circle is written", async () => {
  const game = await translated({
    ...keyed("@a", "UI_END_TURN", "Stop"),
    ...keyed("@bar", "A|b", "Barred"),
    ...keyed("@late", "LATE", "Late", { after: ["PL"] }),
  });
  assertEquals(codes(await compile({ game })).filter((code) => code !== "other-file"), []);
  assertStringIncludes(read(game, TEXTS), "«Barred»");
  edit(game, "@a/DataBase/Words.xml", "Stop", "Stop now");
  await run(game);
  assertMatch(entryOf(game, "Stop now").block, /fuzzy\n#\| msgid "Stop"[^]*«Stop»/);
});

const withChoices = (...choices) =>
  editedCopy(FERRY, [
    /<outputs name="Thank him.".*?\/>/,
    choices.map(([name, to]) => `<outputs name="${name}" ownerID="2" targetID="${to}" fromY="0"/>`).join(""),
  ]);

Deno.test("a choice never gets the translation of the one beside it", async () => {
  const game = await translated({ [FERRY]: withChoices(["Attack.", 3], ["Run away now.", 1]) });
  const named = async (...choices) => {
    write(game, { [FERRY]: withChoices(...choices) });
    await compile({ game, outside: "adopt" });
    return [...read(game, FERRY).matchAll(/name="([^"]*)" ownerID="2"/g)].map(([, name]) => name).slice(0, 2);
  };
  assertEquals(await named(["Attack!", 1], ["Run away now!", 3]), ["«Attack.»", "«Run away now.»"]);
  assertEquals((await named(["Run away right now.", 3]))[0].includes("«Attack"), false);
  const other = write(sample([]), {
    [FERRY]: withChoices(["Talk.", 3], ["Attack.", 3]),
    ...mod("@old", { [FERRY]: withChoices(["Atak.", 3]) }, { default: "text" }),
  });
  await run(other, { from: "old" });
  const taken = entriesOf(join(other, "@PL")).filter(({ block }) => block.includes("Atak."));
  assertEquals(taken.map(({ block }) => block.includes("fuzzy")), [true]);
});

Deno.test("--from takes each text for the words of the mod that it overrides, also among choices to one node", async () => {
  const more = '<outputs name="Beg." ownerID="2" targetID="4" fromY="160" />';
  const first = editedCopy(FERRY, ["Thank him.", "Bow."], ['fromY="80" />', `$&${more}`]);
  const second = first.replace(/Bow\.|Swim instead\.|Beg\./g, marked);
  const game = write(sample([]), {
    ...mod("@A", { [FERRY]: first }, { default: "diff" }),
    ...mod("@Y", { [FERRY]: second }, { default: "text", overrides: ["A"] }),
  });
  await run(game, { from: "Y" });
  const texts = ["Bow.", "Swim instead.", "Beg."];
  assertEquals(texts.map((text) => entryOf(game, text).translation), texts.map(marked));
  assertEquals(entryOf(game, "Thank him.").translation, "");
});

Deno.test("under text, a copy's names count as its words do", async () => {
  const path = "DataBase/DATABASE_RACES.xml";
  const copy = editedCopy(path, [/(?<=<CharacterMale Value=")/g, "Pan "]);
  const game = write(
    sample([]),
    mod("@T", { [path]: `<!-- -->${copy.slice(copy.indexOf("<"))}` }, { default: "text" }),
  );
  await compile({ game });
  const names = (text) => text.match(/<CharacterMale Value="[^"]*"/g);
  assertEquals(names(read(game, path)), names(copy));
});

Deno.test("under text, a list of names of another length is a warning", async () => {
  const path = "DataBase/DATABASE_RACES.xml";
  const withNames = (...names) =>
    compiledWith(
      mod("@T", {
        [path]: `<RACE-MARSHFOLK>${
          names.map((name) => `<CharacterMale Value="${name}"/>`).join("")
        }</RACE-MARSHFOLK>`,
      }, { default: "text" }),
    );
  assertEquals(problems(await withNames("Ala", "Ola", "Ula")), ["ambiguous:2"]);
  assertEquals(problems(await withNames("Borko", "Milos", "Ula")), []);
});

Deno.test("--from takes the words for a mod that a condition names", async () => {
  const library = (tags, words) => ({
    "DataBase/Own.xml": `<LOC_LIBRARY-A ${tags}><Entry Key="A_TWO" Val="${words}"/></LOC_LIBRARY-A>`,
  });
  const game = write(sample([]), {
    ...mod("@A", library("", "Two")),
    ...mod("@Y", library('MOD_IF="@A"', "Dwa")),
  });
  await run(game, { from: "Y" });
  assertEquals(entryOf(game, "Two").translation, "Dwa");
});

Deno.test("the texts of a mod that must load after the translation are not offered, and a note says so", async () => {
  const game = await translated();
  const words = (key) => ({
    "DataBase/Own.xml": `<LOC_LIBRARY-${key}><Entry Key="${key}" Val="Late"/></LOC_LIBRARY-${key}>`,
  });
  write(game, { ...mod("@A", words("A"), { after: ["PL"] }), ...mod("@B", words("B"), { requires: ["A"] }) });
  assertMatch((await run(game)).diagnostics[0].message, /texts of @A, @B are left out/);
  assertEquals([entryOf(game, "Late"), (await compile({ game })).ok], [undefined, true]);
});

Deno.test("a text that is written as a child is translated, and a rare control character is kept", async () => {
  const library = '<LOC_LIBRARY-A><Entry Key="A_TWO"><Val Value="Two"/></Entry></LOC_LIBRARY-A>';
  const game = await translated(mod("@A", { "DataBase/Own.xml": library }));
  fill(join(game, "@PL"), (text) => text === "Two" && "Dwa\x92");
  await compile({ game });
  assertStringIncludes(read(game, "DataBase/Own.xml"), '<Val Value="Dwa&#146;"/>');
});

Deno.test("a PO file with none of our contexts is skipped with a note, and translate leaves it alone", async () => {
  const header = 'msgid ""\nmsgstr "Language: de\\n"\n\n';
  for (
    const content of [
      `${header}msgid "file"\nmsgid_plural "files"\nmsgstr[0] "Datei"\nmsgstr[1] "Dateien"\n`,
      `${header}msgctxt "menu"\nmsgid "End turn"\nmsgstr "Zug beenden"\n`,
      new Uint8Array([0xde, 0x12, 0x04, 0x95, 0, 0xff]),
    ]
  ) {
    const game = write(await translated(), { "@PL/source/tool.po": content });
    const before = tree(join(game, "@PL/source"));
    for (
      const result of [await compile({ game }), await check({ game: join(game, "@PL") }), await run(game)]
    ) {
      const [{ severity, code, file }, ...rest] = result.diagnostics;
      assertEquals([result.ok, severity, code, file.endsWith("source/tool.po"), rest], [
        true,
        "note",
        "unlisted-file",
        true,
        [],
      ]);
    }
    assertStringIncludes(read(game, TEXTS), "«End turn»");
    assertEquals(tree(join(game, "@PL/source")), before);
  }
});

Deno.test("a faulty PO file is ours if a context is, however that is wrapped", async () => {
  const content = 'msgctxt ""\n"key:"\n"UI_CAMP"\nmsgid "a"\nmsgid_plural "b"\n';
  assertEquals(problems(await check({ game: write(sample([]), { "@PL/a.po": content }) })), ["bad-po:5"]);
});
