// deno task bench [--game DIR] [--runs N] [--quick] [--program FILE]: whole-process runs of the bundle, beside an earlier release.
// A game that is named must hold one mod, a translation. It is copied, never changed. --quick leaves out the large cases.

import { parseArgs } from "@std/cli/parse-args";
import { copySync, emptyDirSync } from "@std/fs";
import { join, resolve } from "@std/path";
import { isFolder, listFolder } from "../lib/common/mod.ts";
import { attempt } from "../lib/diagnostics/mod.ts";
import { rootOf } from "../lib/game/mod.ts";
import { deno, PROJECT, RUNTIME_FLAGS, scratchFolder, stop } from "./_shared.ts";
import {
  corpusLike,
  hugeFile,
  largestMod,
  largestZip,
  manyConflicts,
  SCALING,
  TOO_LARGE,
} from "./bench/generate.ts";
import { openPage, type Page } from "./bench/page.ts";
import { buildRelease, RELEASE } from "./bench/release.ts";
import { writeSmallMod } from "./bench/small_mod.ts";
import { bundle } from "./bundle.ts";

const flags = parseArgs(Deno.args, { string: ["game", "runs", "program"], boolean: ["quick"] });
const runs = Number(flags.runs ?? 11);
if (!(runs >= 1)) stop("--runs takes a number.");
const scratch = scratchFolder();
const source = join(scratch, "source");

/** Each has a game of its own, as their caches differ. */
interface Side {
  program: string;
  game: string;
}

const now: Side = {
  program: flags.program ? resolve(String(flags.program)) : bundle(join(scratch, "thea2mc.js")),
  game: join(scratch, "game"),
};
const sides: Side[] = [now, { program: buildRelease(scratch), game: join(scratch, "earlier") }];

interface Figures {
  ms: number;
  megabytes?: number;
}

function execute(args: string[], code = 0): Figures {
  const start = performance.now();
  const output = new Deno.Command(Deno.execPath(), {
    args: ["run", ...RUNTIME_FLAGS, "--no-config", ...args],
    cwd: scratch,
  }).outputSync();
  const [ms, text] = [performance.now() - start, new TextDecoder().decode(output.stderr)];
  if (output.code !== code) stop(`A measured run ended with ${output.code}:\n${text}`);
  return { ms, megabytes: Number(/peak (\d+)/.exec(text)?.[1]) / 1024 || undefined };
}

const WITH_PEAK = ["--preload", join(PROJECT, ".tasks/bench/peak.ts")];

/** Flushed, so that a measured run does not pay for writing the copy. */
function freshCopy({ game }: Side): void {
  emptyDirSync(game);
  copySync(source, game, { overwrite: true });
  if (Deno.build.os !== "windows") new Deno.Command("sync").outputSync();
}

function generate(game: (root: string) => void): void {
  emptyDirSync(source);
  game(source);
}

function firstCompile(side: Side, more: string[] = [], preload: string[] = []): Figures {
  freshCopy(side);
  return execute([...preload, side.program, "compile", side.game, ...more]);
}

async function timed(work: () => Promise<unknown>): Promise<Figures> {
  const start = performance.now();
  await work();
  return { ms: performance.now() - start };
}

/** Medians. The sides take turns, so that a slow moment of the machine falls on all alike. The first round warms the caches. */
async function measure<T>(
  among: readonly T[],
  work: (side: T, round: number) => Figures | Promise<Figures>,
  rounds = runs,
): Promise<Figures[]> {
  const all = among.map((): Figures[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, side] of among.entries()) all[index].push(await work(side, round));
  }
  return all.map((figures) => figures.slice(1).sort((a, b) => a.ms - b.ms)[rounds >> 1]);
}

function show({ ms, megabytes }: Figures): string {
  const time = ms < 2000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(1)} s`;
  return megabytes ? `${time}, ${megabytes.toFixed(0)} MB` : time;
}

function row(work: string, [own, earlier]: Figures[]): void {
  console.log(
    `| ${work} | ${show(own)} | ${
      earlier ? `${show(earlier)} | ${(own.ms / earlier.ms).toFixed(2)}` : " | "
    } |`,
  );
}

if (typeof flags.game === "string") {
  const named = flags.game;
  copySync(attempt(({ message }) => stop(message), () => rootOf(named)) as string, source);
} else corpusLike(source);
const mods = listFolder(source).map(({ name }) => name).filter((name) => name.startsWith("@"));
if (mods.length !== 1 || isFolder(join(source, "Backup"))) stop("The game must hold one mod, and no Backup.");
const [translation] = mods;
writeSmallMod(source, 1);

console.log(
  `Deno ${Deno.version.deno}, ${Deno.build.target}, ${navigator.hardwareConcurrency} cores, medians of ${runs}.\n`,
);
console.log(`| Work | Now | ${RELEASE.version} | Ratio |\n| --- | --- | --- | --- |`);
const copy = join(scratch, "copy.js");
if (!deno(["bundle", "--quiet", "-o", copy, ".tasks/bench/copy.ts"]).success) {
  stop("The copy could not be bundled.");
}
row("A flushed copy", await measure([now], (side) => (freshCopy(side), execute([copy, side.game]))));
row("First compile of a small mod", await measure(sides, (side) => firstCompile(side, ["--mods", "@Small"])));
for (const action of ["diff", "merge"]) {
  const more = ["--mods", translation, "--default", action];
  row(
    `First compile of \`${translation}\` as ${action.toUpperCase()}`,
    await measure(sides, (side) => firstCompile(side, more, WITH_PEAK)),
  );
}

