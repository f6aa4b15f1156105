// Plans a mod's file of records: settles its conditions, brings it up to date, and routes it.

import { digestOf, getOrCreate, once } from "../../common/mod.ts";
import { diagnose, quiet, type Report } from "../../diagnostics/mod.ts";
import {
  applyConditions,
  conditionsIn,
  countAll,
  isPasted,
  isWithinCopy,
  leftOut,
  modsBuiltOn,
  nodeOf,
  PASTED,
  type Patch,
  type PatchNode,
  profileOf,
  readPatch,
  Rebase,
  renumberEvents,
  type ReviewItem,
  taggedAction,
} from "../../merge/mod.ts";
import type { Mod } from "../../mods/mod.ts";
import { isLibrary } from "../../schema/mod.ts";
import { type Edit, rewrite, type XmlDocument, type XmlElement } from "../../xml/mod.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import { keyOfInput, type ModInput } from "../state/step.ts";
import type { BaseChooser } from "./base_chooser.ts";
import { Expander } from "./expand.ts";
import { ExpansionBudget } from "./expansion_budget.ts";
import { FilePlanner } from "./plan_file.ts";
import { leaveOut, type Planning, readInput } from "./planning.ts";
import { type Routed, Router } from "./route.ts";

export class RecordPlanner {
  readonly routed: Routed[] = [];
  readonly review: ReviewItem[] = [];
  /** The id of each record made by MOD_COPY, with that of its source. */
  readonly copies = new Map<string, string>();

