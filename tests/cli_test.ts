import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { dirname, join } from "@std/path";
import {
  edit,
  gameData,
  itemMod,
  ITEMS,
  read,
  sample,
  scratch,
  tree,
  WINDOWS,
  write,
} from "./support/files.ts";
import { thea2mc } from "./support/program.ts";

Deno.test("with no arguments and no terminal, it compiles the game that it is started in", () => {
  const game = sample();
  const before = gameData(game);
  const { code, out, err } = thea2mc([], { cwd: dirname(dirname(game)) });
  assertEquals(code, 0);
  assertMatch(
    out,
    /1\. @Balance +4 changed, 1 removed in 2 files\n[^]*Done: 7 files written\. Fingerprint [0-9a-f]{12}\.\n$/,
  );
  assertMatch(err, /^@GreatAxe\/DataBase\/DATABASE_ITEMS.xml:2: warning: Mods disagree .* \[conflict\]$/m);
  assertStringIncludes(thea2mc(["status"], { cwd: join(game, "@Balance") }).out, "up to date");
  assertEquals(thea2mc(["restore", join(game, "database.xml")]).code, 0);
  assertEquals(gameData(game), before);
});

Deno.test("a faulty mod gives file, line, column, a caret, exit 1 and the same in JSON", () => {
  const game = write(sample([]), itemMod("@X", '\n<ITEM-A Name="salt & eel"/>'));
  const { code, err } = thea2mc(["compile", game]);
  assertEquals([code, err.split("\n")], [1, [
    `@X/${ITEMS}:2:20: error: A bare "&" is not allowed in XML. Write "&amp;". [xml-syntax]`,
    '  | <ITEM-A Name="salt & eel"/></ITEMS>',
    "  |                    ^",
    "",
  ]]);
  const { json: { ok, diagnostics: [{ severity, mod, line, column }] }, err: silence } = thea2mc([
    "check",
    game,
    "--json",
  ]);
  assertEquals([ok, severity, mod, line, column, silence], [false, "error", "@X", 2, 20, ""]);
});

Deno.test("a wrong call exits 2, says what was meant, and writes nothing", () => {
  const game = sample();
  const before = tree(game);
  for (
    const [args, advice] of [
      [["--stirct"], "Did you mean --strict?"],
      [["-dry-run"], "Did you mean --dry-run?"],
      [["--no-inferproto"], "Did you mean --no-infer-proto?"],
      [["--dry-run=no"], "takes no value"],
      [["complie"], "Did you mean compile?"],
      [["--default", "dif"], "Did you mean diff?"],
      [["--mods", "Balanse"], "Did you mean @Balance?"],
      [["--mods"], "needs a value"],
      [["--out="], "needs a value"],
      [["restore", "--dry-run"], "goes with compile"],
      [["compile", "Thea", "2"], "in quotes"],
      [["compile", "--adopt", "--discard"], "either"],
      [["compile", "--dry-run", "--", "x"], "only with a compile"],
      [["export"], "--out DIR"],
      [["merge", "a.xml"], "MODFILE"],
      [["--report", "database.xml"], '".html"'],
      [["--mods", "LightSpear"], "export"],
    ]
  ) {
    const { code, err, out } = thea2mc(args, { cwd: game });
    assertEquals([code, out], [2, ""], args.join(" "));
    assertStringIncludes(err, advice);
  }
  assertEquals(thea2mc(["--json", "--nope"]).json.diagnostics[0].code, "usage");
  assertEquals(tree(game), before);
});

Deno.test("with no game it exits 1 and never waits; help and version need none", () => {
  assertEquals([thea2mc([]).code, thea2mc(["status", "no/such"]).code], [1, 1]);
  assertMatch(thea2mc(["--help"]).out, /export \[GAME\] --out DIR[^]*--\[no-\]infer-proto/);
  assertMatch(thea2mc(["--version"]).out, /^thea2mc \d+\.\d+\.\d+\n$/);
});

Deno.test("--verbose gives each decision its line, --quiet nothing, and --fail-on-warnings exit 1", () => {
  const game = sample();
  assertStringIncludes(
    thea2mc(["compile", game, "--dry-run", "--verbose"]).out,
    `@Balance/${ITEMS}:6: remove ITEM-BOG_AXE/Curse`,
  );
  const failed = thea2mc(["compile", game, "--quiet", "--fail-on-warnings"]);
  assertEquals([failed.code, failed.err.includes("[conflict]")], [1, true]);
  const { code, out, err } = thea2mc(["compile", game, "--quiet"]);
  assertEquals([code, out, err], [0, "", ""]);
  edit(game, ITEMS, "Food", "Drink");
  assertEquals([thea2mc(["restore", game]).code, thea2mc(["restore", game, "--discard"]).code], [1, 0]);
});

Deno.test("diff lists by file and record, and filters", () => {
  const game = sample();
  assertEquals(
    thea2mc(["diff", game, "--quiet", "--mod", "GreatAxe", "--search", "@damage"]).out.split("\n"),
    [
      ITEMS,
      "  ITEM-BOG_AXE",
      '    @Damage: "7" -> "12"  (@GreatAxe, wins over @Balance)',
      "",
    ],
  );
  assertEquals(thea2mc(["diff", game, "--json", "--mod", "MoreNames"]).json.changes.map(({ kind }) => kind), [
    "element",
    "element",
  ]);
});

