// Tries a law on generated scenarios, and tells of a failure in few mods.

import { assertEquals } from "@std/assert";
import { dirname } from "@std/path";
import { FACTOR, SEED, seeded } from "../random.ts";
import { generate } from "./generate.ts";
import { Play } from "./play.ts";

const SHRINK_MS = 20_000;

/** Gives a report if the law fails. */
async function attempt(law, game, scenario, { seed, ...effort }, met = () => {}) {
  const play = new Play(game, scenario, met);
  try {
    await law.holds(play, seeded(seed), effort);
  } catch (error) {
    return { error, report: describe(play) };
  } finally {
    Deno.removeSync(dirname(play.root), { recursive: true });
  }
}

function describe({ mods, nextUpdate, installed, steps }) {
  const shown = [...mods, ...installed.update ? [nextUpdate] : []].map((mod) => {
    const brief = ({ thing, at, set, remove }) => JSON.stringify({ thing, at, set, remove });
    const lines = ["copy", "native", "po"].includes(mod.format)
      ? [
        JSON.stringify(mod.info),
        ...mod.folder ? [] : mod.edits.map(({ style, changes }) => `${style} ${brief(changes("new")[0])}`),
      ]
      : Object.entries(installed[mod.name]).map(([path, text]) => `${path}: ${text.replace(/\n\t*/g, "")}`);
    return [`${mod.name} (${mod.format})`, ...lines].join("\n  ");
  });
  return [...shown, ...steps].join("\n");
}

/** Takes away each mod, then each edit, that the failure does not need. */
async function shrink(scenario, failure, retry) {
  const end = Date.now() + SHRINK_MS;
  const edits = [...scenario.mods, scenario.update].filter(({ folder }) => !folder).flatMap((mod) =>
    mod.edits
  );
  const names = scenario.mods.map(({ name }) => name);
  for (const part of [...names, ...edits, ...names]) {
    if (Date.now() > end) break;
    const less = (mod) => ({
      ...mod,
      info: { ...mod.info, requires: mod.info?.requires?.filter((id) => `@${id}` !== part) },
      edits: mod.edits.filter((edit) => edit !== part),
    });
    const mods = scenario.mods.filter(({ name }) => name !== part).map(less);
    const smaller = { ...scenario, mods, update: less(scenario.update) };
    const still = mods.length > 0 && await retry(smaller);
    const kind = ({ error }) => error.message.split("\n")[0];
    if (still && kind(still) === kind(failure)) [scenario, failure] = [smaller, still];
  }
  return failure;
}

/** Runs at least `runs` scenarios of `size` mods, and more while one of `cases` has not come up. */
export async function testLaw(law, game, { runs, size, cases, ...effort }) {
  const counts = {};
  const met = (name) => counts[name] = (counts[name] ?? 0) + 1;
  const missing = () => cases.filter((name) => !counts[name]);
  const seeds = seeded();
  for (let run = 0; run < runs * FACTOR || (missing().length > 0 && run < runs * 10); run++) {
    const seed = seeds(2 ** 31);
    const random = seeded(seed);
    const scenario = generate(game, random, { size, ...law.scenario?.(run) });
    const failure = await attempt(law, game, scenario, { seed: seed + 1, run, ...effort }, met);
    met("scenario");
    if (!failure) continue;
    const retry = (smaller) => attempt(law, game, smaller, { seed: seed + 1, run, ...effort });
    const { error, report } = await shrink(scenario, failure, retry);
    throw new Error(`THEA2MC_SEED=${SEED}, scenario ${run}:\n${report}`, { cause: error });
  }
  assertEquals(missing(), [], `These cases never came up. THEA2MC_SEED=${SEED}`);
  return counts;
}