  readonly #budgets = new Map<Mod, ExpansionBudget>();
  /** For each native mod, the file that first has each record. */
  readonly #nativeIds = new Map<Mod, Map<string, string | undefined>>();
  readonly #gameKey = once(() =>
    digestOf(this.planning.game.catalog.files.map(({ entry, hash }) => entry.path + hash).join())
  );

  constructor(private readonly planning: Planning, private readonly bases: BaseChooser) {}

  /** A file that an earlier run has found plain is read only if something needs its patch. */
  add(input: ModInput, stories: FilePlanner): void {
    const { game, modded, keys } = this.planning;
    const { mod, entry, file, rules } = input;
    const target = modded.find(entry.path);
    const mayBePlain = target?.original && mod.format === "patch" &&
      modsBuiltOn(rules.buildsOn).length === 0 &&
      !stories.hasSharedIds && !this.bases.hasChoice(target) && game.schema === game.schema.unmodded;
    let isPlanned = false;
    const plan = (): string | null => {
      isPlanned = true;
      return this.#plan(input, stories);
    };
    const key = mayBePlain &&
      game.catalog.remember(`plain ${keyOfInput(input)} ${this.#gameKey()} ${keys}`, plan);
    if (isPlanned) return;
    if (!key) return void plan();
    const patch = once((): Patch => ({ document: readPatch(file.read(), file.place, quiet), rules }));
    const step = { mod, input, key, load: () => ({ patch: patch() }) };
    // There is no choice to make, but the manifest records it.
    this.bases.choose(input, target, () => undefined, true);
    target.add(step);
    this.routed.push({ target, step, patch });
  }

  /**
   * Returns the key of its one step if the file is plain, so that no other mod bears on its plan: it goes as it
   * is written into the file that it names, with no message, no condition, and no record or key that this lacks.
   */
  #plan(input: ModInput, stories: FilePlanner): string | null {
    let isQuiet = true;
    const report: Report = (diagnostic) => {
      isQuiet = false;
      this.planning.report(diagnostic);
    };
    const planning = { ...this.planning, report };
    const [steps, unknownKeys] = [this.routed.length, planning.texts.unknownKeys];
    const { document: written, changedOptions } = readInput(input, report) ?? {};
    const settled = written &&
      applyConditions(written, input.rules.defaultAction, {
        isLoaded: (name) => planning.modded.isLoaded(name),
        exists: (id) => planning.modded.exists(id),
        options: input.rules.options,
      }, (element) => leaveOut(planning, element, leftOut("condition")));
    const conditions = written ? [...conditionsIn(written)] : [];
    for (const condition of conditions) planning.conditions.push(condition);
    if (!settled) return null;
    if (input.mod.format === "native") this.#warnOfRepeats(input.mod, settled);
    const adventures = stories.adventuresFor(input, settled);
    const isConditional = (node: PatchNode | undefined): boolean =>
      node !== undefined && (node.isSkipped || node.children.some(isConditional));
    const conditional = new Set(
      written.root.children.filter((one) => nodeOf(written.root)?.isSkipped || isConditional(nodeOf(one)))
        .map(({ name }) => name),
    );
    const rebaseTexts = (texts: XmlDocument, isCopy: boolean): XmlDocument =>
      this.#rebase(input, undefined, texts, isCopy);
    const router = new Router(planning, input, this.routed, { conditional, changedOptions }, rebaseTexts);
    const document = this.#rebase(
      input,
      router.named,
      renumberEvents(settled, adventures, (id) => planning.modded.record(id), planning.report),
    );
    const budget = getOrCreate(this.#budgets, input.mod, () => new ExpansionBudget());
    new Expander(planning, router, document, input.rules, this.copies, budget).run();

    const isSimple = isQuiet && !changedOptions?.length && conditions.length === 0 &&
      planning.texts.unknownKeys === unknownKeys;
    if (!isSimple || !router.hasOnlyGamesRecords || this.routed.length !== steps + 1) return null;
    const { step, patch } = this.routed[steps];
    return patch().document === written && !written.isRewritten && !patch().records ? step.key : null;
  }

  /** The game keeps one of the two, by the files' names. Here both are edits of the game's. */
  #warnOfRepeats(mod: Mod, { root, place }: XmlDocument): void {
    const seen = getOrCreate(this.#nativeIds, mod, () => new Map());
    for (const record of root.children.filter((one) => !isLibrary(one))) {
      const first = getOrCreate(seen, record.name, () => place.file);
      if (first === place.file) continue;
      const message =
        `<${record.name}> is in ${first} too. The game takes only one of them, and an export the changes of both. Keep one.`;
      this.planning.report(diagnose("duplicate-id", message, record.place));
    }
  }

  /** The patch, with what game updates have changed in the records that it copies. */
  #rebase(
    input: ModInput,
    named: ModdedFile | undefined,
    document: XmlDocument,
    areCopies = !named,
  ): XmlDocument {
    const { game: { catalog, schema }, keys, modded } = this.planning;
    const { root } = document;
    const profile = profileOf(root, { schema, keys });
    const edits: Edit[] = [];
    const rebaseOn = ({ entry }: ModdedFile, work: (rebase: Rebase) => void): void => {
      const rebase = new Rebase(
        profile,
        { mod: input.mod.name, file: entry.path },
        (id) => catalog.record(id),
      );
      work(rebase);
      for (const edit of rebase.edits) edits.push(edit);
      for (const statement of rebase.leftOut) this.planning.account?.push(statement);
      for (const item of rebase.review) this.review.push(item);
    };
    const { rules } = input;
    const isCopy = (record: XmlElement): boolean => areCopies || isWithinCopy(record, rules.defaultAction);
    const isGuessed = !rules.isDeclared && !taggedAction(root);
    const records = root.children.filter((one) =>
      isCopy(one) || (isLibrary(one) ? !taggedAction(one) : isGuessed && !nodeOf(one))
    );
    const files = catalog.locate(records.map(({ name }) => name), named?.original);
    // An update may have changed many of a pasted record's values, so its size picks it out.
    const mayBePasted = (record: XmlElement, { original }: ModdedFile): boolean =>
      countAll(record) >= countAll(catalog.record(record.name, original) ?? record) * PASTED.repeatedShare;
    const byFile = Map.groupBy(records, (record) => {
      const file = files.get(record.name);
      return file && !(isCopy(record) && file === named?.original) ? modded.find(file.entry.path) : undefined;
    });
    const copiesIn = (home: ModdedFile): XmlElement[] =>
      byFile.get(home)?.filter((record) => isCopy(record) || mayBePasted(record, home)) ?? [];
    const base = named &&
      this.bases.choose(input, named, () => document, true, () => copiesIn(named).length > 0);
    const updated = base && named.original?.read();
    const how = base?.isWhole ? "copy" : "patch";
    if (updated) rebaseOn(named, (rebase) => rebase[how](base.read().root, updated.root, root));
    for (const home of base?.isWhole ? [] : byFile.keys()) {
      if (!home || (home === named && !base)) continue;
      const group = copiesIn(home);
      const before = group.length > 0 &&
        (home === named ? base : this.bases.choose(input, home, () => document, false))?.read().root;
      if (!before) continue;
      const olds = new Map(before.children.map((one) => [one.name, one]));
      rebaseOn(home, (rebase) => {
        for (const record of group) {
          const [old, now] = [olds.get(record.name), catalog.record(record.name, home.original)];
          if (!old || !now || !(isCopy(record) || isLibrary(record) || isPasted(record, old, profile))) {
            continue;
          }
          // A few texts of a library, or a MERGE of it, say nothing of those that they leave out.
          rebase.copy(old, now, record, isLibrary(record) && !(isCopy(record) && mayBePasted(record, home)));
        }
      });
    }
    return rewrite(document, edits);
  }
}