Deno.test("merge writes the exact bytes to standard output, and nothing on an error", () => {
  const cwd = write(scratch(), {
    "1": '\ufeff<r a="é"/>\r\n',
    "b.xml": '<r b="1"/>',
    "c.xml": '<r><c MOD_PARAM="MERGE"/></r>',
  });
  assertEquals(thea2mc(["merge", "1", "b.xml"], { cwd }).out, '\ufeff<r a="é" b="1"/>\r\n');
  const { code, out } = thea2mc(["merge", "1", "b.xml", "c.xml", "--strict"], { cwd });
  assertEquals([code, out], [1, ""]);
});

Deno.test("inference works in a compile, and in a merge of one of the game's files", () => {
  const game = write(sample([]), {
    "m.xml": '<RACES><RACE-MARSHFOLK><CharacterMale Value="Radko"/></RACE-MARSHFOLK></RACES>',
  });
  edit(game, "DataBase/DATABASE_RACES.xml", '<CharacterMale Value="Milos"/>', "");
  const borkos = (flag) =>
    thea2mc(["merge", "DataBase/DATABASE_RACES.xml", "m.xml", flag], { cwd: game }).out.split("Borko")
      .length - 1;
  assertEquals([borkos("--infer-proto"), borkos("--no-infer-proto")], [1, 0]);
});

Deno.test("thousands of warnings are summed up by kind and file", () => {
  const entries = (value) => Array.from({ length: 3000 }, (_, i) => `<E Key="${i}" V="${value}"/>`).join("");
  const game = write(sample([]), { ...itemMod("@A", entries("a")), ...itemMod("@B", entries("b")) });
  const { err } = thea2mc(["compile", game]);
  assertEquals(err.trim().split("\n").length, 4);
  assertStringIncludes(err, `2,997 more "conflict" warnings, in ${ITEMS} (2,997)`);
});

Deno.test("control characters from a mod never reach the terminal", () => {
  const name = WINDOWS ? "@X\u009b" : "@X\x1b[2J\u009b\n";
  const game = write(sample([]), {
    ...itemMod(name, '<ITEM-EEL_PIE Food="&#x9b;31m\u202e&#xD;"/>'),
    ...itemMod("@Y", '<ITEM-EEL_PIE Food="2"/>'),
  });
  const runs = [["diff", "--verbose"], ["diff", "--json"], ["status"]].map((args) =>
    thea2mc([...args, game])
  );
  write(game, itemMod("@Z", "\x1b]0;title\x07"));
  for (const { out, err } of [...runs, thea2mc(["check", game])]) {
    assertStringIncludes(out + err, "\\u009b");
    assert(!/[^\P{Cc}\n]|\u202e/u.test(out + err));
  }
});

Deno.test("a command after -- starts with no shell, only after a good compile, and gives its exit status", () => {
  const game = write(sample(["@Balance"]), {
    "../../game.js":
      "console.log(JSON.stringify([Deno.readTextFileSync(Deno.args[0]).includes('\"8\"'), Deno.args[1]])); Deno.exit(7)",
  });
  const awkward = '$HOME; echo "a b" & --json';
  // As Steam does it: the command's own path is all that says where the game is.
  const args = [
    "compile",
    "--quiet",
    "--",
    Deno.execPath(),
    "run",
    "-A",
    "--no-config",
    join(dirname(dirname(game)), "game.js"),
    join(game, ITEMS),
    awkward,
  ];
  const started = thea2mc(args);
  assertEquals([started.code, started.json], [7, [true, awkward]]);
  assertMatch(thea2mc(["compile", game, "--", "no-such-program"]).err, /would not start/);
  write(game, itemMod("@X", "<"));
  const stopped = thea2mc(args);
  assertEquals([stopped.code, stopped.out], [1, ""]);
});

Deno.test("new makes a mod that passes its check; export and --report write where they are told", () => {
  const cwd = scratch();
  assertEquals(thea2mc(["new", "Mine"], { cwd }).code, 0);
  assertStringIncludes(
    thea2mc(["check", "--strict"], { cwd: join(cwd, "@Mine") }).out,
    "Checked 1 mod: 0 errors, 0 warnings.",
  );
  const { out } = thea2mc([
    "export",
    sample(),
    "--mods",
    "Light Spear,@Mine",
    "--out",
    "Both",
    "--report",
    "r.html",
  ], { cwd });
  assertMatch(out, /switch on "Both"\.\n.*switch off "Light Spear"/);
  assertStringIncludes(read(cwd, "Both/info.txt"), "Light Spear, @Mine");
  assertStringIncludes(read(cwd, "r.html"), "ITEM-HARPOON");
});

Deno.test("a launch line that would not start the game shows the one that would, and compiles nothing", () => {
  const game = sample(["@Balance"]);
  const before = gameData(game);
  for (
    const [args, line] of [
      [["%command%"], '"thea2mc" compile -- %command%'],
      [[join(dirname(dirname(game)), "Thea2.exe")], '"thea2mc" compile -- %command%'],
      [
        ["/steam/ubuntu12_32/reaper", "SteamLaunch", "AppId=606230", "--", "game"],
        '"thea2mc" compile -- %command%',
      ],
      [["--", "PROTON_LOG=1", "game"], 'PROTON_LOG=1 "thea2mc" compile -- %command%'],
    ]
  ) {
    const { code, err } = thea2mc(["compile", ...args], { cwd: game });
    assertEquals([code, err.includes(`as: ${line}`), gameData(game)], [2, true, before], err);
  }
});

Deno.test(
  { name: "a game in a folder that Deno guards is compiled", ignore: Deno.build.os !== "linux" },
  () => {
    const folder = Deno.makeTempDirSync({ dir: "/dev/shm" });
    try {
      const game = sample(["@Balance"], join(folder, "Thea"));
      assertEquals([thea2mc(["compile", game]).code, read(game, ITEMS).includes('Damage="8"')], [0, true]);
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  },
);
