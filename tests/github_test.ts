import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { parse } from "@std/yaml";
import { exists } from "../lib/common/mod.ts";
import { itemMod, ITEMS, PROJECT, read, sample, scratch, WINDOWS, write } from "./support/files.ts";
import { mod } from "./support/mods.ts";
import { run, thea2mc } from "./support/program.ts";

const ACTION = parse(read(PROJECT, "action.yml"));
const STEP = ACTION.runs.steps.find(({ id }) => id === "run");
const test = (name, fn) => Deno.test({ name: `action: ${name}`, ignore: WINDOWS, fn });

/** Runs the action's own script as the runner would. */
function runAction(workspace, inputs = {}, binary = ACTION.runs.steps[0].with["deno-binary-name"]) {
  const files = write(scratch(), { "step.sh": STEP.run, "output": "", "summary": "" });
  Deno.symlinkSync(Deno.execPath(), join(files, binary));
  const fill = (template) =>
    template.replace(/^\$\{\{ inputs\.(\S+) \}\}$/, (_, name) => inputs[name] ?? ACTION.inputs[name].default);
  const env = {
    ...Object.fromEntries(Object.entries(STEP.env).map(([name, template]) => [name, fill(template)])),
    PATH: `${files}:${Deno.env.get("PATH")}`,
    GITHUB_ACTIONS: "true",
    GITHUB_ACTION_PATH: PROJECT,
    GITHUB_WORKSPACE: workspace,
    GITHUB_OUTPUT: join(files, "output"),
    GITHUB_STEP_SUMMARY: join(files, "summary"),
  };
  const { code, out, err } = run(
    "bash",
    ["--noprofile", "--norc", "-eo", "pipefail", join(files, "step.sh")],
    { cwd: workspace, env },
  );
  return {
    code,
    commands: (out + err).split(/[\r\n]/).filter((line) =>
      line.trimStart().startsWith("::") || line.includes("##[")
    ),
    outputs: Object.fromEntries(
      read(files, "output").split("\n").filter(Boolean).map((line) => line.split(/=(.*)/, 2)),
    ),
    summary: read(files, "summary"),
  };
}

test("a mod's repository is checked alone, with annotations from the workspace", () => {
  const workspace = write(scratch(), itemMod(".", '\n<A MOD_PARAM="100%"/>'));
  const { code, commands, outputs, summary } = runAction(workspace, { report: "out/r.html" });
  assertEquals([code, commands.length], [0, 1]);
  assertStringIncludes(
    commands[0],
    `::warning file=${ITEMS},line=2,col=1,title=thea2mc unknown-param::MOD_PARAM="100%25"`,
  );
  assertEquals(Object.keys(outputs), Object.keys(ACTION.outputs));
  assertEquals([outputs.errors, outputs.warnings, outputs.report], ["0", "1", join(workspace, "out/r.html")]);
  assertMatch(summary, /^## thea2mc check: passed\n\n0 errors, 1 warning\./);
  for (const input of ["strict", "fail-on-warnings"]) {
    assertEquals(runAction(workspace, { [input]: "true" }).code, 1);
  }
});

test("it runs where setup-deno has found Deno in its cache, and so renamed nothing", () => {
  const { code, outputs } = runAction(write(scratch(), itemMod(".", "<A/>")), {}, "deno");
  assertEquals([code, outputs.ok], [0, "true"]);
});

test("a mod's repository is checked against saved facts", () => {
  const workspace = write(
    scratch(),
    mod("Mod", '<KIN-BOG_TROLL>\n<Knack Value="KNACK-WADNIG"/></KIN-BOG_TROLL>'),
  );
  assertEquals(thea2mc(["check", sample([]), "--save-facts", join(workspace, "facts.json")]).code, 0);
  const { commands } = runAction(workspace, { path: "Mod", facts: "facts.json" });
  assertEquals(commands.length, 1);
  assertMatch(commands[0], /^::warning file=Mod\/DataBase\/DATABASE_KINDRED.xml,line=3.*KNACK-WADING/);
});

test("a game in the repository is compiled, with paths escaped", () => {
  const workspace = scratch();
  sample(undefined, join(workspace, "a, b: c"));
  const { code, commands, outputs } = runAction(workspace, {
    command: "compile",
    path: "a, b: c",
    mods: "Balance,GreatAxe",
    out: "built",
  });
  assertEquals([code, outputs.conflicts, exists(join(workspace, "built", ITEMS))], [0, "1", true]);
  assertStringIncludes(
    commands[0],
    `file=a%2C b%3A c/Thea2_Data/StreamingAssets/@GreatAxe/${ITEMS},line=2,title`,
  );
});

test("GitHub's limits on annotations and the summary are kept", () => {
  const { commands, summary, outputs } = runAction(
    write(scratch(), itemMod(".", '<A MOD_PARAM="*"/>\n'.repeat(20_000))),
  );
  assertEquals([commands.length, outputs.warnings], [10, "20000"]);
  assertStringIncludes(commands[9], "19,991 more warnings");
  assert(summary.length < 1024 * 1024);
});

test("neither an input nor mod text becomes a command", () => {
  assert(!STEP.run.includes("${{"));
  const attack = '"; touch pwned; $(touch pwned) `touch pwned`\n::set-output name=x::y ##[error]z';
  const workspace = write(scratch(), {
    ...itemMod("::stop-commands::a", '<A MOD_PARAM="&#xA;::add-mask::x ##[group]"/>'),
    "::stop-commands::a/\n::error::<b>[x](y)\n\n# z.xml": "",
  });
  const path = "::stop-commands::a";
  const runs = [
    { path },
    { path: "--help" },
    ...Object.keys(ACTION.inputs).map((name) => ({ path, [name]: attack })),
  ];
  for (const inputs of runs) {
    const { commands, outputs, summary } = runAction(workspace, inputs);
    assert(commands.length > 0);
    for (const command of commands) {
      assertMatch(command, /^::(error|warning) (file=[^:,]*,(\w+=\d+,)*)?title=thea2mc [\w-]+::(?!.*##\[)/);
    }
    assertEquals(Object.keys(outputs).filter((name) => !(name in ACTION.outputs)), []);
    assert(!/<b>|\[x\]|^# /m.test(summary));
  }
  assert(!exists(join(workspace, "pwned")));
});

Deno.test("merged XML and JSON cannot give GitHub a command either", () => {
  const cwd = write(scratch(), { "a.xml": "<r/>", "b.xml": "<r>\n ::error::x ##[error]y</r>" });
  const options = { cwd, env: { GITHUB_ACTIONS: "true" } };
  assertEquals(thea2mc(["merge", "a.xml", "b.xml"], options).out, "<r>\n &#58;:error::x &#35;#[error]y</r>");
  const run = thea2mc(["merge", "a.xml", "b.xml", "--json"], options);
  assertEquals([run.out.includes("##["), run.json.output], [false, "<r>\n ::error::x ##[error]y</r>"]);
});

test("the action and the workflows are valid, by a validator that can tell", () => {
  const validate = (file) =>
    run(Deno.execPath(), ["run", "-A", "--quiet", "npm:@action-validator/cli@0.6.0", file], { cwd: PROJECT })
      .code;
  assertEquals(["action.yml", ".github/workflows/test.yml", ".github/workflows/release.yml"].map(validate), [
    0,
    0,
    0,
  ]);
  const broken = write(scratch(), {
    "action.yml": read(PROJECT, "action.yml").replace("shell: bash", "shel: bash"),
  });
  assertEquals(validate(join(broken, "action.yml")), 1);
});
