import type { BaseRecord } from "../../backup/mod.ts";
import { reportDoubtfulConditions } from "../../checks/mod.ts";
import { attempt, quiet, type Report } from "../../diagnostics/mod.ts";
import { DATABASE, type Entry, holdsRecords } from "../../game/mod.ts";
import { isCopyAction, type ReviewItem, type Statement, Winners } from "../../merge/mod.ts";
import type { Mod } from "../../mods/mod.ts";
import type { FileCache } from "../cache/file_cache.ts";
import { reportMissing } from "../game_data.ts";
import type { Run } from "../run.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import { type GameView, ModdedGame } from "../state/modded_game.ts";
import type { OpenPin } from "../state/pins.ts";
import type { ModInput } from "../state/step.ts";
import { BaseChooser } from "./base_chooser.ts";
import { orderDefinitions } from "./definition_order.ts";
import type { Inputs, TranslationInput } from "./inputs.ts";
import { KeyIndex } from "./key_index.ts";
import { isReadablePrototype, type KnownSchema, loadModdedSchema, loadSchema } from "./load_schema.ts";
import { FilePlanner } from "./plan_file.ts";
import { RecordPlanner } from "./plan_records.ts";
import { planTranslations } from "./plan_translations.ts";
import type { Planning } from "./planning.ts";
import { reviewPatches } from "./review_patches.ts";

/** Which of the mods' files go into which of the game's. */
export interface Plan {
  game: GameView;
  mods: readonly Mod[];
  /** Every data file that the result has, in load order. */
  targets: ModdedFile[];
  /** The records made by MOD_COPY. */
  copies: ReadonlySet<string>;
  /** Which original each of the mods' files was made from. */
  bases: readonly BaseRecord[];
  /** The same, as a shared set needs it. */
  pins: readonly OpenPin[];
  renumberings: FilePlanner["renumberings"];
  /** Where updates meet the mods' files of records. */
  review: readonly ReviewItem[];
  /** Where updates meet the values of patches. A copy within a patch may be listed both here and there. */
  patchReview: readonly ReviewItem[];
  /** Where the account is wanted: each entry of the PO files, as left out. */
  entries: readonly Statement[];
}

/** Plans by the schema of the prototypes as the mods leave them. `known` is the game's, where it has no such files. */
export async function makePlan(
  run: Run,
  game: Omit<GameView, "schema" | "isSchemaWhole">,
  mods: readonly Mod[],
  { files: inputs, translations }: Inputs,
  { cache, known }: { cache?: FileCache; known?: KnownSchema } = {},
): Promise<Plan> {
  const isPrototype = ({ entry }: { entry: Entry }): boolean => entry.isPrototype;
  const usable = inputs.filter((input) => !isPrototype(input) || isReadablePrototype(input, run.report));
  let read = await loadSchema(game.catalog, run.report, cache, known);
  if (usable.some(isPrototype)) {
    // A prototype's condition may ask for a record, so records are planned for it too, by the game's own schema.
    const database = usable.filter(({ entry }) => entry.index === DATABASE);
    const prototypes = planWith(run, { ...game, ...read }, mods, database, quiet).targets.filter(isPrototype);
    read = await loadModdedSchema(prototypes, { ...game, ...read }, run.report, cache, known);
  }

  read.isSchemaWhole &&= usable.length === inputs.length;
  return planWith(
    run,
    { ...game, ...read },
    mods,
    known ? usable.filter((one) => !isPrototype(one)) : usable,
    run.report,
    translations,
    run.result.account,
  );
}

function planWith(
  { options }: Run,
  game: GameView,
  mods: readonly Mod[],
  inputs: readonly ModInput[],
  report: Report,
  translations: readonly TranslationInput[] = [],
  account?: Statement[],
): Plan {
  const { keys, changes, verbose, shortcuts = true } = options;
  const winners = new Winners(options.winners);
  const setup = {
    schema: game.schema,
    keys,
    winners,
    changes,
    verbose,
    shortcuts,
    guardsRemovals: game.kind !== "file",
  };
  const modded = new ModdedGame(game, mods, setup, report);
  const planning: Planning = {
    game,
    modded,
    texts: new KeyIndex(game.catalog),
    conditions: [],
    keys,
    shortcuts,
    report,
    account,
    entries: [],
  };
  const bases = new BaseChooser(planning);
  const [others, records] = [new FilePlanner(planning, bases), new RecordPlanner(planning, bases)];
  const byMod = Map.groupBy(inputs, ({ mod }) => mod);
  for (const mod of mods) {
    const own = byMod.get(mod) ?? [];
    // Stories first: what their adventures are numbered decides what the records must link to.
    for (const input of own) if (!holdsRecords(input.entry)) attempt(report, () => others.add(input));

    // A whole copy deletes what it lacks, so it comes before the files that may patch that.
    const isNamed = ({ entry }: ModInput): number =>
      Number(mod.format === "patch" && modded.find(entry.path)?.inGame === true);
    const isCopy = isCopyAction(own[0]?.rules.defaultAction);
    for (const input of isCopy ? own.toSorted((a, b) => isNamed(b) - isNamed(a)) : own) {
      if (holdsRecords(input.entry)) attempt(report, () => records.add(input, others));
    }
    others.warnOfOwnRecords();
    planTranslations(translations.filter((one) => one.mod === mod), planning);
  }
  if (game.kind !== "file") reportDoubtfulConditions(planning.conditions, mods, () => modded.ids(), report);
  const present = orderDefinitions(planning, records).filter(({ entry, inGame, original, steps }) => {
    if (inGame && !original) reportMissing(entry, steps[0]?.mod.name, report);
    return inGame ? original !== undefined : steps.length > 0;
  });
  const patches = reviewPatches(planning, bases);
  return {
    game,
    mods,
    targets: present,
    copies: new Set(records.copies.keys()),
    bases: [...bases.records, ...patches.records],
    pins: bases.pins,
    renumberings: others.renumberings,
    review: records.review,
    patchReview: patches.review,
    entries: planning.entries,
  };
}