Deno.writeTextFileSync(
  join(source, "thea2mc.json"),
  JSON.stringify({ mods: [{ name: translation, default: "diff" }, "@Small"] }),
);
row(
  "The page, from its start until the mods show",
  await measure(sides, async (side) => {
    freshCopy(side);
    const start = performance.now();
    const page = await openPage(side.program, side.game);
    const markup = await page.ask({ do: "show" });
    const ms = performance.now() - start;
    await page.close();
    return markup.includes(translation) ? { ms } : stop("The page does not show the mods.");
  }),
);
const searched = await openPage(now.program, now.game);
row("Game data, until the first search is answered", [
  await timed(() => searched.ask({ do: "refresh" }, "tab=data&query=orc")),
]);
row(
  "A later search",
  await measure(
    [now],
    (_, round) =>
      timed(() => searched.ask({ do: "show" }, `tab=data&query=${["forest", "orc slug", "a"][round % 3]}`)),
  ),
);
await searched.close();

const compileAgain = ({ program, game }: Side): Figures => execute([program, "compile", game]);
sides.forEach(compileAgain);
// Files are trusted on their stamps only once they are two seconds old, as they are by the time of a real edit.
await new Promise((wake) => setTimeout(wake, 2100));
row(
  "One line changed in the small mod beside it",
  await measure(sides, (side, round) => (writeSmallMod(side.game, round + 2), compileAgain(side))),
);
row("Nothing changed", await measure(sides, compileAgain, runs * 3));

generate(manyConflicts);
const pages: Page[] = [];
for (const side of sides) {
  freshCopy(side);
  const page = await openPage(side.program, side.game);
  await page.ask({ do: "refresh" }, "tab=conflicts");
  pages.push(page);
}
for (
  const [work, view, actionFor] of [
    ["A move", "tab=mods", (round: number) => ({ do: "move", mod: "@Mod5", to: round })],
    ["A chosen winner", "tab=conflicts", (round: number) => ({ do: "prefer", mod: `@Mod${20 + round * 2}` })],
  ] as const
) {
  row(
    `${work} on the page, with 200 mods and 5,000 conflicts`,
    await measure(pages, (page, round) => timed(() => page.ask(actionFor(round), view)), 3),
  );
}
row("The merge that follows it", [await timed(() => pages[0].ask({ do: "refresh" }, "tab=conflicts"))]);
for (const page of pages) await page.close();

if (!flags.quick) {
  const fewTimes = (more: string[] = []): Promise<Figures[]> =>
    measure(sides, (side) => firstCompile(side, more, WITH_PEAK), 3);
  for (
    const [work, game] of [["A small patch on a 200 MB file", hugeFile], [
      "A mod of 1,000,000 elements",
      largestMod,
    ]] as const
  ) {
    generate(game);
    row(work, await fewTimes());
  }
  for (const [name, game] of Object.entries(SCALING)) {
    for (const action of name.includes("siblings") ? ["merge", "diff"] : ["merge"]) {
      generate((root) => game(root, 1));
      const { ms } = firstCompile(now, ["--default", action]);
      generate((root) => game(root, 10));
      const figures = await fewTimes(["--default", action]);
      row(`Ten times the ${name}, ${action}: ${(figures[0].ms / ms).toFixed(1)} times as long`, figures);
    }
  }
  for (const [name, game] of Object.entries(TOO_LARGE)) {
    generate(game);
    freshCopy(now);
    row(`Refusing ${name}`, [execute([...WITH_PEAK, now.program, "compile", now.game], 1)]);
  }
  const zip = join(scratch, "Large.zip");
  await largestZip(zip);
  row("Adding a zip of 480 MB", [execute([...WITH_PEAK, now.program, "add", zip, now.game])]);
}
