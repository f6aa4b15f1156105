// What a player or an author may change between two runs.

import { prefer, readSidecar } from "../../../lib/mod.ts";
import { read, write } from "../files.ts";
import { shuffled } from "./generate.ts";

/** A patch of one value, with no condition, in a file that other mods change too. */
export function smallPatch(name, { subjects: { records: [record] } }, number) {
  const change = { ...record, set: { [record.numbers.at(-1)]: number } };
  const edits = [{ style: "value", when: [], changes: () => [change] }];
  return { name, format: "patch", info: { default: "merge" }, edits };
}

const flipped = (key) => (play) => play.options[key] = !play.options[key];

/** Changes the mod.json of one mod, of that format if there is one. */
const reconfigured = (make, format?) => (play, random) => {
  const { name } = play.mods.find((mod) => mod.format === format) ?? random(play.mods);
  const info = JSON.parse(read(play.root, `${name}/mod.json`));
  write(play.root, { [`${name}/mod.json`]: JSON.stringify({ ...info, ...make(random, play.mods, info) }) });
};

/** From "diff" to none, to "merge", and round again. */
const nextDefault = ({ default: now }) => ({ default: { undefined: "merge", merge: "diff" }[now] });

/** What changes the settings or the game. */
export const EVENTS = {
  "strict": flipped("strict"),
  "inferProto": flipped("inferProto"),
  "default": ({ options }) => Object.assign(options, nextDefault(options)),
  "keys": ({ options }) => options.keys = options.keys.length ? [] : ["Tag", "name"],
  "order": (play, random) => play.mods = shuffled(random, play.mods),
  "disabled": (play, random) => play.disable(random(play.mods).name),
  "mod.json default": reconfigured((_random, _mods, info) => nextDefault(info), "copy"),
  "mod.json options": reconfigured((random) => ({ strict: !random(3), inferProto: !random(2) })),
  "mod.json overrides": reconfigured((random, mods) => ({ overrides: [random(mods).name.slice(1)] })),
  "update": (play) => play.version === play.game && play.update(),
  async winners(play, random) {
    const mod = random(play.expected().conflicts)?.claims[0].mod ?? play.mods[0].name;
    const { sidecar } = await prefer({ ...play.settings, mod });
    if (sidecar) play.winners = (await readSidecar(sidecar)).settings.winners;
  },
};

/** What changes the content of a mod. */
export const MOD_EVENTS = {
  edit(play, random) {
    const mod = random(play.mods.filter(({ folder, edits }) => !folder && edits.length > 0));
    if (mod) play.add({ ...mod, edits: mod.edits.toSpliced(random(mod.edits.length), 1) });
  },
  "new mod": (play, random) => play.add(smallPatch("@New", play, "6020"), random(play.mods.length)),
  option(play, random) {
    const { name } = play.mods.find(({ hasOptions }) => hasOptions) ?? play.mods[0];
    const { options = {} } = JSON.parse(read(play.root, `${name}/mod.json`));
    const key = random(Object.keys(options));
    if (key) play.options.options = { [name]: { [key]: options[key].choices?.[0] ?? 2 } };
  },
};

export async function befall(play, event, random) {
  await (EVENTS[event] ?? MOD_EVENTS[event])(play, random);
  play.steps.push(`${event}, then ${JSON.stringify({ ...play.settings, game: undefined })}`);
}
