// Plans a file that holds no records: a story, a terrain or a prototype. It goes whole into the file that
// it names, and is read only when that is merged.

import { digestOf, getOrCreate, listSome, memorySource, readRange, release } from "../../common/mod.ts";
import { attempt, diagnose, type Diagnostic, quiet, type Report } from "../../diagnostics/mod.ts";
import { MODULES } from "../../game/mod.ts";
import {
  applyConditions,
  conditionsIn,
  haveSameNumberedTags,
  leftOut,
  type Meaning,
  meaningOf,
  modulesIn,
  nodesOf,
  Numbering,
  type Patch,
  profileOf,
  Rebase,
  type Renumbering,
  renumberStory,
  type Surroundings,
  type Taker,
} from "../../merge/mod.ts";
import { idOf } from "../../mods/mod.ts";
import { isStory, moduleNameOf } from "../../schema/mod.ts";
import { rewrite, XmlDocument, XmlElement } from "../../xml/mod.ts";
import type { ModdedFile } from "../state/modded_file.ts";
import { keyOfInput, type LoadedStep, type ModInput } from "../state/step.ts";
import type { BaseChooser, ChosenBase } from "./base_chooser.ts";
import { leaveOut, type Planning, readInput } from "./planning.ts";

/** The ids of one module. It is read only once they can collide. */
interface ModuleIds {
  key: string;
  numbering?: Numbering;
  /** The versions that `numbering` has not seen yet. */
  waiting: { input: ModInput; read(): XmlDocument | undefined; base?: ChosenBase }[];
}

/** What becomes of one mod's ids in one module. Plain JSON. */
interface Renumbered {
  module: string;
  renumbering: Renumbering;
  takers: Record<string, Taker[]>;
  diagnostics: Diagnostic[];
}

/** A file whose conditions name mods that may load later than it. */
interface AddOn {
  input: ModInput;
  /** The modules whose ids it uses, as files or by name. */
  modules: readonly (ModdedFile | string)[];
}

export class FilePlanner {
  /** What becomes of each mod's ids, by the mod and the module. */
  readonly renumberings: { mod: string; path: string; renumbering: Renumbering }[] = [];
  readonly #addOns: AddOn[] = [];
  /** The present mod's files that may have conditions, each with what those were told. */
  readonly #asked: { written: XmlDocument; asking: Surroundings }[] = [];
  readonly #modules = new Map<ModdedFile, ModuleIds>();
  /** By a module's name, who took each id that several adventures had. */
  readonly #takers = new Map<string, Record<string, Taker[]>>();

  constructor(private readonly planning: Planning, private readonly bases: BaseChooser) {}

  /** Whether several adventures have had one id so far. */
  get hasSharedIds(): boolean {
    return this.#takers.size > 0;
  }

