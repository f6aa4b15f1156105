import { type Diagnostic, quiet, type Report } from "../../diagnostics/mod.ts";
import { type Entry, type GameFile, holdsRecords } from "../../game/mod.ts";
import {
  copyIn,
  type Decision,
  FileMerge,
  type FileMergeOptions,
  modsBuiltOn,
  warnOfUndoneOptions,
} from "../../merge/mod.ts";
import type { Mod } from "../../mods/mod.ts";
import { Schema } from "../../schema/mod.ts";
import { type XmlDocument, XmlElement } from "../../xml/mod.ts";
import { baseOfCopy } from "./copy_base.ts";
import type { AppliedStep, LoadedStep, Step } from "./step.ts";

/** How every file of one run is merged. */
export interface MergeSetup
  extends Pick<FileMergeOptions, "schema" | "keys" | "winners" | "guardsRemovals" | "shortcuts"> {
  changes?: boolean;
  verbose?: boolean;
}

/** A file with its steps so far merged in. */
export interface Progress {
  /** None if there is nothing that can be read. */
  merge?: FileMerge;
  applied: AppliedStep[];
  diagnostics: Diagnostic[];
  decisions?: Decision[];
}

/** Some of a file's `steps` merged again on a `fork`, and what they did there. */
interface Replay {
  steps: AppliedStep[];
  fork: FileMerge;
  applied: AppliedStep[];
}

/** One data file of the result. Its steps are merged when it is asked about, each once. */
export class ModdedFile {
  readonly steps: Step[] = [];
  /** The empty file that new records go into, where no mod's file becomes the file itself. */
  seed?: XmlDocument;
  #progress?: Progress;
  #done = 0;
  #hasSeveralSources = false;
  #records?: Map<string, XmlElement>;
  /** For each merged step, how to do it again on a fork. */
  readonly #redo = new WeakMap<AppliedStep, (fork: FileMerge, earlier: AppliedStep[]) => AppliedStep[]>();
  /** The last replay. In a chain of add-ons each goes on from it, which keeps a long chain linear. */
  #replayed?: Replay;

  /** Unless it is `inGame`, a mod adds it. The game may list a file and have no `original`. */
  constructor(
    readonly entry: Entry,
    readonly inGame: boolean,
    readonly original: GameFile | undefined,
    private readonly setup: MergeSetup,
  ) {}

  add(step: Step): void {
    // One file alone is merged without the log that conflicts need, and that shows what a mod's later file undoes.
    const [first = step] = this.steps;
    if (!this.#isDetailed && (step.mod !== first.mod || (step.input ?? first.input) !== first.input)) {
      this.#hasSeveralSources = true;
      this.reset();
    }
    this.steps.push(step);
    this.#records = undefined;
  }

  /** Changes with anything that bears on the result, but for the schema. */
  get key(): string {
    return this.keyOf(this.steps);
  }

  /** As `key`, for a merge of only these steps. */
  keyOf(steps: readonly Step[]): string {
    const { entry: { path }, setup: { keys, winners } } = this;
    return JSON.stringify([
      path,
      this.original?.hash,
      steps.map(({ key }) => key),
      keys,
      winners?.inFile(path),
    ]);
  }

  /** Forgets the merge, so that the next question starts again from the original. */
  reset(): void {
    this.#progress = this.#records = this.#replayed = undefined;
    this.#done = 0;
  }

  get progress(): Progress {
    const decisions = this.setup.verbose ? [] : undefined;
    const progress: Progress = this.#progress ??= { applied: [], diagnostics: [], decisions };
    const report: Report = (diagnostic) => progress.diagnostics.push(diagnostic);
    const options = {
      report,
      detailed: this.#isDetailed,
      decisions: progress.decisions,
      keepsAccount: this.setup.verbose,
    };
    const first = progress.merge ? undefined : this.original?.read(report) ?? this.seed;
    if (first) progress.merge = this.#open(first, options);
    for (const { mod, load, reword } of this.steps.slice(this.#done)) {
      const step = load?.(report);
      const merge = progress.merge ??= step && !this.original ? this.#open(undefined, options) : undefined;
      if (merge && step) {
        progress.applied.push(this.#apply(merge, progress.applied, { ...step, mod }, report));
      }
      for (const applied of merge && reword ? reword(merge, progress.applied, report) : []) {
        this.#redo.set(applied, (fork, earlier) => reword?.(fork, earlier, quiet) ?? []);
        progress.applied.push(applied);
      }
    }
    this.#done = this.steps.length;
    return progress;
  }

  record(id: string): XmlElement | undefined {
    this.#records ??= new Map(this.progress.merge?.document.root.children.map((one) => [one.name, one]));
    return this.#records.get(id);
  }

  /**
   * The one way to ask "what if?". It gives a merge by this file's rules, to apply a patch to and throw away. It starts
   * from the file as it stands, or from `original`, which may be an earlier version of the game's file or a part of one.
   */
  fork(original?: XmlDocument, options: Pick<FileMergeOptions, "keepsAccount"> = {}): FileMerge {
    return (original ? undefined : this.progress.merge?.fork()) ??
      this.#open(original, { ...options, report: quiet, detailed: false });
  }

  #apply(
    merge: FileMerge,
    earlier: readonly AppliedStep[],
    step: LoadedStep & { mod: Mod },
    report: Report,
  ): AppliedStep {
    const { patch } = step;
    const builtOn = new Set(modsBuiltOn(patch.rules.buildsOn));
    const known = builtOn.size > 0 ? earlier.filter(({ mod }) => builtOn.has(mod.name)) : [];
    const copy = known.length > 0 ? copyIn(patch) : undefined;
    const base = copy &&
      baseOfCopy(patch, copy, known, (steps) => this.#replay(merge.original, steps), report);
    const applied = { ...merge.apply(patch, base), ...step };
    if (copy && !copy.isText) {
      warnOfUndoneOptions(
        patch,
        applied.records,
        known.map(({ patch }) => patch),
        base !== undefined,
        report,
      );
    }
    this.#redo.set(applied, (fork) => [{ ...fork.apply(patch, base), ...step }]);
    return applied;
  }

  /** A fork that starts from the original with some of the merged steps, each with the base that it had. */
  #replay(original: XmlDocument | undefined, steps: readonly AppliedStep[]): FileMerge {
    const last = this.setup.shortcuts === false ? undefined : this.#replayed;
    const replay: Replay = last?.steps.every((step, index) => step === steps[index])
      ? last
      : { steps: [], fork: this.#open(original, { report: quiet, detailed: true }), applied: [] };
    for (const step of steps.slice(replay.steps.length)) {
      replay.applied.push(...this.#redo.get(step)?.(replay.fork, replay.applied) ?? []);
      replay.steps.push(step);
    }
    if (!last || steps.length >= last.steps.length) this.#replayed = replay;
    return replay.fork;
  }

  get #isDetailed(): boolean {
    return this.setup.changes === true || this.setup.verbose === true || this.setup.shortcuts === false ||
      this.#hasSeveralSources;
  }

  #open(
    first: XmlDocument | undefined,
    options: Pick<FileMergeOptions, "report" | "detailed" | "keepsAccount">,
  ): FileMerge {
    const { entry, setup } = this;
    const schema = holdsRecords(entry) ? setup.schema : new Schema(undefined, setup.schema?.stories);
    const guardsRemovals = setup.guardsRemovals && !entry.isPrototype;
    return new FileMerge(first, { ...setup, ...options, file: entry.path, schema, guardsRemovals });
  }
}
