import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { copySync } from "@std/fs";
import { join } from "@std/path";
import { notices } from "../.tasks/notices.ts";
import { exists } from "../lib/common/mod.ts";
import { ITEMS, PROJECT, read, sample, scratch, WINDOWS } from "./support/files.ts";
import { run } from "./support/program.ts";

const task = (args, cwd = PROJECT, env = {}) =>
  run(Deno.execPath(), ["task", "--quiet", ...args], { cwd, env });

Deno.test({
  name: "the installed program works once the clone is gone, and finds a game that it lies in",
  ignore: WINDOWS,
}, () => {
  const clone = scratch();
  for (const part of ["deno.json", "deno.lock", "main.ts", "lib", ".tasks"]) {
    copySync(join(PROJECT, part), join(clone, part));
  }
  const root = join(scratch(), "it's here");
  assertEquals(task(["install", "--root", root], clone).code, 0);
  Deno.removeSync(clone, { recursive: true });
  const game = sample();
  const env = { PATH: `${join(root, "bin")}:/usr/bin:/bin`, DENO_DIR: scratch() };
  assertEquals(run("sh", ["-c", "thea2mc compile"], { cwd: game, env }).code, 0);
  assertStringIncludes(read(game, ITEMS), 'Damage="12"');
  const script = join(root, "share", "thea2mc", "thea2mc.js");
  assertEquals(
    run("bash", [join(PROJECT, ".ci", "try-program"), script, Deno.execPath(), "run", "--no-config", "-A"])
      .code,
    0,
  );
});

Deno.test({ name: "build refuses a stand-in runtime, and leaves no file", ignore: WINDOWS }, () => {
  const out = join(scratch(), "dist");
  const { code, err } = task(["build", "--out", out], PROJECT, { DENORT_BIN: Deno.execPath() });
  assertEquals(code, 1);
  assertStringIncludes(err, "DENORT_BIN");
  assert(!exists(out));
});

Deno.test("the notices have a licence for each package in the bundle, and for none of the tests'", () => {
  const { out } = run(Deno.execPath(), ["bundle", "--quiet", "main.ts"], { cwd: PROJECT });
  const bundled = new Set(
    [...out.matchAll(/^\s*\/\/ .*\/npm\/[^/]+\/(.+?)\/(\d+\.\d+\.\d+)\//gm)].map(([, name, version]) =>
      `${name} ${version}`
    ),
  );
  const text = notices();
  assert(bundled.size > 8 && !text.includes("playwright"));
  assertEquals([...bundled].filter((name) => !text.includes(`\n${name}\n\n`)), []);
  assertStringIncludes(text, "Redistribution and use in source and binary forms");
});
