import type { BaseRecord } from "../../backup/mod.ts";
import { inParallel, readRange, release, sha256 } from "../../common/mod.ts";
import { attempt, quiet } from "../../diagnostics/mod.ts";
import { holdsRecords } from "../../game/mod.ts";
import { isCopyAction, type ReviewItem, type Surroundings } from "../../merge/mod.ts";
import { aliasesOf, aliasOf, type Mod } from "../../mods/mod.ts";
import { sniffUtf16 } from "../../xml/mod.ts";
import type { FileCache } from "../cache/file_cache.ts";
import { reportMissing } from "../game_data.ts";
import { rulesFor } from "../options.ts";
import type { Run } from "../run.ts";
import { type ModInput, type Target, Targets } from "../state/modded_file.ts";
import { BaseChooser } from "./base_chooser.ts";
import { orderDefinitions } from "./definition_order.ts";
import { FilePlanner } from "./plan_file.ts";
import { RecordPlanner } from "./plan_records.ts";
import type { GameView, Planning } from "./planning.ts";

export type { GameView } from "./planning.ts";

/** Which of the mods' files go into which of the game's. */
export interface Plan {
  game: GameView;
  mods: readonly Mod[];
  /** Every data file that the result has, in load order. */
  targets: Target[];
  /** The records made by MOD_COPY. */
  copies: ReadonlySet<string>;
  /** Which original each of the mods' files was made from. */
  bases: readonly BaseRecord[];
  /** Where updates meet the mods' files of records. */
  review: readonly ReviewItem[];
}

/** Whether the bytes may hold an attribute that starts with `MOD_` and is no `MOD_PARAM`, which needs no planning. */
function mayHaveParams(bytes: Uint8Array): boolean {
  const spells = (at: number, word: string): boolean =>
    [...word].every((letter, i) => (bytes[at + i] | 0x20) === letter.charCodeAt(0));
  for (let at = bytes.indexOf(0x5f); at >= 0; at = bytes.indexOf(0x5f, at + 1)) {
    if ((bytes[at - 1] | 0x20) === 0x64 && spells(at - 3, "mo") && !spells(at + 1, "param")) return true;
  }
  return sniffUtf16(bytes) !== undefined;
}

/** The mods' data files in load order, hashed. */
export async function inputsOf(run: Run, mods: readonly Mod[], cache?: FileCache): Promise<ModInput[]> {
  const inputs = mods.flatMap((mod) => {
    const rules = rulesFor(run.options, mod);
    return mod.data.map(({ entry, file }) => ({ mod, entry, file, rules, hash: "", mayHaveParams: false }));
  });
  await inParallel(4, inputs, async (input) => {
    const { file, entry } = input;
    const key = file.stamp && `input ${file.place.file} ${file.stamp} ${holdsRecords(entry)}`;
    const known = key ? cache?.get<Pick<ModInput, "hash" | "mayHaveParams">>(key) : undefined;
    const source = known ? undefined : attempt(quiet, () => file.read());
    if (!source) return void Object.assign(input, known);
    input.mayHaveParams = !holdsRecords(entry) && mayHaveParams(readRange(source));
    const hash = sha256(source);
    release(source);
    input.hash = await hash;
    if (key) cache?.set(key, { hash: input.hash, mayHaveParams: input.mayHaveParams });
  });
  return inputs;
}

export function makePlan(run: Run, game: GameView, mods: readonly Mod[], inputs: readonly ModInput[]): Plan {
  const { report } = run;
  const targets = new Targets(game.spell, report);
  const files = new Map(game.catalog.files.map((file) => [file.entry, file]));
  for (const entry of game.entries) if (!targets.find(entry.path)) targets.add(entry, true, files.get(entry));
  const planning: Planning = { game, targets, keys: run.options.keys, report };
  const bases = new BaseChooser(planning);
  const [others, records] = [new FilePlanner(planning, bases), new RecordPlanner(planning, bases)];
  const loaded = new Set(mods.flatMap((mod) => [...aliasesOf(mod)]));
  const world: Surroundings = {
    isLoaded: (name) => loaded.has(aliasOf(name)),
    exists: (id) => records.index.current(id) !== undefined,
  };
  for (const [mod, own] of Map.groupBy(inputs, ({ mod }) => mod)) {
    // Stories first: what their adventures are numbered decides what the records must link to.
    for (const input of own) if (!holdsRecords(input.entry)) attempt(report, () => others.add(input, world));
    const adventures = others.adventuresFor(mod);
    // A whole copy deletes what it lacks, so it comes before the files that may patch that.
    const isNamed = ({ entry }: ModInput): number =>
      Number(mod.format === "patch" && targets.find(entry.path)?.inGame === true);
    const isCopy = isCopyAction(own[0].rules.defaultAction);
    for (const input of isCopy ? own.toSorted((a, b) => isNamed(b) - isNamed(a)) : own) {
      if (holdsRecords(input.entry)) attempt(report, () => records.add(input, world, adventures));
    }
  }
  const present = orderDefinitions(planning, records).filter(({ entry, inGame, original, steps }) => {
    if (inGame && !original) reportMissing(entry, steps[0]?.mod.name, report);
    return inGame ? original !== undefined : steps.length > 0;
  });
  return {
    game,
    mods,
    targets: present,
    copies: new Set(records.copies.keys()),
    bases: bases.records,
    review: records.review,
  };
}
