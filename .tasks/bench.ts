// deno task bench [--game DIR] [--runs N] [--quick] [--program FILE]: whole-process runs of the bundle, beside baselines.
// A game that is named must hold one mod, a translation. It is copied, never changed. --quick leaves out the large cases.

import { parseArgs } from "@std/cli/parse-args";
import { copySync, emptyDirSync } from "@std/fs";
import { join, resolve } from "@std/path";
import { isFolder, listFolder } from "../lib/common/mod.ts";
import { attempt } from "../lib/diagnostics/mod.ts";
import { rootOf } from "../lib/game/mod.ts";
import { deno, PROJECT, RUNTIME_FLAGS, scratchFolder, stop } from "./_shared.ts";
import { corpusLike, hugeFile, largestMod, SCALING } from "./bench/generate.ts";
import { writeSmallMod } from "./bench/small_mod.ts";
import { bundle } from "./bundle.ts";

const flags = parseArgs(Deno.args, { string: ["game", "runs", "program"], boolean: ["quick"] });
const runs = Number(flags.runs ?? 11);
if (!(runs >= 1)) stop("--runs takes a number.");
const scratch = scratchFolder();
const program = flags.program ? resolve(String(flags.program)) : bundle(join(scratch, "thea2mc.js"));
const game = join(scratch, "game");
const source = join(scratch, "source");

function baseline(name: string): string {
  const file = join(scratch, `${name}.js`);
  const { success, stderr } = deno(["bundle", "--quiet", "-o", file, `.tasks/bench/${name}.ts`]);
  return success ? file : stop(stderr);
}

function execute(args: string[]): string {
  const { success, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", ...RUNTIME_FLAGS, "--no-config", ...args],
    cwd: scratch,
  }).outputSync();
  const text = new TextDecoder().decode(stderr);
  return success ? text : stop(`A measured run failed:\n${text}`);
}

interface Work {
  args: string[];
  /** Runs before each measurement, and is not timed. */
  prepare?: () => void;
}

/** Flushed, so that a measured run does not pay for writing the copy. */
function freshCopy(): void {
  emptyDirSync(game);
  copySync(source, game, { overwrite: true });
  if (Deno.build.os !== "windows") new Deno.Command("sync").outputSync();
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

/** Takes turns, so that a slow moment of the machine falls on all alike. The first round warms the caches. */
function measure(works: Work[], rounds: number): number[] {
  const times = works.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    works.forEach(({ args, prepare }, index) => {
      prepare?.();
      const start = performance.now();
      execute(args);
      if (round > 0) times[index].push(performance.now() - start);
    });
  }
  return times.map(median);
}

function peakMegabytes({ args, prepare }: Work): number {
  return median([0, 1, 2].map(() => {
    prepare?.();
    return Number(
      /peak (\d+)/.exec(execute(["--preload", join(PROJECT, ".tasks/bench/peak.ts"), ...args]))?.[1],
    ) / 1024;
  }));
}

function compile(...more: string[]): Work {
  return { args: [program, "compile", game, ...more], prepare: freshCopy };
}

function row(work: string, measured: string, value: number, unit: string, must: number, aim?: number): void {
  const verdict = value > must ? "short" : aim === undefined ? "met" : value > aim ? "must met" : "aim met";
  const shown = unit === "MB" ? value.toFixed(0) : value.toFixed(2);
  console.log(`| ${work} | ${measured} | ${shown} ${unit} | ${must} | ${aim ?? ""} | ${verdict} |`);
}

const ms = (time: number): string => `${time.toFixed(0)} ms`;

if (typeof flags.game === "string") {
  const named = flags.game;
  copySync(attempt(({ message }) => stop(message), () => rootOf(named)) as string, source);
} else corpusLike(source);
const mods = listFolder(source).map(({ name }) => name).filter((name) => name.startsWith("@"));
if (mods.length !== 1 || isFolder(join(source, "Backup"))) stop("The game must hold one mod, and no Backup.");
const [translation] = mods;
writeSmallMod(source, 1);

const empty = join(scratch, "empty.js");
Deno.writeTextFileSync(empty, "");
const asMerge = compile("--mods", translation);
const asDiff = compile("--mods", translation, "--default", "diff");
const [copy, parse, small, merged, diffed] = measure([
  { args: [baseline("copy"), game], prepare: freshCopy },
  { args: [baseline("parse"), game, join(game, translation)], prepare: freshCopy },
  compile("--mods", "@Small"),
  asMerge,
  asDiff,
], runs);
const [mergePeak, diffPeak] = [asMerge, asDiff].map(peakMegabytes);

freshCopy();
const settings = { mods: [{ name: translation, default: "diff" }, "@Small"] };
Deno.writeTextFileSync(join(game, "thea2mc.json"), JSON.stringify(settings));
let edits = 1;
const again = [program, "compile", game];
const [changed] = measure([{ args: again, prepare: () => writeSmallMod(game, ++edits) }], runs);
const [bare, idle, status] = measure(
  [{ args: [empty] }, { args: again }, { args: [program, "status", game] }],
  runs * 3,
);

console.log(
  `Deno ${Deno.version.deno}, ${Deno.build.target}, ${navigator.hardwareConcurrency} cores, medians of ${runs}.`,
);
console.log(`Baselines: copy ${ms(copy)}, parse ${ms(parse)}, empty script ${ms(bare)}.\n`);
console.log("| work | time | result | must | aim | |\n| --- | --- | --- | --- | --- | --- |");
row("first compile of a small mod", ms(small), small / copy, "× copy", 1.5, 1.1);
row(`first compile of \`${translation}\` as DIFF`, ms(diffed), diffed / copy, "× copy", 9, 5);
row("its peak memory", "", diffPeak, "MB", 130, 90);
row("one line changed in the small mod beside it", ms(changed), changed / diffed, "× that compile", 0.3, 0.1);
row("`status`, nothing changed", ms(status), status / diffed, "× that compile", 0.15, 0.05);
row("`compile`, nothing changed", ms(idle), idle / bare, "× empty", 2, 1.3);
row(`first compile of \`${translation}\` as MERGE`, ms(merged), merged / parse, "× parse", 1, 0.6);
row("its peak memory", "", mergePeak, "MB", 130, 90);

if (!flags.quick) {
  for (
    const [work, generate, must, aim] of [
      ["a small patch on a 200 MB file", hugeFile, 160, 100],
      ["a mod of 1,000,000 elements", largestMod, 600, 300],
    ] as const
  ) {
    emptyDirSync(source);
    generate(source);
    row(`peak memory, ${work}`, ms(measure([compile()], 1)[0]), peakMegabytes(compile()), "MB", must, aim);
  }
  for (const [name, generate] of Object.entries(SCALING)) {
    for (const action of name.includes("siblings") ? ["merge", "diff"] : ["merge"]) {
      const [one, ten] = [1, 10].map((factor) => {
        emptyDirSync(source);
        generate(source, factor);
        return measure([compile("--default", action)], 3)[0];
      });
      row(`ten times the ${name}, ${action}`, `${ms(one)} to ${ms(ten)}`, ten / one, "×", 12, 10);
    }
  }
}
