// Plans a file that holds no records: a story, a terrain or a prototype. It goes whole into the file that
// it names, and is read only when that is merged.

import { digestOf, getOrCreate, listSome } from "../../common/mod.ts";
import { diagnose, type Diagnostic, quiet, type Report } from "../../diagnostics/mod.ts";
import { MODULES } from "../../game/mod.ts";
import {
  applyConditions,
  nodesOf,
  Numbering,
  type Numbers,
  profileOf,
  Rebase,
  type Renumbering,
  renumberStory,
  type Surroundings,
} from "../../merge/mod.ts";
import type { Mod } from "../../mods/mod.ts";
import { isStory, moduleNameOf } from "../../schema/mod.ts";
import { rewrite, type XmlDocument } from "../../xml/mod.ts";
import { keyOfInput, type LoadedStep, type ModdedFile, type ModInput } from "../state/modded_file.ts";
import type { BaseChooser, ChosenBase } from "./base_chooser.ts";
import { type Planning, readInput } from "./planning.ts";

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
  diagnostics: Diagnostic[];
}

export class FilePlanner {
  readonly #modules = new Map<ModdedFile, ModuleIds>();
  /** For each mod, what its adventures became, by their module's name. */
  readonly #adventures = new Map<string, Map<string, Numbers>>();

  constructor(private readonly planning: Planning, private readonly bases: BaseChooser) {}

  /** What the adventures that a mod may link to became: its own, and those of the mods that it requires. */
  adventuresFor({ name, requires = [] }: Mod): Map<string, Numbers> {
    const all = new Map<string, Numbers>();
    const earlier = [...requires, name].flatMap((mod) => [...this.#adventures.get(mod) ?? []]);
    for (const [module, numbers] of earlier) {
      all.set(module, { ...all.get(module), ...numbers });
    }
    return all;
  }

  add(input: ModInput): void {
    const { modded } = this.planning;
    const { mod, rules } = input;
    // Asked now, at this point of the load order, and remembered for when the file is merged.
    const answers = new Map<string, boolean>();
    const asking: Surroundings = {
      isLoaded: (name) => getOrCreate(answers, `@${name}`, () => modded.isLoaded(name)),
      exists: (id) => getOrCreate(answers, id, () => modded.exists(id)),
    };
    const read = (report: Report = quiet): XmlDocument | undefined => {
      const document = readInput(input, report);
      return document && refuseCopies(document, report) &&
        applyConditions(document, rules.defaultAction, asking);
    };
    if (input.mayHaveParams && !read()) return void read(this.planning.report);
    const target = modded.namedBy(input);
    const base = this.bases.choose(input, target, read, true);
    const key = JSON.stringify([keyOfInput(input), [...answers], base?.hash, base?.isWhole]);
    const renumbering = input.entry.index === MODULES
      ? this.#renumber(target, { input, read, base }, key)
      : undefined;
    const load = (report: Report): LoadedStep | undefined => {
      const written = read(report);
      if (!written) return undefined;
      const document = renumbering ? renumberStory(written, renumbering) : written;
      const [before, after] = base ? [base.read(), target.original?.read()] : [];
      if (!before || !after) return { patch: { document, rules }, disposable: [written] };
      const rebase = new Rebase(profileOf(after.root, this.planning), {
        mod: mod.name,
        file: target.entry.path,
      });
      rebase[base?.isWhole ? "copy" : "patch"](before.root, after.root, document.root);
      const patch = { document: rewrite(document, rebase.edits), rules };
      return { patch, review: rebase.review, disposable: [written, before, after] };
    };
    target.add({ mod, key, load });
  }

  #renumber(target: ModdedFile, version: ModuleIds["waiting"][number], key: string): Renumbering | undefined {
    const { game, report } = this.planning;
    const { mod } = version.input;
    const ids = getOrCreate(this.#modules, target, () => ({ key: target.original?.hash ?? "", waiting: [] }));
    ids.key = digestOf(ids.key + key) + digestOf(key + ids.key);
    ids.waiting.push(version);
    if (target.steps.length === 0 && !version.base) return undefined;
    const result = game.catalog.remember(`ids ${ids.key}`, () => catchUp(target, ids));
    if (!result) return undefined;
    const { module, renumbering, diagnostics } = result;
    diagnostics.forEach(report);
    if (diagnostics.some(({ code }) => code === "renumbered")) warnOfOtherFiles(version.input, report);
    if (Object.keys(renumbering.adventures).length > 0) {
      getOrCreate(this.#adventures, mod.name, () => new Map()).set(module, renumbering.adventures);
    }
    return renumbering;
  }
}

/** Numbers the waiting versions in order, and returns what becomes of the last. */
function catchUp(target: ModdedFile, ids: ModuleIds): Renumbered | null {
  // For a module that a mod adds, that mod's file is the original.
  const original = ids.numbering?.original ??
    (target.inGame ? target.original?.read() : ids.waiting.shift()?.read());
  if (!original || !isStory(original.root)) return null;
  const numbering = ids.numbering ??= new Numbering(original);
  let last: Renumbered | null = null;
  for (const { input: { mod, rules: { defaultAction } }, read, base } of ids.waiting.splice(0)) {
    const document = read();
    const diagnostics: Diagnostic[] = [];
    const about = { mod: mod.name, requires: mod.requires ?? [], defaultAction };
    const patch = document && { ...about, document, base: base?.read() ?? original };
    last = !patch ? null : {
      module: moduleNameOf(original.root) ?? "",
      renumbering: numbering.add(patch, (diagnostic) => diagnostics.push(diagnostic)),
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

/** `MOD_COPY`, and a pattern of ids, mean records. */
function refuseCopies(document: XmlDocument, report: Report): true | undefined {
  const misplaced = nodesOf(document).find(({ directives }) =>
    directives.some(({ expand, matchesEach }) => expand && !matchesEach)
  );
  if (!misplaced) return true;
  const message = 'MOD_COPY, and MOD_EACH with anything but "*", work only on records of the database.';
  report(diagnose("bad-param", message, misplaced.element.place));
}