  /** What those ids mean in a mod's records, by the module's name. */
  adventuresFor(
    input: ModInput,
    { root }: XmlDocument,
  ): Map<string, Map<string, Meaning>> {
    const { mod: { name: mod }, rules: { buildsOn } } = input;
    if (buildsOn.conditions.length > 0) this.#addOns.push({ input, modules: modulesIn(root) });
    const meaningsOf = (takers: Record<string, Taker[]>): Map<string, Meaning> =>
      new Map(Object.entries(takers).map(([id, all]) => [id, meaningOf(all, { mod, buildsOn })]));
    return new Map([...this.#takers].map(([module, takers]) => [module, meaningsOf(takers)]));
  }

  add(input: ModInput): void {
    const { modded } = this.planning;
    const { mod, rules } = input;
    // Asked now, at this point of the load order, and remembered for when the file is merged.
    const answers = new Map<string, boolean>();
    const asking: Surroundings = {
      isLoaded: (name) => getOrCreate(answers, `@${name}`, () => modded.isLoaded(name)),
      exists: (id) => getOrCreate(answers, id, () => modded.exists(id)),
      options: rules.options,
    };
    const settle = (
      document: XmlDocument | undefined,
      report: Report,
      onSkip?: (element: XmlElement) => void,
    ): XmlDocument | undefined =>
      document && refuseCopies(document, report) &&
      applyConditions(document, rules.defaultAction, asking, onSkip);
    const read = (report: Report = quiet): XmlDocument | undefined =>
      settle(readInput(input, report)?.document, report);
    let changedOptions: Patch["changedOptions"];
    if (input.mayHaveParams || rules.options || !this.planning.shortcuts) {
      const { document: written, changedOptions: changed } = readInput(input, quiet) ?? {};
      changedOptions = changed;
      for (const condition of written ? conditionsIn(written) : []) this.planning.conditions.push(condition);
      if (written) this.#asked.push({ written, asking });
      const onSkip = (element: XmlElement): void => leaveOut(this.planning, element, leftOut("condition"));
      if (!settle(written, quiet, onSkip)) return void read(this.planning.report);
    }
    // Words have no place in a file that is not there.
    if (rules.defaultAction === "text" && !modded.find(input.entry.path)) {
      const root = this.planning.account && read()?.root;
      return root && leaveOut(this.planning, root, leftOut("text"));
    }
    const target = modded.namedBy(input);
    if (rules.buildsOn.conditions.length > 0) this.#addOns.push({ input, modules: [target] });
    const base = this.bases.choose(input, target, read, true);
    const key = JSON.stringify([keyOfInput(input), [...answers], base?.hash, base?.isWhole]);
    const renumbering = input.entry.index === MODULES
      ? this.#renumber(target, { input, read, base }, key)
      : undefined;
    if (input.entry.index === MODULES) {
      this.renumberings.push({
        mod: idOf(mod),
        path: target.entry.path,
        renumbering: renumbering ?? { adventures: {}, nodes: {} },
      });
    }
    const load = (report: Report): LoadedStep | undefined => {
      const written = read(report);
      if (!written) return undefined;
      const document = renumbering ? renumberStory(written, renumbering) : written;
      const [before, after] = base ? [base.read(), target.original?.read()] : [];
      const isOld = renumbering?.predatesGame || undefined;
      if (!before || !after) {
        return { patch: { document, rules, isOld, changedOptions }, renumbering, disposable: [written] };
      }
      const rebase = new Rebase(profileOf(after.root, this.planning), {
        mod: mod.name,
        file: target.entry.path,
      });
      rebase[base?.isWhole ? "copy" : "patch"](before.root, after.root, document.root);
      const patch = {
        document: rewrite(document, rebase.edits),
        rules,
        isOld: isOld ?? false,
        changedOptions,
      };
      return {
        patch,
        renumbering,
        review: rebase.review,
        leftOut: this.planning.account && rebase.leftOut,
        disposable: [written, before, after],
      };
    };
    target.add({ mod, input, key, load });
  }

  /** Once a mod's records are planned, which its other files come before. */
  warnOfOwnRecords(): void {
    const { modded, report } = this.planning;
    const message =
      "This is skipped, as it asks for a record that its own mod makes or removes, and stories and " +
      "terrain go in before records. Give it the same MOD_IF as that record, or none.";
    for (const { written, asking } of this.#asked.splice(0)) {
      const now = { ...asking, exists: (id: string) => modded.exists(id) };
      for (const { element, directives } of nodesOf(written)) {
        if (directives.some(({ holds }) => holds && !holds(asking) && holds(now))) {
          report(diagnose("doubtful-condition", message, element.place));
        }
      }
    }
  }

  #renumber(target: ModdedFile, version: ModuleIds["waiting"][number], key: string): Renumbering | undefined {
    const { game, shortcuts, report } = this.planning;
    const ids = getOrCreate(this.#modules, target, () => ({ key: target.original?.hash ?? "", waiting: [] }));
    ids.key = digestOf(ids.key + key) + digestOf(key + ids.key);
    ids.waiting.push(version);
    const isFirst = target.steps.length === 0 && !version.base;
    if (isFirst && !target.inGame) return undefined;
    const result = game.catalog.remember(
      `ids ${ids.key}`,
      () => shortcuts && isFirst && keepsIds(target, version.input) ? null : catchUp(target, ids),
    );
    if (!result) return undefined;
    const { module, renumbering, takers, diagnostics } = result;
    diagnostics.forEach(report);
    if (diagnostics.some(({ code }) => code === "renumbered")) {
      warnOfOtherFiles(version.input, report);
      const addOns = this.#addOns.filter(({ modules }) =>
        modules.includes(target) || modules.includes(module)
      );
      warnOfEarlierAddOns(version.input.mod.name, addOns, report);
    }
    if (Object.keys(takers).length > 0) this.#takers.set(module, takers);
    return renumbering;
  }
}

/** Whether a mod's story plainly has the game's adventures and nodes, and no others, as a translation does. */
function keepsIds({ original }: ModdedFile, { file }: ModInput): boolean {
  const [games, own] = [attempt(quiet, () => original?.open()), attempt(quiet, () => file.read())];
  if (!games || !own || games instanceof XmlDocument) return false;
  const [a, b] = [games, own].map((source) => readRange(source));
  const isSame = haveSameNumberedTags(a, b);
  for (const bytes of [a, b]) release(memorySource(bytes));
  return isSame;
}

/** Numbers the waiting versions in order, and returns what becomes of the last. */
function catchUp(target: ModdedFile, ids: ModuleIds): Renumbered | null {
  // For a module that a mod adds, that mod's file is the original.
  const original = ids.numbering?.original ??
    (target.inGame ? target.original?.read() : ids.waiting.shift()?.read());
  if (!original || !isStory(original.root)) return null;
  const numbering = ids.numbering ??= new Numbering(original);
  let last: Renumbered | null = null;
  for (
    const { input: { mod, rules: { defaultAction, buildsOn } }, read, base } of ids.waiting.splice(
      0,
    )
  ) {
    const document = read();
    const diagnostics: Diagnostic[] = [];
    const about = { mod: mod.name, buildsOn, defaultAction };
    const patch = document && { ...about, document, base: base?.read() ?? original };
    last = !patch ? null : {
      module: moduleNameOf(original.root) ?? "",
      renumbering: numbering.add(patch, (diagnostic) => diagnostics.push(diagnostic)),
      takers: numbering.takers,
      diagnostics,
    };
  }
  return last;
}

function warnOfOtherFiles({ mod, file }: ModInput, report: Report): void {
  const paths = [...mod.scripts, ...mod.localizations].map(({ path }) => path);
  const message =
    `Some of this story got new numbers, which ${listSome(paths, 4)} may still name by the old ones. ` +
    `If ${mod.name} misbehaves, load it before the other mods that add to this story.`;
  if (paths.length > 0) report(diagnose("renumbered-elsewhere", message, file.place));
}

function warnOfEarlierAddOns(mod: string, addOns: readonly AddOn[], report: Report): void {
  const message =
    `This names ${mod} in a condition, but loads before it, and ${mod}'s story then got new numbers. ` +
    `Ids here may lead into another story. Add "${mod}" to "after" in this mod's mod.json.`;
  for (const { input } of addOns) {
    if (input.rules.buildsOn.conditions.includes(mod)) {
      report(diagnose("renumbered-elsewhere", message, input.file.place));
    }
  }
}

/** `MOD_COPY`, and a pattern of ids, mean records. */
function refuseCopies(document: XmlDocument, report: Report): true | undefined {
  const misplaced = nodesOf(document).find(({ directives }) =>
    directives.some(({ expand, matchesEach }) => expand && !matchesEach)
  );
  if (!misplaced) return true;
  const message = 'MOD_COPY, and MOD_EACH with anything but "*", work only on records of the database.';
  report(diagnose("bad-param", message, misplaced.element.place));
}
